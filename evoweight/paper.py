"""The paper's data, and comparisons with what it prints. A comparison that fails raises."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from ._math.checks import as_means
from ._math.dynamics import Trajectory
from ._math.forces import growth
from ._math.theory import max_step
from ._paper import claims as _claims
from ._paper import inputs, published, recompute, theorems
from ._paper.claims import Claim
from ._paper.published import Value
from ._text.markup import NO_MATH, html_paragraph, html_table
from ._text.names import unknown

__all__ = [
    "Claim",
    "Value",
    "Verdict",
    "check",
    "check_run",
    "claims",
    "compare",
    "offices",
    "printed",
    "values",
]

_MOST_NAMED = 5  # One fault can spoil dozens of values, and a few of them are enough to find it.
# For these kinds of claim our result need not equal the paper's, so a verdict shows both.
_OUR_SIDE = {"sample": "Our seeds", "timing": "This machine"}


@dataclass(frozen=True, repr=False)
class Verdict:
    """A check that passed or did not apply. A notebook shows its line, with the details folded.

    Attributes:
        line: The finding, in a sentence or two.
        details: A table whose first row is its header.
    """

    line: str
    details: Sequence[Sequence[str]] = ()

    def __repr__(self) -> str:
        return self.line

    def _repr_html_(self) -> str:
        if not self.details:
            return html_paragraph(self.line)
        table = html_table(self.details, left=range(len(self.details[0])))
        summary = f"<summary>{escape(self.line)}</summary>"
        return f'<details class="ew-verdict {NO_MATH}">{summary}{table}</details>'


def offices() -> pd.DataFrame:
    """Give the paper's Table 2, with the numbers 1 to 15 in place of the offices' long names."""
    return inputs.numbered_offices()


def compare(group: str, computed: Any, **settings: Any) -> Verdict:
    """Compare results with printed values. Raises `AssertionError` if a last digit differs.

    Args:
        group: The start of the ids that `evoweight verify` lists, such as `phi` or `mean`.
        computed: A DataFrame, Series or dict whose labels complete those ids.
        settings: What the results depend on: parameters such as `h=0.5`, and data such as
            `offices=table`. If one is not the paper's, nothing is compared, and the verdict
            says so.

    >>> from evoweight import paper
    >>> paper.compare("mean", ew.normalize(paper.offices(), cost=["Rent"]).mean())
    ✓ All 4 values match the paper's Table 1.
    """
    skipped = _not_compared(settings)
    if skipped:
        return skipped
    found = published.compare(group, computed)
    wrong = [f"{v.id} is {v.shown}, not {v.printed}" for v in found if not v.ok]
    if wrong:
        raise AssertionError(f"This differs from the paper: {'; '.join(wrong[:_MOST_NAMED])}.")
    grid: dict[str, dict[str, str]] = {}
    for value in found:
        row, _, column = value.id.removeprefix(group).rpartition("/")
        column = f"feature {column}" if column.isdigit() else column
        cell = f"{value.shown} ({value.printed})\N{NO-BREAK SPACE}✓"
        grid.setdefault(row.strip("/").replace("/", " "), {})[column] = cell
    header = ["ours (paper)", *next(iter(grid.values()))]
    count = f"All {len(found)} values match" if len(found) > 1 else "This value matches"
    places = "; ".join(dict.fromkeys(value.where.replace("Phi", "Φ") for value in found))
    rows = [[row, *cells.values()] for row, cells in grid.items()]
    return Verdict(f"✓ {count} the paper's {places}.", [header, *rows])


def check(name: str, **settings: Any) -> Verdict | Claim:
    """Run the check of one claim, by its id in `evoweight verify`. Raises `AssertionError`.

    A note of ours is shown in full, and a claim of the paper as one line. `settings` are as for
    `compare`.

    >>> from evoweight import paper
    >>> paper.check("xi_line")
    ✓ The two weights are linear in ξ, with slope 0.25. (Section 4.5, Figure 3: holds)
    """
    _entry(name)
    skipped = _not_compared(settings)
    if skipped:
        return skipped
    claim = _claims.check(name)
    if not claim.ok:
        raise AssertionError(f"The check of {name} failed. {claim.criterion} {claim.computed}")
    if claim.kind in _claims.NOTES:
        return claim
    finding = claim.printed
    if claim.kind in _OUR_SIDE:
        finding = f"The paper: {finding} {_OUR_SIDE[claim.kind]}: {claim.computed}"
    tick = "✓ " if claim.met else ""
    line = f"{tick}{finding} ({claim.where}: {claim.verdict})"
    details = [["what", "detail"], ["our check", claim.criterion], ["result", claim.computed]]
    return Verdict(line, details)


def check_run(run: Trajectory, means: Any, names: Iterable[Any] | None = None) -> Verdict:
    """Hold a run to the paper's theorem, or say why that does not cover it.

    If the run left the simplex, the verdict says where and why, with the features' `names`.
    """
    means = as_means(means).astype(float)
    if run._own_force:  # noqa: SLF001
        uncovered = "The paper's theorem does not cover this run, as its force is not the paper's."
        if run.left_simplex:
            ending = f"Step {run.steps + 1} leaves the simplex, so the run ends before it."
            return Verdict(f"{ending} {uncovered}")
        return Verdict(uncovered)
    h0 = max_step(means)
    sizes = f"h = {run.h:.4g} is {'below' if run.h < h0 else 'not below'} h₀ = {h0:.4g}"
    if run.left_simplex:
        factors = growth(run.weights[-1], means, run.h)
        j = int(factors.argmin())
        name = f"feature {j + 1}" if names is None else list(names)[j]
        return Verdict(
            f"Step {run.steps + 1} leaves the simplex, so the run ends before it: the weight of "
            f"{name} would be multiplied by 1 + hΔ = {factors[j]:.3g}. The paper's theorem does "
            f"not cover this run, as {sizes}."
        )
    if not run.within_theorem:
        why = sizes if run.h >= h0 else "a weight starts at 0"
        return Verdict(f"The paper's theorem does not cover this run, as {why}.")
    if not (theorems.stays_inside(run.weights, means) and theorems.descends(run.weights, means)):
        raise AssertionError("The run contradicts the paper's theorem.")
    return Verdict(f"✓ The paper's theorem covers this run, as {sizes}, and no step breaks it.")


def values() -> list[Value]:
    """Recompute every deterministic value that the paper prints. Nothing is raised."""
    return recompute.all_values()


def claims(*kinds: str) -> list[Claim]:
    """Check all claims, or those of some kinds. Nothing is raised for one that fails.

    The paper's claims are a `statement`, `sample` or `timing`. Our notes find a passage
    `too broad`, something `unstated` or a `misprint`, or they are an `addition` of our own.
    """
    for kind in set(kinds) - set(_claims.KINDS):
        raise unknown(kind, _claims.KINDS, "kind of claim")
    return _claims.check_all(*kinds)


def printed(name: str) -> dict[str, Any]:
    """Give the numbers that the paper prints for a claim, to show beside your own.

    >>> from evoweight import paper
    >>> paper.printed("beta_steps")
    {'steps': 1815}
    """
    return dict(_entry(name).get("numbers", {}))


def _entry(name: str) -> dict[str, Any]:
    entries = _claims.entries()
    if name not in entries:
        raise unknown(name, list(entries), "claim")
    return entries[name]


def _not_compared(settings: dict[str, Any]) -> Verdict | None:
    """The verdict for a run that is not the paper's, or None if it is the paper's."""
    papers = inputs.settings()
    changed = []
    for name, value in settings.items():
        if name not in papers:
            raise unknown(name, list(papers), "setting")
        if not _is_same(value, papers[name]):
            changed.append(name)
    if not changed:
        return None
    return Verdict(f"Not compared with the paper, as this run changes {', '.join(changed)}.")


def _is_same(ours: Any, papers: Any) -> bool:
    if isinstance(ours, pd.DataFrame) and isinstance(papers, pd.DataFrame):
        same_labels = ours.index.equals(papers.index) and ours.columns.equals(papers.columns)
        return same_labels and np.array_equal(ours, papers)
    return np.array_equal(ours, papers)
