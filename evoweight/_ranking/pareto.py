"""The rows that no other row beats outright."""

from typing import Any

import numpy as np
import pandas as pd

from .._text.names import as_names
from .costs_and_rules import costs_and_rules
from .table import Table

_MOST_FEATURES = 255  # moocore's limit


def pareto_front(table: Any, *, cost: Any = ()) -> "pd.Series[bool]":
    """Mark the Pareto-optimal rows: no other row is as good everywhere and better somewhere.

    Identical rows stay or go together. `cost` is as for `normalize`. At most 255 features.

    >>> int(ew.pareto_front(ew.vienna_offices(), cost=["Rent"]).sum())
    11
    """
    import moocore  # nothing else needs it, so ranking does not wait for it

    checked = Table.of(table)
    checked.low_high_mean()  # raises if a cell is not finite
    if len(checked.columns) > _MOST_FEATURES:
        raise ValueError(
            f"The Pareto front takes at most {_MOST_FEATURES} features, "
            f"and the table has {len(checked.columns):,}."
        )
    is_cost = costs_and_rules(table, checked.columns, as_names(cost), rules=None).is_cost
    losses = checked.rows() * np.where(is_cost, 1, -1)  # moocore takes less to be better
    optimal = moocore.is_nondominated(losses, keep_weakly=True)
    return pd.Series(optimal, index=checked.index, name="pareto", dtype=bool)
