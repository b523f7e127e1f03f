"""Decide which column labels the rows, which are features, and which are left out."""

import re

import numpy as np

from .._names import listed, quoted
from .cells import as_text, is_date, is_numeric
from .columns import Column

_ID = re.compile(
    r"(?i:(.*[ _.-])?(id|sku|ean|isbn|plz|zip|post(al)? ?code|phone)"
    r"([ _]?(code|number))?|#|no\.?|nr\.?|lfd\.? ?nr\.?|n[°º]|№|s/n|date|datum|unnamed: 0)"
    r"|.*[a-z](Id|ID)"
)
_PERHAPS_ID = re.compile(
    r"(?i)(.*[ _.-])?(no|nr|num|number|code|key|ref|index|idx|serial|row|pos|position|rank|#)\.?"
    r"|.*(nummer|nr\.?)|.*\b(date|month)\b.*"
)
_YEAR, _MONTH, _DAY = r"(19|20)\d\d", r"(0[1-9]|1[0-2])", r"(0[1-9]|[12]\d|3[01])"
_NUMERIC_DATE = re.compile(rf"{_YEAR}{_MONTH}{_DAY}|{_MONTH}\.{_YEAR}")
_PERHAPS_DATE = re.compile(rf"{_YEAR}\.?{_MONTH}|{_DAY}{_MONTH}{_YEAR}")
_ZERO_PADDED = re.compile(r"0\d+")


def assign_roles(
    columns: list[Column],
    label: Column | None,
    keep: list[Column],
    drop: list[Column],
    notices: list[str],
) -> tuple[Column | None, list[Column]]:
    """Give the column of labels, if there is one, and the features."""
    if both := [c.name for c in keep if c in drop or c is label]:
        raise ValueError(f"{listed(both)} cannot be a feature and also dropped or the label.")
    rest = [c for c in columns if c is not label and c not in drop]
    if blank := [c.name for c in rest if c.blank and c not in keep]:
        notices.append(f"Left out {listed(blank)}: no values, or only formulas never calculated.")
        rest = [c for c in rest if not c.blank or c in keep]
    # A column of nothing but n/a is a feature with gaps, which must not vanish unnoticed.
    features = [c for c in rest if c.numeric or c in keep or not c.sample]
    texts = [c for c in rest if not (c.numeric or c in keep or not c.sample)]

    ids = [c for c in features if c not in keep and _is_id(c, columns)]
    ids = ids if len(ids) < len(features) else []
    features = [c for c in features if c not in ids]
    for column in features:
        leading = bool(texts) and column.position < texts[0].position and column.distinct
        named = _ID.fullmatch(column.name) or _PERHAPS_ID.fullmatch(column.name)
        if column not in keep and (leading or named or _shaped_like_id(column)):
            notices.append(
                f"Kept {quoted(column.name)} as a feature, though it may be a running number, "
                "an id or a date. Override with --drop, or confirm with --keep."
            )
    if not features:
        raise ValueError(
            f"There are no numbers to rank by in the columns {listed(c.name for c in columns)}. "
            "Check that the table has rows of data, and check --delimiter, --sheet and --drop."
        )

    if label is None:
        words = [c for c in texts if not all(map(is_date, c.sample))]
        label = next(iter(words + ids + texts), None)
        if label and (len(texts + ids) > 1 or label is not columns[0] or label in ids):
            notices.append(f"Labelled the rows by {quoted(label.name)}. Override with --label.")
    for column in ids:
        notices.append(
            f"{quoted(column.name)} looks like a running number, an id or a date, so it is not a "
            "feature. Override with --keep."
        )
    for column in texts:
        if column is not label:
            example = next((c for c in column.sample if not is_numeric(c)), "")
            some = "mostly " * any(map(is_numeric, column.sample))
            notices.append(
                f"Left out {quoted(column.name)}, which holds {some}text or dates, such as "
                f"{quoted(as_text(example)[:40])}. Override with --label or --keep."
            )
    return label, features


def _is_id(column: Column, columns: list[Column]) -> bool:
    if column.reads_as(_NUMERIC_DATE):
        return True
    if _ID.fullmatch(column.name):
        return column.whole_numbers is not None or not all(map(is_numeric, column.sample))
    if _PERHAPS_ID.fullmatch(column.name):
        return column.counts_rows or (column is columns[0] and column.distinct)
    if column is not columns[0] or len(columns) == 1:
        return False
    if column.name == f"column {column.position + 1}":  # as pandas and R write their row numbers
        return column.distinct
    # A short 1, 2, 3 may well be data, unless it stands before the labels.
    from_start = column.whole_numbers is not None and column.whole_numbers[0] in (0, 1)
    return column.counts_rows and (not columns[1].numeric or (from_start and len(column.cells) > 4))


def _shaped_like_id(column: Column) -> bool:
    """Whether the values alone suggest a running number, a code or a date."""
    if column.counts_rows or column.reads_as(_PERHAPS_DATE):
        return True
    if any(isinstance(cell, str) and _ZERO_PADDED.fullmatch(cell) for cell in column.sample):
        return True
    values = column.whole_numbers
    if values is None or len(values) < 5:
        return False
    n, low, high = len(values), float(values.min()), float(values.max())
    # Shuffled, or with rows deleted. Both at once could be a few marks out of ten.
    running = n <= high - low + 1 <= 2 * n
    running = running and (high - low < n or n > 10 or bool((np.diff(values) > 0).all()))
    # Codes are long and of one length. So are many prices, but those mostly end in 0 or 9.
    coded = low >= 10_000 and len(f"{low:.0f}") == len(f"{high:.0f}")
    coded = coded and np.isin(values % 10, (0, 9)).mean() < 0.5
    return bool(running or coded) and column.distinct
