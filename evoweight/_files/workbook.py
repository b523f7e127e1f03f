"""XLSX workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from .._names import find, listed, quoted
from .cells import Cell
from .sheet import Row, Sheet, first_rows
from .source import check_bytes, check_cells

_LAST_ROW = 1_048_576  # Excel's
_HIDDEN = re.compile(rb'<(?:\w+:)?(row|col) [^<>]*\bhidden="(?:1|true)"')


def is_workbook(data: bytes) -> bool:
    """Judge by the content, as standard input has no name and names can mislead."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            "The file is an old .xls workbook or is protected by a password. "
            "Save it as a plain XLSX or as CSV."
        )
    return data.startswith(b"PK\x03\x04")


def read_sheet(data: bytes, sheet: str | int | None, notices: list[str]) -> Sheet:
    """One sheet's cells. A formula counts as the value that was saved with it."""
    import openpyxl

    with _unreadable():
        unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
    check_bytes(unpacked, "Unpacked, the workbook")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it skips
        with _unreadable():
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        pages = {page.title: page for page in book.worksheets}
        names = list(pages)
        if sheet is not None:
            by_number = sheet not in names and str(sheet) in map(str, range(1, len(names) + 1))
            name = names[int(sheet) - 1 if by_number else find(sheet, names, "sheet")]
            rows = _rows(pages[name])
        else:
            name, rows = _first_table(pages)
    if sheet is None and (others := [other for other in names if other != name]):
        notices.append(f"Read the sheet {quoted(name)}, not {listed(others)}. Choose with --sheet.")
    if hidden := _hidden(pages[name]):
        notices.append(
            f"The sheet hides some {' and '.join(hidden)}, which were read like the others. "
            "To leave them out, copy the visible cells to a new sheet."
        )
    return Sheet(rows, "row")


def _first_table(pages: dict[str, Any]) -> tuple[str, list[Row]]:
    """The first sheet that holds a table, visible ones first; failing that, the first sheet."""
    if not pages:
        raise ValueError("The workbook has no sheet of cells.")
    for name in sorted(pages, key=lambda name: pages[name].sheet_state != "visible"):
        rows = _rows(pages[name])
        table = [row for row in first_rows(rows) if len(row.filled) > 1 and row.numbers]
        if len(table) > 1 or len(pages) == 1:
            return name, rows
    name = next(iter(pages))
    return name, _rows(pages[name])


def _hidden(page: Any) -> list[str]:
    """What a sheet hides or filters out. openpyxl's streaming reader has no public way to say."""
    kinds = set[bytes]()
    with suppress(AttributeError), page._get_source() as source:
        kinds = set(_HIDDEN.findall(source.read()))
    return [word for tag, word in ((b"row", "rows"), (b"col", "columns")) if tag in kinds]


@contextmanager
def _unreadable() -> Iterator[None]:
    """A damaged workbook can raise nearly anything from zipfile, the XML parser or openpyxl."""
    try:
        yield
    except Exception as error:
        raise ValueError(
            f"The file is not a readable XLSX workbook ({error}). Save it as XLSX or CSV."
        ) from error


def _rows(page: Any) -> list[Row]:
    page.reset_dimensions()  # the declared size is often wrong
    lines, rows, width = page.iter_rows(values_only=True), list[Row](), 0
    for line in range(1, _LAST_ROW + 2):
        with _unreadable():
            values = next(lines, None)
        if values is None:
            return rows
        values = list(values)
        while values and values[-1] is None:  # formatted, but empty
            values.pop()
        row = Row(line, [_cell(value) for value in values])
        if row.filled:
            rows.append(row)
            width = max(width, len(values))
            check_cells(len(rows), width)
    raise ValueError(f"The sheet has more rows than a workbook's limit of {_LAST_ROW:,}.")


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return "" if value is None else str(value).strip()
