"""Describe what was read, in a few lines for the user to check."""

import pandas as pd

from .._text.findings import fold
from .._text.names import listed, quoted, shown
from .reading import Reading
from .remarks import Remarks, the

_MOST_SHOWN = 30  # enough to see every row and every feature of a table that someone typed


def describe(table: pd.DataFrame, reading: Reading, remarks: Remarks) -> list[list[str]]:
    """Give pairs of a topic and its text. Warnings, and what was left out, are shown apart."""
    names = [feature.name for feature in reading.features]
    labels = [label.name for label in reading.labels]
    lines = [
        ["Table", _place(reading)],
        ["Labels", f"from {the('column', labels)}" if labels else "row numbers"],
        ["Rows", _rows(table.index)],
        ["Features", f"{len(names):,}: {listed(names, most=_MOST_SHOWN)}"],
    ]
    said_elsewhere = {"guessed_label", "no_label", *remarks.left_out_codes}
    routine = [finding for finding in fold(remarks.findings) if not finding.doubt]
    notes = [note for note in routine if note.code not in said_elsewhere]
    if notes:
        lines.append(["Notes", " ".join(note.sentence for note in notes)])
    return lines


def _place(reading: Reading) -> str:
    place = f"cells {reading.cells}"
    if reading.origin.sheet is not None:
        place = f"sheet {quoted(reading.origin.sheet)}, {place}"
    if reading.origin.transposed:
        place += ", with the features in rows"
    return place


def _rows(labels: pd.Index) -> str:
    if len(labels) <= _MOST_SHOWN:
        return f"{len(labels)}: {listed(labels, most=_MOST_SHOWN)}"
    return f"{len(labels):,}, from {quoted(shown(labels[0]))} to {quoted(shown(labels[-1]))}"
