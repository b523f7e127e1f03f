"""What is known about the iteration without running it."""

from typing import Any

import numpy as np

from .checks import Array, as_means, as_positive, as_weights, feature_count


def equilibrium(means: Any) -> Array:
    """Give the limit weights γ* from the column means of Φ.

    Eq. (6): γ*_j = a_j / Σ_s a_s, where a_j = 1 / (μ_j + ½) for the means μ. So the lower a
    column's mean is, the more weight it gets.

    >>> ew.equilibrium([0.75, 0.25])
    array([0.375, 0.625])
    """
    return limit(as_means(means))


def limit(means: Array) -> Array:
    """`equilibrium` for means that are known to be sound."""
    a = _reciprocals(means)
    return np.asarray(a / a.sum())


def max_step(means: Any) -> float:
    """Give h₀: the paper's theorem covers every step size below it.

    Eq. (4): h₀ = 1 / (½ + (1 − 2 / m) max μ), for the m means μ.

    >>> ew.max_step([1, 0.5, 0.5, 0.5])
    1.0
    """
    means = as_means(means)
    return float(1 / (0.5 + (1 - 2 / feature_count(means)) * means.max()))


def convergence_rate(means: Any, h: float) -> float:
    """Give the factor ρ by which one step multiplies the error near γ*.

    ρ = 1 − h / (A + h (1 − A / m)), where A = Σ_j 1 / (μ_j + ½) for the m means μ. This formula is
    ours, and not the paper's. It is 0 at h = m and negative beyond, where the error changes sign at
    each step. Weights close to γ* converge to it if ρ lies strictly between −1 and 1.

    >>> ew.convergence_rate([0.5, 0.5], h=1)
    0.5
    """
    means, h = as_means(means), as_positive(h, "h")
    m, total = feature_count(means), float(_reciprocals(means).sum())
    scale = total + h * (1 - total / m)
    if scale <= 0:
        raise ValueError(
            f"With h = {h:g} a step from near the equilibrium leaves the simplex, so there is "
            f"no rate. Choose h below {total * m / (total - m):.6g}."
        )
    return 1 - h / scale


def lyapunov(weights: Any, means: Any) -> float:
    """Give V, which is 0 at γ*, positive elsewhere, and infinite if a weight is 0.

    Eq. (7): V = Σ_j γ*_j log(γ*_j / γ_j), for the weights γ and their limit γ*.

    >>> round(ew.lyapunov([0.5, 0.5], [0.75, 0.25]), 4)
    0.0316
    """
    star = equilibrium(means).astype(float)
    return max(0.0, float(star @ (np.log(star) - _log(weights, len(star)))))


def barrier(weights: Any, means: Any) -> float:
    """Give Γ, which falls to −∞ at the boundary of the simplex.

    Eq. (10): Γ = Σ_j log(γ_j) / (μ_j + ½), for the weights γ and the means μ.

    >>> round(ew.barrier([0.5, 0.5], [0.5, 0.5]), 4)
    -1.3863
    """
    a = _reciprocals(as_means(means))
    return float(a @ _log(weights, len(a)))


def _reciprocals(means: Array) -> Array:
    """The paper's a_j = 1 / (μ_j + ½)."""
    return np.asarray(2 / (2 * means + 1))


def _log(weights: Any, m: int) -> Array:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(as_weights(weights, m).astype(float)))
