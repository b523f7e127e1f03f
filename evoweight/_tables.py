"""Only for rankings that people pickled in formats 1 and 2, which name classes of this module.

The classes here take the old attributes, and turn them into a `Ranking` of today. Format 3 needs no
such help, but names some classes where they are now. tests/tables/test_pickles.py lists them all.
"""

import sys
from typing import Any

import numpy as np

from ._ranking import ranking as today
from ._ranking.plain_data import from_plain
from ._text.findings import Finding

# This was a folder, and the pickles ask for its files.
for _file in ("ranking", "scaled", "stability", "table"):
    sys.modules[f"{__name__}.{_file}"] = sys.modules[__name__]

_RULES = ("max", "shifted", "inverted", "minmax", "none")  # as those formats numbered them


class Table:
    """It had the attributes `data`, `index` and `columns`."""


class Scaled:
    """It had a `table`, its `scaling`, and `cost`, `rules`, `pivot`, `means` and `notices`."""


class Standing(tuple[Any, ...]):
    """A cached result of format 2, which is no longer needed."""

    def __new__(cls, *fields: Any) -> "Standing":
        return super().__new__(cls, fields)


class Ranking:
    """It becomes a `Ranking` of today as soon as pickle gives it its attributes."""

    def __setstate__(self, old: dict[str, Any]) -> None:
        result = from_plain(_as_version_1(old))
        for name in ("_scaled", "_given", "_attrs", "_standing"):
            old.pop(name, None)
        vars(self).update(old, _result=result)
        self.__class__ = today.Ranking  # type: ignore[assignment]


def _as_version_1(old: dict[str, Any]) -> dict[str, Any]:
    scaled = old["_scaled"]
    table = scaled.table
    return {
        "values": table.data,
        "labels": table.index,
        "names": table.columns,
        "cost": scaled.cost,
        "rules": [_RULES[rule] for rule in scaled.rules],
        "low": np.asarray(table.data.min(axis=0), dtype=float),
        "high": np.asarray(table.data.max(axis=0), dtype=float),
        "base": scaled.scaling.base,
        "origin": scaled.scaling.origin,
        "scale": scaled.scaling.scale,
        "pivot": scaled.pivot,
        "means": scaled.means,
        "given": old["_given"],
        "weights": old["weights"].to_numpy(copy=True),
        "scores": old["scores"].to_numpy(copy=True),
        "ranks": old["ranks"].to_numpy(copy=True),
        "findings": [Finding("stored", sentence).to_record() for sentence in scaled.notices],
        "attrs": old.get("_attrs", {}),  # Format 1 kept none.
    }
