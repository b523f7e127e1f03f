"""A printed command is quoted so that bash, PowerShell and cmd.exe all pass on the same words."""

import shutil
import subprocess

import pytest

from evoweight._notebook_support.parameter_types import parse
from evoweight._text.findings import Advice, as_parameter
from evoweight._text.shell import for_shell

IN_DOUBLE_QUOTES = [
    *("Unit price", "it's", "Price ($)", "Base price [$]", "$/km", "US$", "Rate %", "R&D", "a|b"),
    *("Größe", ",", "a,", ";", "@home", "#", "~", "*", "<5", "C:\\My data\\cars.csv"),
]
FOR_BASH_ALONE = ['13" Wren', "$HOME", "$5", "`new`", "Yahoo!", "a\\", "\\\\server", "a\x1bb"]


@pytest.mark.parametrize("word", ["Price,Days", "--na=-99", "A1:D6", "./cars.csv", "Jan..Dec"])
def test_a_plain_word_needs_no_quotes(word):
    assert for_shell([word]) == word


@pytest.mark.parametrize("word", IN_DOUBLE_QUOTES)
def test_other_words_get_the_double_quotes_that_every_shell_knows(word):
    assert for_shell([word]) == f'"{word}"'


@pytest.mark.skipif(not shutil.which("bash"), reason="needs a shell")
def test_bash_passes_on_every_word_unchanged():
    words = IN_DOUBLE_QUOTES + FOR_BASH_ALONE
    command = f"printf '%s\\n' {for_shell(words)}"
    printed = subprocess.check_output(["bash"], input=command.encode())
    assert printed.decode().splitlines() == words


def test_a_list_for_a_notebook_needs_no_double_quotes_of_its_own():
    spelt = as_parameter(Advice("To leave them out", "drop", ("Year", "Town, district")))
    assert spelt == "-p drop \"['Year', 'Town, district']\""
    assert parse("drop", spelt.split('"')[1], "list[str]") == ["Year", "Town, district"]
