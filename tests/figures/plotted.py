"""The numbers and words that a figure plots, under names by which a reviewer can find them."""

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.colors import same_color
from matplotlib.container import BarContainer
from matplotlib.lines import Line2D
from matplotlib.patches import Patch


def plotted(figure):
    """Each part of the figure, such as "line 'Rent'", with its x and its y in data units."""
    found = {}
    for number, ax in enumerate(figure.axes, start=1):
        panel = f"panel {number}, " if len(figure.axes) > 1 else ""
        for name, values in _parts(ax):
            found[_unused(panel + name, found)] = values
    return found


def _parts(ax):
    for line in ax.lines:
        label = _label(line) or _legend_entry(line, _same_line)
        yield _name("line", label), _x_and_y(line.get_xydata())

    in_bars = set()
    for bars in ax.containers:
        if isinstance(bars, BarContainer):
            in_bars.update(bars)
            label = _label(bars) or (_legend_entry(bars[0], _same_bar) if bars else "")
            yield _name("bars", label), _x_and_y(*map(_corners, bars))
    for patch in ax.patches:
        if patch not in in_bars:
            yield _name("shape", _label(patch)), _x_and_y(_corners(patch))

    for collection in ax.collections:
        if isinstance(collection, PathCollection):
            sizes = {"size": _rounded(collection.get_sizes())}
            yield _name("points", _label(collection)), _x_and_y(collection.get_offsets()) | sizes
        else:
            outlines = [path.vertices for path in collection.get_paths()]
            yield _name("shapes", _label(collection)), _x_and_y(*outlines)

    for image in ax.images:
        yield _name("image", _label(image)), {"value": _rounded(image.get_array())}

    words = {"title": ax.get_title(), "x label": ax.get_xlabel(), "y label": ax.get_ylabel()}
    words["notes"] = " | ".join(text.get_text() for text in ax.texts)
    yield "words", words


def _label(artist):
    """matplotlib gives an artist with no label one that begins with an underscore."""
    label = str(artist.get_label() or "")
    return "" if label.startswith("_") else label


def _legend_entry(artist, looks_like):
    """The text beside a sample of this look, in a legend that was given its texts directly."""
    legends = [artist.axes.get_legend(), *artist.figure.legends]
    for legend in filter(None, legends):
        for handle, text in zip(legend.legend_handles, legend.get_texts(), strict=True):
            if looks_like(handle, artist):
                return text.get_text()
    return ""


def _same_line(handle, line):
    return (
        isinstance(handle, Line2D)
        and same_color(handle.get_color(), line.get_color())
        and handle.get_linestyle() == line.get_linestyle()
        and handle.get_linewidth() == line.get_linewidth()
        and handle.get_marker() == line.get_marker()
    )


def _same_bar(handle, bar):
    return (
        isinstance(handle, Patch)
        and same_color(handle.get_facecolor(), bar.get_facecolor())
        and handle.get_hatch() == bar.get_hatch()
    )


def _name(kind, label):
    return f"{kind} '{label}'" if label else f"unlabelled {kind}"


def _unused(name, taken):
    """The name itself, or else "name (2)", "name (3)" and so on."""
    candidate, count = name, 1
    while candidate in taken:
        count += 1
        candidate = f"{name} ({count})"
    return candidate


def _corners(patch):
    return patch.get_patch_transform().transform(patch.get_path().vertices)


def _x_and_y(*arrays_of_points):
    no_points = np.empty((0, 2))
    x, y = np.concatenate([no_points, *arrays_of_points]).T
    return {"x": _rounded(x), "y": _rounded(y)}


def _rounded(values):
    """Nine digits: two more than the check compares, and few enough to agree between machines."""
    return [float(f"{value:.9g}") for value in np.asarray(values, dtype=float).ravel()]
