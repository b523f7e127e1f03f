"""Rerun a chapter of the book with your own parameters, once or over a grid of them."""

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .._notebook_support.parameter_types import written
from .._rerun import catalogue
from .._text.findings import as_parameter
from .._text.markup import printable, text_table
from .._text.names import unknown
from .run_parameters import MOST_RUNS, read_parameters

# What a run imports from the extra [notebooks]. So that the help and the listing stay quick, the
# functions below import the rest of _rerun only when they need it.
_NEEDED = ("papermill", "ipykernel", "matplotlib", "latex2mathml", "mdit_py_plugins")

_CHAPTER_FAILED = 1
_INTERRUPTED = 130  # as a shell reports Ctrl-C


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("chapter", nargs="?", metavar="CHAPTER", help="leave out to list them all")
    parser.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter; write a list as '[0.2, 0.5]' and a switch as true or false",
    )
    parser.add_argument(
        "--sweep",
        nargs="+",
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help=f"run once for each value; repeat it for a grid of up to {MOST_RUNS} runs",
    )
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="a sweep's runs at a time; default one for each core"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help=".html or .ipynb, or a sweep's folder; default CHAPTER.html or CHAPTER-sweep",
    )
    parser.add_argument("--list", action="store_true", help="list the parameters and run nothing")


def execute(arguments: argparse.Namespace) -> int:
    _check_installed()
    if arguments.chapter is None:
        if arguments.sweep:
            raise ValueError("Name the chapter first: evoweight run CHAPTER --sweep NAME VALUE...")
        print("\n".join(map(_listing, catalogue.chapters().values())))
        return 0

    chapter = _find_chapter(arguments.chapter)
    if arguments.list:
        print(_listing(chapter))
        return 0

    known = catalogue.parameters_of(chapter)
    given = read_parameters(known, arguments.parameter, arguments.sweep)
    for warning in given.warnings:
        _tell(f"Warning: {warning}")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise ValueError(f"--jobs must be 1 or more, not {arguments.jobs}.")

    if given.axes:
        folder = arguments.output or Path(f"{chapter.stem}-sweep")
        return _sweep(chapter, given.axes, given.fixed, folder, arguments.jobs)
    output = arguments.output or Path(f"{chapter.stem}.html")
    return _run_once(chapter, given.fixed, output)


def _check_installed() -> None:
    for module in _NEEDED:
        if not find_spec(module):
            raise ValueError(
                f"'run' needs {module}, which comes with the extra [notebooks]. Install evoweight "
                "again with that extra. The manual says how, under Install on the page "
                '"Rerun and check" (book/rerun.md#install).'
            )


def _find_chapter(typed: str) -> Path:
    """The chapter that is called "method", "method.ipynb" or "book/method.ipynb"."""
    name = Path(typed).name.removesuffix(".ipynb")
    chapters = catalogue.chapters()
    if name not in chapters:
        raise unknown(name, list(chapters), "chapter")
    return chapters[name]


def _listing(chapter: Path) -> str:
    rows = []
    for name, parameter in catalogue.parameters_of(chapter).items():
        default = written(parameter.default) or '""'
        rows.append(("", name, default, parameter.help))  # the empty column indents the row
    if not rows:
        return f"{chapter.stem}\n  (no parameters)"
    every_column = range(len(rows[0]))
    return f"{chapter.stem}\n{text_table(rows, left=every_column)}"


def _run_once(chapter: Path, parameters: dict[str, Any], output: Path) -> int:
    from .._rerun.runner import ChapterError
    from .._rerun.single_run import rerun

    try:
        outcome = rerun(chapter, parameters, output)
    except ChapterError as error:
        _tell(f"evoweight: {error}")
        return _CHAPTER_FAILED

    # Warnings come last, where they are seen.
    for finding in sorted(outcome.findings, key=lambda finding: finding.doubt):
        kind = "Warning" if finding.doubt else "Note"
        _tell(f"{kind}: {finding.spelt(as_parameter)}")
    _tell(f"Wrote {output}")
    for sentence in outcome.failed_checks:
        _tell(f"evoweight: {sentence}")
    return _CHAPTER_FAILED if outcome.failed_checks else 0


def _sweep(
    chapter: Path, axes: dict[str, list[Any]], fixed: dict[str, Any], path: Path, jobs: int | None
) -> int:
    from .._rerun.sweep_folder import SweepFolder
    from .._rerun.sweep_record import FAILED, NOT_RUN, OK, Run, plan
    from .._rerun.sweep_runs import cores, run_all

    sweep = plan(chapter.stem, axes, fixed)
    folder = SweepFolder(path, sweep, chapter)
    goes_on = folder.take_over()
    if goes_on:
        _tell(f"Going on with an interrupted sweep. {sweep.tally()}")
    waiting = sweep.with_status(NOT_RUN)
    jobs = min(jobs or cores(), len(waiting))
    _tell(f"Running {chapter.stem}: {len(waiting)} to do, {jobs} at a time.")

    def report(run: Run) -> None:
        done = len(sweep.with_status(OK, FAILED))
        line = f"[{done}/{len(sweep.runs)}] {run.describe(axes)}: {run.status}."
        _tell(f"{line} {run.error}" if run.error else line)

    wrote = f"Wrote {folder.index} and {folder.table}"
    try:
        run_all(chapter, waiting, folder, jobs, report)
    except KeyboardInterrupt:
        _tell(f"Interrupted. The same command will go on from here. {sweep.tally()}")
        _tell(wrote)
        return _INTERRUPTED
    _tell(wrote)
    if sweep.with_status(FAILED):
        _tell(sweep.tally())
        return _CHAPTER_FAILED
    return 0


def _tell(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)
