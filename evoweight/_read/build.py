"""Build the table from a sheet and a reading. Nothing here is guessed."""

from functools import partial

import numpy as np
import pandas as pd

from .. import _attrs
from .._math.checks import Array
from .._text.findings import Advice, InputError, refusal
from .._text.names import listed, quoted
from .bad_cells import Fault, cell_place, explain_faults, find_faults
from .body import Body
from .cells import FLAGGED
from .column import Column
from .decode.grid import FormattedNumber
from .gaps import drop_gaps, explain_gaps, fill_gaps
from .reading import Reading
from .remarks import Remarks, the
from .row_names import label_column, mostly_repeat
from .sheet import Sheet


def build_table(sheet: Sheet, reading: Reading, remarks: Remarks) -> pd.DataFrame:
    """Give a DataFrame of floats, indexed by the rows' labels. Raise at what cannot be read."""
    area = reading.area
    # Rows go in two steps, because a dropped row keeps its number, and one set aside has none.
    alternatives = Body.of(sheet, reading.body).up_to(area.right, area.bottom)
    alternatives = alternatives.without_lines(reading.rows.set_aside)
    ranked = alternatives.without_lines(reading.rows.dropped)

    label = label_column(ranked, reading.labels)
    if label:
        index = _labels(ranked, label, reading.labels_are_given, remarks)
    else:
        index = _row_numbers(alternatives, ranked, remarks)

    columns, values, faults = [], {}, []
    for feature in reading.features:
        column = ranked.column_at(feature.position, feature.name, feature.notation)
        columns.append(column)
        values[feature.name] = column.numbers.with_mark(feature.decimal)
        faults += find_faults(column, feature.decimal)
    table = pd.DataFrame(values, index=index, copy=False)

    is_gap = _find_gaps(table, faults)
    _refuse_empty_columns(table, is_gap, reading)
    problems = []
    if faults:
        can_drop = _can_drop({fault.column.name for fault in faults}, reading)
        problems.append(explain_faults(faults, ranked, label, can_drop))
    if is_gap.any() and reading.missing == "error":
        problems.append(explain_gaps(is_gap, columns, partial(cell_place, ranked, label)))
    if problems:
        raise InputError(*problems)

    if is_gap.any() and reading.missing == "drop":
        table = drop_gaps(table, is_gap, remarks)
    elif is_gap.any():
        table = fill_gaps(table, is_gap, reading.costs, remarks)

    _note_flags(columns, remarks)
    table.attrs[_attrs.COST] = reading.costs
    _remember_units(table, columns)
    return table


def _labels(body: Body, label: Column, is_given: bool, remarks: Remarks) -> pd.Index:
    labels = label.texts.copy()
    blank = labels == ""
    if blank.any():
        labels[blank] = [f"{body.unit} {line}" for line in body.lines[blank]]
        sentence = f"A row without a label is called by its place: {listed(labels[blank])}."
        remarks.note("blank_labels", sentence)
    repeated = _repeated(labels)
    sentence = f"Rows with the same label are each ranked by themselves: {listed(repeated)}."
    if repeated and not is_given and mostly_repeat(labels):
        remarks.warn(
            "repeated_labels",
            f"{sentence} To pivot or average them first, see “Several rows for each alternative” "
            "in the manual, on the page “Files as people save them”.",
            Advice("To name the rows by another column, or by several", "label"),
            Advice("To confirm these labels", "label", label.name),
        )
    elif repeated:
        remarks.note("repeated_labels", sentence)
    index: pd.Index = pd.Index(labels, name=label.name, copy=False)
    return index


def _repeated(labels: Array) -> list[str]:
    """Give the labels that come more than once."""
    # Most tables have none, and for a million labels, sorted hashes show that twice as fast.
    hashes = np.sort(np.fromiter(map(hash, labels), dtype=np.int64, count=len(labels)))
    if not (hashes[1:] == hashes[:-1]).any():
        return []
    return list(pd.unique(labels[pd.Index(labels).duplicated()]))


def _row_numbers(alternatives: Body, ranked: Body, remarks: Remarks) -> pd.Index:
    """Number the alternatives from 1, and give the numbers of those that are ranked."""
    advice = Advice("To name such a column", "label")
    remarks.note("no_label", "No column holds labels, so the rows are numbered.", advice)
    numbers = pd.RangeIndex(1, len(alternatives) + 1)
    if len(ranked) == len(alternatives):
        return numbers
    return pd.Index(numbers.to_numpy()[np.isin(alternatives.lines, ranked.lines)])


def _find_gaps(table: pd.DataFrame, faults: list[Fault]) -> Array:
    """Mark each empty cell. One that cannot be read is NaN in the table too, but is no gap."""
    is_gap = table.isna().to_numpy(copy=True)
    for fault in faults:
        is_gap[fault.rows, table.columns.get_loc(fault.column.name)] = False
    return is_gap


def _refuse_empty_columns(table: pd.DataFrame, is_gap: Array, reading: Reading) -> None:
    empty = tuple(table.columns[np.asarray(is_gap.all(axis=0))])
    if not empty:
        return
    sentence = f"A feature or a cost needs values, but there are none in {the('column', empty)}."
    advice = []
    if _can_drop(set(empty), reading):
        advice.append(Advice("To rank by the other columns", "drop", empty))
    raise refusal("empty_column", sentence, *advice)


def _can_drop(names: set[str], reading: Reading) -> bool:
    """Whether the advice to drop these features would work.

    It would not if no feature remained, or if the user has named one of them as a cost.
    """
    is_users_cost = not reading.costs_from_file and not names.isdisjoint(reading.costs)
    return len(names) < len(reading.features) and not is_users_cost


def _note_flags(columns: list[Column], remarks: Remarks) -> None:
    """Say that statistical flags, such as the "e" of "590 e", were ignored."""
    flagged = [column for column in columns if FLAGGED in column.numbers.rows_by_unit]
    if not flagged:
        return
    first_column = flagged[0]
    first_row = first_column.numbers.rows_by_unit[FLAGGED][0]
    example = quoted(first_column.cells[first_row])
    names = listed(column.name for column in flagged)
    remarks.note("flags", f"Ignored the letters after numbers in {names}, as in {example}.")


def _remember_units(table: pd.DataFrame, columns: list[Column]) -> None:
    """Keep each column's unit, and its number format if it has one, so that a report can show it.

    A column has one unit at most, but may spell it in several ways. The first spelling counts.
    """
    units, formats = {}, {}
    for column in columns:
        if column.notation and column.notation.suffix:
            units[column.name] = column.notation.suffix.strip()
        by_unit = column.numbers.rows_by_unit
        first_rows = {rows[0]: unit for unit, rows in by_unit.items() if unit not in ("", FLAGGED)}
        if not first_rows:
            continue
        first = min(first_rows)
        units[column.name] = first_rows[first]
        if isinstance(column.cells[first], FormattedNumber):
            formats[column.name] = column.cells[first].number_format
    table.attrs[_attrs.UNITS] = units
    table.attrs[_attrs.FORMATS] = formats
