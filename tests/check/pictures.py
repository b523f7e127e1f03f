"""Pictures that show how a figure has changed. Each is a caption and a PNG."""

import io

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from PIL import Image


def compared(stored, now):
    """The two pictures and their difference."""
    old, new = _on_one_canvas(stored, now)
    changed = _changed(old, new)
    grey = new.convert("L").convert("RGB")
    marked = Image.blend(grey, Image.new("RGB", new.size, "white"), alpha=0.8)
    marked.paste("red", mask=Image.fromarray(changed))
    png = io.BytesIO()
    marked.save(png, format="png")
    difference = f"The difference, in red: {changed.sum():,} pixels"
    return [("Stored", stored), ("Now", now), (difference, png.getvalue())]


def changed_pixels(stored, now):
    return int(_changed(*_on_one_canvas(stored, now)).sum())


def movement(old, new):
    """A plot of how far each number has moved, for a change that is too small for the pixels."""
    png = io.BytesIO()
    with matplotlib.style.context("default"):
        figure = Figure(figsize=(4.5, 2.5), layout="constrained")
        ax = figure.subplots()
        ax.plot(np.subtract(new, old), ".")
        ax.set(xlabel="point, counted from 0", ylabel="now minus stored")
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        figure.savefig(png, format="png")
    return png.getvalue()


def _changed(old, new):
    return (np.asarray(old) != np.asarray(new)).any(axis=2)


def _on_one_canvas(*pngs):
    """The pictures, padded with white to the same size."""
    pictures = [Image.open(io.BytesIO(png)) for png in pngs]
    width = max(picture.width for picture in pictures)
    height = max(picture.height for picture in pictures)
    for picture in pictures:
        canvas = Image.new("RGB", (width, height), "white")
        canvas.paste(picture)
        yield canvas
