"""Open a path or a stream as a sheet of cells."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from .._safe_write import expand_home
from .._text.findings import Advice, refusal
from .._text.names import quoted, split
from .cell_range import CellRange
from .decode.file_bytes import Source, read_bytes
from .decode.spreadsheet import is_workbook, list_sheets
from .decode.text_encoding import as_utf8
from .delimited import Delimited
from .guess.delimiter import guess_delimiter
from .guess.sheet_choice import choose_sheet
from .options import Options
from .reading import Origin
from .remarks import Remarks
from .sheet import Sheet

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}
_DECLARED_DELIMITER = re.compile(rb'"?sep=([^\n])"?(?=\n)')  # a first line that Excel understands


def open_sheet(
    source: Source, options: Options, also_cost: Sequence[str], remarks: Remarks
) -> tuple[Sheet, Origin]:
    """Give the cells within the user's range, and how they were found."""
    data = read_bytes(source)
    sheet: Sheet
    if is_workbook(data):
        pages = list_sheets(data)
        name, sheet = choose_sheet(pages, options.sheet, remarks)
        origin = Origin(name, has_other_sheets=len(pages) > 1, transposed=options.transpose)
    else:
        sheet, origin = _open_text(source, data, options, also_cost, remarks)

    if options.cells:
        sheet = sheet.cropped(CellRange.parse(options.cells))
    if not sheet.head:
        where = f" in {options.cells}" if options.cells else ""
        raise ValueError(f"The table is empty{where}.")
    return sheet, origin


def _open_text(
    source: Source, raw: bytes, options: Options, also_cost: Sequence[str], remarks: Remarks
) -> tuple[Delimited, Origin]:
    if options.sheet is not None:
        raise ValueError("Only a workbook has sheets, and this file is text. Name no sheet.")

    is_text_stream = isinstance(getattr(source, "encoding", None), str)  # so it is decoded already
    encoding = "utf-8" if is_text_stream else options.encoding
    decoded = as_utf8(raw, encoding, _expected_names(options, also_cost))
    remarks.findings += decoded.findings

    data, delimiter = decoded.data, options.delimiter
    declared = _DECLARED_DELIMITER.match(data)
    if declared:
        # The line stays, empty, so that the others keep their numbers.
        data = data[declared.end() :]
        delimiter = delimiter or declared[1].decode()
    delimiter = _checked(delimiter) if delimiter else guess_delimiter(data, remarks)

    if data.endswith(b"\n\n"):  # empty rows at the end would keep whole numbers off the fast path
        data = data.rstrip(b"\n")
    path = _regular_file(source) if data is raw else None
    sheet = Delimited(unit="line", delimiter=delimiter, data=data, path=path)
    origin = Origin(
        encoding=options.encoding or decoded.guessed,
        delimiter=delimiter if options.delimiter or delimiter != "," else None,
        transposed=options.transpose,
    )
    return sheet, origin


def _expected_names(options: Options, also_cost: Sequence[str]) -> list[str]:
    """Give the names that the user expects in the file, which may show its encoding."""
    given = [*options.features, *also_cost, *options.drop, *options.drop_rows, options.label or ""]
    return [name for text in given for name in split(text)]


def _checked(given: str) -> str:
    delimiter = _DELIMITER_NAMES.get(given, given)
    if len(delimiter.encode()) != 1 or delimiter in '"\r\n':
        raise refusal(
            "bad_option",
            f"A delimiter must be one ASCII character, or the word tab, not {quoted(given)}.",
            Advice("With such a value", "delimiter"),
        )
    return delimiter


def _regular_file(source: Source) -> Path | None:
    """Give the source's path if it can be read a second time, as a pipe or a stream cannot."""
    if not isinstance(source, str | os.PathLike) or source == "-":
        return None
    path = expand_home(source).resolve()
    return path if path.is_file() else None
