"""The lines of `make check`, which must fit on one screen however much has changed."""

import textwrap

from tests import chapters
from tests.check import certificate
from tests.check.results import KINDS, grouped

_WIDTH = 100
_LINES_OF_CHANGES = 32  # With a line for each chapter and the verdict, that stays below 60.
_AROUND_A_KIND = 3  # its heading, the count of what is left out, and a blank line


def chapter_line(name, chapter):
    width = max(map(len, chapters.NOTEBOOKS))
    return f"{chapter.status:10}  {name:{width}}  {chapter.extent}".rstrip()


def ending(run):
    """All that follows the lines of the chapters that ran to their end."""
    lines = []
    for name, chapter in run.chapters.items():
        if chapter.done != chapter.total:
            lines.append(chapter_line(name, chapter))
    lines += _changes(run.found.all_changes())
    if run.note_on_pixels:
        lines += wrapped(run.note_on_pixels)
    word, sentence = run.verdict
    lines.append(f"{word}. {sentence}")
    page = "What changed, with pictures" if word == "FAILED" else "The certificate"
    return [*lines, f"{page}: {certificate.PAGE}"]


def wrapped(text):
    return textwrap.wrap(text, _WIDTH)


def _changes(changes):
    by_kind = grouped(changes, lambda change: change.kind)
    lines = []
    for kind in sorted(by_kind, key=KINDS.index):
        room = _LINES_OF_CHANGES // len(by_kind) - _AROUND_A_KIND
        shown, left_out = by_kind[kind][:room], by_kind[kind][room:]
        lines.append(kind)
        lines += ["  " + textwrap.shorten(each.line, _WIDTH, placeholder="...") for each in shown]
        if left_out:
            lines.append(f"  and {len(left_out)} more")
        lines.append("")
    return lines
