"""A sweep's front page: its plots, a table of its runs, and why any of them failed."""

import html
from typing import Any

from .._notebook_support.parameter_types import described, written
from .._text.markup import html_paragraph, printable
from . import sweep_plots
from .html_frame import framed
from .sweep_record import FAILED, OK, Run, Sweep, is_number


def as_index(sweep: Sweep, with_plots: bool) -> str:
    title = f"{sweep.chapter}, for several values of {' and '.join(sweep.axes)}"
    parts = [
        f"<h1>{html.escape(title)}</h1>",
        _introduction(sweep),
        _results(sweep) if with_plots else "",
        "<h2>The runs</h2>",
        "<p>A run's link opens its page, which explains the results. "
        '<a href="results.csv">results.csv</a> has this table with more digits.</p>',
        _table(sweep),
        _failures(sweep),
    ]
    return framed(title, "\n".join(parts))


def _introduction(sweep: Sweep) -> str:
    sentences = [f"Each run is the chapter {sweep.chapter} of the evoweight book."]
    if sweep.fixed:
        sentences.append(f"Every run has {described(sweep.fixed)}.")
    sentences += ["Any other parameter has its default.", sweep.tally()]
    return html_paragraph(" ".join(sentences))


def _results(sweep: Sweep) -> str:
    """A sentence for the results that every run shares, and a plot of each of the others."""
    finished = sweep.with_status(OK)
    if not finished:
        return ""
    names = list(sweep.result_columns())
    if not names:
        return html_paragraph("This chapter records no results to plot.")

    shared = {}
    for name, value in finished[0].results.items():
        if all(run.results.get(name) == value for run in finished):
            shared[name] = value
    varying = [name for name in names if name not in shared]
    plots = sweep_plots.as_figure(sweep, varying or names)
    if not shared:
        return plots
    in_words = {name.replace("_", " "): _rounded(value) for name, value in shared.items()}
    return html_paragraph(f"Every finished run gives {described(in_words)}.") + plots


def _table(sweep: Sweep) -> str:
    columns = sweep.result_columns()
    amounts = {name for name in columns if _holds_numbers(sweep, name)}

    header = [_cell("th", text) for text in ("run", *sweep.axes, "status")]
    for name, heading in columns.items():
        header.append(_cell("th", heading.replace("_", " "), name in amounts))

    rows = []
    for number, run in enumerate(sweep.runs, start=1):
        cells = [_link_cell(number, run)]
        cells += [_cell("td", written(run.parameters[name])) for name in sweep.axes]
        cells.append(_cell("td", run.status))
        for name in columns:
            cells.append(_cell("td", _rounded(run.results.get(name, "")), name in amounts))
        rows.append(f"<tr>{''.join(cells)}</tr>\n")

    return (
        '<div class="ew-table runs" tabindex="0"><table>\n'
        f"<thead><tr>{''.join(header)}</tr></thead>\n"
        f"<tbody>{''.join(rows)}</tbody></table></div>"
    )


def _holds_numbers(sweep: Sweep, result: str) -> bool:
    return any(is_number(run.results.get(result)) for run in sweep.runs)


def _cell(tag: str, text: str, is_amount: bool = False) -> str:
    alignment = ' class="amount"' if is_amount else ""
    return f"<{tag}{alignment}>{html.escape(printable(text))}</{tag}>"


def _link_cell(number: int, run: Run) -> str:
    if run.has_page:
        return f'<td><a href="{run.page}">run {number}</a></td>'
    return f"<td>run {number}</td>"


def _failures(sweep: Sweep) -> str:
    failed = sweep.with_status(FAILED)
    if not failed:
        return ""
    reasons = [html_paragraph(f"With {run.describe(sweep.axes)}: {run.error}") for run in failed]
    return "\n".join(["<h2>Why runs failed</h2>", *reasons])


def _rounded(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)
