"""The three impact measures of the paper's Section 3."""

import math
from typing import Any

import numpy as np

from .checks import Array, as_phi, feature_count
from .scoring import competition_ranks
from .theory import equilibrium


def impact_norm(phi: Any) -> float:
    """Measure how far γ* is from equal weights, counting each feature by its mean.

    ‖Φ‖ = m / (m − 1) · Σ_j abs(γ*_j − 1 / m) μ_j, where μ holds the m column means of Φ.

    >>> ew.impact_norm([[1, 0], [1, 0]])
    0.5
    """
    means = as_phi(phi).mean(axis=0)
    return _unevenness(means, means)


def qualified_impact_norm(phi: Any) -> float:
    """Give the impact norm over the best tenth of the rows, judged by their plain average.

    It is m / (m − 1) · Σ_j abs(γ*_j − 1 / m) b_j, where b holds the m column means of those rows.
    γ* still comes from all rows. The tenth is rounded up. Rows that tie at the cut all count, so
    their order cannot matter.

    >>> ew.qualified_impact_norm([[1, 0.5], [0.5, 0]])
    0.375
    """
    phi = as_phi(phi).astype(float)
    n, m = phi.shape
    best = competition_ranks(phi.mean(axis=1), m) <= math.ceil(n / 10)
    return _unevenness(phi.mean(axis=0), phi[best].mean(axis=0))


def feature_impact(phi: Any) -> Array:
    """Give ζ, each feature's range times its weight: the most it can separate two scores.

    ζ_j = γ*_j (max_i Φ_ij − min_i Φ_ij).

    >>> ew.feature_impact([[1, 0], [0.5, 0.5]])
    array([0.1875, 0.3125])
    """
    phi = as_phi(phi)
    return np.asarray(np.ptp(phi, axis=0) * equilibrium(phi.mean(axis=0)))


def _unevenness(means: Array, strength: Array) -> float:
    m = feature_count(means)
    return float(m / (m - 1) * (abs(equilibrium(means) - 1 / m) @ strength))
