"""Understand the arguments `cost` and `rules`: each column's direction, and how to scale it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._attrs import COST, FILLED
from .._math.checks import Array
from .._math.normalization import COST_RULES, MAX, NONE, RULES
from .._text.findings import Advice, Finding, InputError
from .._text.names import find, listed, quoted
from .find_columns import positions

DEFAULT_RULE = -1  # This stands for a column whose rule the user did not choose.

# Other libraries take one direction for each column. Each pair marks a cost and a benefit.
_OTHER_NOTATIONS = ((-1, 1), (1, 0), ("min", "max"), ("cost", "benefit"), ("-", "+"))


class Choices(NamedTuple):
    """What the user chose for the columns.

    Attributes:
        is_cost: Whether each column is a cost.
        rules: The position in `RULES` of each column's rule, or `DEFAULT_RULE`.
        by_cost: The positions of the columns that `cost` names, in its order.
        by_rule: Those of the columns that `rules` makes costs, likewise.
    """

    is_cost: Array
    rules: Array
    by_cost: list[int]
    by_rule: list[int]


def costs_and_rules(
    source: Any, columns: pd.Index, cost: list[Any], rules: Mapping[Any, str] | None
) -> Choices:
    """Check both arguments against the columns. `source` is the table as the user gave it."""
    if rules is None:
        rules = {}
    if not isinstance(rules, Mapping):
        raise ValueError(f"rules must map columns to rules, like {{'Rent': 'minmax'}}: {rules!r}.")
    or_position = not isinstance(source, pd.DataFrame)
    attrs = attrs_of(source)

    by_cost = _named_costs(cost, columns, or_position)
    is_cost = np.zeros(len(columns), dtype=bool)
    is_cost[by_cost] = True
    if not cost and attrs.get(COST):
        is_cost = np.array(columns.isin(attrs[COST]))

    chosen = np.full(len(columns), DEFAULT_RULE)
    by_rule = []
    for j, text in zip(positions(list(rules), columns, or_position), rules.values(), strict=True):
        chosen[j] = find(text, RULES, "rule")
        if is_cost[j] and chosen[j] in (MAX, NONE):
            raise ValueError(
                f"Column {quoted(columns[j])} is a cost, but the rule {text!r} rewards high "
                "values. Choose shifted, inverted or minmax."
            )
        if RULES[chosen[j]] in COST_RULES:
            is_cost[j] = True
            by_rule.append(j)

    _check_filled_gaps(attrs.get(FILLED, {}), columns, is_cost)
    return Choices(is_cost, chosen, by_cost, by_rule)


def attrs_of(source: Any) -> Mapping[Any, Any]:
    """Return what a table remembers of its file. Only a pandas DataFrame can remember anything."""
    return source.attrs if isinstance(source, pd.DataFrame) else {}


def cost_findings(source: Any, columns: pd.Index, cost: list[Any], is_cost: Array) -> list[Finding]:
    """Look for signs that the costs in use are not those that the user meant."""
    findings = []
    read_as_costs = attrs_of(source).get(COST)
    if read_as_costs:
        in_use = set(columns[is_cost])
        lost = [name for name in read_as_costs if name not in in_use]
        if lost:
            sentence = f"Read as a cost, but not used as one: {listed(lost)}. Check the directions."
            findings.append(Finding("lost_cost", sentence, columns=tuple(lost)))

    # In an array, 0 and 1 are valid positions. But nobody would name a position twice.
    has_repeats = len(set(cost)) < len(cost)
    one_flag_per_column = len(cost) == len(columns) and set(cost) <= {0, 1}
    if one_flag_per_column and has_repeats:
        sentence = (
            "cost looks like flags, one for each column, but it lists the cost columns themselves: "
            f"here {listed(columns[is_cost])}."
        )
        findings.append(Finding("cost_flags", sentence, advice=(_cost_advice(cost, 1, columns),)))
    return findings


def _named_costs(cost: list[Any], columns: pd.Index, or_position: bool) -> list[int]:
    try:
        return positions(cost, columns, or_position)
    except ValueError:
        _refuse_other_notation(cost, columns)
        raise


def _refuse_other_notation(cost: list[Any], columns: pd.Index) -> None:
    """Raise if `cost` holds one direction for each column, and say how to write it instead."""
    if len(cost) != len(columns):
        return
    if any(isinstance(entry, bool | np.bool_) for entry in cost):
        return  # True equals 1, but nobody can tell whether it marks a cost or a benefit.
    for cost_mark, benefit_mark in _OTHER_NOTATIONS:
        if all(entry in (cost_mark, benefit_mark) for entry in cost):
            sentence = (
                "cost looks like one direction for each column, but it should list only the "
                "columns in which less is better."
            )
            advice = _cost_advice(cost, cost_mark, columns)
            raise InputError(Finding("cost_directions", sentence, advice=(advice,))) from None


def _cost_advice(directions: list[Any], cost_mark: Any, columns: pd.Index) -> Advice:
    """Advise the user to name the columns whose direction is `cost_mark`."""
    marked = [direction == cost_mark for direction in directions]
    return Advice(f"If {cost_mark!r} marks a cost", "cost", tuple(columns[marked].tolist()))


def _check_filled_gaps(filled: Mapping[Any, bool], columns: pd.Index, is_cost: Array) -> None:
    """Raise if a column's direction has changed since its gaps were filled with its worst value.

    Those gaps would now hold its best value. `filled` says which such columns were costs.
    """
    for name, was_cost in filled.items():
        if name in columns and is_cost[columns.get_loc(name)] != was_cost:
            raise ValueError(
                f"The gaps in column {quoted(name)} were filled with its worst value for the "
                "opposite direction. Pass the same cost columns to read_table."
            )
