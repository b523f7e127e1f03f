"""The pytest plugin behind `make check`.

Whenever pytest runs a chapter, this adds the tests of its figures and writes the certificate.
With `--verdict`, the terminal shows a line for each chapter and a verdict, and nothing else.
"""

import pickle
from pathlib import Path

import pytest
from nbval.plugin import IPyNbFile

from tests import chapters
from tests.check import certificate, terminal
from tests.check.items import Chapter
from tests.check.results import ERROR, Change, ChapterRun, Found, Run

# The same as -qq --no-header --tb=no -rN --disable-warnings
_SILENCE = {
    "verbose": -2,
    "no_header": True,
    "tbstyle": "no",
    "reportchars": "N",
    "disable_warnings": True,
}


def pytest_addoption(parser):
    parser.getgroup("evoweight").addoption(
        "--verdict",
        action="store_true",
        help="for `book` or some of its notebooks, print a line for each chapter and a verdict",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    if hasattr(config, "workerinput"):  # a worker of pytest-xdist only sends its reports home
        return
    brief = config.getoption("verdict")
    if brief:
        certificate.PAGE.unlink(missing_ok=True)
        _accept_only_chapters(config)
        vars(config.option).update(_SILENCE)
    config.pluginmanager.register(Reporter(config, brief))


def _accept_only_chapters(config):
    paths = [(config.invocation_params.dir / word).resolve() for word in config.args]
    paths = [path for path in paths if path != chapters.BOOK]
    if any(path.parent != chapters.BOOK or path.suffix != ".ipynb" for path in paths):
        raise pytest.UsageError("--verdict is for the book alone: pytest book --verdict")
    if advice := chapters.why_unknown(path.stem for path in paths):
        raise pytest.UsageError(advice)


def pytest_ignore_collect(collection_path):
    """A reader's experiment is run only if it is asked for by name."""
    in_the_folder = collection_path.suffix == ".ipynb" and chapters.BOOK in collection_path.parents
    return True if in_the_folder and not _is_chapter(collection_path) else None


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    collectors = yield
    if _is_chapter(file_path) and any(isinstance(each, IPyNbFile) for each in collectors):
        return [Chapter.from_parent(parent, path=file_path)]
    return collectors


def _is_chapter(path):
    return path.resolve() in chapters.NOTEBOOKS.values()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """The report carries what was found, as bytes, since it may go to another process."""
    report = yield
    if isinstance(item.parent, Chapter) and call.when == "call":
        if item.found is not None:
            report.found = pickle.dumps(item.found)
        report.noun = item.noun
        report.total = item.parent.total
    return report


class Reporter:
    """Gathers the chapters' reports, and gives them to the terminal and the certificate."""

    def __init__(self, config, brief):
        self.config = config
        self.brief = brief
        self.run = Run()

    def _print(self, *lines):
        reporter = self.config.pluginmanager.get_plugin("terminalreporter")
        for line in lines:
            reporter.write_line(line)
        reporter.flush()

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self):
        if warning := certificate.other_matplotlib():
            self._print(*terminal.wrapped(warning))

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report):
        """No dots."""
        if self.brief:
            return report.outcome if report.when == "call" else "", "", ""
        return None

    def pytest_collectreport(self, report):
        if report.failed:
            self.pytest_runtest_logreport(report)

    def pytest_runtest_logreport(self, report):
        path = Path(self.config.rootpath, report.nodeid.partition("::")[0])
        if not _is_chapter(path):
            return
        if not self.run.by_chapter:
            certificate.PAGE.unlink(missing_ok=True)
        chapter = self.run.by_chapter.setdefault(path.stem, ChapterRun())
        if hasattr(report, "found"):
            chapter.found.add(pickle.loads(report.found))
        elif report.failed and not chapter.failed:  # such as a kernel that died
            cause = report.longreprtext.strip().splitlines()[-1]
            chapter.found.add(Found(changes=[Change(ERROR, path.stem, cause)]))
        chapter.failed |= report.failed
        if hasattr(report, "total"):
            chapter.done += not report.skipped
            chapter.total = report.total
            if report.failed:
                chapter.failures[report.noun] += 1
            if self.brief and chapter.done == chapter.total:
                self._print(terminal.chapter_line(path.stem, chapter))

    def pytest_keyboard_interrupt(self):
        self.run.interrupted = True

    def pytest_unconfigure(self):
        """This is the last hook, so the verdict is the last thing on the screen."""
        if not (self.brief or self.run.by_chapter):
            return
        certificate.write(self.run)
        if self.brief:
            self._print(*terminal.ending(self.run))
        elif self.run.verdict[0] == "FAILED":
            self._print(f"See what changed: {certificate.PAGE}")
