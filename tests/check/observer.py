"""Runs in a chapter's kernel during a check, and notes what the chapter compares.

A comparison, remark or check that fails is noted in place of being raised, so that the rest of its
cell runs and draws. The cell then fails by the notes. Anywhere else, these functions raise.
"""

import json
from pathlib import Path
from unittest import mock

from tests.figures import baselines

_NOTES = "notes.jsonl"


def observe(folder, chapter):
    """In the kernel: from now on, leave the notes and the figures in the folder."""
    # Imported here, so that a package which cannot load fails a chapter and not pytest.
    from evoweight import notebook, paper
    from evoweight._paper import claims, published

    def note(kind, content):
        with Path(folder, _NOTES).open("a", encoding="utf-8") as file:
            print(json.dumps([kind, content]), file=file)

    def note_values(values):
        for value in values:
            note("value", _record_of_value(value))

    def note_claim(claim):
        note("claim", claim._asdict() | {"ok": claim.ok, "is_note": claim.kind in claims.NOTES})

    def note_failure(error):
        note("failure", str(error))
        return go_on(error)

    class Failed(paper.Verdict):
        met = ok = False  # `paper.check` may give a claim, which has these

    def go_on(error):
        return Failed(f"✗ {error}")

    # Only within `paper.compare`, because a claim may compare values that are meant to differ.
    noting = mock.patch.object(published, "compare", _watched(published.compare, note_values))
    paper.compare = _caught(noting(paper.compare), go_on)
    paper.values = _watched(paper.values, note_values)
    claims.check = _watched(claims.check, note_claim)
    paper.check = _caught(paper.check, go_on)
    paper.check_run = _caught(paper.check_run, note_failure)
    notebook.remark = _caught(notebook.remark, note_failure)
    notebook.check = _caught(notebook.check, note_failure)
    baselines.keep_figures(folder, chapter)


def take_notes(folder):
    """Outside the kernel: what has been noted since the last call, as pairs of kind and content."""
    path = Path(folder, _NOTES)
    if not path.exists():
        return []
    lines = path.read_bytes().splitlines()
    path.unlink()
    return [json.loads(line) for line in lines]


def _record_of_value(value):
    return {
        "id": value.id,
        "where": value.where,
        "printed": value.printed,
        "shown": value.shown,
        "gap": abs(value.error) / 10**value.decimals,
        "ok": value.ok,
    }


def _watched(function, see):
    """The function, but it passes each result to `see` too."""

    def watched(*arguments, **keywords):
        result = function(*arguments, **keywords)
        see(result)
        return result

    return watched


def _caught(function, instead):
    """The function, but where it would raise AssertionError it gives `instead(error)`."""

    def caught(*arguments, **keywords):
        try:
            return function(*arguments, **keywords)
        except AssertionError as error:
            return instead(error)

    return caught
