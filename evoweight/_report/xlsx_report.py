"""Write the report as a workbook: the ranking to sort and filter, the weights, and the notes.

Programs may read these sheets, so their names, their order and their columns must not change.
"""

import io
from dataclasses import replace

from openpyxl import Workbook

from .._math.checks import Array
from .._read.cells import SWITCH
from .._text.findings import Advice, refusal
from .as_written import PERCENT_FACTOR, Notation, as_written, notation_of
from .feature_order import FeatureOrder
from .rate_sentences import HEADING, rate_sentences
from .summary import Feature, ReportSummary
from .verdict import answer, directions, method
from .wording import decimals_to_differ, in_quotes
from .xlsx_sheets import GENERAL, Column, Paragraph, fits_on_paper, write_prose, write_table

_MOST_ROWS = 1_048_575  # Excel allows one more, which the header takes.
_MOST_FEATURES = 8_190  # Excel has 16,384 columns. Each feature takes two, and four are ours.
_SAMPLE = 200  # The first rows, a few screens of them, decide a column's decimals and width.
_CLOSELY_READ = 50  # The scores of the rows on the first screen get enough decimals to differ.
_LEAST_DECIMALS = 3  # The contributions share the scores' format, and two would be too few.

_GAP = "_W"  # In a number format this leaves a gap as wide as a W, between a number and a text.
_GAP_WIDTH = 2


def workbook(summary: ReportSummary) -> bytes:
    """Return the XLSX file."""
    _check_size(summary)
    book = Workbook(write_only=True)  # In this mode, no cell is kept in memory.
    book.properties.creator = None

    main, contributions = _ranking_columns(summary)
    all_printed = fits_on_paper(main + contributions)
    printed = len(main + contributions) if all_printed else len(main)
    write_table(
        book.create_sheet("Ranking"), main + contributions, label_columns=2, printed_columns=printed
    )

    weights = _weights_columns(summary)
    write_table(
        book.create_sheet("Weights"), weights, label_columns=1, printed_columns=len(weights)
    )

    notes = book.create_sheet("Notes")
    book.active = book.index(notes)  # The workbook then opens on the answer.
    notes.sheet_view.tabSelected = True
    write_prose(notes, summary.title, _notes(summary, all_printed))

    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _check_size(summary: ReportSummary) -> None:
    if len(summary.features) > _MOST_FEATURES:
        sentence = f"A workbook has room for {_MOST_FEATURES:,} features. CSV has no such limit."
        raise refusal("too_wide_for_xlsx", sentence)
    if len(summary.rows) > _MOST_ROWS:
        sentence = f"A workbook has room for {_MOST_ROWS:,} rows. CSV has no such limit."
        raise refusal("too_long_for_xlsx", sentence, Advice("To list fewer rows", "top"))


def _ranking_columns(summary: ReportSummary) -> tuple[list[Column], list[Column]]:
    """Return the columns of ranks, scores and values, and apart from them the contributions."""
    rows = summary.rows
    decimals = decimals_to_differ(rows.shown_scores[:_CLOSELY_READ], least=_LEAST_DECIMALS)
    score_format = "0." + "0" * decimals
    score_width = len(score_format)
    rank_width = len(str(summary.row_count))

    main = [
        Column("Rank", rows.ranks, "0" + _GAP, rank_width + _GAP_WIDTH),
        _text_column(rows.labels.name or "Name", [str(label) for label in rows.labels]),
        Column("Score", rows.scores, score_format, score_width),
    ]
    for feature, values in zip(summary.features, rows.values().T, strict=True):
        main.append(_value_column(feature, values))
    main.append(Column("Rank under equal weights", rows.equal_ranks, GENERAL, rank_width))

    contributions = [
        Column(f"Score from {feature.name}", contribution, score_format, score_width)
        for feature, contribution in zip(summary.features, summary.contributions.T, strict=True)
    ]
    return main, contributions


def _text_column(heading: object, texts: list[str | None]) -> Column:
    width = max(len(text or "") for text in texts[:_SAMPLE])
    return Column(str(heading), texts, GENERAL, width, is_text=True)


def _value_column(feature: Feature, values: Array) -> Column:
    sample = [feature.low, feature.high, *values[:_SAMPLE]]
    if feature.number_format:
        number_format = feature.number_format
    elif feature.unit == SWITCH:
        number_format = '"yes";;"no"'  # The sections are for positive, negative and zero.
    elif feature.unit:
        number_format = _excel_format(notation_of(feature, sample))
    else:
        number_format = GENERAL

    # A number that does not fit its column is shown as ###, so allow for the plain digits too.
    unformatted = replace(feature, number_format="")
    texts = as_written(feature, sample) + as_written(unformatted, sample)
    width = max(len(text) for text in texts)
    return Column(str(feature.name), values, number_format, width)


def _excel_format(notation: Notation) -> str:
    """Translate a notation into a workbook's number format."""
    if notation.decimals is None:
        digits = "0.00E+00"
    else:
        digits = "#,##0" if notation.grouped else "0"
        if notation.decimals > 0:
            digits += "." + "0" * notation.decimals
    if notation.factor == PERCENT_FACTOR:
        return digits + "%"  # Outside quotation marks, this sign multiplies by 100.
    return _literal(notation.before) + digits + _literal(notation.after)


def _literal(text: str) -> str:
    """Quote text, so that a number format prints it as it is."""
    safe = "".join(character for character in text if character.isprintable() and character != '"')
    return f'"{safe}"' if safe else ""


def _weights_columns(summary: ReportSummary) -> list[Column]:
    features, ranges = summary.features, summary.ranges
    below = [None if ends.winner_below is None else str(ends.winner_below) for ends in ranges]
    above = [None if ends.winner_above is None else str(ends.winner_above) for ends in ranges]
    width = len("100.0%")
    return [
        _text_column("Feature", [str(feature.name) for feature in features]),
        _text_column("Direction", [feature.direction_in_words for feature in features]),
        Column("Weight", summary.weights, "0.0%", width),
        Column("Winner holds from", [ends.low for ends in ranges], "0.0%", width),
        Column(
            "Winner holds up to", [ends.high for ends in ranges], "0.0%" + _GAP, width + _GAP_WIDTH
        ),
        _text_column("Overtaken below that by", below),
        _text_column("Overtaken above that by", above),
    ]


def _notes(summary: ReportSummary, all_printed: bool) -> list[Paragraph]:
    messages = summary.messages
    notes = [Paragraph(f"Check this first: {text}", bold=True) for text in messages.warnings]
    notes.append(Paragraph(answer(summary, in_quotes), bold=True))
    notes.append(Paragraph(directions(summary, in_quotes)))
    if messages.changed:
        notes.append(Paragraph(messages.changed))
    notes += [Paragraph(f"Left out: {text}") for text in messages.left_out]
    notes += [Paragraph(text) for text in messages.notes]
    notes += [Paragraph(text) for text in _about_the_sheets(summary, all_printed)]

    found = rate_sentences(summary, FeatureOrder.of(summary).shown, in_quotes)
    if found:
        notes.append(Paragraph(HEADING, bold=True))
        notes += [Paragraph(text) for text in (found.opening, *found.rates, found.closing)]

    notes.append(Paragraph("How this was made", bold=True))
    notes += [Paragraph(f"{topic}: {text}") for topic, text in messages.read]
    notes += [Paragraph(method(summary)), Paragraph(summary.stamp)]
    if summary.command:
        notes.append(Paragraph(f"To make this again: {summary.command}"))
    return notes


def _about_the_sheets(summary: ReportSummary, all_printed: bool) -> list[str]:
    listed, n = len(summary.rows), summary.row_count
    if listed < n:
        ranking = f"The sheet Ranking lists the best {listed:,} of {n:,} rows."
    else:
        ranking = "The sheet Ranking lists every row, best first."
    if not all_printed:
        ranking += " Its columns “Score from …” are not printed, as they would not fit the page."
    weights = (
        "The sheet Weights shows how far each weight can move, the others staying in proportion, "
        f"before a row overtakes {in_quotes(summary.outcome.winners.labels[0])}."
    )
    return [ranking, weights]
