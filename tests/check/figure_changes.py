"""Hold a figure against its baseline and the picture in its notebook, and say how it differs."""

import json
import re
from typing import NamedTuple

import numpy as np

from evoweight._text.names import counted
from tests.check import pictures
from tests.check.results import FIGURE, Change, Figure, Found
from tests.figures import baselines


class Drawing(NamedTuple):
    numbers: dict
    picture: bytes  # the baseline's
    shown: bytes  # the notebook's


def load(folder, chapter, number, shown):
    """A drawing from a folder of baselines, or None if it is not there."""
    numbers, picture = baselines.files(folder, chapter, number)
    if not (numbers.exists() and picture.exists()):
        return None
    return Drawing(json.loads(numbers.read_bytes()), picture.read_bytes(), shown)


def compare(number, stored, now):
    where = f"Figure {number}"
    if now is None:
        return Found(changes=[Change(FIGURE, where, "it was not drawn")])
    change, other_renderer = None, ""
    if stored is None:
        what = "it has no baseline, which `make refresh` will store"
        change = Change(FIGURE, where, what, pictures=[("Now", now.shown)])
    elif moves := baselines.changed_numbers(stored.numbers, now.numbers):
        change = _of_numbers(where, moves, stored, now)
    elif repainted := _of_pixels(where, stored, now):
        renderer = baselines.renderer_of(stored.picture)
        if renderer == baselines.RENDERER:
            change = repainted
        else:
            other_renderer = renderer
    figure = Figure(now.shown, unchanged=change is None, other_renderer=other_renderer)
    return Found(figures={number: figure}, changes=[change] if change else [])


def _of_pixels(where, stored, now):
    pairs = {
        "its baseline": (stored.picture, now.picture),
        "the picture in its notebook": (stored.shown, now.shown),
    }
    for name, pair in pairs.items():
        if not baselines.same_picture(*pair):
            count = pictures.changed_pixels(*pair)
            what = f"the numbers are the same, but {count:,} pixels differ from {name}"
            return Change(FIGURE, where, what, pictures=pictures.compared(*pair))
    return None


def _of_numbers(where, moves, stored, now):
    """The headline is the largest move among the parts that a reader can find by their names."""

    def importance(key):
        part, _quantity = key
        return "unlabelled" not in part, _distance(*moves[key]) or 0

    in_order = sorted(moves, key=importance, reverse=True)
    sentences = []
    for part, quantity in in_order:
        name = re.sub(r"'(.*)'", r"\1", part)
        sentences.append((name, _what(quantity, *moves[part, quantity])))
    sentences = list(dict.fromkeys(sentences))  # a part that is gone has lost both its x and its y
    (name, what), *others = sentences

    shown = pictures.compared(stored.picture, now.picture)
    largest = moves[in_order[0]]
    if _distance(*largest) and baselines.same_picture(stored.picture, now.picture):
        shown.append((f"Too small to see: {name}", pictures.movement(*largest)))
    if not others:
        return Change(FIGURE, f"{where}, {name}", what, pictures=shown)
    what += f", with {counted(len(others), 'other change')}"
    return Change(FIGURE, f"{where}, {name}", what, list(map(": ".join, sentences)), shown)


def _what(quantity, old, new):
    if old is None:
        return "it is new"
    if new is None:
        return "it is gone"
    if isinstance(old, str):
        return f'{quantity} "{old}" is now "{new}"'
    if len(old) != len(new):
        return f"it has {len(new)} points, and had {len(old)}"
    if not np.array_equal(np.isfinite(old), np.isfinite(new)):
        return f"{quantity} is missing or infinite at other points than before"
    return f"{quantity} moved by up to {_distance(old, new):.2g}"


def _distance(old, new):
    """How far the numbers have moved at most, or None if they cannot be paired."""
    if not (isinstance(old, list) and isinstance(new, list) and len(old) == len(new)):
        return None
    finite = np.isfinite(old) & np.isfinite(new)
    return np.abs(np.array(new)[finite] - np.array(old)[finite]).max(initial=0)
