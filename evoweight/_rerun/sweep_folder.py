"""A sweep's folder: which files it holds, which may be replaced, and which runs are done."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from .._safe_write import expand_home, write_whole
from .._version import __version__
from .sweep_csv import as_csv
from .sweep_index import as_index
from .sweep_record import NOT_RUN, OK, Run, Sweep


class _Earlier(NamedTuple):
    """What the hidden file says of the sweep that wrote it."""

    chapter: str
    runs: list[Run]
    sources: Any


class SweepFolder:
    """Where one sweep is kept. It replaces only files that this same sweep has written."""

    def __init__(self, path: Path, sweep: Sweep, chapter: Path) -> None:
        self.path = path
        self.index = path / "index.html"
        self.table = path / "results.csv"
        self._state = path / ".sweep.json"
        self._sweep = sweep
        self._sources = _sources(chapter, sweep)

    def take_over(self) -> bool:
        """Make the folder ready, and say whether an interrupted sweep will go on.

        In that case its finished runs are marked as done.
        """
        if self.path.is_file() or self.path.suffix.lower() in (".html", ".ipynb", ".csv"):
            raise ValueError(f"A sweep writes a folder, and '{self.path}' names a file.")

        earlier = self._read_state()
        if earlier is None or not self._is_this_sweep(earlier):
            self._refuse_to_replace_files()
            self._make()
            return False

        interrupted = any(run.status == NOT_RUN for run in earlier.runs)
        if interrupted and earlier.sources == self._sources:
            self._adopt(earlier.runs)
            return True
        return False

    def save(self, with_plots: bool) -> None:
        state = asdict(self._sweep) | {"sources": self._sources}
        write_whole(self._state, json.dumps(state))
        write_whole(self.table, as_csv(self._sweep))
        write_whole(self.index, as_index(self._sweep, with_plots))

    def _read_state(self) -> _Earlier | None:
        try:
            state = json.loads(self._state.read_bytes())
            runs = [Run(**run) for run in state["runs"]]
            return _Earlier(state["chapter"], runs, state.get("sources"))
        except (OSError, ValueError, KeyError, TypeError):  # it is absent, or is not ours
            return None

    def _is_this_sweep(self, earlier: _Earlier) -> bool:
        their_grid = [run.parameters for run in earlier.runs]
        our_grid = [run.parameters for run in self._sweep.runs]
        return earlier.chapter == self._sweep.chapter and their_grid == our_grid

    def _refuse_to_replace_files(self) -> None:
        pages = [self.path / run.page for run in self._sweep.runs]
        for file in (self.table, self.index, *pages):
            if file.exists():
                raise ValueError(
                    f"'{file}' exists, and is not from this sweep. "
                    "Choose another folder with -o, or remove what this one holds."
                )

    def _make(self) -> None:
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise ValueError(f"Cannot make the folder '{self.path}': {error.strerror}.") from error

    def _adopt(self, earlier_runs: list[Run]) -> None:
        for run, earlier in zip(self._sweep.runs, earlier_runs, strict=True):
            if earlier.status == OK and (self.path / run.page).exists():
                run.status = OK
                run.results = earlier.results
                run.has_page = True


def _sources(chapter: Path, sweep: Sweep) -> list[Any]:
    """What else the results depend on: the version, and when each input file last changed."""
    files = {str(chapter)}
    for run in sweep.runs:
        if run.parameters.get("path"):
            files.add(run.parameters["path"])

    sources: list[Any] = [__version__]
    for file in sorted(files):
        with suppress(OSError):  # the run will say what is wrong with the path
            sources.append(expand_home(file).stat().st_mtime_ns)
    return sources
