"""A small plot of each of a sweep's results, against the parameter with the most values."""

import base64
import html
import io
import math
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib.style
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._notebook_support.figure_style import BLUE, MARKERS, STYLE
from .._notebook_support.parameter_types import written
from .._text.markup import printable
from .sweep_record import Run, Sweep, is_number

_MOST_LABELLED_LINES = len(MARKERS)  # each needs a marker of its own
_LOGARITHMIC_RANGE = 100  # values that span this factor would crowd one end of a linear axis
_MOST_TICKS = 5

# Sizes in inches. Two plots fit side by side on the page, and the legend goes under its plot.
_WIDTH, _HEIGHT, _LEGEND_ROW = 4.2, 3.0, 0.22

# How many letters fit in a title or a legend, beside one tick, and along the whole x axis.
_TITLE_LETTERS, _TICK_LETTERS, _AXIS_LETTERS = 40, 22, 24

_TEXT_AS_TEXT = {"svg.fonttype": "none"}  # so that the browser draws the letters of any script


def as_figure(sweep: Sweep, results: list[str]) -> str:
    """The plots of these results, as an HTML figure with its caption."""
    across = max(sweep.axes, key=lambda name: len(sweep.axes[name]))
    others = [name for name, values in sweep.axes.items() if name != across and len(values) > 1]
    lines: dict[str, list[Run]] = {}
    for run in sweep.runs:
        lines.setdefault(run.describe(others), []).append(run)

    with (
        matplotlib.style.context(["default", STYLE, _TEXT_AS_TEXT]),
        warnings.catch_warnings(action="ignore", category=UserWarning),  # of letters that it lacks
    ):
        images = [_as_image(_plot(result, across, lines), result, across) for result in results]

    caption = f"The results against {across}. Each mark is a run."
    if others:
        caption += f" A line joins the runs that have the same {' and '.join(others)}."
    if len(lines) > _MOST_LABELLED_LINES:
        caption += f" The {len(lines)} lines are too many to label; the table tells them apart."
    return (
        f'<figure><div class="plots">{"".join(images)}</div>'
        f"<figcaption>{html.escape(caption)}</figcaption></figure>"
    )


def _plot(result: str, across: str, lines: dict[str, list[Run]]) -> Figure:
    has_legend = 1 < len(lines) <= _MOST_LABELLED_LINES
    legend_height = _LEGEND_ROW * len(lines) if has_legend else 0
    figure = Figure(figsize=(_WIDTH, _HEIGHT + legend_height), layout="constrained")
    ax = figure.subplots()
    ax.set(xlabel=across, title=_label(result.replace("_", " "), _TITLE_LETTERS))

    runs: list[Run] = []
    for line in lines.values():
        runs += line
    outcomes = [run.results.get(result) for run in runs]
    x_of = _fit(ax.xaxis, [run.parameters[across] for run in runs])
    y_of = _fit(ax.yaxis, outcomes)

    for index, (label, line) in enumerate(lines.items()):
        in_order = sorted(line, key=lambda run: x_of(run.parameters[across]))
        x = [x_of(run.parameters[across]) for run in in_order]
        y = [y_of(run.results.get(result)) for run in in_order]
        look = _look(index, len(lines))
        if not any(map(is_number, outcomes)):
            look["linestyle"] = "none"  # nothing lies between two words
        ax.plot(x, y, label=_label(label, _TITLE_LETTERS), **look)
    if has_legend:
        figure.legend(loc="outside lower center")
    return figure


def _look(index: int, lines: int) -> dict[str, Any]:
    """How to draw one of so many lines."""
    if lines > _MOST_LABELLED_LINES:
        return {"marker": ".", "color": BLUE, "linewidth": 0.7}
    if lines > 1:
        return {"marker": MARKERS[index], "fillstyle": "none"}  # so that none hides another
    return {"marker": MARKERS[index]}


def _fit(axis: Axis, values: list[Any]) -> Callable[[Any], float]:
    """Give an axis a scale or labels to suit the values. The result says where a value lies."""
    numbers = [value for value in values if is_number(value)]
    if numbers:
        _choose_scale(axis, numbers)
        return lambda value: value if is_number(value) else math.nan

    words = list(dict.fromkeys(written(value) for value in values if value is not None))
    _label_ticks(axis, words)
    return lambda value: math.nan if value is None else words.index(written(value))


def _choose_scale(axis: Any, numbers: list[float]) -> None:
    if min(numbers) > 0 and max(numbers) >= _LOGARITHMIC_RANGE * min(numbers):
        set_scale = axis.axes.set_xscale if axis.axis_name == "x" else axis.axes.set_yscale
        set_scale("log")
    elif all(isinstance(number, int) for number in numbers):
        axis.set_major_locator(MaxNLocator(_MOST_TICKS, integer=True, min_n_ticks=1))


def _label_ticks(axis: Any, words: list[str]) -> None:
    labels = [_label(word, _TICK_LETTERS) for word in words]
    crowded = axis.axis_name == "x" and len("".join(words)) > _AXIS_LETTERS
    slant = {"rotation": 30, "horizontalalignment": "right"} if crowded else {}
    axis.set_ticks(range(len(words)), labels, **slant)


def _label(text: str, most_letters: int) -> str:
    """A long text keeps its end, where two paths differ."""
    text = printable(text)
    if len(text) > most_letters:
        kept = most_letters - 1
        text = "…" + text[-kept:]
    return text.replace("$", r"\$")  # two dollar signs would begin a formula


def _as_image(figure: Figure, result: str, across: str) -> str:
    svg = io.BytesIO()
    figure.savefig(svg, format="svg", metadata={"Date": None})
    encoded = base64.b64encode(svg.getvalue()).decode()
    alt = html.escape(f"{result} against {across}. The table below has the same values.")
    return f'<img alt="{alt}" src="data:image/svg+xml;base64,{encoded}">'
