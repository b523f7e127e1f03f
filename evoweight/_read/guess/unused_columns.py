"""Say which columns are no features, and warn of those that may have been meant as such."""

import re

from ..._text.findings import Advice
from ..._text.names import quoted, shown
from ..cells import as_text, is_numeric
from ..column import Column
from ..decode.grid import UNSAVED
from ..notations import measure_notation
from ..remarks import Remarks, the

# Names and remarks are a bare number now and then, but seldom in one cell of four.
_MANY_NUMBERS = 0.25
_PLAIN = r"[-+]?\d[\d.,]*"
_NEARLY_A_NUMBER = re.compile(
    rf"{_PLAIN} ?%? ?(±|\+/?-) ?{_PLAIN} ?%?"  # 0.81 ± 0.02
    rf"|{_PLAIN} \(±? ?{_PLAIN}\)"  # 0.81 (0.02)
    rf"|[$€£]?{_PLAIN} ?([kKMB]|bn|mn|Mio\.?|Mrd\.?|million|billion)"  # 350M
    rf"|[~≈<>≤≥] ?{_PLAIN}"  # <5
)


def leave_out_columns(columns: list[Column], remarks: Remarks) -> None:
    """Make one note for each kind of column: empty ones, ids, and text."""
    empty = [column for column in columns if not column.sample]
    ids = [column for column in columns if column.numeric]
    texts = [column for column in columns if column.is_text]
    if empty:
        remarks.leave_out("empty_columns", _the(empty), "no values")
    if ids:
        advice = Advice("To rank by such a column", "keep", _names(ids))
        remarks.leave_out("id_columns", _the(ids), "ids, ranks or dates", advice)
    if texts:
        reason = f"text, such as {first_text(texts[0])}"
        remarks.leave_out("text_columns", _the(texts), reason)

    unsaved = [column for column in empty if UNSAVED in column.cells.tolist()]
    if unsaved:
        sentence = f"Only formulas that were never calculated stand in {_the(unsaved)}."
        remarks.warn("unsaved_columns", sentence, _confirmation(unsaved))
    _warn_if_meant_as_numbers(texts, remarks)


def _warn_if_meant_as_numbers(texts: list[Column], remarks: Remarks) -> None:
    """Warn of durations and unknown units, of cells like 350M, and of numbers among text."""
    measures, nearly_numbers, partly_numbers = [], [], []
    for column in texts:
        cells = column.sample
        numbers = sum(map(is_numeric, cells))
        nearly = sum(1 for cell in cells if _NEARLY_A_NUMBER.fullmatch(as_text(cell)))
        if measure_notation(cells):
            measures.append(column)
        elif nearly and numbers + nearly > len(cells) / 2:
            nearly_numbers.append(column)
        elif numbers >= _MANY_NUMBERS * len(cells):
            partly_numbers.append(column)

    if measures:
        remarks.warn(
            "measures",
            f"Left out {_the(measures)}, with values such as {first_text(measures[0])}.",
            Advice("To rank by them", "keep", _names(measures)),
            _confirmation(measures),
        )
    if nearly_numbers:
        remarks.warn(
            "nearly_numbers",
            f"Left out {_the(nearly_numbers)}, though cells such as "
            f"{first_text(nearly_numbers[0])} look like numbers. To rank by them, write one plain "
            "number in each cell: 0.81 for 0.81 ± 0.02, and 350000000 for 350M.",
            _confirmation(nearly_numbers),
        )
    if partly_numbers:
        remarks.warn(
            "mostly_text",
            f"Left out {_the(partly_numbers)}, with some numbers but mostly text such as "
            f"{first_text(partly_numbers[0])}.",
            Advice("If that marks an empty cell", "na"),
            _confirmation(partly_numbers),
        )


def _confirmation(left_out: list[Column]) -> Advice:
    return Advice("To confirm that such a column is no feature", "drop", _names(left_out))


def _names(columns: list[Column]) -> tuple[str, ...]:
    return tuple(column.name for column in columns)


def _the(columns: list[Column]) -> str:
    return the("column", _names(columns))


def first_text(column: Column) -> str:
    """Quote a column's first cell of text, for a message."""
    texts = (as_text(cell) for cell in column.sample if not is_numeric(cell))
    return quoted(shown(next(texts, "")))
