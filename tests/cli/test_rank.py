import csv
import io
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from bs4 import BeautifulSoup

import evoweight as ew
from evoweight._paper import published


@pytest.fixture
def flats(tmp_path):
    path = tmp_path / "flats.csv"
    path.write_text("Name,Rent,=Size\n=A1,5,9\n<b>$5 to $9,7,3\n\x1b[31mred,6,1\n-x,9,2\n")
    return path


def test_a_workbook_gives_table_4(cli, tmp_path):
    ew.vienna_offices().to_excel(tmp_path / "offices.xlsx")
    status, out, err = cli("rank", tmp_path / "offices.xlsx", "--cost", "rent", "--format", "json")
    numbers = {name: i for i, name in enumerate(ew.vienna_offices().index, start=1)}
    rows = json.loads(out)["ranking"]
    table = {row["rank"]: {"office": numbers[row["label"]], "score": row["score"]} for row in rows}
    assert status == 0
    assert "Warning" not in err
    assert not published.mismatches("ranking/evolved", table)
    assert not published.mismatches("equilibrium", json.loads(out)["weights"])
    assert [row["equal_rank"] for row in rows][4:6] == [6, 5]
    assert sum(rows[0]["shares"].values()) == pytest.approx(1)


def test_standard_input_in_an_ascii_locale(offices_csv):
    command = [sys.executable, "-m", "evoweight", "rank", "-", "--cost", "Rent", "--top", "1"]
    content = offices_csv.read_text(encoding="utf-8").encode("utf-16")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = subprocess.run(
        command, input=content, capture_output=True, env=os.environ | ascii_only
    )
    assert "0.793484" in result.stdout.decode()
    assert "Repräsentatives Büro direkt" in result.stdout.decode()


def test_labels_stay_text_in_every_format(cli, flats):
    assert "\x1b" not in cli("rank", flats)[1]
    rows = list(csv.reader(io.StringIO(cli("rank", flats, "--format", "csv")[1])))
    assert {row[1] for row in rows[1:]} == {"'=A1", "<b>$5 to $9", r"\x1b[31mred", "'-x"}
    assert rows[0][-1] == "share_=Size"
    assert json.loads(cli("rank", flats, "--format", "json")[1])["ranking"][0]["label"] == "=A1"


def test_notices_go_to_standard_error_and_the_ending_picks_the_format(cli, tmp_path):
    (tmp_path / "in.csv").write_text("A;1,5;5\nB;2,25;5\n")
    status, out, err = cli("rank", tmp_path / "in.csv", "-o", tmp_path / "out.csv")
    assert (status, out) == (0, "")
    assert all(
        word in err for word in ('--delimiter ";"', '--decimal ","', "no header", "constant")
    )
    assert pd.read_csv(tmp_path / "out.csv")["label"].tolist() == ["B", "A"]


def test_tsv_holds_what_csv_does(cli, tmp_path):
    (tmp_path / "in.csv").write_text('N,x,y\n"a, b",1,5\n"c\td",2,4\n"e\n""f""",4,1\n')
    for name in ("r.csv", "r.tsv"):
        assert cli("rank", tmp_path / "in.csv", "--no-cost", "-o", tmp_path / name)[0] == 0
    by_tabs = pd.read_csv(tmp_path / "r.tsv", sep="\t")
    assert by_tabs.shape == (3, 6)
    pd.testing.assert_frame_equal(by_tabs, pd.read_csv(tmp_path / "r.csv"))


def test_htm_gets_the_report(cli, flats):
    page = flats.with_name("r.HTM")
    status, _, err = cli("rank", flats, "--no-cost", "--title", "Flats", "-o", page)
    assert (status, "Note" in err) == (0, False)
    assert BeautifulSoup(page.read_bytes(), "html.parser").h1.text == "Flats"


@pytest.mark.parametrize(
    ("name", "words", "noted"),
    [
        pytest.param("r.dat", [], True, id="unknown ending"),
        pytest.param("r.dat", ["--format", "table"], False, id="format chosen"),
        pytest.param("r", [], False, id="no ending"),
    ],
)
def test_any_other_ending_gets_the_terminals_text_and_a_note(cli, flats, name, words, noted):
    output = flats.with_name(name)
    status, _, err = cli("rank", flats, "--no-cost", "-o", output, *words)
    assert (status, "Note: The ending '.dat' names no format" in err) == (0, noted)
    assert cli("rank", flats, "--no-cost")[1].endswith(output.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("cells", "extremes"),
    [
        pytest.param(["2.1", "2147483647", "9.5"], ["2.1", "2147483647"], id="a placeholder"),
        pytest.param(["0", "5.55111512312578E-17", "0"], ["0", "5.55112e-17"], id="a residue"),
        pytest.param(["-3", "1234567.89", "5"], ["-3", "1234567.89"], id="all that was typed"),
    ],
)
def test_the_terminal_shows_each_features_extremes(cli, tmp_path, cells, extremes):
    rows = [f"{name},{cell}" for name, cell in zip(["Ibis", "Jay", "Kite"], cells, strict=True)]
    (tmp_path / "in.csv").write_text("\n".join(["Model,Error", *rows]))
    lines = cli("rank", tmp_path / "in.csv", "--cost", "Error")[1].splitlines()
    at = lines.index("Features")
    assert lines[at + 1].split()[3:5] == ["smallest", "largest"]
    assert lines[at + 2].split()[3:5] == extremes


def test_a_cost_rule_decides_which_value_is_worst(cli, tmp_path):
    (tmp_path / "in.csv").write_text("N,x\nA,\nB,2\nC,9\n")
    out = cli(
        "rank",
        tmp_path / "in.csv",
        "--rule",
        "x",
        "inverted",
        "--missing",
        "worst",
        "--format",
        "csv",
    )[1]
    assert [row[:2] for row in csv.reader(io.StringIO(out))][1:] == [
        ["1", "B"],
        ["2", "A"],
        ["2", "C"],
    ]


def test_a_long_table_is_cut_only_for_the_terminal(cli, tmp_path):
    (tmp_path / "in.csv").write_text("N,x\n" + "".join(f"r{i},{i * i}\n" for i in range(30)))
    _, out, err = cli("rank", tmp_path / "in.csv")
    assert "The best 20 of 30 rows" in out
    assert "--top 0" in err
    assert cli("rank", tmp_path / "in.csv", "--top", "0")[1].rstrip().endswith("r0")
    assert len(cli("rank", tmp_path / "in.csv", "--format", "csv")[1].splitlines()) == 31


@pytest.mark.parametrize(
    "words", [["3,1"], ["b=c=1, a, net=3"], ["A, net=3", "--weights", "b=c=1"]], ids=str
)
def test_own_weights_by_place_or_by_name(cli, tmp_path, words):
    (tmp_path / "in.csv").write_text('N,"a, net",b=c\nA,1,9\nB,2,4\n')
    out = cli("rank", tmp_path / "in.csv", "--format", "json", "--weights", *words)[1]
    assert json.loads(out)["weights"] == {"a, net": 0.75, "b=c": 0.25}


def test_the_terminal_gives_the_directions_and_names_the_columns(cli, offices_csv):
    _, opening, verdict, _, places = cli("rank", offices_csv, "--cost", "Rent")[1].split("\n\n")
    assert opening == "Less is better in “Rent”; more is better elsewhere."
    assert "Belle Etage” ranks first, with a score of 0.79 against 0.64" in verdict
    assert places.splitlines()[1].split()[3:7] == ["Rent", "Size", "Rooms", "Balcony"]
    assert "\n\nNo column is a cost" in cli("rank", offices_csv)[1]


def test_the_reports_own_command_makes_it_again(cli, flats, monkeypatch):
    words = ["--cost", "Rent", "--rule", "Rent", "minmax", "--weights", "2,1", "--top", "0"]
    words += ["--title=-It's $5", "--missing", "drop", "--header", "1"]
    report = flats.with_name("a b.html")
    assert cli("rank", flats, *words, "-o", report)[:2] == (0, "")
    page = BeautifulSoup(report.read_bytes(), "html.parser")
    assert str(flats.parent) not in str(page)
    report.unlink()
    monkeypatch.chdir(flats.parent)
    assert cli(*shlex.split(page.pre.text)[1:])[0] == 0
    assert BeautifulSoup(report.read_bytes(), "html.parser").main == page.main
    assert page.h1.text == "-It's $5"
    assert "--weights" in page.select_one("#again").extract().text
    assert "--" not in page.body.text


@pytest.mark.parametrize(
    ("words", "warned"),
    [
        pytest.param([], 1, id="nothing said"),
        pytest.param(["--no-cost"], 0, id="confirmed"),
        pytest.param(["--cost=Rent"], 0, id="cost named"),
    ],
)
def test_the_report_warns_if_no_cost_is_marked(cli, flats, words, warned):
    page = cli("rank", flats, "--format", "html", *words)[1]
    assert page.count("No column is marked as a cost, so more counts") == warned
    assert "<title>flats.csv</title>" in page


@pytest.mark.parametrize(
    ("words", "reference"),
    [
        pytest.param(["--cost", "Price,Weight"], "Price", id="a list"),
        pytest.param(["--cost", "price", "--cost", "weight"], "Price", id="repeated"),
        pytest.param(["--cost", "Weight,Price"], "Weight", id="the other way round"),
        pytest.param(["--rule", "Weight", "inverted", "--cost", "Price"], "Price", id="a rule"),
    ],
)
def test_the_rates_are_in_the_first_cost_that_was_named(
    cli, tmp_path, monkeypatch, words, reference
):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text("N,Weight,Price,Size\nA,2,900,13\nB,1.5,1200,14\nC,3,700,16\n")
    _, page, err = cli("rank", "in.csv", "--format", "html", *words)
    (printed,) = [line for line in err.splitlines() if line.startswith("  evoweight rank")]
    _, again, _ = cli(*shlex.split(printed)[1:])
    for html in (page, again):
        assert f"in terms of {reference}," in BeautifulSoup(html, "html.parser").text
        assert "was changed after" not in html


def test_a_report_needs_no_extra(offices_csv, tmp_path):
    code = "import sys; from evoweight._cli.main import main; main(); print(*sys.modules)"
    command = [sys.executable, "-c", code, "rank", offices_csv, "-o", tmp_path / "out.html"]
    loaded = set(subprocess.check_output(command, text=True).split())
    assert "The ranking" in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert not {"matplotlib", "IPython", "papermill", "jinja2"} & loaded


def test_a_workbook_has_every_row_unless_told(cli, tmp_path):
    (tmp_path / "in.csv").write_text("N,x\n" + "".join(f"r{i},{i * i}\n" for i in range(60)))
    for words, rows in (([], 60), (["--top", "3"], 3)):
        assert cli("rank", tmp_path / "in.csv", "-o", tmp_path / "out.xlsx", *words)[:2] == (0, "")
        assert len(pd.read_excel(tmp_path / "out.xlsx")) == rows
    assert "--top 0" in cli("rank", tmp_path / "in.csv", "-o", tmp_path / "out.html")[2]


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_the_input_is_never_overwritten(cli, flats, link):
    before = flats.read_bytes()
    alias = flats.with_name("alias.csv")
    try:
        link(alias, flats)
    except OSError:
        pytest.skip("This user may not make such a link, as is usual on Windows.")
    status, _, err = cli("rank", flats, "-o", alias)
    assert (status, flats.read_bytes()) == (2, before)
    assert "is the input" in err


def test_nor_when_it_comes_through_standard_input(cli, flats, monkeypatch):
    with flats.open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert "is the input" in cli("rank", "-", "-o", flats)[2]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(cli, flats, monkeypatch):
    def fill_the_disk(*_):
        yield "half"
        raise OSError(28, "No space left on device")

    (old := flats.with_name("out.csv")).write_text("old")
    monkeypatch.setattr("evoweight._report.export.as_csv", fill_the_disk)
    status, _, err = cli("rank", flats, "-o", old)
    assert (status, old.read_text()) == (2, "old")
    assert "No space left" in err
    assert set(flats.parent.iterdir()) == {flats, old}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        pytest.param(["absent.csv"], "Cannot read 'absent.csv'", id="no such file"),
        pytest.param(["."], "Cannot read", id="a folder"),
        pytest.param(
            ["flats.csv", "--cost", "Rnt", "-o", "out.csv"],
            "Did you mean 'Rent'?",
            id="misspelt cost",
        ),
        pytest.param(["flats.csv", "--top", "-1"], "--top", id="negative top"),
        pytest.param(
            ["flats.csv", "-o", "out.pdf"], "cannot write .pdf. Write .xlsx for a", id="PDF"
        ),
        pytest.param(
            ["flats.csv", "-o", "out.xlsx", "--format", "csv"],
            "does not suit",
            id="format against ending",
        ),
        pytest.param(
            ["flats.csv", "--format", "xlsx"], "needs a file", id="workbook to the terminal"
        ),
        pytest.param(
            ["flats.csv", "--title", "Flats"], "--title heads a report", id="title without a report"
        ),
        pytest.param(
            ["flats.csv", "--weights", "1,2,3"],
            "one for each of 'Rent', '=Size', but it holds 3",
            id="too many weights",
        ),
        pytest.param(
            ["flats.csv", "--weights", "Rent=1"], "no entry for '=Size'", id="weight missing"
        ),
        pytest.param(["flats.csv", "--weights", "Rent=1,Rent=2"], "twice", id="weight twice"),
        pytest.param(
            ["flats.csv", "--weights", "Rent=0,5"], "must read like", id="decimal comma in a weight"
        ),
        pytest.param(["flats.csv", "--weights", "1,x"], "must read like", id="word as a weight"),
        pytest.param(["flats.csv", "--weights", "1,nan"], "finite", id="weight not finite"),
        pytest.param(["flats.csv", "-o", "nowhere/out.csv"], "does not exist", id="no such folder"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(cli, flats, monkeypatch, words, message):
    monkeypatch.chdir(flats.parent)
    status, out, err = cli("rank", *words)
    assert (status, out) == (2, "")
    assert message in err
    assert list(flats.parent.iterdir()) == [flats]
