"""Find what a user meant by a name, and mention names in messages."""

import ast
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cached_property
from typing import Any
from unicodedata import normalize

import numpy as np

_LONGEST_SHOWN = 60  # characters
_SIMILAR = 0.5  # the share of matching letters from which a name is offered as the one meant


class NameIndex:
    """Finds positions among `names`. Make one for all look-ups, and each takes constant time."""

    def __init__(self, names: Sequence[Hashable], kind: str = "column") -> None:
        self._names = names
        self._kind = kind
        self._exact: dict[Hashable, int] = {}
        for position, name in enumerate(names):
            self._exact.setdefault(name, position)

    @cached_property
    def _by_fold(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for position, name in enumerate(self._names):
            positions.setdefault(_folded(name), []).append(position)
        return positions

    def matches(self, name: Any) -> list[int]:
        """Give the position of `name`, or else of each that differs only in case or spacing."""
        if isinstance(name, bool | np.bool_):  # or True would find the name 1
            raise ValueError(f"Name the {self._kind}: {name} is neither a name nor a position.")
        with suppress(KeyError, TypeError):  # a list, for one, cannot be a key
            return [self._exact[name]]
        return self._by_fold.get(_folded(name), [])

    def find(self, name: Any) -> int:
        """Give the position of `name`. It may differ in case or spacing if that is unambiguous."""
        matches = self.matches(name)
        if not matches:
            raise unknown(name, self._names, self._kind)
        if len(matches) > 1:
            options = listed(self._names[i] for i in matches)
            raise ValueError(
                f"The {self._kind} {quoted(name)} could be any of {options}. Spell it exactly."
            )
        return matches[0]


def find(name: Any, names: Sequence[Hashable], kind: str = "column") -> int:
    """Give the position of a single name. For several, use a `NameIndex`."""
    return NameIndex(names, kind).find(name)


def find_all(wanted: Iterable[Any], names: Sequence[Hashable], kind: str = "column") -> list[int]:
    """Find several names. "Rent,Size" and "[Rent, Size]" are two, unless a name reads just so."""
    index = NameIndex(names, kind)
    return [index.find(name) for name in each_name(wanted, index)]


def each_name(wanted: Iterable[Any], index: NameIndex) -> Iterator[Any]:
    """Give the names one by one, splitting each text that is a list and not itself a name."""
    for text in wanted:
        parts = split(text)
        if index.matches(text) or parts == [str(text)]:
            yield text
        else:
            yield from each_name(parts, index)


def split(text: Any) -> list[str]:
    """Split a list that was written as text into its names."""
    text = str(text)
    if text.startswith("[") and text.endswith("]"):
        with suppress(ValueError, SyntaxError, TypeError):
            return [str(name) for name in ast.literal_eval(text)]
        text = text[1:-1]
    parts = [part.strip() for part in text.split(",")]
    return [part for part in parts if part] or [text]  # deleting a name may leave its comma


def as_one_text(names: list[str]) -> str:
    """Write names as one text, in which `find_all` finds them again."""
    joined = ",".join(names)
    return joined if len(names) == 1 or split(joined) == names else repr(names)


def unknown(name: Any, names: Sequence[Hashable], kind: str) -> ValueError:
    """Make the error for a name that matches nothing, and offer the nearest one that exists."""
    by_fold = {_folded(other): other for other in names}
    folded = _folded(name)
    nearest = get_close_matches(folded, by_fold, n=1, cutoff=_SIMILAR)
    nearest = nearest or [other for other in by_fold if folded in other]
    hint = f" Did you mean {quoted(by_fold[nearest[0]])}?" if nearest else ""
    choices = f" Choose from {listed(names, most=12)}." if names else " There are none."
    return ValueError(f"There is no {kind} {quoted(name)}.{hint}{choices}")


def as_names(names: Any) -> list[Any]:
    """Make a list of names from several, from a single one, or from None."""
    if names is None:
        return []
    return [names] if isinstance(names, str) or not isinstance(names, Iterable) else list(names)


def quoted(name: Any) -> str:
    """Quote a name for a message: on one line, with control characters made visible."""
    return repr(name.item() if isinstance(name, np.generic) else name)


def listed(names: Iterable[Any], most: int = 6) -> str:
    """Quote the first few names, and say how many more there are."""
    names = list(names)
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(quoted(shown(name)) for name in names[:most]) + rest


def shown(name: Any) -> Any:
    """Cut a name or a cell's text short if it would swamp a message."""
    if isinstance(name, str) and len(name) > _LONGEST_SHOWN:
        return name[:_LONGEST_SHOWN] + "…"
    return name


def counted(n: int, noun: str) -> str:
    """Write a number with its noun, as in "1 row" or "5,000 rows"."""
    return f"1 {noun}" if n == 1 else f"{n:,} {noun}s"


def _folded(name: Any) -> str:
    return " ".join(normalize("NFKC", str(name)).split()).casefold()
