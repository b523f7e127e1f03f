"""The book's figures for your own results. Each function takes and returns matplotlib axes."""

from collections.abc import Iterable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.font_manager import findfont, get_font
from matplotlib.ticker import MaxNLocator

from ._notebook_support.figure_style import (
    BLUE,
    COLOURS,
    GREY,
    HATCHES,
    LINES,
    MARKERS,
    ORANGE,
    STYLE,
)
from ._text.markup import printable

__all__ = ["CORNERS", "axes", "bars", "simplex", "weights"]

#: The corners of the triangle that `simplex` draws. Three weights lie at `weights @ CORNERS`.
#:
#: :meta hide-value:
CORNERS = np.array([[0, 0], [1, 0], [0.5, 3**0.5 / 2]])


def axes(rows: int = 1, columns: int = 1, *, height: float = 3.4, **options: Any) -> Any:
    """Switch matplotlib to the book's style and start a figure. Gives its axes, as `subplots` does.

    The colours `C0` to `C5` are then safe for colour-blind readers.
    """
    plt.rcParams.update(STYLE)
    return plt.subplots(rows, columns, figsize=(5.6, height), layout="constrained", **options)[1]


def weights(
    path: Any, names: Iterable[Any] | None = None, *, limit: Any = None, ax: Axes | None = None
) -> Axes:
    """Draw each weight against the step, and a thin dashed line at each `limit`.

    `path` has one row per step, as `Trajectory.weights` has. Up to six lines carry their `names`,
    ready for a legend.
    """
    ax, path = ax or axes(), np.asarray(path)
    names = list(range(1, path.shape[1] + 1) if names is None else names)
    for j, (name, line) in enumerate(zip(names, path.T, strict=True)):
        k = j % len(COLOURS)
        marker = MARKERS[k] if len(path) <= 31 else ""
        label = str(name).replace("$", r"\$") if len(names) <= len(COLOURS) else None
        ax.plot(line, color=COLOURS[k], ls=LINES[k], marker=marker, label=label, mfc="none")
        if limit is not None:
            ax.axhline(np.asarray(limit)[j], color=COLOURS[k], ls=(0, (4, 3)), lw=0.8)
    ax.set(xlabel="step", ylabel="weight")
    ax.xaxis.set_major_locator(
        MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
    )
    return ax


def bars(parts: pd.DataFrame, *, ax: Axes | None = None) -> Axes:
    """Draw a bar for each row, from the top down, split into its columns.

    For a ranking, `parts` is Φ times the weights. Beyond six columns, the smallest are merged.
    """
    ax = ax or axes(height=1.5 + 0.2 * len(parts))
    values = parts.to_numpy(dtype=float)
    names = [_legible(name, f"#{j + 1}") for j, name in enumerate(parts.columns)]
    if len(names) > len(COLOURS):
        main, rest = np.split(np.argsort(-values.sum(axis=0), kind="stable"), [len(COLOURS) - 1])
        values = np.column_stack([values[:, main], values[:, rest].sum(axis=1)])
        names = [*(names[j] for j in main), f"the other {len(rest)}"]
    left, drawn = np.zeros(len(values)), []
    for part, colour, hatch in zip(values.T, COLOURS, HATCHES, strict=False):
        look: dict[str, Any] = {"color": colour, "hatch": hatch, "edgecolor": "white"}
        drawn.append(ax.barh(range(len(values)), part, left=left, linewidth=0.5, **look))
        left = left + part
    labels = [_legible(label, f"#{i + 1}") for i, label in enumerate(parts.index)]
    ax.set_yticks(range(len(values)), labels, parse_math=False)
    ax.set(xlabel="score", ylim=(len(values) - 0.4, -0.6))
    legend = ax.legend(
        drawn,
        [""] * len(drawn),
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=4 if sum(map(len, names)) < 30 else 2,
        columnspacing=1,
        handletextpad=0.4,
    )
    # Set afterwards, because a legend would hide a name that starts with an underscore.
    for entry, name in zip(legend.get_texts(), names, strict=True):
        entry.set(text=name, parse_math=False)
    return ax


def simplex(
    paths: Iterable[Any], names: Iterable[Any], *, limit: Any = None, ax: Axes | None = None
) -> Axes:
    """Draw runs with three features in a triangle: a ring at each start, a star at the `limit`."""
    ax, names = ax or axes(height=4.4), list(names)
    if len(names) != 3:
        raise ValueError(f"A triangle shows three features, not {len(names)}.")
    ax.fill(*CORNERS.T, fill=False, edgecolor=GREY, linestyle="-")
    for path in paths:
        points = np.asarray(path) @ CORNERS
        ax.plot(*points.T, "o-", color=BLUE, ms=3, lw=1)
        ax.plot(*points[0], "o", color=BLUE, mfc="white", ms=8)
    if limit is not None:
        ax.plot(*(np.asarray(limit) @ CORNERS), "*", color=ORANGE, ms=16, mec="white")
    for j, (x, y) in enumerate(CORNERS + np.array([[0.05, -0.06], [-0.05, -0.06], [0, 0.03]])):
        ax.text(x, y, _legible(names[j], f"#{j + 1}"), ha="center", parse_math=False)
    ax.set(aspect="equal", xlim=(-0.1, 1.1), ylim=(-0.1, 0.95))
    ax.set_axis_off()
    return ax


def _legible(text: Any, fallback: str, most: int = 28) -> str:
    """A user's text cut to fit a plot, or `fallback` if the font lacks some of its characters."""
    text = printable(text)
    glyphs = get_font(findfont("DejaVu Sans")).get_charmap()
    if not all(ord(character) in glyphs for character in text):
        return fallback
    return text if len(text) <= most else f"{text[: most - 1]}…"
