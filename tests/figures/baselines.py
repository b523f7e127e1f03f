"""What is stored of each figure, and how close a new drawing must come to it."""

import io
import json
from pathlib import Path

import matplotlib.style
import numpy as np
from PIL import Image

from evoweight._notebook_support.figure_style import STYLE

FOLDER = Path(__file__).parent / "baseline"

# The root mean square of the difference between two pictures, in colour values from 0 to 255.
# With matplotlib pinned, an unchanged figure gives 0. The allowance is for a few pixels'
# antialiasing on another processor; moving one point by 1% costs far more.
TOLERANCE = 0.05
PIXELS = {
    "style": ["default", STYLE],
    "savefig_kwargs": {"dpi": 80, "metadata": {"Software": None}},
    "tolerance": TOLERANCE,
}
# Errors down to 1e-8 are plotted, as differences of numbers near 1, so they carry 1e-15 or so.
_CLOSE = {"rtol": 1e-7, "atol": 1e-13, "equal_nan": True}


def name(chapter, number):
    return f"{chapter}-{number}"


def store(chapter, figures):
    """Replace a chapter's baselines by those of the figures that it has drawn."""
    FOLDER.mkdir(exist_ok=True)
    for path in list(FOLDER.iterdir()):
        if path.stem.rpartition("-")[0] == chapter:
            path.unlink()
    for number, drawn in figures.items():
        stem = name(chapter, number)
        (FOLDER / f"{stem}.json").write_text(_a_line_for_each_part(drawn.plotted), "utf-8")
        (FOLDER / f"{stem}.png").write_bytes(pixels(drawn.figure))


def _a_line_for_each_part(plotted):
    lines = [f"{json.dumps(part)}: {json.dumps(values)}" for part, values in plotted.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def pixels(figure):
    """The figure as pytest-mpl draws it."""
    png = io.BytesIO()
    with matplotlib.style.context(PIXELS["style"]):
        figure.savefig(png, format="png", **PIXELS["savefig_kwargs"])
    return png.getvalue()


def stored_numbers(stem):
    return json.loads((FOLDER / f"{stem}.json").read_bytes())


def changed_numbers(stored, now):
    """What differs between two results of `plotted`, as {"y of line 'Rent'": (stored, now)}."""
    changes = {}
    for part in stored | now:
        old_part, new_part = stored.get(part, {}), now.get(part, {})
        for quantity in old_part | new_part:
            old, new = old_part.get(quantity), new_part.get(quantity)
            if not _same(old, new):
                changes[f"{quantity} of {part}"] = old, new
    return changes


def _same(old, new):
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and np.allclose(new, old, **_CLOSE)
    return old == new


def same_picture(one_png, other_png):
    one, other = _colours(one_png), _colours(other_png)
    if one.shape != other.shape:
        return False
    return np.sqrt(np.mean((one - other) ** 2)) <= TOLERANCE


def _colours(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=float)
