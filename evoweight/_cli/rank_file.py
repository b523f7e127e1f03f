"""Read a file, show what was read, rank it, and write the result."""

import shutil
import sys
import textwrap
from collections.abc import Iterable
from typing import TextIO

from .. import _attrs
from .._math.normalization import COST_RULES
from .._ranking.result import Result, rank_table
from .._read.load import STRICT, Loaded, load
from .._read.repeat import as_command_words
from .._report import brief, export, report
from .._report.summarize import summarize
from .._safe_write import write_whole
from .._text.findings import NO_COST, InputError, as_flag
from .._text.markup import printable
from .rank_request import RankRequest
from .read_afresh import with_fresh_command

_TOPIC_WIDTH = 10  # characters; the longest topic is "Features:"
_NARROWEST = 40  # characters; wrapping to less would leave hardly any room beside the topic


def rank_file(request: RankRequest) -> None:
    costs_by_rule = [
        column for column, rule in request.rules.items() if rule.strip().lower() in COST_RULES
    ]
    try:
        loaded = load(request.file, request.options, also_cost=costs_by_rule, needs_cost=True)
    except ValueError as error:
        raise with_fresh_command(error, request) from None
    try:
        if request.options.strict and loaded.doubts:
            raise InputError(STRICT)
        result = rank_table(loaded.table, rules=request.rules, weights=request.weights)
    except ValueError:
        _show_reading(loaded, request, sys.stderr)  # it may explain the error
        raise

    # Standard output is for the result alone, unless a person is to read it.
    for_a_person = request.form == "table" and not request.output
    _show_reading(loaded, request, sys.stdout if for_a_person else sys.stderr)
    _tell("Note", [note.spelt(as_flag) for note in result.findings])

    content = _content(result, loaded, request)
    if request.output:
        write_whole(request.output, content)
    else:
        assert not isinstance(content, bytes)  # a workbook always goes to a file
        sys.stdout.writelines(content)


def _show_reading(loaded: Loaded, request: RankRequest, stream: TextIO) -> None:
    """Print what was read, the command that repeats it, and the warnings."""
    attrs = loaded.table.attrs
    pairs = [(f"{topic}:", text) for topic, text in attrs[_attrs.READ]]
    for i, text in enumerate(attrs[_attrs.LEFT_OUT]):
        pairs.append(("Left out:" if i == 0 else "", text))

    lines = []
    for topic, text in pairs:
        line = topic.ljust(_TOPIC_WIDTH) + printable(text)
        lines += _wrapped(line) if stream.isatty() else [line]
    lines.append("To repeat this reading, or to correct it, edit and run:")
    lines.append("  " + request.command(as_command_words(loaded.reading)))
    print(*lines, sep="\n", end="\n\n", file=stream, flush=True)
    _tell("Warning", [doubt.spelt(as_flag) for doubt in loaded.doubts])


def _wrapped(line: str) -> list[str]:
    width = max(shutil.get_terminal_size().columns, _NARROWEST)
    indent = " " * _TOPIC_WIDTH
    return textwrap.wrap(line, width, subsequent_indent=indent, break_on_hyphens=False)


def _content(result: Result, loaded: Loaded, request: RankRequest) -> bytes | Iterable[str]:
    """Render the result in the requested format, and say so if that leaves out rows."""
    top, rows = request.top, len(loaded.table)
    if request.form == "table":
        if top is None and rows > brief.TOP:
            _tell("Note", ["Pass --top 0 or --format csv for every row."])
        return [brief.as_text(summarize(result, brief.TOP if top is None else top)), "\n"]
    if request.form in export.DELIMITERS:
        return export.as_csv(summarize(result, top), export.DELIMITERS[request.form])
    if request.form == "json":
        return export.as_json(
            summarize(result, top, with_ranges=True),
            notices=[finding.spelt(as_flag) for finding in (*loaded.findings, *result.findings)],
            doubts=[doubt.spelt(as_flag) for doubt in loaded.doubts],
            reading=_reading_for_json(loaded),
        )

    options = report.ReportOptions(
        title=request.title or request.default_title,
        top=top,
        no_cost=NO_COST not in loaded.doubts,
        command=request.command_for_report(),
    )
    if request.form == "xlsx":
        return report.as_xlsx(result, options)
    if top is None and rows > report.PAGE_TOP:
        hint = f"The report lists the best {report.PAGE_TOP} rows. Pass --top 0 for every row."
        _tell("Note", [hint])
    return [report.as_html(result, options)]


def _reading_for_json(loaded: Loaded) -> dict[str, object]:
    reading = loaded.reading
    return {
        "options": as_command_words(reading),
        "sheet": reading.origin.sheet,
        "cells": str(reading.cells),
        "label": loaded.table.index.name,
        "rows": len(loaded.table),
        "features": [feature.name for feature in reading.features],
        "left_out": loaded.table.attrs[_attrs.LEFT_OUT],
    }


def _tell(kind: str, sentences: Iterable[str]) -> None:
    for sentence in sentences:
        print(f"{kind}: {printable(sentence)}", file=sys.stderr)
