"""A sweep as data: its parameters, and what became of each run."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .._notebook_support.parameter_types import described

# A run's status, in the words of results.csv.
OK, FAILED, NOT_RUN = "ok", "failed", "not run"


@dataclass
class Run:
    """One run of a sweep.

    Attributes:
        page: The name of its page's file.
        has_page: Whether that page is written. A run that only fails a check still has its page.
    """

    page: str
    parameters: dict[str, Any]
    status: str = NOT_RUN
    results: dict[str, Any] = field(default_factory=dict)
    error: str = ""
    has_page: bool = False

    def describe(self, names: Iterable[str]) -> str:
        """Some of its parameters, for a sentence."""
        return described({name: self.parameters[name] for name in names})


@dataclass
class Sweep:
    """Runs of one chapter over a grid.

    Attributes:
        axes: The values of each parameter that is swept.
        fixed: The other parameters that the user set.
    """

    chapter: str
    axes: dict[str, list[Any]]
    fixed: dict[str, Any]
    runs: list[Run]

    def with_status(self, *statuses: str) -> list[Run]:
        return [run for run in self.runs if run.status in statuses]

    def tally(self) -> str:
        counts = Counter(run.status for run in self.runs)
        parts = [f"{counts[status]} {status}" for status in (OK, FAILED, NOT_RUN) if counts[status]]
        return f"Runs: {', '.join(parts)}."

    def result_columns(self) -> dict[str, str]:
        """Each result's name, and a heading for it that no other column has."""
        taken = {*self.axes, *self.fixed, "status", "page", "error"}
        columns = {}
        for run in self.runs:
            for name in run.results:
                columns[name] = f"result_{name}" if name in taken else name
        return columns


def plan(chapter: str, axes: dict[str, list[Any]], fixed: dict[str, Any]) -> Sweep:
    """A sweep with a run for each point of the grid, none of them begun."""
    grid = list(itertools.product(*axes.values()))
    digits = len(str(len(grid)))  # so that the pages' names sort in order
    runs = []
    for number, point in enumerate(grid, start=1):
        swept = dict(zip(axes, point, strict=True))
        runs.append(Run(f"run-{number:0{digits}}.html", swept | fixed))
    return Sweep(chapter, axes, fixed, runs)


def is_number(value: Any) -> bool:
    """Whether a parameter or a result can lie on a numbered axis."""
    if isinstance(value, bool):
        return False
    return isinstance(value, int | float) and math.isfinite(value)
