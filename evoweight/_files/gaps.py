"""What becomes of empty cells."""

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._names import listed, quoted
from .._notices import FILLED
from .cells import as_text
from .columns import Column
from .numbers import Place


def mend_gaps(
    table: pd.DataFrame,
    features: list[Column],
    costs: set[str],
    missing: str,
    place: Place,
    notices: list[str],
) -> pd.DataFrame:
    """Raise on the first gap, drop the rows that have one, or fill each with the worst value."""
    gaps: Array = table.isna().to_numpy()
    if not gaps.any():
        return table
    if (void := gaps.all(axis=0)).any():
        name = quoted(table.columns[int(void.argmax())])
        raise ValueError(f"Column {name} has no values. Fill it in, or pass --drop {name}.")
    rows, columns = np.asarray(gaps.any(axis=1)), np.asarray(gaps.any(axis=0))
    if missing == "error":
        i = int(rows.argmax())
        column = features[gaps[i].argmax()]
        text = as_text(column.cells[i])
        more = f" So are {gaps.sum() - 1:,} more." if gaps.sum() > 1 else ""
        raise ValueError(
            f"{place(i, column)} is empty{f' ({quoted(text)})' if text else ''}.{more} "
            "Fill it in, or pass --missing drop or --missing worst."
        )
    if missing == "drop":
        if rows.all():
            raise ValueError(
                "Every row has an empty cell. Pass --missing worst, or --drop columns."
            )
        notices.append(f"Dropped the rows with empty cells: {listed(table.index[rows])}.")
        return table[~rows]
    holed = {name: name in costs for name in table.columns[columns]}
    values = table.to_numpy()
    worst = np.where(table.columns.isin(costs), np.nanmax(values, 0), np.nanmin(values, 0))
    notices.append(
        f"Filled the empty cells of {listed(holed)} with the column's worst value, "
        f"in the rows {listed(table.index[rows])}."
    )
    table = pd.DataFrame(np.where(gaps, worst, values), table.index, table.columns, copy=False)
    table.attrs[FILLED] = holed
    return table
