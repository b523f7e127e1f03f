"""Get at a DataFrame's numbers quickly, however pandas has laid them out.

`read_csv` gives each column its own block of memory. pandas' public calls then spend several
microseconds on each block, which for a thousand columns is longer than a whole ranking. So this
file, and no other, looks at pandas' private blocks. It only reads them, and it takes the public
way if they are not as expected.
"""

from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array


def is_plain(dtype: Any) -> bool:
    """Whether a type is one of NumPy's own for real numbers."""
    return isinstance(dtype, np.dtype) and dtype.kind in "biuf"


class Frame:
    """A look at a DataFrame's numbers. The DataFrame must not change meanwhile."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame, self._columns = frame, list[Array]()  # each 1 × n, if they lie apart
        try:
            manager = _manager(frame)
            blocks = [block.values for block in manager.blocks]
            types = {block.dtype for block in blocks}
            if len(blocks) == frame.shape[1] > 1 and blocks[0].shape == (1, len(frame)):
                self._columns = [blocks[k] for k in manager.blknos.tolist()]
        except AttributeError:
            types = set(frame.dtypes)
        self.plain = all(map(is_plain, types))

    def floats(self, rows: slice | Array | None = None) -> Array:
        """Some or all rows, if the numbers are `plain`. One block of floats gives a view."""
        if self._columns:
            parts = self._columns if rows is None else [c[:, rows] for c in self._columns]
            return np.concatenate(parts, dtype=float).T
        return (self._frame if rows is None else self._frame.iloc[rows]).to_numpy(dtype=float)


def _manager(frame: Any) -> Any:
    return frame._mgr
