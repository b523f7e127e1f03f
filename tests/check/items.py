"""A chapter as pytest sees it: nbval's test of each cell, and then a test of each figure."""

from tempfile import TemporaryDirectory

import pytest
from nbval.plugin import IPyNbCell, IPyNbFile, NbCellError

from tests import chapters, kernel
from tests.check import figure_changes, observer, output_changes
from tests.check.results import ERROR, REMARK, Change, Found
from tests.figures import baselines

_MOST_DETAILS = 8  # in pytest's own report of a failure; the page has them all


class ChangeError(Exception):
    """Its text says all that there is to say, so pytest shows no traceback."""


class _Check:
    """What the tests of a cell and of a figure share."""

    found = None  # until it has run

    def repr_failure(self, excinfo):
        if excinfo.errisinstance(ChangeError):
            return str(excinfo.value)
        return super().repr_failure(excinfo)


class Chapter(IPyNbFile):
    def collect(self):
        self.chapter = self.path.stem
        items = []
        # Counted from 1, as Jupyter's prompts are.
        for count, nbvals in enumerate(super().collect(), start=1):
            about = {"cell_num": count, "cell": nbvals.cell, "options": nbvals.options}
            items.append(Cell.from_parent(self, name=f"Cell {count}", **about))
        for number, shown in chapters.pictures(chapters.outputs(self.nb)).items():
            about = {"number": number, "shown": shown}
            items.append(FigureCheck.from_parent(self, name=f"Figure {number}", **about))
        self.total = len(items)
        return items

    def setup(self):
        folder = TemporaryDirectory(ignore_cleanup_errors=True)
        self.addfinalizer(folder.cleanup)
        self.folder = folder.name
        self.shown = {}  # the pictures of this run, by their numbers
        self.stopped = False  # whether a cell has raised an error
        super().setup()
        # If this fails, so does the chapter: by its own imports, or for want of its figures.
        code = kernel.call(observer.observe, self.folder, self.chapter)
        self.kernel.await_reply(self.kernel.execute_cell_input(code))


class Cell(_Check, IPyNbCell):
    noun = "cell"

    def runtest(self):
        try:
            super().runtest()
        except NbCellError as error:
            self._gather()
            self._explain(error)
        else:
            self._gather()
            _fail_on_changes(self.found)

    @property
    def _where(self):
        return f"{self.parent.chapter}, cell {self.cell_num}"

    def _gather(self):
        """Take what the cell has drawn, and what the observer has noted meanwhile."""
        self.parent.shown |= chapters.pictures(self.test_outputs)
        self.found = Found(cells=1)
        for kind, content in observer.take_notes(self.parent.folder):
            if kind == "value":
                self.found.add(Found(values={content["id"]: content}))
            elif kind == "claim":
                self.found.add(Found(claims={content["id"]: content}))
            else:
                self.found.changes.append(Change(REMARK, self._where, content))

    def _explain(self, error):
        """nbval has failed this cell. Raise with the cause, and leave out its consequences."""
        raised = [output for output in self.test_outputs if output.output_type == "error"]
        if raised and self.parent.stopped:
            raise ChangeError(f"{_named(raised[0])}, after an earlier cell had stopped.")
        if raised:
            self.parent.stopped = True
            self.found.changes.append(Change(ERROR, self._where, _named(raised[0])))
            raise error  # nbval shows the traceback
        if self.parent.timed_out:
            self.found.changes.append(Change(ERROR, self._where, str(error)))
        elif not self.found.all_changes():
            change = output_changes.describe(self._where, self.cell.outputs, self.test_outputs)
            self.found.changes.append(change)
        _fail_on_changes(self.found)


class FigureCheck(_Check, pytest.Item):
    noun = "figure"

    def __init__(self, *, number, shown, **node):
        super().__init__(**node)
        self.number = number
        self.shown = shown

    def runtest(self):
        run, number = self.parent, self.number
        stored = figure_changes.load(baselines.FOLDER, run.chapter, number, self.shown)
        now = figure_changes.load(run.folder, run.chapter, number, run.shown.get(number))
        if now is None and run.stopped:
            self.found = Found()
            raise ChangeError(f"Figure {number} was not drawn, as a cell had stopped.")
        self.found = figure_changes.compare(number, stored, now)
        _fail_on_changes(self.found)

    def reportinfo(self):
        return self.path, None, self.nodeid


def _named(error):
    """An error's kind, and the first line of its message."""
    message, _, _ = error.evalue.strip().partition("\n")
    return f"{error.ename}: {message}"


def _fail_on_changes(found):
    lines = []
    for change in found.all_changes():
        lines += [change.line, *(f"    {line}" for line in change.details[:_MOST_DETAILS])]
    if lines:
        raise ChangeError("\n".join(lines))
