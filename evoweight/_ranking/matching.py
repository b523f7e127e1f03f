"""Find the ranked table's columns in other rows."""

import re
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from .._text.findings import Notice
from .._text.names import NameIndex, listed
from .containers import frame_of, refuse_repeated, unpack
from .find_columns import MOST_COLUMNS_NAMED
from .named_values import NamedValues, named_values

# A named tuple, such as a row of `itertuples`, calls a column "_2" if its name is no identifier.
_LOST_NAME = re.compile(r"_\d+")
_CALLER_OF_SCORE = 4  # A warning points this far up the stack.


def matching_columns(rows: Any, features: pd.Index) -> pd.DataFrame:
    """Return the rows with just the ranked table's columns, in its order."""
    if isinstance(rows, list | tuple) and not rows:
        return pd.DataFrame(columns=features)
    if isinstance(rows, pd.Series):
        rows = rows.to_frame().T
    single = None if isinstance(rows, pd.DataFrame) else named_values(rows)
    data = unpack(rows) if single is None else _needed_part(single, features)

    if not isinstance(data, pd.DataFrame):  # An array has no names, so it is taken in order.
        width = data.shape[1]
        if width != len(features):
            raise ValueError(
                f"A row without column names must hold one value for each of "
                f"{listed(features, MOST_COLUMNS_NAMED)}, but each of these holds {width}."
            )
        return frame_of(data, columns=features)

    names = data.columns.tolist()
    rows_have_an_order = isinstance(rows, Sequence) and not isinstance(rows[0], Mapping)
    if rows_have_an_order and _only_order_can_tell(names, features.tolist()):
        sentence = (
            f"The rows' columns {listed(names)} are taken in order, as {listed(features)}, because "
            "names are lacking. To match by name, give DataFrames to both rank and score."
        )
        warnings.warn(sentence, Notice, stacklevel=_CALLER_OF_SCORE)
    else:
        data = data.take(_places(features, names), axis="columns")
    return data.set_axis(features, axis="columns")


def _needed_part(named: NamedValues, features: pd.Index) -> Any:
    """Make a table of one row, or of a dict of columns. Only the features decide which it is."""
    values = [named.values[j] for j in _places(features, named.names)]
    if any(pd.api.types.is_list_like(value) for value in values):
        return unpack(dict(zip(features, values, strict=True)))
    index = None if named.label is None else pd.Index([named.label])
    return frame_of([values], index=index, columns=features)


def _places(features: pd.Index, names: Sequence[Any]) -> list[int]:
    """Return each feature's position among the names. As elsewhere, case and spacing may differ."""
    wanted = set(features)
    refuse_repeated([name for name in names if name in wanted])
    places = {name: j for j, name in enumerate(names) if name in wanted}
    if len(places) < len(wanted):
        taken = set(places.values())
        index = NameIndex(names)
        for feature in features:
            matches = index.matches(str(feature))
            if feature not in places and len(matches) == 1 and matches[0] not in taken:
                places[feature] = matches[0]
                taken.add(matches[0])

    missing = [feature for feature in features if feature not in places]
    if missing:
        lost = any(_LOST_NAME.fullmatch(str(name)) for name in names)
        advice = " A named tuple cannot hold every name, so pass a DataFrame." if lost else ""
        raise ValueError(
            f"The rows have no column for {listed(missing)}, which the ranking needs. "
            f"They have {listed(names, MOST_COLUMNS_NAMED) or 'none'}.{advice}"
        )
    return [places[feature] for feature in features]


def _only_order_can_tell(names: list[Any], features: list[Any]) -> bool:
    """Tell whether names and features differ, but only where one of the two is no real name."""
    if len(names) != len(features) or set(names) == set(features):
        return False
    return all(
        name == feature or _is_stand_in(name, j) or _is_stand_in(feature, j)
        for j, (name, feature) in enumerate(zip(names, features, strict=True))
    )


def _is_stand_in(name: Any, position: int) -> bool:
    return bool(name == position or _LOST_NAME.fullmatch(str(name)))
