"""What is stored of each figure, and how close a new drawing must come to it.

A baseline is two files: the plotted numbers as JSON, and a PNG that says what drew it.
"""

import io
import json
import platform
import re
import shutil
from importlib.metadata import version
from pathlib import Path

import matplotlib.style
import numpy as np
from PIL import Image

from evoweight._notebook_support.figure_style import STYLE
from tests import kernel
from tests.chapters import ROOT
from tests.figures.plotted import plotted

FOLDER = Path(__file__).parent / "baseline"
# Pixels can be compared only between pictures for which this is the same.
RENDERER = f"matplotlib {version('matplotlib')} on {platform.system()} {platform.machine()}"

# The root mean square of the difference between two pictures, in colour values from 0 to 255.
# With the same renderer, an unchanged figure gives 0. The allowance is for a few pixels'
# antialiasing on another processor; moving one point by 1% costs far more.
_TOLERANCE = 0.05
_DPI = 80  # enough to show a change, and it keeps the files small
# Errors down to 1e-8 are plotted, as differences of numbers near 1, so they carry 1e-15 or so.
_CLOSE = {"rtol": 1e-7, "atol": 1e-13, "equal_nan": True}


def name(chapter, number):
    return f"{chapter}-{number}"


def files(folder, chapter, number):
    """The paths of a figure's numbers and of its picture."""
    stem = name(chapter, number)
    return Path(folder, f"{stem}.json"), Path(folder, f"{stem}.png")


def keep_figures(folder, chapter):
    """In a chapter's kernel: write each figure that it shows into the folder, as a baseline."""

    def keep(figure, number):
        numbers, picture = files(folder, chapter, number)
        numbers.write_bytes(_a_line_for_each_part(plotted(figure)).encode())
        with matplotlib.style.context(["default", STYLE]):
            figure.savefig(picture, dpi=_DPI, metadata={"Software": RENDERER})

    kernel.on_each_figure(keep)


def _a_line_for_each_part(plotted):
    lines = [f"{json.dumps(part)}: {json.dumps(values)}" for part, values in plotted.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def store(chapter, drawn):
    """Replace a chapter's baselines by those in the folder `drawn`."""
    FOLDER.mkdir(exist_ok=True)
    for path in list(FOLDER.iterdir()):
        if path.stem.rpartition("-")[0] == chapter:
            path.unlink()
    for path in drawn.iterdir():
        shutil.copy(path, FOLDER)


def renderer_of(png):
    """What drew a baseline. One that does not say is held to its pixels everywhere."""
    return Image.open(io.BytesIO(png)).info.get("Software", RENDERER)


def pinned_matplotlib():
    requirements = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    return re.search(r"^matplotlib==(\S+)", requirements, re.MULTILINE)[1]


def changed_numbers(stored, now):
    """What differs between two results of `plotted`, as {("line 'Rent'", "y"): (stored, now)}."""
    changes = {}
    for part in stored | now:
        old_part, new_part = stored.get(part, {}), now.get(part, {})
        for quantity in old_part | new_part:
            old, new = old_part.get(quantity), new_part.get(quantity)
            if not _same(old, new):
                changes[part, quantity] = old, new
    return changes


def _same(old, new):
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and np.allclose(new, old, **_CLOSE)
    return old == new


def same_picture(one_png, other_png):
    one, other = _colours(one_png), _colours(other_png)
    if one.shape != other.shape:
        return False
    return np.sqrt(np.mean((one - other) ** 2)) <= _TOLERANCE


def _colours(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=float)
