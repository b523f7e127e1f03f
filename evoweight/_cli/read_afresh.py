"""Offer a new command once the printed one no longer fits.

The printed command names the rows and columns of one reading. If the user adds --transpose to it,
or another range, those names may be gone.
"""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._read.load import load
from .._read.options import Options
from .._text.findings import Finding, InputError, as_arguments, findings_of
from .._text.names import NameIndex, each_name
from .rank_request import RankRequest

# These say how the file is written and where to look, so they hold for any reading.
_LASTING = ("encoding", "delimiter", "decimal", "na", "missing", "sheet", "cells", "transpose")


def with_fresh_command(error: ValueError, request: RankRequest) -> ValueError:
    """Add to the error of an exact reading a command that guesses the rows and columns again."""
    options = request.options
    if not (options.exact and options.columns and (options.transpose or options.cells)):
        return error

    kept: dict[str, Any] = {name: getattr(options, name) for name in _LASTING}
    if options.header is False and not options.transpose:
        kept["header"] = False

    features: list[str] = []
    if Path(request.file).is_file():  # a pipe cannot be read twice
        try:
            features = load(request.file, Options(**kept)).table.columns.tolist()
        except ValueError as other:
            if str(other) == str(error):  # so the names were not its cause
                return error

    command = _command(request, kept, features)
    sentence = (
        "These options may belong to another reading. To guess the rows and columns again, run "
        f"this, and add any costs or weights that it lacks: {command}"
    )
    return InputError(*findings_of(error), Finding("read_afresh", sentence))


def _command(request: RankRequest, kept: dict[str, Any], features: list[str]) -> str:
    """Write the `kept` options, with those costs, rules and weights that fit the new features."""
    options = request.options
    index = NameIndex(features)
    costs = tuple(name for name in each_name(options.cost, index) if index.matches(name))
    words = []
    for name, value in {**kept, "cost": costs, "no_cost": options.no_cost}.items():
        default = getattr(Options, name)
        if value != default:
            words += as_arguments(name, value)

    rules = {name: rule for name, rule in request.rules.items() if index.matches(name)}
    arguments = Namespace(**vars(request.arguments))
    if list(each_name(options.columns, index)) != features:
        arguments.weights = None
    return replace(request, rules=rules, arguments=arguments).command(words)
