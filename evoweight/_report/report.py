"""Make the report: a ranking to send to someone, as a page or as a workbook."""

import html
from dataclasses import dataclass, replace
from datetime import date
from os import PathLike

from .._ranking.result import Result
from .._safe_write import expand_home, put_in_place
from .._version import __version__
from .html_report import document
from .messages import messages
from .summarize import summarize
from .summary import ReportSummary
from .trials import firmness
from .verdict import verdict
from .wording import in_quotes, one_line

PAGE_TOP = 50  # A page lists this many rows by default, as nobody reads further.


@dataclass(frozen=True)
class ReportOptions:
    """The arguments of `Ranking.report`."""

    title: str
    top: int | None
    no_cost: bool
    command: str


class Report:
    """The result of `Ranking.report`."""

    def __init__(self, result: Result, options: ReportOptions) -> None:
        self._result = result
        self._options = options

    @property
    def html(self) -> str:
        """The page, as a whole HTML document."""
        return as_html(self._result, self._options)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the page to a path that ends in .html or .htm, or the workbook to one in .xlsx.

        If the file cannot be written whole, this raises `OSError` and leaves any old one as it was.
        """
        target = expand_home(path)
        ending = target.suffix.lower()
        if ending in (".html", ".htm"):
            put_in_place(target, self.html)
        elif ending == ".xlsx":
            put_in_place(target, as_xlsx(self._result, self._options))
        else:
            raise ValueError(f"A report is saved as .html or .xlsx, and '{path}' is neither.")

    def __repr__(self) -> str:
        summary = summarize(self._result, top=1)
        return f"{one_line(self._options.title)}: {verdict(summary, in_quotes)}"

    def _repr_html_(self) -> str:
        """Show the page in a frame, which keeps its styles apart from the notebook's.

        It has no date, so that a notebook's stored output is the same on every day.
        """
        undated = replace(_page_summary(self._result, self._options), stamp="")
        return (
            f'<iframe title="The report" sandbox srcdoc="{html.escape(document(undated))}" '
            'style="width:100%;height:46rem;border:1px solid #888;border-radius:.3rem"></iframe>'
        )


def as_html(result: Result, options: ReportOptions) -> str:
    """Return the report as an HTML document."""
    return document(_page_summary(result, options))


def as_xlsx(result: Result, options: ReportOptions) -> bytes:
    """Return the report as an XLSX file."""
    from .xlsx_report import workbook  # openpyxl is slow to load, and only this needs it

    return workbook(_summary(result, options))


def _page_summary(result: Result, options: ReportOptions) -> ReportSummary:
    if options.top is None:
        options = replace(options, top=PAGE_TOP)
    return _summary(result, options)


def _summary(result: Result, options: ReportOptions) -> ReportSummary:
    basics = summarize(result, options.top, with_ranges=True)
    return ReportSummary(
        **vars(basics),
        firmness=firmness(result),
        messages=messages(result, options.no_cost),
        title=options.title,
        command=options.command,
        stamp=f"Made on {date.today().isoformat()} with evoweight {__version__}.",
    )
