"""Do the runs that a sweep lacks. Its folder is up to date after every one of them."""

import os
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from .._safe_write import write_whole
from . import output_metadata
from .chapter_page import as_html
from .runner import ChapterError, as_finished, running
from .sweep_folder import SweepFolder
from .sweep_record import FAILED, OK, Run


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):  # a cluster may grant only some of the machine's
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(
    chapter: Path, runs: list[Run], folder: SweepFolder, jobs: int, report: Callable[[Run], None]
) -> None:
    """Do these runs, `jobs` at a time, and call `report` with each one when it is saved."""
    folder.save(with_plots=False)  # the plots take a while, so they wait for the end
    for run in runs:
        (folder.path / run.page).unlink(missing_ok=True)
    try:
        with running(chapter, jobs, quiet=True) as runner:
            under_way = {runner.submit(run.parameters): run for run in runs}
            for future in as_finished(under_way):
                run = under_way.pop(future)  # which frees its notebook's memory
                _record(run, future, folder.path)
                folder.save(with_plots=False)
                report(run)
    finally:
        folder.save(with_plots=True)


def _record(run: Run, future: Future[Any], folder: Path) -> None:
    try:
        notebook = future.result()
    except (ValueError, ChapterError) as error:
        run.status = FAILED
        run.error = str(error)
        return

    write_whole(folder / run.page, as_html(notebook))
    run.has_page = True
    failed_checks = output_metadata.failed_checks(notebook)
    if failed_checks:
        run.status = FAILED
        run.error = " ".join(failed_checks)
    else:
        run.results = output_metadata.results(notebook)
        run.status = OK
