"""Algorithm 1: the replicator iteration on the simplex."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from .checks import (
    Array,
    Force,
    as_count,
    as_force,
    as_means,
    as_positive,
    as_weights,
    checked_call,
    require_version,
)
from .forces import delta, growth
from .theory import max_step

_DEFAULT_STEPS = 100_000  # a run that never settles then ends within seconds
_MOST_STEPS = 1_000_000  # each iterate is an array of its own, however few the features are
_MOST_NUMBERS = 50_000_000  # a trajectory keeps every iterate; this is 400 MB
_SETTLED = 1e-12  # a relative change that is negligible, yet well above rounding error
_ROUNDING = 1e-14  # a relative change below this may be lost in rounding
_AT_REST = 1e-9  # if the features' Δ differ by less, the weights have next to nowhere to go
_PICKLE_VERSION = 1  # a change to a trajectory's fields needs a new one, and a migration


@dataclass(frozen=True, eq=False)
class Trajectory:
    """One run of `evolve`. A pickled one opens in every later release.

    Attributes:
        weights: One row per iterate. Row 0 is the start.
        h: The step size that was used.
        converged: Whether the last step met the stopping rule. A step that did so only because
            h is too small to change a float does not count.
        within_theorem: Whether the force was the paper's, h was below h₀, and every starting
            weight was above 0.
        left_simplex: Whether the run ended because its next step would leave the simplex.
    """

    weights: Array
    h: float
    converged: bool
    within_theorem: bool
    left_simplex: bool = False
    _own_force: bool = False  # so that no verdict explains the run by the paper's force

    @property
    def steps(self) -> int:
        """The number of steps taken."""
        return len(self.weights) - 1

    def __repr__(self) -> str:
        return (
            f"Trajectory(steps={self.steps}, h={self.h:g}, converged={self.converged}, "
            f"within_theorem={self.within_theorem}{', left_simplex=True' * self.left_simplex})"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return _load_trajectory, (_PICKLE_VERSION, vars(self))


def _load_trajectory(version: int, fields: dict[str, Any]) -> Trajectory:
    require_version(version, _PICKLE_VERSION)
    return Trajectory(**fields)


_load_trajectory.__module__ = "evoweight"  # pickles look for it there, so this file may move


def evolve(
    means: Any,
    *,
    h: float | None = None,
    start: Any = None,
    steps: int | None = None,
    tol: float | None = None,
    on_leaving: Literal["raise", "stop"] = "raise",
    force: Force | None = None,
) -> Trajectory:
    """Run Algorithm 1. To get the limit alone, call `equilibrium` instead.

    Each step is eq. (5): γ_j becomes γ_j (1 + h Δ_j) / Σ_s γ_s (1 + h Δ_s).

    Args:
        means: The column means of Φ.
        h: The step size: by default 1 if that is below h₀, else 0.99 h₀. A larger step is
            allowed, but may leave the simplex.
        start: The first weights, equal by default.
        steps: Take exactly this many steps, or at most this many if `tol` is given. Without it
            a run ends after 100,000 steps or 50 million stored numbers, converged or not.
        tol: Stop once two consecutive iterates are closer than this, in Euclidean distance.
            This is the paper's rule, and short steps can meet it far from the limit.
            Without it, a run has converged when no weight changes by a part in 10¹².
        on_leaving: If a step would leave the simplex, `raise` a `ValueError`, or `stop` before it.
        force: A function `force(weights, means)` that takes two arrays and gives Δ, one number
            for each feature. By default it is the paper's, `delta`. The theorem covers no other,
            so under another force even the default step may leave the simplex.

    >>> ew.evolve([0.75, 0.25], steps=2).weights.round(4)
    array([[0.5   , 0.5   ],
           [0.4375, 0.5625],
           [0.4065, 0.5935]])
    >>> ew.evolve([0.75, 0.25], force=ew.balance).weights[-1].round(4)
    array([0.25, 0.75])
    """
    if on_leaving not in ("raise", "stop"):
        raise ValueError(f"on_leaving must be 'raise' or 'stop', not {on_leaving!r}.")
    means = as_means(means).astype(float)
    m, h0 = len(means), max_step(means)
    h = (1.0 if h0 > 1 else 0.99 * h0) if h is None else as_positive(h, "h")
    tol = None if tol is None else as_positive(tol, "tol")
    weights = np.full(m, 1 / m) if start is None else as_weights(start, m, "start").astype(float)
    force = delta if force is None else as_force(force)
    own_force = force is not delta
    within_theorem = not own_force and h < h0 and bool(weights.min() > 0)

    def factors(weights: Array, h: float) -> Array:
        if own_force:
            return 1 + h * checked_call(force, weights, means)
        return growth(weights, means, h)

    def settled(before: Array, after: Array) -> bool:
        change = after - before
        if tol is None:  # relative, because a tiny weight takes tiny steps while far from its limit
            return bool((abs(change) <= _SETTLED * min(h, 1) * before).all())
        return bool(np.sqrt(change @ change) < tol)

    def stalled(weights: Array) -> bool:
        """Whether the force still pulls, but a step of size h is lost in rounding."""
        pull = np.ptp(factors(weights, h=1)[weights > 0])
        return bool(pull > _AT_REST and h * pull < _ROUNDING)

    path, left_simplex = [weights], False
    may_stop = steps is None or tol is not None
    for step in range(1, _step_limit(steps, tol, m) + 1):
        grown = path[-1] * factors(path[-1], h)
        total = grown.sum()
        left_simplex = not (grown.min() >= 0 and 0 < total < np.inf)
        if left_simplex and on_leaving == "stop":
            break
        if left_simplex:
            advice = "Try a smaller h." if own_force else f"Any h below h₀ = {h0:.6g} is safe."
            raise ValueError(
                f"Step {step} leaves the simplex: with h = {h:g}, the weight at position "
                f"{grown.argmin()} would not stay positive. {advice}"
            )
        path.append(grown / total)
        if may_stop and settled(*path[-2:]):
            break

    met_rule = len(path) > 1 and not left_simplex and settled(*path[-2:])
    converged = met_rule and not stalled(path[-2])
    return Trajectory(np.array(path), h, converged, within_theorem, left_simplex, own_force)


def _step_limit(steps: int | None, tol: float | None, m: int) -> int:
    room = max(1, min(_MOST_STEPS, _MOST_NUMBERS // m))
    if steps is None:
        return min(_DEFAULT_STEPS, room)
    if as_count(steps, "steps") > room and tol is None:
        raise ValueError(
            f"steps = {steps:,} is too many to keep: the limit for {m:,} features is {room:,}. "
            "Continue from the last weights with start=, or call equilibrium() for the limit."
        )
    return min(steps, room)
