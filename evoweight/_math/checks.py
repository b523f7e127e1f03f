"""Turn arguments into arrays, or say what is wrong with them."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Force: TypeAlias = Callable[[Array, Array], Any]  # from the weights and the means to Δ

# Leaves room for weights that were computed in floating point, but not for rounded ones.
_SUM_TOLERANCE = 1e-9
_SUM_ROUNDINGS = 4  # computing weights costs a division and a sum, each good to a rounding or two


def as_numbers(values: Any, name: str, ndim: int = 1) -> Array:
    """Return finite floats. Fractions stay fractions, so that a formula can be checked exactly."""
    try:
        array = np.asarray(masked_as_nan(values))
        if array.dtype.kind not in "biufO":
            raise TypeError(f"found values of type {array.dtype}")
        floats = array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers only ({error}).") from None
    if array.ndim != ndim or array.size == 0:
        shape = "list of numbers" if ndim == 1 else "table of rows and columns"
        raise ValueError(f"{name} must be a non-empty {shape}, but its shape is {array.shape}.")
    _require(
        np.isfinite(floats), floats, name, "every entry must be a finite number, and not masked"
    )
    if array.dtype == object and any(isinstance(x, Fraction) for x in array.flat):
        return np.array([Fraction(x) for x in array.flat]).reshape(array.shape)
    return floats


def masked_as_nan(values: Any) -> Any:
    """Put NaN in place of each masked value. `np.asarray` would uncover the hidden number."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        return np.ma.filled(values.astype(float), np.nan)
    if isinstance(values, list | tuple) and np.ma.MaskedArray in map(type, values):
        return [masked_as_nan(row) for row in values]
    return values


def as_means(values: Any) -> Array:
    """Column means of a normalized table."""
    return _within_unit_interval(as_numbers(values, "means"), "means")


def as_phi(values: Any) -> Array:
    """A normalized table."""
    return _within_unit_interval(as_numbers(values, "phi", ndim=2), "phi")


def as_weights(values: Any, m: int, name: str = "weights") -> Array:
    """A point of the simplex with `m` corners."""
    weights = as_numbers(values, name)
    _require_length(weights, m, name)
    _require(weights >= 0, weights, name, "a weight cannot be negative")
    total = weights.sum()
    if abs(total - 1) <= _SUM_TOLERANCE:
        return weights
    given_type = np.asarray(values).dtype
    if given_type.kind == "f" and abs(total - 1) <= _SUM_ROUNDINGS * np.finfo(given_type).eps:
        return np.asarray(weights / total)  # a short float, such as float32, can come no closer
    raise ValueError(f"{name} must sum to 1, not {float(total):.12g}.")


def as_positive(value: Any, name: str) -> float:
    """One finite number above zero."""
    if isinstance(value, Real) and not isinstance(value, bool):
        with suppress(OverflowError):  # an integer may be too large for a float
            if 0 < float(value) < np.inf:
                return float(value)
    raise ValueError(f"{name} must be a finite number above 0, not {value!r}.")


def as_count(value: Any, name: str, least: int = 0) -> int:
    """One whole number, `least` or more."""
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def as_force(force: Force) -> Force:
    """A function that can serve as a force."""
    if not callable(force):
        raise ValueError(f"force must be a function of the weights and the means, not {force!r}.")
    return force


def checked_call(force: Force, weights: Array, means: Array) -> Array:
    """Give a user's Δ. The force gets copies, so that it cannot change the run's own arrays."""
    name = "force(weights, means)"
    result = as_numbers(force(weights.copy(), means.copy()), name)
    _require_length(result, len(means), name)
    return result.astype(float, copy=False)


def feature_count(means: Array) -> int:
    """The paper's m, for the formulas that assume m ≥ 2."""
    if len(means) < 2:
        raise ValueError("This needs at least two features: a single one simply has weight 1.")
    return len(means)


def require_version(version: int, newest: int) -> None:
    """Refuse a pickle whose layout this release cannot know."""
    if version > newest:
        raise ValueError("A later release of evoweight made this pickle. Upgrade to open it.")


def _within_unit_interval(array: Array, name: str) -> Array:
    cure = "every entry must lie in [0, 1], so normalize the table first"
    _require((array >= 0) & (array <= 1), array, name, cure)
    return array


def _require_length(array: Array, m: int, name: str) -> None:
    if len(array) != m:
        raise ValueError(f"{name} has {len(array)} entries, but there are {m} features.")


def _require(good: Array, array: Array, name: str, rule: str) -> None:
    if not good.all():
        place = tuple(np.argwhere(~good)[0])
        raise ValueError(f"{name}[{', '.join(map(str, place))}] is {array[place]}: {rule}.")
