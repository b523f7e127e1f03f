"""Only for notebooks that people saved from format 1, which import these private names.

New code uses `evoweight.notebook`, `evoweight.plot` and `evoweight.paper`. tests/saved lists every
private name that those notebooks use, here and elsewhere in the package, and runs them.
"""

# This file hands on names that it does not use itself, and private ones too.
# ruff: noqa: F401, SLF001

import sys
from collections.abc import Iterable
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from . import plot
from ._math.dynamics import Trajectory
from ._math.theory import equilibrium, max_step
from ._notebook_support.figure_style import BLUE, COLOURS, GREY, LINES, MARKERS, ORANGE, PALE, SKY
from ._notebook_support.parameter_types import parse
from ._paper import claims, theorems
from ._paper.published import compare, value_id
from ._ranking.ranking import Ranking
from ._report.brief import as_html
from ._report.summarize import summarize
from ._text.markup import html_table
from .notebook import _display, figure, say, series, table, text

# This was a folder, and the notebooks ask for its files.
plots = show = style = verdicts = sys.modules[__name__]
for _file in ("parameters", "plots", "show", "style", "verdicts"):
    sys.modules[f"{__name__}.{_file}"] = sys.modules[__name__]

legible = plot._legible


def weights_by_step(ax: Axes, path: Any, names: Any, limit: Any = None) -> None:
    plot.weights(path, names, limit=limit, ax=ax)


def score_bars(ax: Axes, parts: Any, labels: Any, names: Any) -> None:
    plot.bars(pd.DataFrame(parts, labels, names), ax=ax)


def table_of_rows(rows: list[list[Any]], number: str, caption: str, left: Iterable[int]) -> None:
    say(f"**Table {number}.** {caption}")
    _display({"text/html": html_table(rows, tuple(left))}, raw=True)


def ranking(result: Ranking, top: int, number: str, caption: str) -> None:
    say(f"**Table {number}.** {caption}")
    summary = summarize(result._result, top)
    _display({"text/html": as_html(summary)}, raw=True)


def axes(rows: int = 1, columns: int = 1, height: float = 3.4, **options: Any) -> tuple[Any, Any]:
    panels = plot.axes(rows, columns, height=height, **options)
    return (panels if rows * columns == 1 else panels.flat[0]).figure, panels


def side_by_side(
    group: str, ours: "pd.DataFrame | pd.Series[Any]", number: str, caption: str
) -> None:
    """Show our values, each followed by the printed one."""
    values = {value.id: value for value in compare(group, ours)}
    columns = list(ours.columns) if isinstance(ours, pd.DataFrame) else [""]
    rows: list[list[Any]] = [[ours.index.name or ""]]
    for column in columns:
        rows[0] += [column or "computed", "paper"]
    for label in ours.index:
        rows.append([label])
        for column in columns:
            value = values[value_id(group, label, column)]
            rows[-1] += [
                value.shown,
                f"{value.printed}\N{NO-BREAK SPACE}{'✓' if value.ok else '✗'}",
            ]
    table_of_rows(rows, number, caption, left=[0])


def claim(name: str) -> None:
    found = claims.check(name)
    say(found._repr_markdown_())
    assert found.ok, found


def claim_table(found: Iterable[claims.Claim], number: str, caption: str) -> None:
    """Show checked claims, one to a row."""
    rows = [["place", "the paper", "our check", "verdict"]]
    rows += [[c.where, c.printed, f"{c.criterion} Result: {c.computed}", c.verdict] for c in found]
    table_of_rows(rows, number, caption, left=range(4))


def theorem(run: Trajectory, means: Any) -> None:
    """Hold one run to the paper's proposition and theorem, where they apply, and say so."""
    inside, descends = (
        theorems.stays_inside(run.weights, means),
        theorems.descends(run.weights, means),
    )
    gap = abs(run.weights[-1] - equilibrium(means)).max()
    ending = "below $10^{-9}$" if gap < 1e-9 else f"{gap:.2g}"
    sizes = f"$h = {run.h:.4g}$ and $h_0 = {max_step(means):.4g}$"
    if run.within_theorem:
        assert inside and descends, "The run contradicts the paper's theorem."
        finding = (
            "the theorem applies, and this run obeys it: the weights stay positive and $V$, "
            "their distance from the limit, never rises"
        )
    else:
        finding = (
            "this run lies **outside the theorem**. We observe that $V$, the weights' distance "
            f"from the limit, {'still never rises' if descends else 'rises at some step'}"
        )
    say(
        f"With {sizes}, {finding}. "
        rf"After {run.steps:,} steps, the largest gap to $\gamma^*$ is {ending}."
    )


def other_parameters(**values: Any) -> None:
    """Say that a rerun has left the printed example."""
    listed = ", ".join(f"`{name} = {value}`" for name, value in values.items())
    say(
        f"> **These are not the paper's parameters**, nor the book's: {listed}. "
        "What depends on them is checked against the theorem instead of the printed values."
    )
