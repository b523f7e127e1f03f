"""Lay out a workbook's sheets, so that they are easy to read on a screen and on paper.

Widths are in characters and heights in points, as in Excel.
"""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins

from .._math.checks import Array
from .wording import printable_lines

GENERAL = "General"  # This number format leaves a number as it is.

_PADDING = 3  # A column is this much wider than its content, which also allows for bold letters.
_WIDEST_CONTENT = 57  # A longer label is wrapped, or its frozen column would fill half a screen.
_WIDEST_WORD = 16  # Few real words are longer, and those may be broken in a heading.
_HEADING_LINES = 4  # A taller header would hide rows, so a long heading widens its column instead.
_PROSE_WIDTH = 90  # This fits the page unshrunk. LibreOffice would cut off a single wider column.
_LINE_HEIGHT = 15  # This is Excel's own height for a line of 11-point type.
_PARAGRAPH_GAP = 0.5  # This is measured in lines.
_MARGIN = 0.5  # This is measured in inches. Printers cannot go much nearer to the edge.
# A4 paper, laid sideways, holds about 150 characters. Text stays legible down to half its size.
_PAPER_WIDTH = 300

# A spreadsheet takes _x0041_ for an escape, and shows A. This finds the place after the first _.
_WITHIN_AN_ESCAPE = re.compile(r"(?<=_)(?=x[0-9a-fA-F]{4}_)")


@dataclass(frozen=True)
class Column:
    """A `heading` above its `cells`, which are up to `content_width` wide when formatted."""

    heading: str
    cells: Sequence[Any] | Array
    number_format: str
    content_width: int
    is_text: bool = False

    @property
    def width(self) -> int:
        longest_word = max((len(word) for word in self.heading.split()), default=0)
        heading = max(min(longest_word, _WIDEST_WORD), len(self.heading) // _HEADING_LINES)
        return min(max(self.content_width, heading), _WIDEST_CONTENT) + _PADDING


@dataclass(frozen=True)
class Paragraph:
    """One cell of a sheet of prose."""

    text: str
    bold: bool = False


def fits_on_paper(columns: list[Column]) -> bool:
    """Tell whether these columns can be read when they are shrunk to the width of one page."""
    return _pages_across(columns) == 1


def write_table(
    sheet: Any, columns: list[Column], label_columns: int, printed_columns: int
) -> None:
    """Fill a sheet with a table that can be filtered.

    The header and the first `label_columns` stay in view, and are repeated on every page. Only the
    first `printed_columns` are printed.
    """
    row_count = len(columns[0].cells)
    last_row = 1 + row_count  # The header is row 1.
    for number, column in enumerate(columns, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = column.width
    first_scrolling_cell = f"{get_column_letter(label_columns + 1)}2"
    sheet.freeze_panes = first_scrolling_cell
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"

    _set_up_page(sheet, _pages_across(columns[:printed_columns]))
    sheet.print_title_rows = "1:1"
    sheet.print_title_cols = f"A:{get_column_letter(label_columns)}"
    sheet.print_options.gridLines = True
    if printed_columns < len(columns):
        sheet.print_area = f"A1:{get_column_letter(printed_columns)}{last_row}"

    # Not every spreadsheet fits a row to its text. A line more leaves room for the filter's button.
    lines = max(_line_count(column.heading, column.width) for column in columns)
    sheet.row_dimensions[1].height = _LINE_HEIGHT * (lines + 1)
    sheet.append([_heading_cell(sheet, column) for column in columns])
    for i in range(row_count):
        sheet.append([_table_cell(sheet, column, i) for column in columns])


def write_prose(sheet: Any, title: str, paragraphs: list[Paragraph]) -> None:
    """Fill a sheet with one column of text under a title."""
    sheet.column_dimensions["A"].width = _PROSE_WIDTH
    sheet.sheet_view.showGridLines = False
    _set_up_page(sheet, pages_across=1)
    for number, paragraph in enumerate([Paragraph(title, bold=True), *paragraphs], start=1):
        lines = _line_count(paragraph.text, _PROSE_WIDTH)
        sheet.row_dimensions[number].height = _LINE_HEIGHT * (lines + _PARAGRAPH_GAP)
        sheet.append([_wrapped_cell(sheet, paragraph.text, paragraph.bold, side="left")])


def _pages_across(columns: list[Column]) -> int:
    return ceil(sum(column.width for column in columns) / _PAPER_WIDTH)


def _set_up_page(sheet: Any, pages_across: int) -> None:
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToWidth = pages_across
    sheet.page_setup.fitToHeight = 0  # This allows any number of pages downwards.
    sheet.page_margins = PageMargins(left=_MARGIN, right=_MARGIN, top=_MARGIN, bottom=_MARGIN)


def _line_count(text: str, width: int) -> int:
    return max(1, len(textwrap.wrap(text, width - _PADDING)))


def _heading_cell(sheet: Any, column: Column) -> Any:
    side = "left" if column.is_text else "right"
    return _wrapped_cell(sheet, column.heading, bold=True, side=side)


def _table_cell(sheet: Any, column: Column, i: int) -> Any:
    value = column.cells[i]
    if isinstance(value, str):
        if len(value) > _WIDEST_CONTENT:
            return _wrapped_cell(sheet, value, bold=False, side="left")
        return _text_cell(sheet, value)
    if column.number_format == GENERAL:
        return value
    cell = WriteOnlyCell(sheet, value)
    cell.number_format = column.number_format
    return cell


def _text_cell(sheet: Any, text: str) -> Any:
    # What looks like an escape is stored in two runs of text. The format has an escape for it too,
    # but pandas and openpyxl would not undo that.
    runs = _WITHIN_AN_ESCAPE.split(printable_lines(text))
    cell = WriteOnlyCell(sheet, runs[0] if len(runs) == 1 else CellRichText(runs))
    cell.data_type = "s"  # The cell holds text, even if that looks like a formula or an error.
    return cell


def _wrapped_cell(sheet: Any, text: str, bold: bool, side: str) -> Any:
    cell = _text_cell(sheet, text)
    cell.font = Font(name="Calibri", size=11, bold=bold)  # This is a workbook's usual font.
    cell.alignment = Alignment(horizontal=side, vertical="top", wrap_text=True)
    return cell
