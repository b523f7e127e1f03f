"""The lines of `make check`, which must fit on one screen however much has changed."""

import textwrap

from tests import chapters
from tests.check import certificate
from tests.check.results import by_kind

_WIDTH = 100
_SCREEN = 60  # lines
# For the set-up of .venv, the notes on matplotlib and on pixels, the verdict, and make's error.
_RESERVED = 11


def chapter_line(name, chapter):
    width = max(map(len, chapters.NOTEBOOKS))
    return f"{chapter.status:10}  {name:{width}}  {chapter.extent}".rstrip()


def ending(run):
    """All that follows the lines of the chapters that ran to their end."""
    lines = []
    for name, chapter in run.chapters.items():
        if chapter.done != chapter.total:
            lines.append(chapter_line(name, chapter))
    if lines:
        lines.append("")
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
    """As many of each kind as the screen has room for."""
    room = _SCREEN - _RESERVED - len(chapters.NOTEBOOKS)
    for most in range(room, 1, -1):
        lines = _some_of_each_kind(changes, most)
        if len(lines) <= room:
            return lines
    return _some_of_each_kind(changes, most=1)


def _some_of_each_kind(changes, most):
    lines = []
    for kind, all_of_it in by_kind(changes).items():
        shown, left_out = all_of_it[:most], all_of_it[most:]
        lines += [kind, *(_indented(change.line) for change in shown)]
        if left_out:
            lines.append(_indented(f"and {len(left_out)} more"))
        lines.append("")
    return lines


def _indented(line):
    return "  " + textwrap.shorten(line, _WIDTH - 2, placeholder="...")
