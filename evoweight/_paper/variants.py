"""Runs under forces other than the paper's. Notebooks of format 1 import these names."""

from typing import Any

import numpy as np

from .._math.checks import Array, Force
from .._math.dynamics import evolve
from .._math.forces import balance, dominance


def iterate(force: Force, means: Any, steps: int, start: Any = None) -> Array:
    """Eq. (17) with `force` as Δ. Gives one row per iterate, from equal weights by default."""
    return evolve(means, force=force, h=1, steps=steps, start=start).weights


def general_force(centre: float, factor: float) -> Force:
    """Section 4.4: dominance centred on a in place of ½, and balance times β in place of 2."""

    def force(weights: Array, means: Array) -> Array:
        recentred = dominance(weights, means) + (0.5 - centre) * weights
        rescaled = factor / 2 * balance(weights, means)
        return np.asarray(recentred + rescaled)

    return force
