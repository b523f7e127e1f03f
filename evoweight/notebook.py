"""A chapter's parameters and outputs: computed sentences, numbered tables and figures.

The outputs are plain Markdown, HTML and PNG, so they read the same in JupyterLab as in the book.
In a script they are printed as text.
"""

import base64
import inspect
import io
import operator
from collections.abc import Callable, Collection, Iterable
from typing import Any

import IPython.display
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from ._bundle import DATA
from ._notebook_support.own_run import is_own_run
from ._notebook_support.parameter_types import parse
from ._text import names
from ._text.markup import html_paragraph, html_table

__all__ = [
    "check",
    "counted",
    "figure",
    "parameter",
    "public_table",
    "record",
    "remark",
    "say",
    "series",
    "table",
    "text",
]

_PUBLIC_TABLES = ("states", "countries")
_DPI = 170  # sharp on dense screens and in the PDF
_SCREEN_DPI = 105  # at this size, a figure's type is as large as the page's
_display: Callable[..., Any] = IPython.display.display
_shell: Callable[[], Any] = IPython.get_ipython


def parameter(
    name: str,
    value: Any,
    kind: Any,
    *,
    default: Any,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
    choices: Collection[Any] | None = None,
    commas: bool = False,
) -> Any:
    """Give a parameter its type, as papermill passes many on as text, and check its range.

    If the value is not the book's `default`, the page says so.

    Args:
        kind: `float`, `int`, `bool` or `str`, or a list of numbers or text such as `list[int]`.
        above: A number that the value, or each item of a list, must exceed.
        least: The smallest number allowed.
        most: The largest number allowed.
        choices: The only values allowed.
        commas: Whether a comma inside a text separates two items of a list.
    """
    value = parse(name, value, kind.__name__ if isinstance(kind, type) else str(kind))
    if commas:
        value = [part.strip() for item in value for part in item.split(",")]
    limits = [
        (above, operator.gt, "above"),
        (least, operator.ge, "at least"),
        (most, operator.le, "at most"),
    ]
    for item in value if isinstance(value, list) else [value]:
        for bound, keeps, words in limits:
            if bound is not None and not keeps(item, bound):
                raise ValueError(f"The parameter {name} must be {words} {bound}, not {item}.")
        if choices is not None and item not in choices:
            raise names.unknown(item, list(choices), f"choice for {name}:")
    if value != default:
        text(f"This is a rerun with {name} = {value!r}, where the book has {default!r}.")
    return value


def public_table(name: str) -> pd.DataFrame:
    """Give one of the public tables that the book ranks: `"states"` or `"countries"`.

    The file data/README.md has their sources and licences.

    >>> from evoweight import notebook as nb
    >>> nb.public_table("countries").columns.tolist()
    ['income', 'health', 'population']
    """
    if name not in _PUBLIC_TABLES:
        raise names.unknown(name, _PUBLIC_TABLES, "public table")
    return pd.read_csv(DATA / f"{name}.csv", index_col=0)


def say(markdown: str) -> None:
    """Show a passage of Markdown. Text from a user's file belongs in `text` or `table`."""
    markdown = inspect.cleandoc(markdown)
    _show({"text/markdown": markdown}, markdown)


def remark(condition: Any, markdown: str) -> None:
    """Show a remark on a result, but only if the `condition` that makes it true holds.

    So a rerun may have fewer remarks than the book. In the book's own run every remark must hold,
    and one that does not raises `AssertionError`.

    >>> from evoweight import notebook as nb
    >>> nb.remark(0.34 > 0.25, "The balcony gains weight.")
    The balcony gains weight.
    """
    if condition:
        say(markdown)
    elif is_own_run():
        raise AssertionError(f"This remark is no longer true: {_one_line(markdown)}")


def check(condition: Any, failure: str) -> None:
    """Check that two computations agree. If they do not, show `failure`, which says what differs.

    The notebook then goes on, so that you can see the rest of your results. In the book's own run
    a failed check raises `AssertionError`.
    """
    if condition:
        return
    line = f"A check failed. {_one_line(failure)}"
    if is_own_run():
        raise AssertionError(line)
    shown = {"text/html": html_paragraph(f"✗ {line}"), "text/plain": line}
    _show(shown, line, {"evoweight": {"failed_check": line}})


def text(*paragraphs: str) -> None:
    """Show text that must not be read as Markdown, HTML or a formula."""
    _show({"text/html": "\n".join(map(html_paragraph, paragraphs))}, "\n".join(paragraphs))


def series(items: Iterable[Any], spec: str = "") -> str:
    """Join items for a sentence, each in the format `spec`.

    >>> from evoweight import notebook as nb
    >>> nb.series([0.5, 1, 2], ".1f")
    '0.5, 1.0 and 2.0'
    """
    *first, last = [format(item, spec) for item in items] or ["none"]
    return f"{', '.join(first)} and {last}" if first else last


def counted(number: int, noun: str) -> str:
    """Give a number with its noun, which takes an s in the plural.

    >>> from evoweight import notebook as nb
    >>> nb.counted(1, "step"), nb.counted(1815, "step")
    ('1 step', '1,815 steps')
    """
    return names.counted(number, noun)


def table(frame: pd.DataFrame, number: str, caption: str, spec: str = ".4f") -> None:
    """Show a whole table under its caption and number, if any, with floats in the format `spec`."""
    rows = [[frame.index.name or "", *frame.columns]]
    for label, *values in frame.itertuples():
        rows.append([label, *(format(x, spec) if isinstance(x, float) else x for x in values)])
    words = [j for j, dtype in enumerate(frame.dtypes, start=1) if dtype.kind not in "iuf"]
    say(f"**Table {number}.** {caption}" if number else caption)
    if _shell():
        _display({"text/html": html_table(rows, (0, *words))}, raw=True)
    else:
        print(frame.to_string(float_format=lambda x: format(x, spec)))


def figure(drawing: Any, number: str, caption: str, alt: str) -> None:
    """Show a figure, or that of some axes, with its caption and its alt text.

    This closes the figure, so `plt.savefig` would then write a blank page. To save the figure, call
    `ax.figure.savefig("name.pdf")`.
    """
    fig = drawing.figure
    alt = _one_line(alt)
    png = io.BytesIO()
    fig.savefig(png, format="png", dpi=_DPI, metadata={"Software": None})
    plt.close(fig)
    about = {"alt": alt, "width": round(fig.get_figwidth() * _SCREEN_DPI)}
    data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": alt}
    _show(data, alt, {"image/png": about, "figure": number})
    say(f"**Figure {number}.** {caption}")


def record(**results: Any) -> None:
    """Keep a run's headline numbers or words in an output's metadata, for `evoweight run --sweep`.

    Floats are kept to ten digits.
    """
    plain = {name: np.asarray(value).item() for name, value in results.items()}
    plain |= {name: float(f"{x:.10g}") for name, x in plain.items() if isinstance(x, float)}
    line = f"Recorded for sweeps: {', '.join(plain)}"
    _show({"text/plain": line}, line, {"evoweight": {"results": plain}})


def _one_line(passage: str) -> str:
    return " ".join(passage.split())


def _show(data: dict[str, str], plain: str, metadata: dict[str, Any] | None = None) -> None:
    if _shell():
        _display(data, metadata=metadata, raw=True)
    else:
        print(plain)
