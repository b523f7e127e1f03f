"""What one cell holds: a number as people write it, a yes or no, a gap, or text."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from .decode.grid import UNSAVED, Cell, FormattedNumber

# These are no real units, but are recorded as a cell's unit, since they too say how it was written.
SWITCH = "yes/no"  # the cell says yes or no
FLAGGED = "flagged"  # the number is followed by a statistical flag, as in "590 e"

# Statistical offices put letters after a value: e for estimated, p for provisional and so on.
_LETTERS = r"(?!bn|sec)[bcdefnprsuz]{1,3}"
# They write them in alphabetical order. Other such letters are a unit, as s, ns, c and pcs are.
_FLAG = re.compile("(?=.)b?d?e?f?n?p?r?u?z?")
_GAP = re.compile(
    r"(?i)[-–—?.:…]*"  # nothing, or only dashes, dots and the like
    rf"|: {_LETTERS}"  # Eurostat's "not available", with its reason
    r"|#?n/a|na|[nk]\.a\.|nan|null|none"
    rf"|{UNSAVED}"
)
_YES = ("yes", "true", "ja", "wahr", "oui", "vrai", "sí", "sì", "✓", "✔")
_NO = ("no", "false", "nein", "falsch", "non", "faux", "✗", "✘")
_SWITCHES = dict.fromkeys(_YES, 1.0) | dict.fromkeys(_NO, 0.0)

_MONEY = (
    r"(?:US|[RCA])?[$€£¥￥₹₽₩₺₪₫₴฿]|zł|Kč|kr\.?|Fr\.|Ft|(?i:euros?)"
    r"|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL"
)
_SAME_MONEY = {"EUR": "€", "EURO": "€", "EUROS": "€", "USD": "$", "US$": "$", "GBP": "£"}
_MEASURE = r"%|m[²2³]|sqm|sq ?ft|[kcm]?m|mi|[km]?g|lbs?|km/h|mph|min|h|kWh?|hp|PS|[KMGT]B|°[CF]"
_NUMBER = re.compile(
    r"(?P<first_sign>[-+]?) ?"  # -$5
    rf"(?P<prefix>{_MONEY}|%)? ?"
    r"(?P<second_sign>[-+]?)"  # $-5
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)"
    r"(?P<exponent>[eE][-+]?\d+)?"
    r"(?P<dashes>-{0,2}) ?"  # 5- is negative, but 12,- is a price without cents
    rf"(?P<suffix>{_MONEY}|{_MEASURE})?"
    rf"( (?P<letters>{_LETTERS}))?"
)
_BRACKETED = re.compile(rf"({_MONEY})? ?\([^()]*\) ?({_MONEY})?")  # an accountant's minus
_NO_MONEY = re.compile(rf"({_MONEY}) ?-|- ?({_MONEY})")  # how the Accounting format shows 0
_LOOKALIKES = str.maketrans(
    "\u00a0\u202f\u2009’−–．，－％",  # special spaces and signs,
    "   '--.,-%",  # their plain forms,
    "\u200b\u200e\u200f\ufeff",  # and invisible characters, which are deleted
)
_BROKEN = re.compile(
    r"(?i)[-+]?(inf(inity)?|∞)"
    r"|#[A-Z/0]+[!?]"  # a formula's error, such as #DIV/0!
    r"|#{3,}"  # a number that was too wide for its column
)
_MONTH = "jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    r"(?i)\d{1,4}([-./])\d{1,2}\1\d{1,4}([ T,].*)?"  # 2024-01-31, perhaps with a time
    r"|\d\d?:\d\d.*"  # 8:30
    rf"|(\d\d?[-. ]+)?({_MONTH})[a-z]*[-. ]+\d[\d, ]*"  # 31 Jan 2024
)

# The digits that fit each decimal mark. Groups of three have one kind of separator throughout.
_DIGITS_WITH = {
    ".": re.compile(
        r"(\d*"  # 1234567
        r"|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*"  # 1,234,567
        r"|[1-9]\d?(,\d\d)+,\d{3})"  # 12,34,567, as in India
        r"(\.\d*)?"
    ),
    ",": re.compile(
        r"(\d*"  # 1234567
        r"|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)"  # 1.234.567
        r"(,\d*)?"
    ),
}
_DIGITS_ALIKE = str.maketrans("13456789", "22222222")  # a leading 0 matters, and the 2 of m2
_LONGEST_NUMBER = 999  # the largest float has 309 digits, and long text is slow
_CACHED = 10_000  # texts; several guesses look at the same cells at the top of a file


class Number(NamedTuple):
    """A cell's value with a decimal point and with a decimal comma, or None if that is no fit."""

    point: float | None
    comma: float | None
    unit: str = ""

    @property
    def mark(self) -> str | None:
        """The decimal mark that this cell proves, if any."""
        if self.comma is None:
            return "."
        return "," if self.point is None else None


def is_gap(cell: Cell) -> bool:
    return bool(_GAP.fullmatch(cell)) if isinstance(cell, str) else math.isnan(cell)


def is_money(unit: str) -> bool:
    return bool(re.fullmatch(_MONEY, unit))


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DATE.fullmatch(cell))


def is_numeric(cell: Cell) -> bool:
    """Whether a cell stands for a number, if only a broken one such as #DIV/0!."""
    if not isinstance(cell, str):
        return not math.isnan(cell)
    if len(cell) > _LONGEST_NUMBER:
        return False
    # Thousands of cells are asked about, but they have few forms: 12.50 is a number if 22.20 is.
    return _is_numeric_form(cell.translate(_DIGITS_ALIKE))


@lru_cache(maxsize=_CACHED)
def _is_numeric_form(form: str) -> bool:
    return number(form) is not None or bool(_BROKEN.fullmatch(form))


def as_text(cell: Cell) -> str:
    """Write a cell as a name or a label, so that the number 2024.0 becomes 2024."""
    if isinstance(cell, str):
        return cell
    return "" if math.isnan(cell) else str(cell).removesuffix(".0")


def number(cell: Cell) -> Number | None:
    """Read a cell with both decimal marks, or give None if it is no number."""
    if isinstance(cell, str):
        return _number_in_text(cell) if len(cell) <= _LONGEST_NUMBER else None
    if math.isnan(cell):
        return None
    unit = _usual_name(cell.unit) if isinstance(cell, FormattedNumber) else ""
    return Number(cell, cell, unit)


@lru_cache(maxsize=_CACHED)
def _number_in_text(cell: str) -> Number | None:
    if cell.casefold() in _SWITCHES:
        value = _SWITCHES[cell.casefold()]
        return Number(value, value, SWITCH)

    text = " ".join(cell.translate(_LOOKALIKES).split())
    if text.startswith(("'", '="')):  # how spreadsheets mark a number stored as text
        text = text.strip("'=\"")
    if _NO_MONEY.fullmatch(text):
        return Number(0, 0)

    sign = ""
    if _BRACKETED.fullmatch(text):
        sign = "-"
        text = re.sub("[()]", "", text).strip()
    match = _NUMBER.fullmatch(text)
    if not match:
        return None
    parts = match.groupdict(default="")

    sign += parts["first_sign"] + parts["second_sign"]
    if not parts["digits"].endswith((".", ",")):
        sign += parts["dashes"]
    two_units = parts["suffix"] and (parts["prefix"] or parts["letters"])
    two_signs = len(sign) > 1
    if two_signs or two_units:
        return None

    unit = _usual_name(parts["prefix"] or parts["suffix"])
    point = _value(sign, parts["digits"], parts["exponent"], unit, ".")
    comma = _value(sign, parts["digits"], parts["exponent"], unit, ",")
    if point is None and comma is None:
        return None
    if parts["letters"]:  # after a currency they are no flag, as "$2 b" may mean billions
        unit = _usual_name(f"{unit} {parts['letters']}".strip())
    return Number(point, comma, FLAGGED if _FLAG.fullmatch(unit) else unit)


def _value(sign: str, digits: str, exponent: str, unit: str, mark: str) -> float | None:
    """Give the number under one decimal mark, or None if the digits do not fit that mark."""
    if not _DIGITS_WITH[mark].fullmatch(digits):
        return None
    whole, _, decimals = digits.partition(mark)
    whole = re.sub(r"\D", "", whole)
    value = float(f"{sign}{whole}.{decimals}{exponent}")
    return value / 100 if unit == "%" else value


def _usual_name(unit: str) -> str:
    return _SAME_MONEY.get(unit.upper(), unit)
