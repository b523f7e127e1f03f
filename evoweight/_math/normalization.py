"""The rules that scale a column to [0, 1].

Every rule is affine, Φ = base + (x − origin) / scale, so three numbers describe a column's rule
and the means and scores follow without building Φ.
"""

from dataclasses import dataclass

import numpy as np

from .checks import Array

RULES = ("max", "shifted", "inverted", "minmax", "none")
MAX, SHIFTED, INVERTED, MINMAX, NONE = range(len(RULES))
COST_RULES = ("shifted", "inverted")  # these reverse the order, and so make a column a cost


@dataclass(frozen=True)
class Scaling:
    """The affine map of each column. `scale` is negative for a cost."""

    base: Array
    origin: Array
    scale: Array

    def __call__(self, x: Array) -> Array:
        return np.asarray((self.base + (x - self.origin) / self.scale).clip(0, 1))


def default_rules(low: Array, cost: Array) -> Array:
    """The paper's rules, eqs. (14) and (15), unless a negative value puts them out of range."""
    return np.where(low < 0, MINMAX, np.where(cost, SHIFTED, MAX))


def scaling(rules: Array, cost: Array, low: Array, high: Array) -> Scaling:
    """Fit each column's rule to its least and greatest value."""
    origin = np.where((rules == SHIFTED) | (rules == MINMAX), low, 0.0)
    span = np.where(rules == MINMAX, high - low, np.where(rules == NONE, 1.0, high))
    span[span == 0] = 1  # then x = origin throughout, so Φ = base: 0 for a benefit, 1 for a cost
    return Scaling(cost.astype(float), origin, np.where(cost, -span, span))
