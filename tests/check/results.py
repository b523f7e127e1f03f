"""What a check has found: in one cell or figure, in one chapter, and in the whole run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from evoweight._text.names import counted
from tests import chapters

# The kinds of change, as their headings. A cause tends to stand above its consequences.
ERROR = "Code that stopped"
PRINTED = "Results that differ from the paper"
FIGURE = "Figures that changed"
REMARK = "Remarks and checks that no longer hold"
OUTPUT = "Outputs that changed"
KINDS = (ERROR, PRINTED, FIGURE, REMARK, OUTPUT)


class Change(NamedTuple):
    """One thing that is not as it should be. The terminal has room for `where` and `what` only."""

    kind: str
    where: str
    what: str
    details: Sequence[str] = ()
    pictures: Sequence[tuple[str, bytes]] = ()

    @property
    def line(self):
        return f"{self.where}: {self.what}"


class Figure(NamedTuple):
    picture: bytes  # as a reader sees it
    unchanged: bool
    other_renderer: str = ""  # what drew the baseline, if its pixels differ and cannot decide


@dataclass
class Found:
    """Values and claims are as the observer records them, by id. Figures are by number."""

    values: dict = field(default_factory=dict)
    claims: dict = field(default_factory=dict)
    figures: dict = field(default_factory=dict)
    changes: list = field(default_factory=list)
    cells: int = 0

    def add(self, other):
        """Several chapters may compare one value. It matches only if it does in all of them."""
        for ours, theirs in [(self.values, other.values), (self.claims, other.claims)]:
            for id, record in theirs.items():
                if id not in ours or ours[id]["ok"]:
                    ours[id] = record
        self.figures |= other.figures
        self.changes += other.changes
        self.cells += other.cells

    def all_changes(self):
        """Each change once, however many chapters have met it."""
        errors = [change for change in self.changes if change.kind == ERROR]
        others = [change for change in self.changes if change.kind != ERROR]
        return [*_merged(errors), *_wrong_values(self.values), *_failed(self.claims), *others]


def _merged(errors):
    for what, same in _grouped(errors, lambda error: error.what).items():
        if len(same) == 1:
            yield same[0]
        else:
            where = f"{same[0].where}, and {counted(len(same) - 1, 'other place')}"
            yield Change(ERROR, where, what, [error.where for error in same])


def _wrong_values(values):
    for where, there in _grouped(values.values(), lambda value: value["where"]).items():
        wrong = [value for value in there if not value["ok"]]
        if wrong:
            gap = max(value["gap"] for value in wrong)
            what = f"{len(wrong)} of {counted(len(there), 'value')} off, by up to {gap:.2g}"
            details = [f"{v['id']} is {v['shown']}, not {v['printed']}" for v in wrong]
            yield Change(PRINTED, f"The paper's {where}", what, details)


def _failed(claims):
    for claim in claims.values():
        if not claim["ok"]:
            whose = "Our note on" if claim["is_note"] else "The paper's"
            what = f"{claim['criterion']} {claim['computed']}"
            where = f"{whose} {claim['where']} fails the check {claim['id']}"
            yield Change(PRINTED, where, what, [f"The paper: {claim['printed']}"])


@dataclass
class ChapterRun:
    found: Found = field(default_factory=Found)
    failed: bool = False
    failures: Counter = field(default_factory=Counter)  # by "cell" and "figure"
    done: int = 0  # of its cells and figures
    total: int | None = None

    @property
    def status(self):
        if self.failed:
            return "FAILED"
        return "passed" if self.done == self.total else "unfinished"

    @property
    def extent(self):
        """In words: where it failed, or else what was checked."""
        if self.failures:
            return "in " + " and ".join(counted(n, noun) for noun, n in self.failures.items())
        counts = {
            "cell": self.found.cells,
            "figure": len(self.found.figures),
            "printed value": len(self.found.values),
            "claim": len(self.found.claims),
        }
        return ", ".join(counted(count, noun) for noun, count in counts.items() if count)


@dataclass
class Run:
    by_chapter: dict = field(default_factory=dict)
    interrupted: bool = False

    @property
    def chapters(self):
        """Those that were started, in the book's order."""
        started = [name for name in chapters.NOTEBOOKS if name in self.by_chapter]
        return {name: self.by_chapter[name] for name in started}

    @property
    def found(self):
        everything = Found()
        for chapter in self.chapters.values():
            everything.add(chapter.found)
        return everything

    @property
    def verdict(self):
        """A word, and the sentence that explains it."""
        statuses = [chapter.status for chapter in self.chapters.values()]
        of_the_book = f"{len(statuses)} of the book's {len(chapters.NOTEBOOKS)} chapters"
        if "FAILED" in statuses:
            failed = counted(statuses.count("FAILED"), "chapter")
            return "FAILED", f"We ran {of_the_book}, and {failed} failed."
        if self.interrupted or set(statuses) != {"passed"}:
            return "UNFINISHED", "Not every cell and figure was checked, so there is no verdict."
        return "PASSED", f"We ran {of_the_book}, and every check passed."

    @property
    def note_on_pixels(self):
        """A sentence on the figures whose pixels differ without failing, or None."""
        figures = [figure for figure in self.found.figures.values() if figure.other_renderer]
        if not figures:
            return None
        renderers = " and ".join(dict.fromkeys(figure.other_renderer for figure in figures))
        return (
            f"Only the pixels differ in {counted(len(figures), 'figure')}. That is no failure, "
            f"because the baselines were drawn by {renderers}."
        )


def by_kind(changes):
    in_order = sorted(changes, key=lambda change: KINDS.index(change.kind))
    return _grouped(in_order, lambda change: change.kind)


def _grouped(items, key):
    groups = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups
