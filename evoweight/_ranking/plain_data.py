"""A ranked table as plain data, which is what a pickle holds.

Stored files depend on these keys. A change to them needs a new version, and a migration.
"""

from typing import Any

import numpy as np

from .._math.normalization import RULES, Scaling
from .._text.findings import Finding
from .result import Result
from .scaled import Scaled
from .table import Table

VERSION = 1


def to_plain(result: Result) -> dict[str, Any]:
    """Return a dict that holds only types of Python, NumPy and pandas."""
    scaled = result.scaled
    return {
        "values": scaled.table.data,
        "labels": result.labels,
        "names": result.names,
        "cost": scaled.cost,
        "rules": [RULES[rule] for rule in scaled.rules],
        "low": scaled.low,
        "high": scaled.high,
        "base": scaled.scaling.base,
        "origin": scaled.scaling.origin,
        "scale": scaled.scaling.scale,
        "pivot": scaled.pivot,
        "means": scaled.means,
        "given": result.given,
        "weights": result.weights,
        "scores": result.scores,
        "ranks": result.ranks,
        "findings": [finding.to_record() for finding in result.findings],
        "attrs": dict(result.attrs),
    }


def from_plain(plain: dict[str, Any]) -> Result:
    """Undo `to_plain`. Nothing is computed again, so every number stays as it was stored."""
    scaled = Scaled(
        table=Table(plain["values"], plain["labels"], plain["names"]),
        cost=plain["cost"],
        rules=np.array([RULES.index(rule) for rule in plain["rules"]]),
        low=plain["low"],
        high=plain["high"],
        scaling=Scaling(plain["base"], plain["origin"], plain["scale"]),
        pivot=plain["pivot"],
        means=plain["means"],
    )
    return Result(
        scaled=scaled,
        given=plain["given"],
        weights=plain["weights"],
        scores=plain["scores"],
        ranks=plain["ranks"],
        findings=tuple(Finding.from_record(record) for record in plain["findings"]),
        attrs=plain["attrs"],
    )
