"""Choose what a report says about the table. Advice on options is left out."""

from typing import Any

import pandas as pd

from .._attrs import DOUBTS, FEATURES, FINDINGS, FINGERPRINT, LEFT_OUT, NOTICES, READ
from .._ranking.result import Result
from .._read.fingerprint import fingerprint
from .._text.findings import NO_COST, Finding, fold
from .summary import Messages

_NO_COST_WARNING = (
    "No column is marked as a cost, so more counts as better everywhere. If less is better in any, "
    "as with a price, this ranking may be upside down."
)
_CHANGED = "The table was changed after it was read from its file. This ranks the changed table."


def messages(result: Result, no_cost: bool) -> Messages:
    """Collect the messages. With `no_cost`, the user confirms that more is better everywhere."""
    attrs = result.attrs
    if FINDINGS in attrs:
        warnings = [finding.sentence for finding in fold(_remaining_doubts(result))]
        notes = []  # The reader's notes are already in attrs[READ].
    else:  # A table from `normalize`, or one that an earlier release stored, has only sentences.
        warnings = list(attrs.get(DOUBTS, []))
        notes = [notice for notice in attrs.get(NOTICES, []) if notice not in warnings]

    has_cost = result.scaled.cost.any()
    if not has_cost and not no_cost:
        warnings.append(_NO_COST_WARNING)
    return Messages(
        warnings=warnings,
        changed=_CHANGED if _was_changed(result) else "",
        left_out=list(attrs.get(LEFT_OUT, [])),
        read=[(topic, text) for topic, text in attrs.get(READ, [])],
        notes=notes + [finding.sentence for finding in result.findings],
    )


def _was_changed(result: Result) -> bool:
    """Only a table from `read_table` has a fingerprint, unless an earlier release read it."""
    if FINGERPRINT not in result.attrs:
        return False
    ranked = pd.DataFrame(result.scaled.table.rows(), result.labels, result.names, copy=False)
    return bool(fingerprint(ranked) != result.attrs[FINGERPRINT])


def _remaining_doubts(result: Result) -> list[Finding]:
    """Return the reader's doubts, except those about columns or rows that were dropped since."""
    findings = [Finding.from_record(record) for record in result.attrs[FINDINGS]]
    # The user may have named costs to `rank` since, so `messages` decides afresh if one is missing.
    doubts = [finding for finding in findings if finding.doubt and finding.code != NO_COST.code]
    if not doubts:
        return []
    dropped_columns = _dropped_columns(result.attrs[FEATURES], result.names.tolist())
    labels = {str(label) for label in result.labels.tolist()}

    remaining = []
    for doubt in doubts:
        columns_are_gone = doubt.columns and dropped_columns.issuperset(doubt.columns)
        rows_are_gone = doubt.rows and labels.isdisjoint(doubt.rows)
        if not (columns_are_gone or rows_are_gone):
            remaining.append(doubt)
    return remaining


def _dropped_columns(as_read: list[str], now: list[Any]) -> set[str]:
    """Find the columns that are gone. One whose position has a new name was only renamed."""
    new_names = set(now) - set(as_read)
    renamed = {old for old, name in zip(as_read, now, strict=False) if name in new_names}
    return set(as_read) - set(now) - renamed
