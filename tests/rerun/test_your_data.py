"""There is one report: the chapter your-data and `evoweight rank` write the same."""

import shlex
from inspect import signature

import papermill
from bs4 import BeautifulSoup

import evoweight as ew
from tests import chapters
from tests.refresh import declare_options

VANS = chapters.ROOT / "book/_static/vans.csv"


def test_the_chapter_writes_the_commands_report_and_says_how_to_make_it_again(cli, tmp_path):
    def made(*words):
        assert cli(*words)[0] == 0
        page = BeautifulSoup((tmp_path / "report.html").read_bytes(), "html.parser")
        (tmp_path / "report.html").unlink()
        return page

    (tmp_path / VANS.name).write_bytes(VANS.read_bytes())
    options = {"cost": "Price (EUR)", "drop": "Tow bar", "weights": "3,2,1,1", "top": "4"}
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    parameters = [word for pair in options.items() for word in ("-p", *pair)]
    flags += ["--rule", "Range (km)", "minmax"]
    parameters += ["-p", "rules", "Range (km)=minmax", "-p", "path", VANS]

    ranked = made("rank", VANS, *flags, "-o", "report.html")
    run = made("run", "your-data", *parameters, "-o", "report.html")
    assert "the best 4 of 7 rows" in run.main.text
    assert run.main == ranked.main == made(*shlex.split(run.pre.text)[1:]).main


def test_a_warning_spells_advice_as_a_parameter_which_then_silences_it(cli, tmp_path):
    (tmp_path / "in.csv").write_text("Name,Year,Price\ngcc,2019,5\nclang,2020,6\nicc,2021,9\n")
    words = ["run", "your-data", "-p", "path", "in.csv", "-p", "cost", "Price"]
    status, _, err = cli(*words)
    (warning,) = (line for line in err.splitlines() if line.startswith("Warning: "))
    advice = "-p keep \"['Year']\""
    assert status == 0
    assert advice in warning
    assert "Warning" not in cli(*words, *shlex.split(advice))[2]


def test_an_error_leaves_a_label_that_looks_like_a_flag_alone(cli, tmp_path):
    (tmp_path / "in.csv").write_text("Name,Size,Speed\ngcc --fast,5,\nclang,6,7\nicc,9,8\n")
    status, _, err = cli("run", "your-data", "-p", "path", "in.csv")
    assert status == 2
    assert "'gcc --fast'" in err
    assert "-p missing drop" in err


def test_the_chapter_takes_every_option_of_the_reader():
    declared = papermill.inspect_notebook(chapters.NOTEBOOKS["your-data"])
    assert set(signature(ew.read_table).parameters) <= set(declared)
    stale = "Run `make refresh CHAPTERS=your-data`."
    assert chapters.read("your-data") == declare_options(chapters.read("your-data")), stale


def test_the_chapter_ranks_the_table_of_the_sample():
    sources = [cell.source for cell in chapters.code_cells(chapters.read("your-data"))]
    assert VANS.read_text(encoding="utf-8") in sources[0]
