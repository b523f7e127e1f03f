"""What a number format, in Excel's notation, says that a number stands for.

A format has up to four sections, separated by semicolons: for positive numbers, negative numbers,
zero and text. Conditions such as [>=1000] may choose among them instead.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"                   # text in quotation marks
    | \\(?P<escaped>.)                      # one character after a backslash
    | (?P<padding>[_*].)                    # a gap as wide as a character, or a fill with it
    | \[\$(?P<currency>[^\]-]*)[^\]]*\]     # a currency and its locale: [$€-407]
    | \[(?P<elapsed>h+|m+|s+)\]             # hours, minutes or seconds that do not wrap around
    | (?P<setting>\[[^\]]*\])               # a colour or a condition
    | (?P<seconds>s+\.0+)                   # ss.00 belongs to a time, so its zeros are not `digits`
    | (?P<digits>general|\.?[0-9\#?][0-9\#?,.]*)
    | (?P<separator>;)
    | (?P<bare>.)                           # a code such as d or %, or else a plain character
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_PRINTED_TOKENS = ("quoted", "escaped", "currency", "bare")

PERCENT = "%"  # the format multiplies by 100, so 87.5% is stored as 0.875
TYPED_PERCENT = "percent"  # the sign is in quotation marks, so 87.5% is stored as 87.5
_PENCE = "p"  # beside another unit, this letter marks a provisional value instead
_MAGNITUDES = ("k", "t", "m", "mio", "mrd", "bn")  # they may be joined to a currency, as in M€

# A format may print these beside a number, and none of them changes what the number measures.
_FOOTNOTE = re.compile(r"[(\[]?\d[)\]]|[(\[][a-z][)\]]")  # (1), 1) or [a]
_DECORATION = "+-−–—±~≈<>≤≥=()[]*†‡▲▼△▽↑↓,:@"
_NOT_UNITS = {
    *("ca", "approx", "about"),
    *("b", "e", "p", "r"),  # statistical flags: break, estimated, provisional, revised
    *("st", "nd", "rd", "th"),  # as in 2nd
    *("¹", "²", "³"),  # footnote marks, if they stand alone
}


class Meaning(Enum):
    NUMBER = auto()
    DURATION = auto()  # [h]:mm
    TIME = auto()  # h:mm
    DATE = auto()  # with or without a time


class NumberFormat(NamedTuple):
    code: str
    meaning: Meaning
    unit: str = ""


class _Token(NamedTuple):
    kind: str  # the name of its group in _TOKEN
    text: str


@lru_cache(maxsize=1024)  # a workbook has few formats, and each of its numbers asks for one
def parse_format(code: str) -> NumberFormat:
    """The meaning and the unit of a format. Decimals, colours, signs and padding do not count."""
    sections = _sections(code)
    meaning = _meaning(sections)
    if meaning is Meaning.NUMBER:
        return NumberFormat(code, meaning, _unit(sections))
    return NumberFormat(code, meaning)


def _sections(code: str) -> list[list[_Token]]:
    sections: list[list[_Token]] = [[]]
    for match in _TOKEN.finditer(code):
        kind = str(match.lastgroup)
        if kind == "separator":
            sections.append([])
        else:
            sections[-1].append(_Token(kind, match[kind]))
    return sections


def _meaning(sections: list[list[_Token]]) -> Meaning:
    """The first section that shows the value decides. One such as [=0]"-" does not show it."""
    for section in sections:
        kinds = {token.kind for token in section}
        codes = {token.text.lower() for token in section if token.kind == "bare"}
        if "elapsed" in kinds:
            return Meaning.DURATION
        if "digits" in kinds:  # so the letters of 0 USD are no codes for seconds and days
            return Meaning.NUMBER
        if "y" in codes or "d" in codes:
            return Meaning.DATE
        if "h" in codes or "s" in codes or "seconds" in kinds:
            return Meaning.TIME
        if "m" in codes:  # with no hours or seconds beside it, this is the month
            return Meaning.DATE
    return Meaning.NUMBER


def _unit(sections: list[list[_Token]]) -> str:
    """The unit of the stored number, which is the same whichever section shows it."""
    numeric = [section for section in sections if _digit_positions(section)]
    if not numeric:
        return ""
    unscaled = [section for section in numeric if not _divides_by_thousands(section)]
    if unscaled:
        return _unit_of_section(unscaled[0])
    # The k of $12k belongs to the shown number. Only the currency belongs to the stored 12000.
    return _currency(_words_around_number(numeric[0]))


def _unit_of_section(section: list[_Token]) -> str:
    if _Token("bare", "%") in section:
        return PERCENT
    words = _words_around_number(section)
    if words == [_PENCE]:
        return _PENCE
    unit = " ".join(word for word in words if not _is_remark(word))
    unit = re.sub(" ?/ ?", "/", unit)
    return TYPED_PERCENT if unit == "%" else unit


def _is_remark(word: str) -> bool:
    """Single letters keep their case: b marks a break in a series, but B means bytes."""
    stem = word.strip(".")
    return stem in _NOT_UNITS or (len(stem) > 1 and stem.lower() in _NOT_UNITS)


def _currency(words: list[str]) -> str:
    """The first currency sign, with its country but not its magnitude: US$ stays, M€ gives €."""
    for word in words:
        for sign in filter(_is_currency_sign, word):
            prefix = word.partition(sign)[0]
            is_magnitude = prefix.lower().strip(".") in _MAGNITUDES
            return sign if is_magnitude else prefix + sign
    return ""


def _digit_positions(section: list[_Token]) -> list[int]:
    return [i for i, token in enumerate(section) if token.kind == "digits"]


def _divides_by_thousands(section: list[_Token]) -> bool:
    """Each comma after the digits, or before the decimal point, divides what is shown by 1000."""
    digits = section[_digit_positions(section)[-1]].text
    return digits.endswith(",") or ",." in digits


def _words_around_number(section: list[_Token]) -> list[str]:
    positions = _digit_positions(section)
    first, last = positions[0], positions[-1]
    before = _printed(section[:first])
    after = _printed(section[last + 1 :])
    words = []
    for word in _FOOTNOTE.sub(" ", f"{before} {after}").split():
        word = word.strip(_DECORATION)
        if word.strip("."):
            words.append(word)
    return words


def _printed(tokens: list[_Token]) -> str:
    text = "".join(token.text for token in tokens if token.kind in _PRINTED_TOKENS)
    text = text.replace("￥", "¥")  # the yen sign has a wide form
    # Formats for right-to-left scripts hold invisible marks, whose category is Cf.
    return "".join(letter for letter in text if unicodedata.category(letter) != "Cf")


def _is_currency_sign(character: str) -> bool:
    return unicodedata.category(character) == "Sc"  # "symbol, currency"


class Appearance(NamedTuple):
    """How a format shows a positive number: `digits`, such as #,##0.00, between two texts."""

    before: str
    digits: str
    after: str
    is_percentage: bool


def appearance(code: str) -> Appearance | None:
    """None for a format that has conditions, or is no plain number, such as a fraction."""
    section = _sections(code)[0]
    positions = _digit_positions(section)
    settings = [token.text for token in section if token.kind == "setting"]
    has_condition = any(setting.startswith(("[<", "[>", "[=")) for setting in settings)
    if len(positions) != 1 or has_condition or _divides_by_thousands(section):
        return None
    (at,) = positions
    return Appearance(
        before=_printed(section[:at]).lstrip(),
        digits=section[at].text,
        after=_printed(section[at + 1 :]).rstrip(),
        is_percentage=_Token("bare", "%") in section,
    )
