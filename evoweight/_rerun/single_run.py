"""Rerun a chapter once, and write it as a page or as a notebook."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import nbformat

from .._safe_write import check_target, write_whole
from .._text.findings import Finding, fold
from . import catalogue, output_metadata
from .chapter_page import as_html
from .links import without_links
from .runner import as_finished, running


class Outcome(NamedTuple):
    """What the user should hear about a run that reached its end."""

    findings: list[Finding]
    failed_checks: list[str]


def rerun(chapter: Path, parameters: Mapping[str, Any], output: Path) -> Outcome:
    """Bad input raises ValueError, and a chapter that stops ChapterError. Neither writes a file."""
    _check_output(output, table=parameters.get("path"))
    with running(chapter) as runner:
        (run,) = as_finished([runner.submit(parameters)])
        notebook = run.result()

    if output.suffix.lower() == ".html":
        content = as_html(notebook)
    else:
        content = nbformat.writes(without_links(notebook)) + "\n"
    write_whole(output, content)
    findings = fold(output_metadata.findings(notebook))
    return Outcome(findings, output_metadata.failed_checks(notebook))


def _check_output(output: Path, table: str | None) -> None:
    if output.suffix.lower() not in (".html", ".ipynb"):
        raise ValueError(f"The output '{output}' must end in .html or .ipynb.")
    if output.exists() and any(map(output.samefile, catalogue.chapters().values())):
        raise ValueError(f"'{output}' is the book's own notebook. Choose another name with -o.")
    check_target(output, source=table)
