"""CSV and TSV. The top of the file is read cell by cell; pandas reads the bulk."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import islice

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._names import quoted
from .cells import is_numeric, number
from .sheet import Body, Row, Sheet, first_rows, is_blank
from .source import check_cells

_DELIMITERS = ("\t", ";", ",", "|")  # of two that fit alike, the first is less likely by chance
_NAMED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}
_PLAIN = re.compile(r"(-?(0|[1-9]\d*)([.,]\d+)?([eE][-+]?\d+)?)?", re.ASCII)
_PADDED = rb'[ "]*(?:\+|-0|0\d)'  # how a whole number begins if parsing it loses a character


class Delimited(Sheet):
    """UTF-8 text, split on request."""

    delimiter: str

    def __init__(self, data: bytes, delimiter: str | None, notices: list[str]) -> None:
        self.unit, self._data, self._notices = "line", data, notices
        self._offsets: dict[int, int] = {}
        if declared := re.match(rb'"?sep=([^\n])"?\n', data):  # Excel's hint
            self._data = data[declared.end() - 1 :]
            delimiter = delimiter or declared[1].decode()
        if self._data.endswith(b"\n\n"):
            self._data = self._data.rstrip(b"\n")
        self._lines, self._start, self._width = _count(self._data, "\n"), 1, 1
        check_cells(self._lines, 1)
        if delimiter is None:
            fits = {each: self._fit(each) for each in _DELIMITERS}
            delimiter = max(fits, key=fits.__getitem__)
            if not fits[delimiter][0]:
                delimiter = ","
            elif delimiter != ",":
                notices.append(
                    f"Split the lines at {quoted(delimiter)}. Override with --delimiter."
                )
        self.delimiter = _NAMED.get(delimiter, delimiter)
        if len(self.delimiter.encode()) != 1 or self.delimiter in '"\r\n':
            raise ValueError(f"--delimiter must be one ASCII character, or tab: {delimiter!r}.")

    def rows(self) -> Iterator[Row]:
        for offset, row in self._split(self.delimiter):
            self._offsets[row.line] = offset
            yield row

    def body(self, start: int, width: int | None, decimal: str | None) -> Body:
        head = [row for row in self.head if row.line >= start]
        self._start, self._width = start, max([width or 0, *(len(row.cells) for row in head)])
        # In a long file, columns that begin with plain numbers are left to pandas' fast parser.
        plain: dict[int, set[str | None]] = {}  # position: the decimal marks that its head proves
        if self._lines > 2 * head[-1].line:
            for j in range(self._width):
                if all(_PLAIN.fullmatch(str(row.at(j))) for row in head):
                    plain[j] = {n.mark for row in head if (n := number(row.at(j)))}
        if decimal == self.delimiter:  # such numbers are quoted, which the fast parser cannot read
            plain = {}
        proves = set[str | None]().union(*plain.values()) - {None}
        mark = decimal or ("," if self.delimiter != "," and proves == {","} else ".")
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            frame = self._parse(plain, mark)
        fractional = {j for j in plain if frame[j].dtype.kind == "f"}
        proven = {j for j in fractional if decimal or mark in plain[j]}
        settled = proven | {j for j in plain if frame[j].dtype.kind in "iu"}
        if doubtful := [j for j in plain if j not in settled and frame[j].notna().any()]:
            # Only the text can show whether 1.500 is fifteen hundred, or what else a cell holds.
            frame[doubtful] = self._parse((), mark, doubtful)[doubtful]
        if proven and mark == "," and not decimal:
            self._notices.append("Took the comma as the decimal mark. Override with --decimal.")

        columns = [_as_array(frame[j]) for j in frame.columns]
        blank = np.arange(len(frame))
        for column in reversed(columns):
            blank = blank[is_blank(column[blank])]
        body = Body(frame.index.to_numpy() + start, columns, {mark} if proven else set())
        return body.without(blank)

    def check_shape(self, body: Body, width: int | None) -> None:
        for column in body.columns[width:] if width else ():
            if not (blank := is_blank(column)).all():
                raise self._too_long(body.lines[blank.argmin()])
        if width:  # one cell too many can also push a number into a last column of remarks
            rows = [row for row in self.head if row.line >= self._start]
            last = [is_numeric(row.at(width - 1)) for row in rows if len(row.cells) == width]
            for row in rows if last and not any(last) else ():
                if len(row.cells) > width and is_numeric(row.at(width - 1)):
                    raise self._too_long(row.line)
        if b'"' not in self._data:
            return
        # Two stray quotation marks swallow the rows between them, line ends and all.
        for column in (column for column in body.columns if column.dtype == object):
            for line, cell in zip(body.lines, column, strict=True):
                if "\n" in cell and cell.count(self.delimiter) + 1 >= (width or len(body.columns)):
                    parts = cell.replace("\n", self.delimiter).split(self.delimiter)
                    if any(is_numeric(part.strip()) for part in parts):
                        raise _unclosed(line)

    def as_written(self, cells: Array, position: int, lines: Array) -> Array:
        before = re.escape(self.delimiter.encode()) if position else b"\n"
        if cells.dtype == object or (
            cells.dtype.kind != "f" and not re.search(before + _PADDED, self._data)
        ):
            return cells
        return _as_array(self._parse((), ".", [position])[position].iloc[lines - self._start])

    def _split(self, delimiter: str) -> Iterator[tuple[int, Row]]:
        stream, offset, line = io.BytesIO(self._data), 0, 0
        records = csv.reader(map(bytes.decode, stream), delimiter=delimiter, skipinitialspace=True)
        try:
            for line, record in enumerate(records, start=1):
                check_cells(1, len(record))
                if record and any(cells := [cell.strip() for cell in record]):
                    yield offset, Row(line, list(cells))
                offset = stream.tell()
        except csv.Error:
            raise ValueError(
                f"A cell in line {line + 1} does not end. Look for an unclosed quotation mark."
            ) from None

    def _fit(self, delimiter: str) -> tuple[bool, bool, int]:
        """Whether it yields numbers; whether a rare delimiter makes a grid; and how many digits."""
        try:
            rows = first_rows(islice((row for _, row in self._split(delimiter)), 200))
        except ValueError:
            return False, False, 0
        split = [row for row in rows if len(row.cells) > 1]
        digits = sum(len(str(cell)) for row in split for cell in row.cells if is_numeric(cell))
        alike = max(Counter(len(row.cells) for row in split).values(), default=0)
        return digits > 0, delimiter != "," and 2 * alike > len(rows), digits

    def _parse(
        self, plain: Collection[int], mark: str, only: list[int] | None = None
    ) -> pd.DataFrame:
        check_cells(self._lines, self._width)
        stream = io.BytesIO(self._data)
        stream.seek(offset := self._offsets[self._start])
        # Parsing in chunks is twice as fast, but can overlook a surplus cell where two chunks meet.
        above = self._data.count(b"\n", 0, offset)
        lines = self._lines - above + (not self._data.endswith(b"\n"))
        regular = _count(self._data, self.delimiter, offset) == lines * (self._width - 1)
        # Skipping spaces slows the parser, and elsewhere it is enough to trim the cells afterwards.
        spaced = self.delimiter == " " or b'"' in self._data
        try:
            return pd.read_csv(
                stream,
                sep=self.delimiter,
                names=range(self._width),
                usecols=only,
                dtype={j: object for j in range(self._width) if j not in plain},
                na_values={j: [""] for j in plain},  # type: ignore[misc]
                keep_default_na=False,
                decimal="." if mark == self.delimiter else mark,
                skipinitialspace=spaced,
                skip_blank_lines=False,
                low_memory=regular,
            )
        except pd.errors.ParserError as error:
            if found := re.search(r"fields in line \d+, saw (\d+)", str(error)):
                self._width = max(int(found[1]), self._width * 5 // 4)  # the extra may be empty
                return self._parse(plain, mark, only)
            if found := re.search(r"inside string starting at row (\d+)", str(error)):
                raise _unclosed(self._start + int(found[1])) from None
            raise ValueError(f"The file is not valid CSV: {error}") from None

    def _too_long(self, line: int) -> ValueError:
        return ValueError(
            f"Line {line} has more cells than the table has columns. Put quotation marks around "
            f"a cell that holds {quoted(self.delimiter)}, name every column, or pass the right "
            "--delimiter or --header."
        )


def _count(data: bytes, character: str, start: int = 0) -> int:
    """`bytes.count`, several times faster."""
    codes, step = np.frombuffer(data, np.uint8), 1 << 17
    parts = (codes[i : i + step] for i in range(start, len(codes), step))
    return sum(int(np.count_nonzero(part == ord(character))) for part in parts)


def _unclosed(line: int) -> ValueError:
    return ValueError(f"A quotation mark in line {line} is not closed. Close or remove it.")


def _as_array(column: "pd.Series[str]") -> Array:
    if column.dtype.kind in "iuf":
        return column.to_numpy()
    try:
        return np.fromiter(map(str.strip, column.to_numpy()), object, len(column))
    except TypeError:  # a line that ends early leaves NaN
        return _as_array(pd.Series(column.to_numpy(dtype=object, na_value=""), dtype=object))
