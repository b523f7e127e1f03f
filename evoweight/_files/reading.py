"""From a file as someone saved it to a numeric DataFrame."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any, Literal

import pandas as pd

from .._names import as_names, find, listed, quoted
from .._notices import COST, NOTICES, announce
from .columns import Column, lookup, named_columns
from .delimited import Delimited
from .directions import in_signs, in_words
from .gaps import mend_gaps
from .header import column_names, find_layout, tell_titles
from .labels import labels_of
from .numbers import to_floats
from .roles import assign_roles
from .rows import set_aside
from .sheet import Row, Sheet, transposed
from .source import Source, as_utf8, read_bytes
from .workbook import is_workbook, read_sheet

MISSING = ("error", "drop", "worst")
TOTALS = ("drop", "keep")
_ANSWERS = {"yes": True, "true": True, "no": False, "false": False}


def read_table(
    path: Source,
    *,
    cost: Any = (),
    missing: Literal["error", "drop", "worst"] = "error",
    label: str | None = None,
    keep: Any = (),
    drop: Any = (),
    sheet: str | int | None = None,
    transpose: bool = False,
    header: int | bool | None = None,
    directions: bool | None = None,
    totals: Literal["drop", "keep"] = "drop",
    decimal: Literal[".", ","] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a CSV, TSV or XLSX file into a DataFrame of floats, indexed by the rows' labels.

    Each guess draws a `Notice`, whose text is also kept in `attrs["notices"]`. The cost columns
    are kept in `attrs["cost"]`, where `rank` finds them. What cannot be read raises `ValueError`.
    Messages spell options as the command line does: `--missing drop` is `missing="drop"`.

    Args:
        path: A path, an open file, or "-" for standard input.
        cost: The columns in which less is better. They replace a row of directions.
        missing: For an empty cell, raise an `error`, `drop` its row, or use the column's `worst`.
        label: The column that names the rows. By default, the first that holds text.
        keep: Columns to use as features even if they look like ids.
        drop: Columns to leave out.
        sheet: A workbook's sheet, by name or by number from 1.
        transpose: Whether the features are in rows.
        header: The line on which the table starts with its header, counted from 1, or False if
            it has no header.
        directions: Whether a row of 1 and -1 at either end marks benefits and costs.
        totals: Whether to `drop` or `keep` rows of totals, weights, units or notes.
        decimal: The decimal mark.
        delimiter: What separates the cells of a text file.
        encoding: The encoding of a text file.

    >>> import io
    >>> file = io.StringIO("Flat,Rent,Lift\\nLoft,$950,yes\\nAttic,$700,no")
    >>> ew.read_table(file).to_dict("index")
    {'Loft': {'Rent': 950.0, 'Lift': 1.0}, 'Attic': {'Rent': 700.0, 'Lift': 0.0}}
    """
    table = load(**locals())
    announce(table.attrs[NOTICES])
    return table


def load(path: Source, *, also_cost: Sequence[str] = (), **options: Any) -> pd.DataFrame:
    """`read_table` without the warnings. It needs every option; choices may come as text."""
    notices: list[str] = []
    header = _header(options["header"])
    sheet = _open(path, options, notices)
    opening = " ".join(notices)
    try:
        if options["transpose"]:
            sheet, header = _turned(sheet, header, notices)
        return _table(sheet, header, also_cost, options, notices)
    except ValueError as error:  # a wrong guess at the encoding or the sheet may be the cause
        raise ValueError(f"{error} ({opening})" if opening else str(error)) from None


def _table(
    sheet: Sheet,
    header: int | bool | None,
    also_cost: Sequence[str],
    options: dict[str, Any],
    notices: list[str],
) -> pd.DataFrame:
    missing = MISSING[find(options["missing"], MISSING, "choice for --missing:")]
    totals = TOTALS[find(options["totals"], TOTALS, "choice for --totals:")]
    decimal, directions = options["decimal"], _answer(options["directions"], "--directions")
    if decimal not in (None, ".", ","):
        raise ValueError(f"--decimal must be . or , and not {quoted(decimal)}.")

    layout = find_layout(sheet.head, header, directions is not False, sheet.unit, notices)
    width = layout.header and len(layout.header.cells)
    body = sheet.body(layout.start, width, decimal)
    body, signs = set_aside(body, directions, totals, sheet.unit, notices)
    sheet.check_shape(body, width)
    signs = signs or layout.directions
    if directions and not signs:
        raise ValueError("--directions yes, but no row near the top or the foot gives any.")

    names = layout.header and column_names(layout.header, len(body.columns), notices)
    columns = named_columns(body, names)
    cost, keep, drop, label = (
        lookup(as_names(options[name]), columns) for name in ("cost", "keep", "drop", "label")
    )
    implied = lookup(also_cost, columns)
    if wordy := [column.name for column in cost if column.sample and not column.numeric]:
        raise ValueError(f"{listed(wordy)} cannot be a --cost: it holds text, not numbers.")
    named, features = assign_roles(columns, next(iter(label), None), keep + cost, drop, notices)
    if named:
        named.cells = sheet.as_written(named.cells, named.position, body.lines)
    labels = labels_of(named, body.lines, sheet.unit, notices)

    def place(i: int, column: Column) -> str:
        return (
            f"Row {quoted(labels[i])}, column {quoted(column.name)} ({sheet.unit} {body.lines[i]})"
        )

    values = to_floats(features, decimal, body.marks, sheet.delimiter, place, notices)
    if signs:
        cost = _directed(signs, features, cost, sheet.unit, notices)
    costly = {*cost, *implied}
    costs = [column.name for column in features if column in costly]
    table = pd.DataFrame(dict(zip((c.name for c in features), values, strict=True)), copy=False)
    table.index = labels
    table = mend_gaps(table, features, set(costs), missing, place, notices)
    table.attrs |= {NOTICES: notices, COST: costs}
    return table


def _answer(value: Any, option: str) -> bool | None:
    if value is not None and str(value).lower() not in _ANSWERS:
        raise ValueError(f"{option} must be yes or no, not {quoted(value)}.")
    return _ANSWERS.get(str(value).lower())


def _header(value: Any) -> int | bool | None:
    if str(value).isdecimal() and int(value) > 0:
        return int(value)
    return _answer(value, "--header, unless it is a line's number counted from 1,")


def _open(path: Source, options: dict[str, Any], notices: list[str]) -> Sheet:
    data = read_bytes(path)
    if is_workbook(data):
        sheet = read_sheet(data, options["sheet"], notices)
    elif options["sheet"] is not None:
        raise ValueError("--sheet applies to workbooks, and this file is text. Leave it out.")
    else:
        encoding = (
            "utf-8" if isinstance(getattr(path, "encoding", None), str) else options["encoding"]
        )
        sheet = Delimited(as_utf8(data, encoding, notices), options["delimiter"], notices)
    if next(sheet.rows(), None) is None:
        raise ValueError("The table is empty.")
    return sheet


def _turned(
    sheet: Sheet, header: int | bool | None, notices: list[str]
) -> tuple[Sheet, bool | None]:
    """Transpose what lies below the title. A line's number then says where the table starts."""
    rows = list(sheet.rows())
    if header is None or isinstance(header, bool):
        half = max(len(row.filled) for row in rows) / 2
        titles = list(takewhile(lambda row: len(row.filled) <= half, rows))
    else:
        titles = [row for row in rows if row.line < header]
    if len(titles) == len(rows):
        raise ValueError(f"--header {header}: there is nothing from that {sheet.unit} on.")
    tell_titles(titles, sheet.unit, notices)
    turned = transposed(rows[len(titles) :])
    turned.delimiter = sheet.delimiter
    return turned, None if header is None else bool(header)


def _directed(
    row: Row, features: list[Column], given: list[Column], unit: str, notices: list[str]
) -> list[Column]:
    """The costs, when the file has a row of directions."""
    is_cost = in_words(row) or in_signs(row)
    if unmarked := [c.name for c in features if c.position not in is_cost]:
        raise ValueError(
            f"The directions in {unit} {row.line} leave out {listed(unmarked)}. "
            "Complete them, or pass --drop, or --directions no."
        )
    marked = [column for column in features if is_cost[column.position]]
    notices.append(
        f"Read {unit} {row.line} as directions, not as an alternative; its costs are "
        f"{listed(c.name for c in marked) or 'none'}. Override with --directions no or --cost."
    )
    if given and set(given) != set(marked):
        notices.append(f"--cost replaces them: the only costs are {listed(c.name for c in given)}.")
    return given or marked
