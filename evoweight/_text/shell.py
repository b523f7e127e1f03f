"""Write a command so that it can be pasted into bash, PowerShell or cmd.exe."""

import re
import shlex
from collections.abc import Iterable

# No shell treats these specially. PowerShell allows a comma only between two other characters.
_BARE = re.compile(r"[\w./:=+-]+(,[\w./:=+-]+)*", re.ASCII)
_ACTS_IN_DOUBLE_QUOTES = re.compile(
    r'["“”„]'  # these end the quotation, the curly ones in PowerShell
    r"|[`!]"  # a command or an escape, and bash's history
    r"|\$(?![ )\],/]|$)"  # a variable, unlike the dollar sign in "Price ($)"
    r"|\\(?=[\\$]|$)"  # an escape in bash, unlike the backslash in "data\cars.csv"
)
_ESCAPES = {"\\": "\\\\", "'": "\\'"}


def for_shell(words: Iterable[str]) -> str:
    """Join the words, and quote those that need it."""
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    """Use double quotes, as cmd.exe knows no others. If bash would alter the word, quote for it."""
    if _BARE.fullmatch(word):
        return word
    if not word.isprintable():
        return _with_escapes(word)
    if _ACTS_IN_DOUBLE_QUOTES.search(word):
        return shlex.quote(word)
    return f'"{word}"'


def _with_escapes(word: str) -> str:
    """A control character must not reach the terminal, so such a word is written as $'a\\x1b'."""
    characters = []
    for character in word:
        if character.isprintable():
            characters.append(_ESCAPES.get(character, character))
        else:
            encoded = character.encode(errors="surrogateescape")
            characters += [f"\\x{byte:02x}" for byte in encoded]
    return f"$'{''.join(characters)}'"
