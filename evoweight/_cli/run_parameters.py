"""Turn the words after -p and --sweep into values of a chapter's parameters."""

import math
from dataclasses import dataclass, field
from typing import Any

from .._notebook_support.parameter_types import Parameter, parse, written
from .._text.names import unknown

# A run takes some seconds and writes a page, so a larger grid is more likely a slip than a plan.
MOST_RUNS = 500


@dataclass
class Given:
    """The parameters that the user gave.

    Attributes:
        fixed: The value of each parameter that -p sets.
        axes: The values of each parameter that --sweep varies.
        warnings: A sentence for each value that was given but will not be used.
    """

    fixed: dict[str, Any] = field(default_factory=dict)
    axes: dict[str, list[Any]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def read_parameters(
    known: dict[str, Parameter], pairs: list[list[str]], sweeps: list[list[str]]
) -> Given:
    """`pairs` has the two words after each -p, and `sweeps` the words after each --sweep."""
    given = Given()
    for typed_name, text in pairs:
        name = _known_name(typed_name, known)
        _fix(given, name, parse(name, text, known[name].kind))
    for typed_name, *texts in sweeps:
        name = _known_name(typed_name, known)
        _add_axis(given, name, [parse(name, text, known[name].kind) for text in texts])

    _check_size(given.axes)
    paths = [given.fixed.get("path"), *given.axes.get("path", ())]
    if "-" in paths:
        raise ValueError("A chapter cannot read standard input. Give the path of a file.")
    return given


def _known_name(typed: str, known: dict[str, Parameter]) -> str:
    """papermill would only warn of an unknown name."""
    name = typed.replace("-", "_")
    if name not in known:
        raise unknown(typed, list(known), "parameter")
    return name


def _fix(given: Given, name: str, value: Any) -> None:
    """A list that is given again grows. Any other value replaces the one before."""
    if isinstance(value, list):
        value = given.fixed.get(name, []) + value
    elif name in given.fixed:
        given.warnings.append(
            f"{name} takes one value, so {written(value)} replaces {written(given.fixed[name])}. "
            f"To run several, use --sweep {name} VALUE..."
        )
    given.fixed[name] = value


def _add_axis(given: Given, name: str, values: list[Any]) -> None:
    if not values:
        raise ValueError(f"--sweep {name} needs one or more values after it.")
    if name in given.fixed:
        raise ValueError(f"{name} is both swept and fixed by -p. Leave one of them out.")
    if name in given.axes:
        raise ValueError(f"{name} is swept twice. Give all its values after one --sweep.")

    distinct = {written(value): value for value in values}  # a list itself cannot be a key
    if len(distinct) < len(values):
        given.warnings.append(f"--sweep {name} repeats a value, which will run only once.")
    given.axes[name] = list(distinct.values())


def _check_size(axes: dict[str, list[Any]]) -> None:
    sizes = [len(values) for values in axes.values()]
    runs = math.prod(sizes)
    if runs <= MOST_RUNS:
        return
    count = f"{runs:,}"
    if len(sizes) > 1:
        count = f"{' × '.join(map(str, sizes))} = {count}"
    raise ValueError(
        f"This sweep has {count} runs, and the limit is {MOST_RUNS}. "
        "Give fewer values, or split it into several sweeps."
    )
