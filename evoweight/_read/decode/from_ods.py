"""The sheets of an ODS workbook, which is a ZIP archive with all its cells in content.xml.

A column, a row or a cell may say that it is repeated, often to the very edge of the sheet.
"""

import re
from functools import partial
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from .grid import UNSAVED, Cell, Grid, GridBuilder, MergedRange, UnreadSheet, text_cell
from .limits import SHEET_COLUMNS, check_cells
from .number_formats import Meaning, NumberFormat, parse_format
from .ods_styles import STYLE_TAGS, Styles
from .stored_numbers import SECONDS_PER_DAY, number_cell, time_text
from .xml_parts import attributes, elements, local_name

CONTENT = "content.xml"
_SHARED_STYLES = "styles.xml"

_HIDDEN = ("collapse", "filter")  # by hand, or by a filter
_SECONDS_IN = {"D": SECONDS_PER_DAY, "H": 3600, "M": 60, "S": 1}
_MOST_SPACES = 9  # a few bytes could ask for a billion in a row, and a label needs few


def ods_sheets(archive: ZipFile, unpacked_bytes: int) -> list[UnreadSheet]:
    styles = Styles()
    if _SHARED_STYLES in archive.namelist():
        for _, style in elements(archive.open(_SHARED_STYLES), *STYLE_TAGS):
            styles.add(style)

    tables = []
    # The rows are asked for only so that they do not pile up in memory.
    for name, element in elements(archive.open(CONTENT), *STYLE_TAGS, "table", "table-row"):
        if name in STYLE_TAGS:
            styles.add(element)
        elif name == "table":
            tables.append(attributes(element))

    sheets = []
    for position, table in enumerate(tables):
        if "name" in table:  # one without a name holds the values of a link to another file
            visible = table.get("style-name") not in styles.hidden_sheets
            read = partial(_read_sheet, archive, position, styles, unpacked_bytes)
            sheets.append(UnreadSheet(table["name"], visible, read))
    return sheets


def _read_sheet(archive: ZipFile, position: int, styles: Styles, unpacked_bytes: int) -> Grid:
    sheet = _SheetReader(styles, unpacked_bytes)
    tables_passed = 0
    for name, element in elements(archive.open(CONTENT), "table", "table-column", "table-row"):
        if tables_passed < position:
            if name == "table":
                tables_passed += 1
        elif name == "table-column":
            sheet.read_columns(element)
        elif name == "table-row":
            sheet.read_rows(element)
        else:
            break
    return sheet.grid


class _SheetReader:
    def __init__(self, styles: Styles, unpacked_bytes: int) -> None:
        self._styles = styles
        self._builder = GridBuilder(unpacked_bytes)
        self.grid = self._builder.grid
        self._column_styles: dict[int, str] = {}
        self._next_row = 1

    def read_columns(self, element: Element) -> None:
        settings = attributes(element)
        first = len(self._column_styles) + 1
        repeats = int(settings.get("number-columns-repeated", 1))
        for column in range(first, min(first + repeats, SHEET_COLUMNS + 1)):
            self._column_styles[column] = settings.get("default-cell-style-name", "")
            if settings.get("visibility") in _HIDDEN:
                self.grid.hidden_columns.add(column)

    def read_rows(self, element: Element) -> None:
        settings = attributes(element)
        cells = self._cells(element, settings.get("default-cell-style-name"))
        first = self._next_row
        self._next_row += int(settings.get("number-rows-repeated", 1))
        if not cells:
            return
        for row in range(first, self._next_row):
            self._builder.add_row(row, list(cells))
            if settings.get("visibility") in _HIDDEN:
                self.grid.hidden_rows.add(row)

    def _cells(self, row: Element, row_style: str | None) -> list[Cell]:
        cells: list[Cell] = []
        columns_passed = 0
        for element in row:
            column = columns_passed + 1
            settings = attributes(element)
            repeats = int(settings.get("number-columns-repeated", 1))
            # A cell with no style of its own has that of its row, or else that of its column.
            style = settings.get("style-name") or row_style or self._column_styles.get(column, "")
            cell = _cell(element, settings, self._styles.number_format(style))
            if cell != "":
                check_cells(rows=1, columns=columns_passed + repeats)
                cells.extend([""] * (columns_passed - len(cells)))
                cells.extend([cell] * repeats)
                self._note_merged_range(column, settings)
            columns_passed += repeats
        return cells

    def _note_merged_range(self, left: int, settings: dict[str, str]) -> None:
        width = int(settings.get("number-columns-spanned", 1))
        height = int(settings.get("number-rows-spanned", 1))
        if width > 1 or height > 1:
            top = self._next_row
            self.grid.merged.append(MergedRange(left, top, left + width - 1, top + height - 1))


def _cell(element: Element, settings: dict[str, str], number_format: NumberFormat | None) -> Cell:
    # LibreOffice follows the standard's value-type with one of its own, which can say "error".
    if "value" in settings and settings.get("value-type") != "error":
        return number_cell(float(settings["value"]), number_format or _implied_format(settings))
    if "time-value" in settings:
        return _time(settings["time-value"], number_format)
    for text_value in ("date-value", "boolean-value", "string-value"):
        if settings.get(text_value):  # beside an error, LibreOffice writes an empty string-value
            return text_cell(settings[text_value])

    paragraphs = [_paragraph(child) for child in element if local_name(child.tag) == "p"]
    has_result = "value-type" in settings or bool(paragraphs)
    if "formula" in settings and not has_result:
        return UNSAVED
    return text_cell("\n".join(paragraphs))


def _implied_format(settings: dict[str, str]) -> NumberFormat:
    """A cell with no format may still say that it holds a percentage or a currency."""
    if settings.get("value-type") == "percentage":
        return parse_format("0.00%")
    if "currency" in settings:
        return parse_format(f"#,##0.00 [${settings['currency']}]")
    return parse_format("General")


def _time(value: str, number_format: NumberFormat | None) -> Cell:
    """`value` is written as in PT30H15M00S."""
    seconds = 0.0
    for amount, unit in re.findall(r"([\d.]+)([DHMS])", value):
        seconds += float(amount) * _SECONDS_IN[unit]
    if value.startswith("-"):
        seconds = -seconds

    if number_format and number_format.meaning in (Meaning.TIME, Meaning.DURATION):
        return number_cell(seconds / SECONDS_PER_DAY, number_format)
    is_time_of_day = 0 <= seconds < SECONDS_PER_DAY  # with no format, only the size can tell
    return time_text(seconds) if is_time_of_day else seconds


def _paragraph(paragraph: Element) -> str:
    """Runs of spaces, tabs and line breaks are written as elements."""
    for element in paragraph.iter():
        name = local_name(element.tag)
        if name == "s":
            element.text = " " * min(int(attributes(element).get("c", 1)), _MOST_SPACES)
        elif name == "tab":
            element.text = "\t"
        elif name == "line-break":
            element.text = "\n"
    return "".join(paragraph.itertext())
