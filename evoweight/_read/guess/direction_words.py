"""Recognize a row, or a column's name, that says whether more or less is better."""

import re

from ..cells import SWITCH, as_text, number
from ..sheet import Row

# The words are English and German. Any of them may be followed by "is better" or by a dot.
_BENEFIT_WORDS = r"max(im\w+)?|benefit|beneficial|profit|gain|nutzen|higher|more|\+|↑"
_COST_WORDS = r"min(im\w+)?|cost|non.?beneficial|kosten|lower|less|-|↓"
_BENEFIT = re.compile(rf"(?i)({_BENEFIT_WORDS})( is better)?\.?")
_COST = re.compile(rf"(?i)({_COST_WORDS})( is better)?\.?")

# A row of directions often has one of these labels.
_KIND = "types?|directions?|dir|sense|objectives?|goals?|impacts?|signs?|polarity|typ|richtung|ziel"
_ROW_LABEL = re.compile(
    rf"(?i)({_KIND}):?"  # Type
    rf"|(crit\w*|optimi[sz]ation)[ _]?({_KIND}):?"  # Criterion type
    r"|optimi[sz](e|ation)"  # Optimize
    r"|(min|max|cost|benefit)\W+(min|max|cost|benefit)"  # min/max, but not Max Power
)

_BRACKETS_AT_END = re.compile(r".*[(\[]([^()\[\]]+)[)\]]")  # Price (min), Price [cost]


def is_cost_word(text: str) -> bool:
    return bool(_COST.fullmatch(text))


def is_direction_word(text: str) -> bool:
    return is_cost_word(text) or bool(_BENEFIT.fullmatch(text))


def costs_by_words(row: Row) -> dict[int, bool]:
    """Say for each position whether it is a cost, if the row reads min, max or the like.

    The first cell may be a label. Any other row gives an empty dict.
    """
    texts = {j: as_text(cell) for j, cell in enumerate(row.cells) if cell != ""}
    after_label = list(texts.values())[1:]
    if not all(map(is_direction_word, after_label)):
        return {}
    return {j: is_cost_word(text) for j, text in texts.items() if is_direction_word(text)}


def costs_by_signs(row: Row) -> dict[int, bool]:
    """Say for each position whether it is a cost, if the row's only numbers are 1 and -1.

    Any other row gives an empty dict.
    """
    values = row.numbers
    if not set(values.values()) <= {1, -1}:
        return {}
    units = {read.unit for read in map(number, row.cells) if read}
    if units & {SWITCH, "%"}:  # "yes" and "100%" are 1 as well, but are no signs
        return {}
    return {j: value < 0 for j, value in values.items()}


def is_cost_by_name(name: str) -> bool | None:
    """Give True for "Price (min)" or "Price ↓", False for "Size (max)", and None for "Size"."""
    brackets = _BRACKETS_AT_END.fullmatch(name)
    if brackets:
        word = brackets[1].strip()
    elif name.endswith(("↑", "↓")):
        word = name[-1]
    else:
        return None
    return is_cost_word(word) if is_direction_word(word) else None


def has_direction_words(row: Row) -> bool:
    """Whether a row gives directions in words. A row of dashes alone is more likely empty."""
    return any(row.at(j) != "-" for j in costs_by_words(row))


def is_surely_directions(row: Row) -> bool:
    """Whether a row gives directions, and could be neither a header nor an alternative.

    That is so if its label says "Type" or the like, or if it holds nothing but direction words.
    """
    if _ROW_LABEL.fullmatch(row.label):
        return bool(costs_by_words(row) or costs_by_signs(row))
    return has_direction_words(row) and is_direction_word(row.label)
