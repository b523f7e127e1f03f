"""The two forces that move the weights, averaged over the rows and row by row.

γ is the weights, μ the column means of Φ, and m the number of features. The code avoids the
literal 0.5, so that fractions stay exact.
"""

from typing import Any

import numpy as np

from .checks import Array, as_means, as_phi, as_weights


def dominance(weights: Any, means: Any) -> Array:
    """Reward the features whose mean is above one half.

    Eq. (2): the force on feature j is γ_j (μ_j − ½), for the weights γ and the means μ.

    >>> ew.dominance([0.5, 0.5], [0.75, 0.25])
    array([ 0.125, -0.125])
    """
    means = as_means(means)
    return _dominance(as_weights(weights, len(means)), means)


def balance(weights: Any, means: Any) -> Array:
    """Penalize the features that supply more than their share of the score.

    Eq. (2): the force on feature j is −2 (γ_j μ_j − Σ_s γ_s μ_s / m), for the m weights γ and the
    means μ.

    >>> ew.balance([0.5, 0.5], [0.75, 0.25])
    array([-0.25,  0.25])
    """
    means = as_means(means)
    return _balance(as_weights(weights, len(means)), means)


def delta(weights: Any, means: Any) -> Array:
    """Add dominance and balance. Fractions in give exact fractions out.

    Eq. (3): Δ_j = −γ_j (μ_j + ½) + (2 / m) Σ_s γ_s μ_s, for the m weights γ and the means μ.

    >>> ew.delta([0.5, 0.5], [0.75, 0.25])
    array([-0.125,  0.125])
    """
    return np.asarray(dominance(weights, means) + balance(weights, means))


def organism_dominance(weights: Any, phi: Any) -> Array:
    """Give the dominance term of each row of Φ.

    Eq. (20): the term of row i and feature j is γ_j (Φ_ij − ½), for the weights γ.

    >>> ew.organism_dominance([0.5, 0.5], [[1, 0], [0.5, 0.5]])
    array([[ 0.25, -0.25],
           [ 0.  ,  0.  ]])
    """
    phi = as_phi(phi)
    return _dominance(as_weights(weights, phi.shape[1]), phi)


def organism_balance(weights: Any, phi: Any) -> Array:
    """Give the balance term of each row of Φ.

    The term of row i and feature j is −2 (γ_j Φ_ij − r_i / m), for the m weights γ and the score
    r_i = Σ_s γ_s Φ_is. This is eq. (22), multiplied out so that a score may be 0.

    >>> ew.organism_balance([0.5, 0.5], [[1, 0], [0.5, 0.5]])
    array([[-0.5,  0.5],
           [ 0. ,  0. ]])
    """
    phi = as_phi(phi)
    return _balance(as_weights(weights, phi.shape[1]), phi)


def dependence(weights: Any, phi: Any) -> Array:
    """Give each feature's share of each row's score.

    Eq. (21): the share of feature j in row i is γ_j Φ_ij / Σ_s γ_s Φ_is, for the weights γ.
    A row that scores 0 depends on nothing, and all its shares are 0.

    >>> ew.dependence([0.25, 0.75], [[1, 0], [0.5, 0.5]])
    array([[1.  , 0.  ],
           [0.25, 0.75]])
    """
    phi = as_phi(phi)
    parts = as_weights(weights, phi.shape[1]) * phi
    scores = parts.sum(axis=1, keepdims=True)
    return np.asarray(parts / np.where(scores > 0, scores, 1))


def growth(weights: Array, means: Array, h: Any) -> Array:
    """The factors 1 + hΔ of eq. (5), in the form of eq. (3). Unchecked: this is the inner loop."""
    common_gain = 2 * h * (weights @ means) / len(means)  # h (2 / m) Σ_s γ_s μ_s, the same for all
    own_load = h / 2 * weights * (2 * means + 1)  # h γ_j (μ_j + ½)
    return np.asarray(1 + common_gain - own_load)


def _dominance(weights: Array, fitness: Array) -> Array:
    return np.asarray(weights * (2 * fitness - 1) / 2)


def _balance(weights: Array, fitness: Array) -> Array:
    parts = weights * fitness
    return np.asarray(2 * (parts.mean(axis=-1, keepdims=True) - parts))
