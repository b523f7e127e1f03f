"""Run a chapter through papermill, and say why if it stops."""

import json
import logging
import sys
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import papermill

from .._text.findings import InputError, as_parameter
from . import output_metadata
from .isolation import default_settings
from .kernels import Kernels

# What a chapter raises for a bad parameter, and for a library that is not installed.
_USERS_ERRORS = ("ValueError", "ModuleNotFoundError")

# On Windows, Ctrl-C takes effect only when a wait ends. A pause this short goes unnoticed.
_LONGEST_WAIT = 0.2  # seconds


class ChapterError(Exception):
    """The chapter stopped, and not for bad input: its code failed, or its kernel died."""


class Runner:
    """Runs copies of one chapter, `jobs` at a time. `running` makes one."""

    def __init__(self, chapter: Path, jobs: int, quiet: bool) -> None:
        self._chapter = chapter
        self._quiet = quiet
        self._threads = ThreadPoolExecutor(jobs)
        self._kernels = Kernels(side_by_side=jobs > 1)

    def submit(self, parameters: Mapping[str, Any]) -> Future[Any]:
        """The executed notebook. Bad input raises ValueError, and anything else ChapterError."""
        return self._threads.submit(self._execute, dict(parameters))

    def stop(self) -> None:
        """Drop the runs that wait, and end those under way."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._kernels.stop()
        self._threads.shutdown(wait=True)

    def _execute(self, parameters: dict[str, Any]) -> Any:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            executed = Path(folder, "executed.ipynb")
            log = Path(folder, "log")
            try:
                notebook = papermill.execute_notebook(
                    _literal(self._chapter),
                    _literal(executed),
                    parameters,
                    kernel_name="python3",
                    kernel_manager_class=self._kernels.manager_class(log),
                    progress_bar=not self._quiet and sys.stderr.isatty(),
                    request_save_on_cell_execute=False,
                    stderr_file=None if self._quiet else sys.stderr,
                )
            except papermill.PapermillExecutionError as error:
                raise self._why_a_cell_failed(error, executed) from None
            except RuntimeError as error:
                raise _why_the_kernel_died(error, log) from None
        notebook.metadata.papermill.output_path = None  # that file has gone with its folder
        return notebook

    def _why_a_cell_failed(self, error: Any, executed: Path) -> Exception:
        findings = output_metadata.refusal(json.loads(executed.read_bytes()))
        if findings:
            return ValueError(InputError(*findings).spelt(as_parameter))
        if error.ename in _USERS_ERRORS:
            return ValueError(error.evalue)
        cause = f"{error.ename}: {error.evalue}" if error.evalue else error.ename
        return ChapterError(f"Cell {error.exec_count} of {self._chapter.stem} failed. {cause}")


@contextmanager
def running(chapter: Path, jobs: int = 1, quiet: bool = False) -> Iterator[Runner]:
    """A runner with default settings. Leaving the block ends the runs that are unfinished.

    Args:
        quiet: Whether to keep progress bars and the chapter's warnings off the terminal.
    """
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    with default_settings(own_run=False):
        runner = Runner(chapter, jobs, quiet)
        try:
            yield runner
        finally:
            runner.stop()


def as_finished(runs: Iterable[Future[Any]]) -> Iterator[Future[Any]]:
    """Yield each run when it ends. Unlike `as_completed`, this heeds Ctrl-C on every system."""
    under_way = set(runs)
    while under_way:
        finished, under_way = wait(under_way, _LONGEST_WAIT, FIRST_COMPLETED)
        yield from finished


def _literal(path: Path) -> str:
    """papermill would fill in braces in a path with parameters."""
    return str(path).replace("{", "{{").replace("}", "}}")


def _why_the_kernel_died(error: RuntimeError, log: Path) -> ChapterError:
    logged = log.read_text(errors="replace").splitlines()
    cause = logged[-1] if logged else "It may have run out of memory."
    return ChapterError(f"{str(error).rstrip('.')}. {cause}")
