"""Weight the columns of a text file or a workbook, and rank its rows."""

import argparse
import re
import sys
from pathlib import Path
from typing import Any

from .._math.normalization import RULES
from .._read.options import OPTIONS, parse_options
from .._safe_write import check_target
from .._text.findings import flag
from .._text.names import quoted
from .rank_request import REPORTS, RankRequest

_FORMATS = ("table", "csv", "tsv", "json", *REPORTS)
_FORMAT_OF_ENDING = {form: form for form in _FORMATS} | {"htm": "html"}
_UNWRITABLE = ("xls", "ods", "ipynb", "pdf")  # endings that promise what no format gives
_NAMED_WEIGHT = re.compile(r"(.+?)=([^,=]*)(?:,|$)")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the table, or - for standard input")
    add(
        "--weights",
        action="append",
        metavar="WEIGHTS",
        help="your own, in the columns' order as 3,1,1 or by name as Rent=3,Size=1,Rooms=1",
    )
    add(
        "--rule",
        nargs=2,
        action="append",
        default=[],
        metavar=("COLUMN", "RULE"),
        help=f"scale a column by one of: {', '.join(RULES)}",
    )
    add("--title", help="the heading of an html or xlsx report; default: the file's name")
    add("--top", type=int, metavar="N", help="only the best N rows, or 0 for all")
    add("--format", choices=_FORMATS, help="default: by the ending of OUT, else table")
    add("-o", "--output", type=Path, metavar="OUT", help="write here, such as report.html")

    group = parser.add_argument_group("reading (what you do not say is guessed)")
    for option in OPTIONS:
        metavar = option.metadata["metavar"]
        how: dict[str, Any]
        if option.default is False:
            how = {"action": "store_true"}
        elif option.default == ():
            how = {"action": "append", "metavar": metavar}
        elif isinstance(metavar, tuple):
            how = {"choices": metavar}
        else:
            how = {"metavar": metavar}
        group.add_argument(flag(option.name), help=option.metadata["help"], **how)


def execute(arguments: argparse.Namespace) -> int:
    request = RankRequest(
        file=arguments.file,
        options=parse_options(**vars(arguments)),
        rules=dict(arguments.rule),
        weights=_weights(",".join(arguments.weights)) if arguments.weights else None,
        form=_format(arguments.format, arguments.output),
        top=arguments.top,
        title=arguments.title,
        output=arguments.output,
        arguments=arguments,
    )
    if request.top is not None and request.top < 0:
        raise ValueError(f"--top must be 0 or more, not {request.top}.")
    if request.title is not None and request.form not in REPORTS:
        raise ValueError("--title heads a report. Add -o report.html, or leave it out.")
    if request.output:
        check_target(request.output, source=request.file)

    from .rank_file import rank_file  # only now, so that help and usage do not wait for pandas

    rank_file(request)
    ending = _ending(request.output)
    if ending and ending not in _FORMAT_OF_ENDING and not arguments.format:
        print(
            f"Note: The ending {quoted(f'.{ending}')} names no format, so the file holds the text "
            "that the terminal would show. To choose a format, pass --format.",
            file=sys.stderr,
        )
    return 0


def _format(chosen: str | None, output: Path | None) -> str:
    """Choose the output's format, by the option or else by the file's ending."""
    ending = _ending(output)
    if ending in _UNWRITABLE:
        raise ValueError(
            f"'rank' cannot write .{ending}. Write .xlsx for a spreadsheet, or .html for a report, "
            "which a browser can print as PDF."
        )
    if ending in REPORTS and chosen not in (None, ending):
        raise ValueError(f"--format {chosen} does not suit a file that ends in .{ending}.")
    if chosen == "xlsx" and not output:
        raise ValueError("A workbook needs a file. Add -o ranking.xlsx.")
    return chosen or _FORMAT_OF_ENDING.get(ending, "table")


def _ending(output: Path | None) -> str:
    return output.suffix.lower().lstrip(".") if output else ""


def _weights(text: str) -> list[float] | dict[str, float]:
    """Parse numbers in the columns' order, or NAME=NUMBER pairs. A name may hold a comma."""
    pairs = _NAMED_WEIGHT.findall(text)
    is_all_pairs = text == ",".join(f"{name}={number}" for name, number in pairs)
    try:
        if not is_all_pairs:
            return [float(number) for number in text.split(",")]
        named = {name.strip(): float(number) for name, number in pairs}
    except ValueError:
        raise ValueError(
            f"--weights must read like 3,1,0.5 or like Rent=3,Size=1,Rooms=0.5, not {quoted(text)}."
        ) from None
    if len(named) < len(pairs):
        raise ValueError(f"--weights names a column twice: {quoted(text)}.")
    return named
