"""Find the cells that cannot be read as a feature's numbers, and name them all in one error."""

from typing import NamedTuple

import numpy as np

from .._math.checks import Array
from .._text.findings import MOST_CASES, Advice, Finding, merged_advice
from .._text.names import quoted, shown
from .body import Body
from .cells import FLAGGED, SWITCH, as_text, is_money
from .column import Column
from .decode.grid import FormattedNumber
from .row_names import row_names

MARK_NAMES = {".": "point", ",": "comma"}
_LONGEST_SYMBOL = 2  # letters; in a symbol each one matters, as Mb is not MB, nor ms m


class Fault(NamedTuple):
    """What is wrong in some rows of a column. The `complaint` follows a cell's text."""

    column: Column
    rows: Array
    complaint: str
    advice: tuple[Advice, ...] = ()


def cell_place(body: Body, label: Column | None, i: int, column: Column) -> str:
    """Name a cell at the start of a sentence, as in: Row 'Loft', column 'Rent' (line 3)."""
    text = shown(as_text(label.written[i])) if label else ""
    line = f"{body.unit} {body.lines[i]}"
    if not text:
        return f"{line.capitalize()}, column {quoted(column.name)}"
    return f"Row {quoted(text)}, column {quoted(column.name)} ({line})"


def find_faults(column: Column, mark: str | None) -> list[Fault]:
    """Find text, infinities, numbers with another decimal `mark`, and numbers in another unit."""
    numbers = column.numbers
    faults = []
    infinite = np.isinf(numbers.with_mark(mark))
    unreadable = np.flatnonzero(numbers.unreadable | infinite)
    if len(unreadable):
        texts = tuple(dict.fromkeys(as_text(cell) for cell in column.cells[unreadable]))
        are_short = all(shown(text) == text for text in texts)
        advice = Advice("If such text marks an empty cell", "na", texts if are_short else None)
        faults.append(Fault(column, unreadable, "which is not a finite number", (advice,)))

    if mark and numbers.proven_marks - {mark}:
        misfits = np.flatnonzero(numbers.misfits(mark))
        complaint = f"which does not fit a decimal {MARK_NAMES[mark]}"
        could_all_fit = mark not in numbers.proven_marks
        other_mark = (Advice("With the other mark", "decimal"),) if could_all_fit else ()
        faults.append(Fault(column, misfits, complaint, other_mark))

    units = _rows_by_real_unit(column)
    if len(units) > 1:
        usual = max(units, key=lambda rows: (len(rows), -rows[0]))  # of two alike, the upper
        others = np.sort(np.concatenate([rows for rows in units if rows is not usual]))
        complaint = (
            f"but a column takes one unit, and this one has {_as_displayed(column, usual[0])}"
        )
        faults.append(Fault(column, others, complaint))
    return faults


def _rows_by_real_unit(column: Column) -> list[Array]:
    """Group the rows by units that cannot stand beside each other, as 5 kg cannot beside 500 g."""
    numbers = column.numbers
    if not numbers.rows_by_unit:
        return []
    values = np.fmax(numbers.point, numbers.comma)
    is_zero_or_one = np.isin(np.nan_to_num(values), (0, 1)).all()

    groups: dict[str, list[Array]] = {}
    for unit, rows in numbers.rows_by_unit.items():
        if unit == SWITCH and is_zero_or_one:  # yes may stand beside 1
            continue
        key = "" if unit == FLAGGED else _unit_key(unit, column.cells[rows[0]])
        groups.setdefault(key, []).append(rows)
    units = {key: np.sort(np.concatenate(parts)) for key, parts in groups.items()}

    # Beside "£2", the p of "50 p" is no flag.
    if "" in units and len(units) > 1 and FLAGGED not in numbers.rows_by_unit:
        with_unit = next(rows for key, rows in units.items() if key)
        # A price may omit its sign, and a workbook's cell may lack its neighbours' format.
        is_price = any(map(is_money, numbers.rows_by_unit))
        by_format = isinstance(column.cells[with_unit[0]], FormattedNumber)
        if is_price or by_format:
            del units[""]
    return list(units.values())


def _unit_key(unit: str, example: object) -> str:
    """Reduce a unit to what its spellings share. A format may say "Day", "days" or "day." alike."""
    if not isinstance(example, FormattedNumber):
        return unit
    key = unit.rstrip(".")
    is_symbol = len(key) <= _LONGEST_SYMBOL
    return key if is_symbol else key.casefold().removesuffix("s")


def explain_faults(
    faults: list[Fault], body: Body, label: Column | None, can_drop: bool
) -> Finding:
    """Word one message on all the faults. If the user `can_drop` their columns, it says how."""
    cases = [(int(i), fault) for fault in faults for i in fault.rows[:MOST_CASES]]
    cases.sort(key=lambda case: case[0])
    sentences = []
    last_complaint = ""
    for i, fault in cases[:MOST_CASES]:
        sentence = (
            f"{cell_place(body, label, i, fault.column)} holds {_as_displayed(fault.column, i)}"
        )
        if fault.complaint != last_complaint:
            sentence += f", {fault.complaint}"
        last_complaint = fault.complaint
        sentences.append(f"{sentence}.")
    count = sum(len(fault.rows) for fault in faults)
    if count > MOST_CASES:
        sentences.append(f"In all, there are {count:,} such cells.")
    sentences.append("Correct it." if count == 1 else "Correct them.")

    advice = []
    rows = np.unique(np.concatenate([fault.rows for fault in faults])).tolist()
    if len(rows) <= MOST_CASES and len(rows) < len(body):
        names = tuple(dict.fromkeys(row_names(body, label, rows)))
        advice.append(Advice("To rank without such rows", "drop_rows", names))
    if can_drop:
        names = tuple(dict.fromkeys(fault.column.name for fault in faults))
        advice.append(Advice("To rank without such columns", "drop", names))
    advice += merged_advice(each for fault in faults for each in fault.advice)
    return Finding("bad_cells", " ".join(sentences), advice=tuple(advice))


def _as_displayed(column: Column, i: int) -> str:
    """Quote a cell as its sheet shows it."""
    cell = column.cells[i]
    if not isinstance(cell, FormattedNumber):
        return quoted(shown(as_text(cell)))
    return quoted(f"{100 * cell:.12g}%" if cell.unit == "%" else f"{cell:.12g} {cell.unit}")
