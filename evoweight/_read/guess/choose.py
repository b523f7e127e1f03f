"""Make the decisions in turn, and record them as a `Reading`."""

from collections.abc import Sequence
from functools import partial

from ..._text.findings import Advice
from ..bad_cells import cell_place
from ..body import Body
from ..column import Column
from ..delimited import Delimited
from ..options import Options
from ..reading import Feature, Label, Origin, Reading, Rows
from ..remarks import Remarks
from ..row_names import label_column, places, row_names, row_numbers
from ..sheet import Sheet
from .decimal_marks import choose_marks
from .directions import find_costs
from .location import locate_table
from .other_layouts import warn_of_layout
from .roles import assign_roles
from .row_choice import RowChoice, choose_rows
from .slipped_cells import check_quoted_rows, refuse_surplus_cells


def choose_reading(
    sheet: Sheet, origin: Origin, options: Options, also_cost: Sequence[str], remarks: Remarks
) -> tuple[Sheet, Reading]:
    """Give the sheet, transposed if the user says so, and how to read it."""
    location = locate_table(sheet, options, remarks)
    sheet, body = location.sheet, location.body

    # Which rows and columns count.
    rows = choose_rows(body, options, remarks)
    ranked = rows.ranked
    if isinstance(sheet, Delimited):
        refuse_surplus_cells(sheet, ranked)
        confirmed = options.cells or options.exact
        confirmation = None if confirmed else Advice("To confirm it", "cells", str(location.cells))
        check_quoted_rows(sheet, ranked, confirmation, remarks)
    labels, features = assign_roles(ranked, rows.ids, options, remarks)
    label = label_column(ranked, labels)
    if not options.exact:
        warn_of_layout(location, ranked, label, features, options, remarks)

    # What the numbers mean.
    place = partial(cell_place, ranked, label)
    marks = choose_marks(features, options.decimal, sheet.delimiter, place, remarks)
    guessed = any(finding.code == "decimal" for finding in remarks.findings)
    used_marks = {mark for mark in marks if mark}
    shared_mark = used_marks.pop() if guessed and len(used_marks) == 1 else None
    directions = location.header.directions
    if rows.directions is not None:
        directions = body.row(rows.directions)
    costs = find_costs(directions, features, ranked, options, also_cost, remarks)
    used_names = {column.name for column in features}

    return sheet, Reading(
        origin=origin,
        area=location.area,
        cells=location.cells,
        is_whole_sheet=location.is_whole_sheet,
        header=location.header.lines,
        body=location.request,
        rows=_unranked_rows(body, rows, labels),
        labels=tuple(Label(column.name, column.position) for column in labels),
        labels_are_given=options.label is not None,
        features=tuple(
            Feature(column.name, column.position, column.name in costs.names, mark, column.notation)
            for column, mark in zip(features, marks, strict=True)
        ),
        text_columns=tuple(column.name for column in ranked.columns if column.is_text),
        numeric_columns=tuple(column.name for column in ranked.numeric_columns),
        directions_line=directions.line if directions else None,
        named_costs=tuple(name for name in dict.fromkeys(costs.named) if name in used_names),
        costs_from_file=costs.from_file,
        decimal=options.decimal or shared_mark,
        missing=options.missing,
    )


def _unranked_rows(body: Body, rows: RowChoice, labels: list[Column]) -> Rows:
    """Record the lines that are left out, and the names by which an option would leave them out."""
    set_aside = sorted(rows.set_aside - {rows.directions})
    dropped = sorted(rows.dropped)
    if not labels:
        names = places(body, set_aside)
        if dropped:
            names += row_numbers(body, rows.set_aside)[dropped].tolist()
    elif body.names:
        names = row_names(body, label_column(body, labels), set_aside + dropped)
    else:  # with no header, even the label's name depends on which rows are left out
        names = places(body, set_aside + dropped)
    return Rows(
        set_aside=frozenset(body.lines[list(rows.set_aside)].tolist()),
        dropped=frozenset(body.lines[dropped].tolist()),
        names=tuple(dict.fromkeys(names)),
        directions=None if rows.directions is None else places(body, [rows.directions])[0],
    )
