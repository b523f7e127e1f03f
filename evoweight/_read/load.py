"""From a file as someone saved it to a numeric DataFrame: open it, guess, and build."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import pandas as pd

from .. import _attrs
from .._text.findings import NO_COST, Finding, InputError, announce, as_keyword, findings_of, fold
from .build import build_table
from .decode.file_bytes import Source
from .describe import describe
from .fingerprint import fingerprint
from .guess.choose import choose_reading
from .open_file import open_sheet
from .options import Options, parse_options
from .reading import Reading
from .remarks import Remarks

STRICT = Finding("strict", "A strict reading allows no warning.")
# If reading fails, one of these guesses may be the cause.
_BASIC_GUESSES = (
    "guessed_sheet",
    "guessed_delimiter",
    "encoding",
    "second_block",
    "numbers_in_title",
)


def read_table(
    path: Source,
    *,
    cost: Any = (),
    no_cost: bool = False,
    strict: bool = False,
    exact: bool = False,
    missing: Literal["error", "drop", "worst"] = "error",
    na: Any = (),
    sheet: str | int | None = None,
    cells: str | None = None,
    transpose: bool = False,
    header: int | bool | str | None = None,
    label: str | None = None,
    columns: Any = (),
    keep: Any = (),
    drop: Any = (),
    drop_rows: Any = (),
    directions: bool | None = None,
    totals: Literal["drop", "keep"] = "drop",
    decimal: Literal[".", ","] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a text file or a workbook into a DataFrame of floats, indexed by the rows' labels.

    What you do not say is guessed. Each guess draws a `Notice`, whose text is also kept in
    `attrs["notices"]`. The warnings among them, which may have changed the ranking, are in
    `attrs["doubts"]` too. What cannot be read raises `ValueError`.

    Give the costs to `rank` as well. They are kept in `attrs["cost"]`, where `rank` finds them,
    but pandas drops `attrs` in a `join`, `merge` or `concat`, and the winner may then change.

    Any option may be given as text, such as `"true"` or `"Rent,Size"`, and `""` leaves it unsaid.

    Args:
        path: A path, an open file, or "-" for standard input.
        cost: The columns in which less is better.
        no_cost: More is better everywhere, on purpose.
        strict: Raise at any warning, and if there is neither a cost nor `no_cost`.
        exact: Guess nothing about the table's shape. The first line is the header, every other
            line is a row, the first column of text holds the labels, and the rest are features.
        missing: For an empty cell: raise an error, drop its row, or use the column's worst value.
        na: More ways to write an empty cell, such as `"-99"`.
        sheet: A workbook's sheet, by its name or its number from 1.
        cells: Only this range, header included, such as `"B3:F20"`.
        transpose: The features are in rows.
        header: The header's line, counted from 1; several lines, as `"1-2"`; or False for none.
        label: The column that names the rows. Several, as in `"School,Year"`, are joined.
        columns: Exactly these features, in this order.
        keep: Use these columns as features, whatever they look like.
        drop: Leave these columns out.
        drop_rows: Leave out the rows with these labels.
        directions: Whether a row such as 1, -1 or min, max marks the costs.
        totals: Whether to drop or keep rows of totals, weights, units or notes.
        decimal: The decimal mark.
        delimiter: What separates the cells of a text file.
        encoding: A text file's encoding, such as `"cp1250"`.

    >>> import io
    >>> file = io.StringIO("Flat,Rent,Lift\\nLoft,$950,yes\\nAttic,$700,no")
    >>> flats = ew.read_table(file)
    >>> flats.to_dict("index")
    {'Loft': {'Rent': 950.0, 'Lift': 1.0}, 'Attic': {'Rent': 700.0, 'Lift': 0.0}}
    >>> ew.rank(flats, cost="Rent").ranks.to_dict()
    {'Loft': 1, 'Attic': 2}
    """
    options = parse_options(**locals())  # so far, the only local names are the arguments
    loaded = load(path, options)
    if options.strict and loaded.doubts:
        raise InputError(STRICT, *loaded.doubts)
    loaded.table.attrs[_attrs.FINGERPRINT] = fingerprint(loaded.table)
    announce(loaded.table.attrs[_attrs.NOTICES])
    return loaded.table


@dataclass(frozen=True)
class Loaded:
    """A table, how it was read, and the findings, with those of one kind folded together."""

    table: pd.DataFrame
    reading: Reading
    findings: list[Finding]

    @property
    def doubts(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.doubt]


def load(
    source: Source, options: Options, also_cost: Sequence[str] = (), needs_cost: bool = False
) -> Loaded:
    """Read a table.

    Args:
        also_cost: Columns that are costs besides those of the options or of the file.
        needs_cost: Whether to warn if nothing says which columns are costs. In Python that can
            still be said later, to `rank`.
    """
    remarks = Remarks()
    try:
        sheet, origin = open_sheet(source, options, also_cost, remarks)
        sheet, reading = choose_reading(sheet, origin, options, also_cost, remarks)
        table = build_table(sheet, reading, remarks)
    except ValueError as error:
        guesses = [finding for finding in remarks.findings if finding.code in _BASIC_GUESSES]
        if not guesses:
            raise
        # A warning is likely the cause, so its advice comes before the error's own.
        findings = sorted([*findings_of(error), *guesses], key=lambda finding: not finding.doubt)
        raise InputError(*findings) from None

    directions_are_known = reading.costs or reading.costs_from_file or options.no_cost
    if (needs_cost or options.strict) and not directions_are_known:
        remarks.findings.append(NO_COST)

    loaded = Loaded(table, reading, fold(remarks.findings))
    table.attrs |= {
        _attrs.NOTICES: [finding.spelt(as_keyword) for finding in loaded.findings],
        _attrs.DOUBTS: [finding.spelt(as_keyword) for finding in loaded.doubts],
        _attrs.FINDINGS: [_record(finding, table) for finding in remarks.findings],
        _attrs.READ: describe(table, reading, remarks),
        _attrs.LEFT_OUT: remarks.left_out,
        _attrs.NAMED_COSTS: list(reading.named_costs),
        _attrs.FEATURES: table.columns.tolist(),
    }
    return loaded


def _record(finding: Finding, table: pd.DataFrame) -> dict[str, Any]:
    """Turn a finding into plain data that names rows only if the table has those labels.

    A report passes over a finding whose rows are gone, as the user has then dropped them.
    """
    if not all(label in table.index for label in finding.rows):
        finding = replace(finding, rows=())
    return finding.to_record()
