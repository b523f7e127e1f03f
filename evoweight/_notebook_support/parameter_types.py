"""A chapter's parameters and their declared types. papermill passes many on as plain text."""

import ast
import io
import json
import math
import tokenize
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_WANTED = {
    "float": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "list[float]": "a list of numbers, such as [0.2, 0.5]",
    "list[int]": "a list of whole numbers, such as [2, 3]",
    "list[str]": 'a name, or a list such as ["Rent", "Distance"]',
}


class Parameter(NamedTuple):
    """The parts of a line such as `steps: int = 10  # how many steps to take`, but for its name."""

    kind: str
    default: Any
    help: str


def declared(notebook: Mapping[str, Any]) -> dict[str, Parameter]:
    """What the cell tagged `parameters` declares. papermill would skip a line with a second =."""
    source = _source_of_parameters(notebook)
    comments = _comments_by_line(source)
    parameters = {}
    for statement in ast.parse(source).body:
        if isinstance(statement, ast.AnnAssign) and statement.value:
            first_line = statement.lineno
            last_line = statement.end_lineno or first_line
            parameters[ast.unparse(statement.target)] = Parameter(
                kind=ast.unparse(statement.annotation),
                default=ast.literal_eval(statement.value),
                help=comments.get(last_line) or comments.get(first_line, ""),
            )
    return parameters


def _source_of_parameters(notebook: Mapping[str, Any]) -> str:
    for cell in notebook["cells"]:
        if "parameters" in cell["metadata"].get("tags", ()):
            return "".join(cell["source"])
    return ""


def _comments_by_line(source: str) -> dict[int, str]:
    comments = {}
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            line, _column = token.start
            comments[line] = token.string.lstrip("# ")
    return comments


def written(value: Any) -> str:
    """A value as one would type it, so that `parse` gives it back."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def described(parameters: Mapping[str, Any]) -> str:
    """Settings for a sentence: "h = 0.5, steps = 40"."""
    return ", ".join(f"{name} = {written(value) or '“”'}" for name, value in parameters.items())


def parse(name: str, value: Any, kind: str) -> Any:
    """Convert `value` to `kind`, the annotation that the parameter has in its chapter."""
    try:
        return _convert(value, kind)
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"The parameter {name} must be {_WANTED[kind]}, not {value!r}.") from None


def _convert(value: Any, kind: str) -> Any:
    if kind.startswith("list["):
        item_kind = kind.removeprefix("list[").removesuffix("]")
        return [_convert(item, item_kind) for item in _items(value, item_kind)]
    if kind == "str":
        return "" if value is None else str(value)
    if kind == "bool":
        return _SWITCH[str(value).strip().lower()]
    if kind == "int":
        return _whole_number(str(value))
    return _finite_number(str(value))


def _finite_number(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise ValueError(text)
    return number


def _whole_number(text: str) -> int:
    number = _finite_number(text)  # which also reads 1e3
    if not number.is_integer():
        raise ValueError(text)
    if text.isdigit():  # a float would lose the last digits of a long seed
        return int(text)
    return int(number)


def _items(value: Any, item_kind: str) -> list[Any]:
    """The items of a list, which may have been given as text or as its only item."""
    if value is None:
        return []
    if isinstance(value, str):
        return _items_in_text(value.strip(), item_kind)
    if isinstance(value, Iterable):
        return list(value)
    return [value]


def _items_in_text(text: str, item_kind: str) -> list[Any]:
    if not text:
        return []
    if (text[0], text[-1]) in [("[", "]"), ("(", ")")]:
        inside = text[1:-1]
        try:
            return list(ast.literal_eval(f"[{inside}]"))
        except (ValueError, SyntaxError):  # names without quotes
            return [item.strip() for item in inside.split(",")]
    if item_kind == "str":  # a name may hold a comma, so the reader decides whether to split it
        return [text]
    return text.replace(",", " ").split()
