"""What the package has to tell a user, kept as data until it is shown.

A finding's sentence never names an option. Its advice does, and whoever shows the finding spells
that advice: the command as a flag, Python as a keyword, a rerun as a parameter. A report leaves
it out.
"""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from itertools import groupby
from typing import Any, TypeAlias

from .shell import for_shell

# No message may run past a few lines. So it gives this many cases, and counts the others.
MOST_CASES = 5
_MOST_NAMES = 20  # in one piece of advice, which then fills two or three lines


@dataclass(frozen=True)
class Advice:
    """An option that would settle a finding. It reads "<purpose>, pass <option>."

    Attributes:
        purpose: The opening of that sentence, such as "To leave it out".
        option: The option's keyword, such as "drop_rows".
        value: True for a switch, a text or number, or a tuple of names. None if the user must
            choose the value.
    """

    purpose: str
    option: str
    value: bool | int | str | tuple[str, ...] | None = None


Spelling: TypeAlias = Callable[[Advice], str]


@dataclass(frozen=True)
class Finding:
    """One thing to tell the user.

    Attributes:
        code: The kind of finding, such as "no_cost". Code compares this, and never the sentence.
        sentence: What was found, complete without the advice.
        doubt: Whether it may have changed the ranking.
        rows: The labels of the rows concerned.
        columns: The names of the columns concerned.
        advice: The options that would settle it.
    """

    code: str
    sentence: str
    doubt: bool = False
    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    advice: tuple[Advice, ...] = ()

    def spelt(self, spelling: Spelling) -> str:
        """The sentence, followed by its advice."""
        sentences = [self.sentence]
        for advice in self.advice:
            if isinstance(advice.value, tuple) and len(advice.value) > _MOST_NAMES:
                option = f"their names with {spelling(replace(advice, value=None))}"
            else:
                option = spelling(advice)
            sentences.append(f"{advice.purpose}, pass {option}.")
        return " ".join(sentences)

    def to_record(self) -> dict[str, Any]:
        """Plain data for `DataFrame.attrs`, which pandas writes to Parquet as JSON."""
        return asdict(self)

    @classmethod
    def from_record(cls, record: dict[str, Any]) -> "Finding":
        """Undo `to_record`. JSON may have turned the tuples into lists."""
        advice = []
        for each in record["advice"]:
            value = tuple(each["value"]) if isinstance(each["value"], list) else each["value"]
            advice.append(Advice(each["purpose"], each["option"], value))
        return cls(
            record["code"],
            record["sentence"],
            record["doubt"],
            tuple(record["rows"]),
            tuple(record["columns"]),
            tuple(advice),
        )


NO_COST = Finding(
    "no_cost",
    "No column is marked as a cost, so more is better everywhere.",
    doubt=True,
    advice=(
        Advice("To name the columns in which less is better, such as a price", "cost"),
        Advice("To confirm that there is none", "no_cost", True),
    ),
)


class Notice(UserWarning):
    """The warning by which `read_table` and `normalize` say what they guessed or left out."""


class InputError(ValueError):
    """Bad input, with the findings that explain it. As text, it spells advice for Python."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def spelt(self, spelling: Spelling) -> str:
        return " ".join(finding.spelt(spelling) for finding in self.findings)

    def __str__(self) -> str:
        return self.spelt(as_keyword)


def refusal(code: str, sentence: str, *advice: Advice) -> InputError:
    """Make an error with a single cause."""
    return InputError(Finding(code, sentence, advice=advice))


def findings_of(error: ValueError) -> tuple[Finding, ...]:
    """Give an error's findings, or else its message as one."""
    return error.findings if isinstance(error, InputError) else (Finding("error", str(error)),)


def fold(findings: Iterable[Finding]) -> list[Finding]:
    """Merge the findings of each kind into one, whose advice covers them all."""
    kinds: dict[tuple[str, bool], list[Finding]] = {}
    for finding in findings:
        kinds.setdefault((finding.code, finding.doubt), []).append(finding)
    return [_merged(alike) for alike in kinds.values()]


def _merged(alike: list[Finding]) -> Finding:
    sentences = [finding.sentence for finding in alike[:MOST_CASES]]
    if len(alike) > MOST_CASES:
        sentences.append(f"In all, there are {len(alike):,} such cases.")

    return replace(
        alike[0],
        sentence=" ".join(sentences),
        rows=tuple(row for finding in alike for row in finding.rows),
        columns=tuple(column for finding in alike for column in finding.columns),
        advice=merged_advice(advice for finding in alike for advice in finding.advice),
    )


def merged_advice(pieces: Iterable[Advice]) -> tuple[Advice, ...]:
    """Give each piece of advice once, with the names of all that share its purpose and option."""
    merged: dict[tuple[str, str], Advice] = {}
    for new in pieces:
        key = new.purpose, new.option
        old = merged.setdefault(key, new)
        if isinstance(old.value, tuple) and isinstance(new.value, tuple):
            merged[key] = replace(old, value=tuple(dict.fromkeys(old.value + new.value)))
    return tuple(merged.values())


def announce(sentences: Iterable[str]) -> None:
    """Warn the caller of the public function that calls this."""
    for sentence in sentences:
        warnings.warn(sentence, Notice, stacklevel=3)


def flag(option: str) -> str:
    """An option's name as the command line spells it."""
    return "--" + option.replace("_", "-")


def as_arguments(option: str, value: bool | int | str | tuple[str, ...]) -> list[str]:
    """Write an option and its value as a command's words, before any quoting for the shell."""
    if value is True:
        return [flag(option)]
    if value is False:
        texts = ["no"]
    elif not isinstance(value, tuple):
        texts = [str(value)]
    elif option == "na":  # a mark is never split at commas
        texts = list(value)
    else:
        texts = _as_lists(value)

    arguments = []
    for text in texts:
        if text.startswith("-"):  # on its own it would be taken for a flag
            arguments.append(f"{flag(option)}={text}")
        else:
            arguments += [flag(option), text]
    return arguments


def _as_lists(names: tuple[str, ...]) -> list[str]:
    """Join the names by commas, except those that would be misread in such a list."""
    texts = []
    for stands_alone, group in groupby(names, lambda name: "," in name or name.startswith("[")):
        run = list(group)
        joined = ",".join(run)
        texts += run if stands_alone or joined in names else [joined]
    return texts


def as_flag(advice: Advice) -> str:
    """Spell advice for the command, as in: --drop Year"""
    if advice.value is None:
        return flag(advice.option)
    return for_shell(as_arguments(advice.option, advice.value))


def as_keyword(advice: Advice) -> str:
    """Spell advice for Python, as in: drop=['Year']"""
    if advice.value is None:
        return f"{advice.option}=..."
    value = list(advice.value) if isinstance(advice.value, tuple) else advice.value
    return f"{advice.option}={value!r}"


def as_parameter(advice: Advice) -> str:
    """Spell advice for a rerun of a notebook, as in: -p missing drop"""
    if advice.value is None:
        return f"-p {advice.option}"
    # A list is written as in Python, since the double quotes of JSON suit no shell's own.
    value = list(advice.value) if isinstance(advice.value, tuple) else advice.value
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return for_shell(["-p", advice.option, text])
