"""Write the report as one HTML document, with no script and nothing to fetch."""

from html import escape
from pathlib import Path

from .._text.names import counted
from .feature_order import FeatureOrder
from .firmness_table import firmness_table
from .html_pieces import bullets, escaped, in_bold, label, muted
from .ranking_table import RankingTable, ranking_table
from .rate_sentences import HEADING, rate_sentences
from .summary import Messages, ReportSummary
from .verdict import answer, method
from .weights_table import weights_table
from .wording import printable_lines


def document(summary: ReportSummary) -> str:
    """Return the whole document."""
    order = FeatureOrder.of(summary)
    ranking = ranking_table(summary, order)
    notes = bullets(map(escaped, summary.messages.notes))
    rows, features = counted(summary.row_count, "row"), counted(len(summary.features), "feature")
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>{escaped(summary.title)}</title>
<style>{_style(ranking)}</style>
</head><body><main>
<h1>{label(summary.title)}</h1>
{muted(f"{rows}, ranked on {features}")}
{_warnings(summary.messages)}
<p class="answer">{answer(summary, in_bold)}</p>
{_changed(summary.messages)}
{_left_out(summary.messages)}
{_what_was_read(summary.messages)}
{_section("ranking", "The ranking", ranking.markup + notes)}
{_rates_section(summary, order)}
{_section("weights", "The weights", weights_table(summary, order))}
{_firmness(summary)}
</main><footer><p>{method(summary)}</p><p>{summary.stamp}</p>{_command(summary.command)}</footer>
</body></html>
"""


def _style(ranking: RankingTable) -> str:
    """Return the page's CSS. The rules for cards apply only where the table does not fit."""
    folder = Path(__file__).parent
    general = (folder / "report.css").read_text(encoding="utf-8")
    cards = (folder / "cards.css").read_text(encoding="utf-8")
    return (
        f"{general}"
        f":root {{ --table-width: {ranking.best_width}ch; }}\n"
        f"@media screen {{ @container (width < {ranking.least_width}ch) {{\n{cards}}} }}\n"
    )


def _section(name: str, heading: str, content: str) -> str:
    return f'<section id="{name}"><h2>{heading}</h2>{content}</section>'


def _warnings(messages: Messages) -> str:
    if not messages.warnings:
        return ""
    return f"<aside><h2>Check this first</h2>{bullets(map(escaped, messages.warnings))}</aside>"


def _changed(messages: Messages) -> str:
    return f'<p id="changed">{messages.changed}</p>' if messages.changed else ""


def _left_out(messages: Messages) -> str:
    if not messages.left_out:
        return ""
    reasons = bullets(map(escaped, messages.left_out))
    return f'<div id="left-out"><h2>Left out of the ranking</h2>{reasons}</div>'


def _what_was_read(messages: Messages) -> str:
    if not messages.read:
        return ""
    entries = [
        f"<dt>{escaped(topic)}</dt><dd>{escaped(text)}</dd>" for topic, text in messages.read
    ]
    return (
        '<details id="read"><summary>What was read from the file</summary>'
        f"<dl>{''.join(entries)}</dl></details>"
    )


def _rates_section(summary: ReportSummary, order: FeatureOrder) -> str:
    found = rate_sentences(summary, order.shown, in_bold, escape)
    if found is None:
        return ""
    content = f"{muted(found.opening)}{bullets(found.rates)}<p>{found.closing}</p>"
    return _section("rates", HEADING, content)


def _firmness(summary: ReportSummary) -> str:
    if summary.firmness is None:
        return ""
    content = firmness_table(summary.firmness, summary.row_count)
    return _section("firmness", "How firm the top ranks are", content)


def _command(command: str) -> str:
    if not command:
        return ""
    return (
        '<details id="again"><summary>How to make this report again</summary>'
        f"<pre>{escape(printable_lines(command))}</pre></details>"
    )
