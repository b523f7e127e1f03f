"""A sweep's runs as a table for programs."""

import csv
import io
from typing import Any

from .._notebook_support.parameter_types import written
from .._text.markup import no_formula
from .sweep_record import Sweep


def as_csv(sweep: Sweep) -> str:
    """One line for each run, with the results as the chapter recorded them."""
    columns = sweep.result_columns()
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*sweep.axes, *sweep.fixed, "status", *columns.values(), "page", "error"])
    for run in sweep.runs:
        results = [run.results.get(name) for name in columns]
        page = run.page if run.has_page else ""
        row = [*run.parameters.values(), run.status, *results, page, run.error]
        writer.writerow(map(_cell, row))
    return text.getvalue()


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return no_formula(value)
    return written(value)
