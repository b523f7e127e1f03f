"""Decide where in a sheet the table is."""

from dataclasses import dataclass, replace
from itertools import takewhile

from ..._text.findings import Advice, refusal
from ..._text.names import quoted
from ..body import Body
from ..cell_range import CellRange
from ..options import Options
from ..remarks import Remarks
from ..sheet import BodyRequest, Sheet
from .blocks import area_of, first_block
from .header import Header, find_header, leave_out_titles


@dataclass(frozen=True)
class Location:
    """A table in a sheet, which is transposed if the user says so.

    Attributes:
        request: How the `body` was taken from the sheet.
        area: The header and the body.
        is_whole_sheet: Whether it is known that nothing stands outside that area.
    """

    sheet: Sheet
    header: Header
    request: BodyRequest
    body: Body
    area: CellRange
    is_whole_sheet: bool

    @property
    def cells(self) -> CellRange:
        """The area as it lies in the file."""
        return self.sheet.in_file(self.area)


def locate_table(sheet: Sheet, options: Options, remarks: Remarks) -> Location:
    """Find the header and the body, and cut off any other table."""
    is_whole_sheet = not options.cells
    if options.transpose:
        first_line = sheet.head[0].line
        sheet, options = _transposed(sheet, options, remarks)
        is_whole_sheet = is_whole_sheet and sheet.turned_at == first_line

    header = find_header(sheet, options, remarks)
    _refuse_rows_as_costs(sheet, header, options)
    gap_marks = tuple(str(mark) for mark in options.na)
    request = BodyRequest(header.first_line, len(header.names), gap_marks, options.decimal)
    everything = Body.of(sheet, request, header.names, header.repeated)

    body = everything
    if not (options.cells or options.exact):
        body = first_block(everything, sheet, header.top, remarks)
    is_whole_sheet = is_whole_sheet and not header.above and body is everything
    area = area_of(body, header.top)
    if options.transpose:  # unnamed columns are called by their distance from the range's edge
        area = area._replace(left=1)
    return Location(sheet, header, request, body, area, is_whole_sheet)


def _transposed(sheet: Sheet, options: Options, remarks: Remarks) -> tuple[Sheet, Options]:
    """Transpose what lies below the title, and adapt the options to the new sheet.

    If the user gave the header's line, it says where the table starts. The header itself is then
    the table's first column.
    """
    rows = list(sheet.rows())
    if isinstance(options.header, range):
        start = options.header.start
        if len(options.header) > 1:
            raise ValueError("A transposed table cannot have a header of several lines.")
        if start > rows[-1].line:
            raise ValueError(f"The table cannot start in {sheet.unit} {start}: nothing follows.")
        titles = [row for row in rows if row.line < start]
        options = replace(options, header=True)
    elif options.cells or options.exact:
        titles = []
    else:
        widest = max(len(row.filled) for row in rows)
        # A title fills at most half as many cells as the table's widest row.
        titles = list(takewhile(lambda row: len(row.filled) <= widest / 2, rows))
    leave_out_titles(titles, options, sheet.unit, remarks)
    return sheet.transposed(rows[len(titles) :]), options


def _refuse_rows_as_costs(sheet: Sheet, header: Header, options: Options) -> None:
    """Raise if a cost names a row, which shows that the table lies the other way round."""
    if not header.names:
        return
    labels = {row.label for row in sheet.head}
    names = {name.casefold() for name in header.names}
    for cost in options.cost:
        if cost in labels and cost.casefold() not in names:
            sentence = f"{quoted(cost)} names a row, not a column."
            if options.transpose:
                raise refusal("row_as_cost", f"{sentence} Is it right to transpose the table?")
            advice = Advice("If the features are in rows", "transpose", True)
            raise refusal("row_as_cost", sentence, advice)
