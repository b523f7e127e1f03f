"""Split the top of a sheet into titles, a header and the rest, and name the columns."""

from collections import Counter
from dataclasses import dataclass
from itertools import takewhile

from ..._text.findings import Advice, refusal
from ..._text.names import listed, split
from ..cell_range import CellRange
from ..cells import as_text
from ..options import Options
from ..remarks import Remarks
from ..sheet import Row, Sheet
from .direction_words import is_surely_directions
from .header_search import find_top

_MOST_TITLES_WITH_NUMBERS = 2  # a year and a date are common; more suggest rows of the table


@dataclass(frozen=True)
class Header:
    """The top of a table.

    Attributes:
        lines: The header's lines, which are none if the table has no header.
        names: A distinct name for each position, or "" for a column that has none.
        repeated: The positions whose heading already stands further left.
        first_line: Where the rows begin.
        above: The rows above the table.
        directions: The one of those that gives directions, if any does.
    """

    lines: range
    names: list[str]
    repeated: set[int]
    first_line: int
    above: list[Row]
    directions: Row | None

    @property
    def top(self) -> int:
        """The table's first line."""
        return self.lines.start if self.lines else self.first_line


def find_header(sheet: Sheet, options: Options, remarks: Remarks) -> Header:
    """Find the header by the options, or else by a guess. Leave out what stands above it."""
    lines, first_line = _header_lines(sheet, options, remarks)
    top = lines.start if lines else first_line
    above = list(takewhile(lambda row: row.line < top, sheet.rows()))

    directions = None
    if options.may_read_directions:
        directions = next(filter(is_surely_directions, above), None)
    titles = [row for row in above if row is not directions]
    leave_out_titles(titles, options, sheet.unit, remarks)

    headings = _headings(sheet, lines)
    names = _made_distinct(headings)
    repeated = {j for j, name in enumerate(names) if name != headings[j]}
    if repeated:
        renamed = listed(names[j] for j in sorted(repeated))
        remarks.note("repeated_name", f"Numbered the headings that repeat: {renamed}.")
    return Header(lines, names, repeated, first_line, above, directions)


def leave_out_titles(titles: list[Row], options: Options, unit: str, remarks: Remarks) -> None:
    """Note the titles, and warn if they look like a part of the table."""
    if not titles:
        return
    texts = [" ".join(map(as_text, row.filled)) for row in titles]
    advice = Advice("To name the header's line", "header")
    what = f"everything up to {unit} {titles[-1].line}"
    remarks.leave_out("title", what, f"a title above the table, {listed(texts, most=3)}", advice)
    if options.header is None:
        with_numbers = [row for row in titles if row.numbers]
        if len(with_numbers) > _MOST_TITLES_WITH_NUMBERS:
            sentence = f"What was taken for a title holds numbers in {len(with_numbers)} {unit}s."
            remarks.warn("numbers_in_title", sentence, advice)


def _header_lines(sheet: Sheet, options: Options, remarks: Remarks) -> tuple[range, int]:
    """Give the header's lines, and the line of the first row below it."""
    head = sheet.head
    if isinstance(options.header, range):
        lines = options.header
        _check_filled(sheet, lines, options)
    elif options.exact:
        directions_first = options.directions and len(head) > 1 and is_surely_directions(head[0])
        line = head[1].line if directions_first else head[0].line
        if options.header is False:
            return range(0), line
        lines = range(line, line + 1)
    else:
        top = find_top(head, options, sheet.unit, remarks)
        if not top.is_header:
            return range(0), head[top.row].line
        lines = _with_merged_line(sheet, head[top.row].line, options)

    for row in sheet.rows():
        if row.line >= lines.stop:
            return lines, row.line
    raise ValueError(f"There are no rows below the header in {sheet.unit} {lines[-1]}.")


def _check_filled(sheet: Sheet, lines: range, options: Options) -> None:
    """Raise unless the header that the user named begins and ends with a filled line."""
    filled = {row.line for row in takewhile(lambda row: row.line < lines.stop, sheet.rows())}
    for line in (lines[0], lines[-1]):
        if line not in filled:
            where = f" within the cells {options.cells}" if options.cells else ""
            raise refusal(
                "empty_header",
                f"The header cannot be in {sheet.unit} {line}: that {sheet.unit} is empty{where}.",
                Advice(f"With another {sheet.unit}, counted from the top of the file", "header"),
            )


def _with_merged_line(sheet: Sheet, line: int, options: Options) -> range:
    """Give the header's line, with a second one if cells merged across columns call for it.

    Above "2023" and "2024", a merged "Price" gives the names "Price 2023" and "Price 2024".
    """
    rows = {row.line: row for row in sheet.head}
    merged_lines = {area.top for area in sheet.merged if area.right > area.left} & set(rows)
    above, below = line - 1, line + 1
    if (
        line in merged_lines
        and below in rows
        and _holds_subheadings(rows[below], rows[line], sheet)
    ):
        return range(line, below + 1)
    if above in merged_lines and _needs_line_above(sheet, line, options):
        return range(above, line + 1)
    return range(line, line + 1)


def _holds_subheadings(row: Row, header: Row, sheet: Sheet) -> bool:
    """Whether a row is no row of data: it lacks a label, but is filled below every merged cell."""
    headings = _spread(header, sheet)
    uses = Counter(headings)
    merged = [j for j, heading in enumerate(headings) if heading and uses[heading] > 1]
    if not merged:
        return False
    # The labels stand below the first heading, or in the first column if that heading is merged.
    first_heading = header.cells.index(header.filled[0])
    label_position = 0 if first_heading in merged else first_heading
    return row.at(label_position) == "" and all(row.at(j) != "" for j in merged)


def _needs_line_above(sheet: Sheet, line: int, options: Options) -> bool:
    """Whether the line above tells repeated headings apart, and no option uses them as they are."""
    alone = _headings(sheet, range(line, line + 1))
    joined = _headings(sheet, range(line - 1, line + 1))
    lost_names = set(_made_distinct(alone)) - set(joined)
    return _repeats(alone) and not _repeats(joined) and not _mentions(options, lost_names)


def _mentions(options: Options, names: set[str]) -> bool:
    """Whether an option names one of these columns."""
    given = [*options.features, *options.drop, options.label]
    parts = {part.casefold() for text in given for part in (str(text), *split(text))}
    return any(name.casefold() in parts for name in names)


def _repeats(names: list[str]) -> bool:
    named = [name for name in names if name]
    return len(set(named)) < len(named)


def _headings(sheet: Sheet, lines: range) -> list[str]:
    """Give each position's heading: its cells in these lines, joined from the top down."""
    rows = [
        row
        for row in takewhile(lambda row: row.line < lines.stop, sheet.rows())
        if row.line in lines
    ]
    if not rows:
        return []
    *upper, lowest = rows
    levels = [_spread(row, sheet) for row in upper]
    levels.append([as_text(cell) for cell in lowest.cells])

    headings = []
    for j in range(max(len(row.cells) for row in rows)):
        text = " ".join(level[j] for level in levels if j < len(level))
        headings.append(" ".join(text.split()))
    return headings


def _spread(row: Row, sheet: Sheet) -> list[str]:
    """Give a row's texts, each repeated in all the columns that it heads.

    If the row has merged cells, they show which columns those are. Otherwise a text heads all
    columns up to the next text, which is how a merged cell looks in a CSV file.
    """
    width = max(len(other.cells) for other in [row, *sheet.head])
    texts = [as_text(row.at(j)) for j in range(width)]
    merged = [area for area in sheet.merged if area.top == row.line and area.left <= width]
    for area in merged:
        covered = range(width)[CellRange(*area).positions]
        for j in covered:
            texts[j] = texts[covered[0]]
    if not merged:
        for j in range(1, width):
            texts[j] = texts[j] or texts[j - 1]
    return texts


def _made_distinct(headings: list[str]) -> list[str]:
    """Put a number after each heading that repeats an earlier one, as in "x" and "x (2)"."""
    taken = set(headings)
    uses = Counter[str]()
    names = []
    for heading in headings:
        uses[heading] += 1
        name = heading
        if heading and uses[heading] > 1:
            while f"{heading} ({uses[heading]})" in taken:
                uses[heading] += 1
            name = f"{heading} ({uses[heading]})"
            taken.add(name)
        names.append(name)
    return names
