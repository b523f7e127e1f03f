"""What a user can say about a file.

The command's flags are made from `OPTIONS`. papermill needs a notebook's parameters spelt out, so
`make refresh` writes them from here into the chapter your-data.
"""

import re
from dataclasses import Field, dataclass, field, fields
from typing import Any

from .._text.findings import Advice, refusal
from .._text.names import as_names, quoted

_ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_LINES = re.compile(r"0*([1-9]\d*)(?:-([1-9]\d*))?")
_YES_OR_NO = ("yes", "no")


def _option(default: Any, metavar: str | tuple[str, ...] | None, help: str) -> Any:
    """Declare an option. The default () takes several values, and False makes a switch.

    The `metavar` stands for the value in the command's help. A tuple lists the only choices.
    """
    return field(default=default, metadata={"metavar": metavar, "help": help})


@dataclass(frozen=True)
class Options:
    """What the user has said about a file. None and () leave a matter to the reader."""

    cost: tuple[Any, ...] = _option((), "COLUMN", "the columns in which less is better")
    no_cost: bool = _option(False, None, "more is better everywhere, on purpose")
    strict: bool = _option(False, None, "stop at any warning")
    exact: bool = _option(False, None, "guess nothing about the table's shape")
    missing: str = _option(
        "error",
        ("error", "drop", "worst"),
        "for empty cells: error, drop the row, or use the worst",
    )
    na: tuple[Any, ...] = _option((), "MARK", "one more way to write an empty cell")
    sheet: str | int | None = _option(None, "SHEET", "a workbook's sheet, by name or number from 1")
    cells: str | None = _option(None, "RANGE", "only these cells, header included, such as B3:F20")
    transpose: bool = _option(False, None, "the features are in rows")
    header: range | bool | None = _option(None, "LINE", "the header's line, counted from 1, or no")
    label: str | None = _option(None, "COLUMN,...", "the columns that name the rows")
    columns: tuple[Any, ...] = _option((), "COLUMN,...", "exactly these features")
    keep: tuple[Any, ...] = _option(
        (), "COLUMN", "use these columns as features, whatever they look like"
    )
    drop: tuple[Any, ...] = _option((), "COLUMN", "leave these columns out")
    drop_rows: tuple[Any, ...] = _option((), "LABEL,...", "leave these rows out")
    directions: bool | None = _option(
        None, _YES_OR_NO, "yes or no: whether a row such as 1, -1 gives directions"
    )
    totals: str = _option(
        "drop", ("drop", "keep"), "drop or keep rows of totals, weights, units or notes"
    )
    decimal: str | None = _option(None, "MARK", "the decimal mark, . or ,")
    delimiter: str | None = _option(None, "CHARACTER", "what separates cells; write a tab as tab")
    encoding: str | None = _option(None, "NAME", "a text file's encoding, such as cp1250")

    @property
    def features(self) -> tuple[Any, ...]:
        """What the user has named as a feature, in one way or another."""
        return *self.columns, *self.keep, *self.cost

    @property
    def settle_costs(self) -> bool:
        """Whether the user has named the costs, or has said that there are none."""
        return bool(self.cost) or self.no_cost

    @property
    def may_read_directions(self) -> bool:
        """Whether the file may give directions. Unless the user says, that is a guess."""
        return not self.exact if self.directions is None else self.directions


OPTIONS = fields(Options)


def parse_options(**given: Any) -> Options:
    """Check each value. It may come as text, as from a command line, and "" leaves it unsaid."""
    values = {}
    for option in OPTIONS:
        value = given.get(option.name)
        unsaid = value is None or (isinstance(value, str) and value == "")
        if not unsaid:
            values[option.name] = _parsed(option, value)
    options = Options(**values)

    if options.cost and options.no_cost:
        raise refusal(
            "contradiction",
            "To name a cost and to say that there is none contradict each other. Leave one out.",
        )
    return options


def _parsed(option: Field[Any], value: Any) -> Any:
    choices = option.metadata["metavar"]
    if option.default == ():
        return tuple(as_names(value))
    if option.name == "header":
        return _header(value)
    if option.name == "decimal":
        return _choice(option.name, value, (".", ","))
    if option.default is False or choices == _YES_OR_NO:
        if _folded(value) not in _ANSWERS:
            raise _bad_value(option.name, value, "yes or no")
        return _ANSWERS[_folded(value)]
    if isinstance(choices, tuple):
        return _choice(option.name, value, choices)
    return value


def _header(value: Any) -> range | bool:
    """Give the header's lines, or True or False if the user says only whether there is one."""
    text = _folded(value)
    lines = _LINES.fullmatch(text)
    if lines:
        first = int(lines[1])
        last = int(lines[2] or first)
        if first <= last:
            return range(first, last + 1)
    elif text in _ANSWERS and text != "0":  # in pandas, 0 is the first line
        return _ANSWERS[text]
    raise _bad_value("header", value, "a line counted from 1, lines such as 1-2, yes or no")


def _choice(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if _folded(value) not in choices:
        raise _bad_value(name, value, " or ".join(map(quoted, choices)))
    return _folded(value)


def _folded(value: Any) -> str:
    return str(value).strip().lower()


def _bad_value(name: str, value: Any, wanted: str) -> ValueError:
    sentence = f"The value must be {wanted}, not {quoted(value)}."
    return refusal("bad_option", sentence, Advice("With such a value", name))
