"""The sheets of an XLS workbook, the binary format of Excel 97 to 2003."""

import io
from functools import partial

import xlrd

from .grid import Cell, Grid, GridBuilder, MergedRange, UnreadSheet, text_cell
from .number_formats import NumberFormat, parse_format
from .stored_numbers import BUILT_IN_FORMATS, number_cell


def xls_sheets(data: bytes) -> list[UnreadSheet]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),  # or xlrd's remarks would land in the command's output
        formatting_info=True,  # number formats, hidden rows and merged cells
        on_demand=True,  # one sheet in memory at a time
        ragged_rows=True,  # one far cell does not widen every row
    )
    sheets = []
    for name in book.sheet_names():
        visible = book.sheet_by_name(name).visibility == 0
        book.unload_sheet(name)
        sheets.append(UnreadSheet(name, visible, partial(_read_sheet, book, name, len(data))))
    return sheets


def _read_sheet(book: xlrd.Book, name: str, workbook_bytes: int) -> Grid:
    """xlrd counts from 0, and its ranges leave out their upper bounds."""
    sheet = book.sheet_by_name(name)
    builder = GridBuilder(workbook_bytes)
    for i in range(sheet.nrows):
        cells: list[Cell] = []
        for j, kind in enumerate(sheet.row_types(i)):
            cells.append("" if kind == xlrd.XL_CELL_EMPTY else _cell(book, sheet.cell(i, j)))
        builder.add_row(i + 1, cells)

    grid = builder.grid
    grid.hidden_rows = {i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden}
    grid.hidden_columns = {j + 1 for j, column in sheet.colinfo_map.items() if column.hidden}
    for top, bottom, left, right in sheet.merged_cells:
        grid.merged.append(MergedRange(left + 1, top + 1, right, bottom))
    book.unload_sheet(name)
    return grid


def _cell(book: xlrd.Book, cell: xlrd.sheet.Cell) -> Cell:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_cell(cell.value, _number_format(book, cell), from_1904=book.datemode == 1)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return text_cell(cell.value)


def _number_format(book: xlrd.Book, cell: xlrd.sheet.Cell) -> NumberFormat:
    key = book.xf_list[cell.xf_index].format_key
    code = book.format_map[key].format_str if key in book.format_map else None
    return parse_format(code or BUILT_IN_FORMATS.get(key, "General"))
