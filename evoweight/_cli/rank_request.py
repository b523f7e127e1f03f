"""What `evoweight rank` was asked to do, and how to ask for it again."""

import argparse
from dataclasses import dataclass
from pathlib import Path

from .._read.options import OPTIONS, Options
from .._text.findings import as_arguments
from .._text.shell import for_shell

REPORTS = ("html", "xlsx")


@dataclass(frozen=True)
class RankRequest:
    """The command's checked arguments. `arguments` keeps them as they were typed."""

    file: str
    options: Options
    rules: dict[str, str]
    weights: list[float] | dict[str, float] | None
    form: str
    top: int | None
    title: str | None
    output: Path | None
    arguments: argparse.Namespace

    @property
    def default_title(self) -> str:
        return "Ranking" if self.file == "-" else Path(self.file).name

    def command(self, reading: list[str]) -> str:
        """Write the command again, with the options `reading` in place of the user's own."""
        words = [_as_operand(self.file), *reading, *self._other_words()]
        if self.output:
            words += ["-o", _as_operand(str(self.output))]
        return _as_command(words)

    def command_for_report(self) -> str:
        """Write the command as it was typed, but without folders, since a report is passed on."""
        words = [_as_operand(Path(self.file).name)]
        words += self._typed([option.name for option in OPTIONS])
        words += self._other_words()
        if self.output:
            words += ["-o", _as_operand(self.output.name)]
        return _as_command(words)

    def _other_words(self) -> list[str]:
        """Give the options that say how to rank and what to write, but not where to write it."""
        words = []
        for column, rule in self.rules.items():
            words += ["--rule", column, rule]
        return words + self._typed(["weights", "title", "top", "format"])

    def _typed(self, options: list[str]) -> list[str]:
        """Give these options as the user typed them."""
        words = []
        for option in options:
            given = getattr(self.arguments, option)
            if given is None or given is False:
                continue
            for value in given if isinstance(given, list) else [given]:
                words += as_arguments(option, value)
        return words


def _as_operand(path: str) -> str:
    """Write a path so that it cannot be taken for a flag. A lone - stands for standard input."""
    return f"./{path}" if path.startswith("-") and path != "-" else path


def _as_command(arguments: list[str]) -> str:
    return for_shell(["evoweight", "rank", *arguments])
