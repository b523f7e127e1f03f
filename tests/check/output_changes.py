"""Say how a cell's output differs from the stored one, once nbval has found that it does."""

import difflib
import re

from bs4 import BeautifulSoup

from tests.check.results import OUTPUT, Change

_CONTEXT = 2  # the words that are quoted on each side of the first that differs
_LABEL = re.compile(r"\*\*((?:Table|Figure) \w+\.\d+)\.")


def describe(where, stored, now):
    old, new = _lines(stored), _lines(now)
    if old == new:
        return Change(OUTPUT, where, "the words are the same, but not their form or spacing")
    details = [line for line in difflib.ndiff(old, new) if line.startswith(("- ", "+ "))]
    labels = [label[1] for label in map(_LABEL.match, old) if label]
    if len(labels) == 1:
        where += f" ({labels[0]})"
    return Change(OUTPUT, where, _quoted(old, new), details)


def _lines(outputs):
    """The outputs as a reader sees them, with a line for each row of a table."""
    lines = []
    for output in outputs:
        data = output.get("data", {})
        if "text/html" in data:
            text = _text_of_html(data["text/html"])
        else:
            text = output.get("text") or data.get("text/markdown") or data.get("text/plain", "")
        lines += [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    return lines


def _text_of_html(html):
    page = BeautifulSoup(html, "html.parser")
    for frame in page.select("iframe[srcdoc]"):
        frame.replace_with(_text_of_html(frame["srcdoc"]))
    for row in page.select("tr"):
        row.replace_with("\n" + row.get_text(" ").replace("\n", " "))
    return page.get_text()


def _first_difference(old, new):
    """The first place at which two lists differ, or else the end of the shorter."""
    for place, (one, other) in enumerate(zip(old, new, strict=False)):
        if one != other:
            return place
    return min(len(old), len(new))


def _quoted(old, new):
    place = _first_difference(old, new)
    if place == len(new):
        return f'"{old[place]}" is gone'
    if place == len(old):
        return f'"{new[place]}" is new'
    old_words, new_words = old[place].split(), new[place].split()
    word = _first_difference(old_words, new_words)
    around = slice(max(word - _CONTEXT, 0), word + _CONTEXT + 1)
    return f'"{" ".join(old_words[around])}" is now "{" ".join(new_words[around])}"'
