"""Check that other rows were read in the same units as the ranked table."""

from collections.abc import Mapping, Sequence
from typing import Any
from unicodedata import normalize

import pandas as pd

from .._attrs import UNITS
from .._math.checks import Array
from .._text.names import NameIndex, quoted
from .named_values import is_from_iterrows
from .result import Result

_PERCENT = "%"  # This unit alone changes the numbers: 87% is read as 0.87.
_LONGEST_SYMBOL = 2  # In a symbol each letter matters, as Mb is not MB, nor ms m.
_OTHER_SPELLINGS = {"sqm": "m2", "lbs": "lb", "zł": "PLN", "Kč": "CZK", "Fr": "CHF", "Ft": "HUF"}


def check_units(result: Result, rows: Any, high: Array) -> None:
    """Raise if a feature has one unit in the ranked table and another in the rows.

    `high` holds the rows' greatest values. A table that came from no file is taken on trust. So
    is a column without a unit, unless it holds 87 where the other table holds 0.87 for 87%.
    """
    if UNITS not in result.attrs:
        return
    for units in _units_of(rows):
        index, written = NameIndex(list(units)), list(units.values())
        for j, name in enumerate(result.names):
            old = result.attrs[UNITS].get(name, "")
            matches = index.matches(str(name))
            new = written[matches[0]] if matches else ""
            if old and new:
                clash = _spelt_alike(old) != _spelt_alike(new)
            elif old == _PERCENT:
                clash = result.scaled.high[j] <= 1 < high[j]
            else:
                clash = new == _PERCENT and high[j] <= 1 < result.scaled.high[j]
            if clash:
                raise ValueError(
                    f"Column {quoted(name)} was read {_in(old)} in the ranked table, but "
                    f"{_in(new)} in these rows. Write both files in the same units. Or convert "
                    "the column, and then call attrs.clear() on the rows' DataFrame."
                )


def _units_of(rows: Any) -> list[Mapping[Any, str]]:
    """Return each different record of units. A row of a DataFrame keeps that frame's record."""
    is_list_of_rows = isinstance(rows, Sequence) and not is_from_iterrows(rows)
    records = []
    for part in rows if is_list_of_rows else [rows]:
        holder = part[1] if is_from_iterrows(part) else part
        units = holder.attrs.get(UNITS) if isinstance(holder, pd.DataFrame | pd.Series) else None
        if units is not None and units not in records:
            records.append(units)
    return records


def _spelt_alike(unit: str) -> str:
    """Reduce a unit to what its spellings share, as with m² and sqm, or Day and days."""
    plain = normalize("NFKC", unit).replace(" ", "").rstrip(".")
    plain = _OTHER_SPELLINGS.get(plain, plain)
    is_symbol = len(plain) <= _LONGEST_SYMBOL
    return plain if is_symbol else plain.casefold().removesuffix("s")


def _in(unit: str) -> str:
    return f"in {quoted(unit)}" if unit else "without a unit"
