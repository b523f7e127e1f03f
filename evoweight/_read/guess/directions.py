"""Decide which features are costs: by the options, by a row of the file, or by the header."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._text.findings import Advice, refusal
from ..._text.names import listed
from ..body import Body
from ..column import Column
from ..column_names import lookup
from ..options import Options
from ..remarks import Remarks
from ..sheet import Row
from .direction_words import (
    costs_by_signs,
    costs_by_words,
    has_direction_words,
    is_cost_by_name,
    is_surely_directions,
)

# If 1 and -1 are ordinary values in a table, its first rows will show that. Reading all of a long
# table row by row would take seconds.
_ROWS_COMPARED = 200


class Costs(NamedTuple):
    """All cost columns, those that the user named, and whether the file marks them all."""

    names: set[str]
    named: list[str]
    from_file: bool


def row_of_directions(
    body: Body, candidates: dict[int, Row], are_labelled: bool, options: Options
) -> int | None:
    """Find the row that gives the directions, and give its position.

    Args:
        candidates: The rows near the ends of the table, by their positions in the body.
        are_labelled: Whether the table's rows have labels.
    """
    is_only_row = len(candidates) <= 1
    if not options.may_read_directions or is_only_row:
        return None
    for i, row in candidates.items():
        lacks_its_label = are_labelled and not row.label
        if has_direction_words(row) or is_surely_directions(row):
            return i
        if lacks_its_label and costs_by_signs(row):
            return i

    header_has_marks = any(is_cost_by_name(name) is not None for name in body.names)
    if options.exact and header_has_marks:
        return None

    # A row that does not show what it is counts only at the very foot or the very top.
    last, first = max(candidates), min(candidates)
    for i in (last, first):
        row = candidates[i]
        if options.directions and (costs_by_words(row) or costs_by_signs(row)):
            return i
        has_minus_one = any(costs_by_signs(row).values())
        if has_minus_one and _signs_are_directions(body, i, are_labelled):
            return i
    return None


def _signs_are_directions(body: Body, position: int, are_labelled: bool) -> bool:
    """Judge a row of 1 and -1 by the other rows. Raise if it could be either."""
    compared = range(min(len(body), _ROWS_COMPARED))
    others = [body.row(i) for i in compared if i != position]
    others_have_negatives = any(min(row.numbers.values(), default=0) < 0 for row in others)
    if not are_labelled and not others_have_negatives:
        return True
    if any(map(costs_by_signs, others)):  # such rows are ordinary here
        return False
    raise refusal(
        "unclear_signs",
        f"{body.unit.capitalize()} {body.lines[position]} holds only 1 and -1.",
        Advice("If they mark benefits and costs", "directions", "yes"),
        Advice("To rank it", "directions", False),
    )


def find_costs(
    directions: Row | None,
    features: list[Column],
    body: Body,
    options: Options,
    also_cost: Sequence[str],
    remarks: Remarks,
) -> Costs:
    """Take the costs from the options if they say any, and otherwise from the file.

    The file says them in its row of `directions`, or else in its header. The columns `also_cost`
    are costs in any case, because the user scales them by a rule for costs.
    """
    if directions:
        from_file = _costs_in_row(directions, features, body.unit, options, remarks)
    else:
        from_file = _costs_in_header(features, options, remarks)

    named = [column.name for column in lookup([*options.cost, *also_cost], body.columns)]
    if from_file is None:
        return Costs(set(named), named, from_file=False)
    return Costs({*named, *from_file}, named, from_file=set(named) <= set(from_file))


def _costs_in_row(
    row: Row, features: list[Column], unit: str, options: Options, remarks: Remarks
) -> list[str] | None:
    """Give the costs that the row marks, or None if the options replace them."""
    is_cost = costs_by_words(row) or costs_by_signs(row)
    costs = [column.name for column in features if is_cost.get(column.position)]
    place = f"{unit} {row.line}"
    if options.settle_costs:
        remarks.leave_out("directions_row", place, "directions, which your options replace")
        return None

    unmarked = tuple(column.name for column in features if column.position not in is_cost)
    if unmarked:
        raise refusal(
            "incomplete_directions",
            f"The directions in {place} leave out {listed(unmarked)}. Complete them.",
            Advice("To rank by the other columns", "drop", unmarked),
            Advice("To name every cost yourself", "cost"),
        )
    advice = Advice("If it holds no directions", "directions", False)
    remarks.leave_out("directions_row", place, f"directions, {_which_mark(costs)}", advice)
    return costs


def _costs_in_header(
    features: list[Column], options: Options, remarks: Remarks
) -> list[str] | None:
    """Give the costs that names such as "Price (min)" mark, or None if the header is not used."""
    marks = {column.name: is_cost_by_name(column.name) for column in features}
    costs = tuple(name for name, is_cost in marks.items() if is_cost is True)
    benefits = tuple(name for name, is_cost in marks.items() if is_cost is False)
    unmarked = tuple(name for name, is_cost in marks.items() if is_cost is None)

    is_asked_for = options.directions is True
    if is_asked_for and not (costs or benefits):
        raise ValueError(
            "Directions were asked for, but no row near the top or the foot gives any, "
            "nor does the header."
        )
    if options.settle_costs or not options.may_read_directions:
        return None
    if not is_asked_for and not costs:
        return None
    if not is_asked_for and not benefits:  # with no (max) beside it, (min) may mean minutes
        remarks.warn(
            "possible_costs",
            f"The header may say that less is better in {listed(costs)}, but more was taken as "
            "better.",
            Advice("If less is better", "cost", costs),
            Advice("If more is better everywhere", "no_cost", True),
            columns=costs,
        )
        return None

    remarks.note(
        "header_directions",
        f"Read the header's brackets and arrows as directions, {_which_mark(costs)}.",
        Advice("If they are no directions", "directions", False),
    )
    if unmarked and not options.exact:
        confirmation = Advice("To confirm that", "no_cost", True)
        if costs:
            confirmation = Advice("To confirm that", "cost", costs)
        sentence = f"The header gives no direction for {listed(unmarked)}, so more is better there."
        remarks.warn("unmarked_direction", sentence, confirmation, columns=unmarked)
    return list(costs)


def _which_mark(costs: Sequence[str]) -> str:
    """Word the end of a sentence about directions."""
    if not costs:
        return "which say that more is better everywhere"
    return f"which say that less is better in {listed(costs)}"
