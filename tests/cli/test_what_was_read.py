"""Every run of `evoweight rank` begins with what was read, and the command that repeats it."""

import json
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.chapters import ROOT
from tests.files.read_helpers import TABLES

MANUAL = (ROOT / "book" / "files.md").read_text(encoding="utf-8")
TABLE, OPENING, _ = re.findall(r"```text\n(.*?)```", MANUAL, re.DOTALL)


@pytest.fixture
def suppliers(tmp_path, monkeypatch):
    """The manual's example, in the working directory."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "suppliers.csv").write_text(TABLE)
    return "suppliers.csv"


def printed_command(text):
    return re.search(r"^  (evoweight rank .*)$", text, re.MULTILINE)[1]


def test_the_manuals_recipe_is_what_the_command_does(cli, suppliers):
    status, out, err = cli("rank", suppliers, "--cost", "Price,Days")
    assert (status, err) == (0, "")
    assert out.startswith(OPENING)
    assert "“Birch” ranks first" in out

    edited = printed_command(out).replace(",Closeness", "")
    _, out, _ = cli(*shlex.split(edited)[1:])
    assert "Features: 3: 'Price', 'Quality', 'Days'\n" in out
    assert "“Cedar” ranks first" in out


@pytest.mark.parametrize("words", ["--format csv", "--format json", "--format html", "-o r.html"])
def test_standard_output_is_left_to_the_result(cli, suppliers, words):
    _, out, err = cli("rank", suppliers, "--cost", "Price,Days", *words.split())
    assert err == OPENING.removesuffix("\n") + f" {words}\n\n"
    assert "To repeat this reading" not in out


def test_a_strict_run_shows_what_was_read_before_it_stops(cli, suppliers):
    status, out, err = cli("rank", suppliers, "--strict")
    assert (status, out) == (2, "")
    assert err.startswith("Table:    cells A1:F5\n")
    assert err.splitlines()[-1].startswith("evoweight: A strict reading allows no warning.")


def test_the_json_tells_of_the_reading(cli, suppliers):
    out = cli("rank", suppliers, "--cost", "Price,Days", "--format", "json")[1]
    assert json.loads(out)["reading"] == {
        "options": shlex.split(printed_command(OPENING))[3:],
        "sheet": None,
        "cells": "A1:F5",
        "label": "Supplier",
        "rows": 3,
        "features": ["Price", "Quality", "Days", "Closeness"],
        "left_out": [
            "The row 'Total': totals or averages.",
            "The column 'Town': text, such as 'Graz'.",
        ],
    }


def test_every_label_of_a_short_table_is_listed(cli):
    out = cli("rank", TABLES / "hidden-aggregate-row.csv", "--no-cost")[1]
    assert "6: 'Ashby', 'Brookfield', 'Coast district', 'Dunmore', 'Elmwick', 'Fenwick'\n" in out


@pytest.mark.parametrize(("rows", "ending"), [(30, "'r28', 'r29'"), (31, "31, from 'r0' to 'r30'")])
def test_a_table_of_more_than_thirty_rows_shows_its_first_and_last(cli, tmp_path, rows, ending):
    lines = ["N,x", *(f"r{i},{50 + i * i % 17}" for i in range(rows))]
    (tmp_path / "in.csv").write_text("\n".join(lines))
    assert f"{ending}\nFeatures:" in cli("rank", tmp_path / "in.csv", "--no-cost")[1]


def test_many_notes_of_one_kind_fold_into_one_line(cli, tmp_path):
    names = [f"{kind} {j}" for j in range(30) for kind in ("Text", "Empty")]
    rows = [["N", "x", *names], ["A", "5", *["ok", ""] * 30], ["B", "7", *["so so", ""] * 30]]
    (tmp_path / "in.csv").write_text("\n".join(map(",".join, rows)))
    opening = cli("rank", tmp_path / "in.csv", "--no-cost")[1].split("\n\n")[0]
    assert len(opening.splitlines()) == 8
    assert opening.count("and 24 more") == 2


@pytest.mark.skipif(not shutil.which("bash"), reason="needs a shell")
def test_the_command_is_quoted_for_the_shell(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "-it's $HOME.csv"
    content = "N;Price ($);it's, `new`;\x1b[31mred;-x\nA;5;1;3;2\nB;7;4;2;9\n"
    (tmp_path / name).write_text(content)
    words = ["--cost", "Price ($)", "--weights", "1,2,3,4", "--format", "json"]
    _, out, err = cli("rank", f"./{name}", *words)
    assert "\x1b" not in err

    command = f"{shlex.quote(sys.executable)} -m {printed_command(err)}"
    again = subprocess.run(["bash", "-c", command], capture_output=True, check=True).stdout
    assert json.loads(again)["ranking"] == json.loads(out)["ranking"]


def test_the_options_are_listed_without_loading_pandas():
    code = "import sys, evoweight._cli.rank; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "evoweight._cli.rank" in loaded
    assert "pandas" not in loaded
