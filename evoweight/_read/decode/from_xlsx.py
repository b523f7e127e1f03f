"""The sheets of an XLSX workbook, which is a ZIP archive of XML files, called parts.

openpyxl's row-by-row reader would not do. It says nothing of hidden rows, merged cells or formulas
without a value, refuses the Strict edition of the format, and garbles text that holds "x005F_".
"""

import posixpath
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, parse
from zipfile import ZipFile

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601
from openpyxl.utils.escape import unescape

from .grid import UNSAVED, Cell, Grid, GridBuilder, MergedRange, UnreadSheet, text_cell
from .limits import SHEET_COLUMNS, SHEET_ROWS, TooLarge
from .number_formats import NumberFormat, parse_format
from .stored_numbers import BUILT_IN_FORMATS, date_text, number_cell
from .xml_parts import attributes, elements, local_name

_TRUE = ("1", "true")
_GENERAL = parse_format("General")
# A whole number is kept exact, as it may be an id. No id in common use has over 30 digits.
_WHOLE_NUMBER = re.compile(r"-?\d{1,30}")


class _Link(NamedTuple):
    """How one part refers to another."""

    kind: str  # such as "worksheet" or "styles"
    path: str


class _Parts:
    """The parts of the archive. Their names ignore case, and some programs write backslashes."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {self._key(name): name for name in archive.namelist()}

    @staticmethod
    def _key(path: str) -> str:
        return path.replace("\\", "/").lower()

    def __contains__(self, path: str) -> bool:
        return self._key(path) in self._names

    def open(self, path: str) -> IO[bytes]:
        return self._archive.open(self._names.get(self._key(path), path))

    def root(self, path: str) -> Element:
        with self.open(path) as file:
            return parse(file).getroot()

    def links(self, path: str) -> dict[str, _Link]:
        """The links from a part to others that exist, by id. The path "" is the whole archive."""
        folder, name = posixpath.split(path)
        list_of_links = posixpath.join(folder, "_rels", f"{name}.rels")
        if list_of_links not in self:
            return {}
        links = {}
        for link in self.root(list_of_links):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            if target in self:
                links[link.attrib["Id"]] = _Link(posixpath.basename(link.attrib["Type"]), target)
        return links


@dataclass(frozen=True)
class _Workbook:
    """What the sheets have in common."""

    parts: _Parts
    unpacked_bytes: int
    strings: list[str]
    formats: dict[str, NumberFormat]  # by the number of a cell's style, as the XML writes it
    from_1904: bool
    asks_for_calculation: bool


def xlsx_sheets(archive: ZipFile, unpacked_bytes: int) -> list[UnreadSheet]:
    parts = _Parts(archive)
    main_path = _linked(parts.links(""), "officeDocument", usual="xl/workbook.xml")
    main = parts.root(main_path)
    links = parts.links(main_path)
    workbook = _Workbook(
        parts,
        unpacked_bytes,
        strings=_strings(parts, _linked(links, "sharedStrings", usual="xl/sharedStrings.xml")),
        formats=_formats(parts, _linked(links, "styles", usual="xl/styles.xml")),
        from_1904=_is_set(main, "workbookPr", "date1904"),
        asks_for_calculation=_is_set(main, "calcPr", "fullCalcOnLoad"),
    )

    sheets = []
    for element in main.iterfind("{*}sheets/{*}sheet"):
        sheet = attributes(element)
        link = links.get(sheet.get("id", ""))
        if link is not None and link.kind != "chartsheet":
            visible = sheet.get("state", "visible") == "visible"
            sheets.append(
                UnreadSheet(sheet["name"], visible, partial(_read_sheet, workbook, link.path))
            )
    return sheets


def _linked(links: dict[str, _Link], kind: str, usual: str) -> str:
    """The path of the part of some kind, or its `usual` path if nothing links to one."""
    for link in links.values():
        if link.kind == kind:
            return link.path
    return usual


def _is_set(main: Element, tag: str, setting: str) -> bool:
    element = main.find("{*}" + tag)
    return element is not None and element.get(setting) in _TRUE


def _strings(parts: _Parts, path: str) -> list[str]:
    """The texts that cells refer to by position."""
    if path not in parts:
        return []
    return [_rich_text(element) for _, element in elements(parts.open(path), "si")]


def _formats(parts: _Parts, path: str) -> dict[str, NumberFormat]:
    if path not in parts:
        return {}
    styles = parts.root(path)
    codes = dict(BUILT_IN_FORMATS)
    for defined in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(defined.attrib["numFmtId"])] = defined.get("formatCode", "General")
    formats = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(int(style.get("numFmtId", 0)), "General")
        formats[str(number)] = parse_format(code)
    return formats


def _read_sheet(workbook: _Workbook, path: str) -> Grid:
    sheet = _SheetReader(workbook)
    for name, element in elements(workbook.parts.open(path), "col", "row", "mergeCell"):
        if name == "row":
            sheet.read_row(element)
        elif name == "col":
            sheet.read_columns(element)
        else:
            sheet.read_merged_range(element)
    return sheet.finish()


class _SheetReader:
    def __init__(self, workbook: _Workbook) -> None:
        self._workbook = workbook
        self._builder = GridBuilder(workbook.unpacked_bytes)
        self._grid = self._builder.grid
        self._row_number = 0
        self._zero_formulas: list[tuple[list[Cell], int]] = []  # a row, and a position in it
        self._was_calculated = not workbook.asks_for_calculation

    def read_columns(self, columns: Element) -> None:
        if columns.get("hidden") in _TRUE:
            first = max(int(columns.get("min", 1)), 1)
            last = min(int(columns.get("max", first)), SHEET_COLUMNS)
            self._grid.hidden_columns.update(range(first, last + 1))

    def read_merged_range(self, merged: Element) -> None:
        bounds = range_boundaries(merged.attrib["ref"])
        if None not in bounds:  # as in A:C, which has no rows
            self._grid.merged.append(MergedRange(*bounds))

    def read_row(self, row: Element) -> None:
        """A row or a cell that does not give its place follows the one before it."""
        self._row_number = int(float(row.get("r", self._row_number + 1)))
        if self._row_number > SHEET_ROWS:
            raise TooLarge(f"The sheet runs past the limit of {SHEET_ROWS:,} rows. Save it as CSV.")
        if row.get("hidden") in _TRUE:
            self._grid.hidden_rows.add(self._row_number)

        cells: list[Cell] = []
        column = 0
        for element in row:
            address = element.get("r")  # such as B7
            column = _column_of(address) if address else column + 1
            contents = {local_name(child.tag): child for child in element}
            cell = self._cell(element, contents)
            if cell == "":
                continue
            position = column - 1  # columns count from 1, and positions in a list from 0
            cells.extend([""] * (column - len(cells)))
            cells[position] = cell
            is_formula_with_value = "f" in contents and cell != UNSAVED
            if is_formula_with_value and element.findtext("{*}v") == "0":
                self._zero_formulas.append((cells, position))
            elif is_formula_with_value:
                self._was_calculated = True
        self._builder.add_row(self._row_number, cells)

    def finish(self) -> Grid:
        # A program that cannot calculate saves 0 for every formula, and asks for a calculation.
        if not self._was_calculated:
            for cells, position in self._zero_formulas:
                cells[position] = UNSAVED
        return self._grid

    def _cell(self, element: Element, contents: dict[str, Element]) -> Cell:
        """`contents` may have a value "v", a formula "f" and an inline string "is"."""
        kind = element.get("t", "n")  # n: number, s: shared string, b: Boolean, d: date
        if kind == "inlineStr" and "is" in contents:
            return _rich_text(contents["is"])
        value = contents["v"].text if "v" in contents else None
        if not value:
            is_unsaved = "f" in contents and kind != "str"  # a formula may well give empty text
            return UNSAVED if is_unsaved else ""

        if kind == "n":
            number = int(value) if _WHOLE_NUMBER.fullmatch(value) else float(value)
            number_format = self._workbook.formats.get(element.get("s", "0"), _GENERAL)
            return number_cell(number, number_format, self._workbook.from_1904)
        if kind == "s":
            return self._workbook.strings[int(value)]
        if kind == "b":
            return str(value in _TRUE)
        if kind == "d":
            return _iso_date(value)
        return _text([value])  # a formula's text, or an error such as #DIV/0!


def _column_of(address: str) -> int:
    return int(column_index_from_string(address.rstrip("0123456789")))


def _iso_date(value: str) -> Cell:
    """The Strict edition writes dates, times and durations as text."""
    moment = from_ISO8601(value)
    if isinstance(moment, datetime):
        return date_text(moment)
    if isinstance(moment, timedelta):
        return moment.total_seconds()
    return str(moment)


def _rich_text(element: Element) -> str:
    """Join plain text "t" and formatted runs "r". Guides to pronunciation are left out."""
    pieces = []
    for child in element:
        name = local_name(child.tag)
        if name == "t":
            pieces.append(child.text or "")
        elif name == "r":
            pieces.append(child.findtext("{*}t", ""))
    return _text(pieces)


def _text(pieces: list[str]) -> str:
    """Undo escapes such as _x000D_. An emoji may come as two, the halves of its UTF-16 code."""
    text = "".join(pieces)
    if "_x" not in text:
        return text_cell(text)
    halves = "".join(map(unescape, pieces)).encode("utf-16", "surrogatepass")
    return text_cell(halves.decode("utf-16", "replace"))
