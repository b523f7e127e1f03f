"""Joined labels, the manual's recipe and the printed command do what the messages say."""

import json
import re
import shlex
import warnings

import pandas as pd
import pytest

import evoweight as ew
from tests.chapters import ROOT
from tests.files.read_helpers import TABLES, read, refusal

MANUAL = (ROOT / "book" / "files.md").read_text(encoding="utf-8")
HEADING = "Several rows for each alternative"
SECTION = MANUAL.split(f"\n## {HEADING}\n")[1].split("\n## ")[0]
EXAMPLE, RECIPE = re.findall(r"```\w+\n(.*?)```", SECTION, re.DOTALL)


def labels(result):
    return sorted(row["label"] for row in result["ranking"])


def test_two_columns_of_labels_are_joined_and_are_no_features(run):
    result, _ = run("text-only/panel-by-year.csv", "--label School,Year --no-cost")
    schools = ["Eastmoor", "Northgate", "Westfall"]
    assert labels(result) == [f"{school} {year}" for school in schools for year in (2023, 2024)]
    assert list(result["weights"]) == ["Teaching", "Research"]

    again, _ = run("text-only/panel-by-year.csv", [*result["reading"]["options"], "--strict"])
    assert again["ranking"] == result["ranking"]


def test_a_row_answers_to_its_joined_label():
    content = (TABLES / "maker-and-model.csv").read_bytes()
    table = read(content, label=["Maker", "Model"], drop_rows="Dalia Go,Aster One")
    assert table.index.tolist() == [
        "Aster Two",
        "Brill City",
        "Brill Tour",
        "Corvo Mini",
        "Corvo Maxi",
    ]


def test_one_edit_of_the_printed_command_joins_a_feature_to_the_labels(run):
    options = run("text-only/panel-by-year.csv", "--label School --no-cost")[0]["reading"][
        "options"
    ]
    result, _ = run("text-only/panel-by-year.csv", [*options, "--label", "School,Year"])
    assert list(result["weights"]) == ["Teaching", "Research"]


def test_the_name_of_a_column_of_labels_may_hold_a_comma(run):
    table = '"Town, district",Year,x / Graz,2023,5 / Graz,2024,7'
    result, _ = run(table, ["--label", "['Town, district', 'Year']"])
    again, _ = run(table, result["reading"]["options"])
    assert labels(result) == labels(again) == ["Graz 2023", "Graz 2024"]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("daily-rows.csv", "--cost Humidity"),
        ("long-format-wrong-pivot.csv", "--no-cost --missing drop"),
    ],
)
def test_labels_that_mostly_repeat_draw_a_warning_that_points_to_the_manual(run, name, options):
    result, err = run(name, f"{options} --strict")
    assert result is None
    assert f"“{HEADING}”" in err
    assert f"“{MANUAL.splitlines()[0].removeprefix('# ')}”" in err
    confirmation = re.search(r"pass (--label \w+)", err)[1]
    assert run(name, f"{options} {confirmation} --strict")[0] is not None


@pytest.fixture
def follow_recipe(tmp_path, monkeypatch):
    """Run the manual's own text on a file, with some names changed. Gives both of its tables."""
    monkeypatch.chdir(tmp_path)

    def follow(content, **names):
        (tmp_path / "towns.csv").write_text(content)
        code = RECIPE
        for old, new in names.items():
            code = code.replace(f'"{old}"', repr(new))
        with warnings.catch_warnings(action="ignore", category=ew.Notice):
            exec(code, {})
        return [pd.read_csv(name, index_col=0) for name in ("averages.csv", "pivoted.csv")]

    return follow


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(EXAMPLE, id="as printed"),
        pytest.param(
            "Towns\n\n"
            + EXAMPLE.replace(",", ";").replace(".", ",")
            + "Parks;Ashby;..\nSource: us",
            id="untidy",
        ),
        pytest.param(EXAMPLE + "Parks,Ashby,4.1\nParks,Ashby,4.3", id="a pair that repeats"),
    ],
)
def test_the_recipe_pivots_the_manuals_example(follow_recipe, cli, content):
    _, pivoted = follow_recipe(content)
    assert pivoted.round(9).to_dict("index") == {
        "Ashby": {"Income": 31000, "Parks": 4.2},
        "Dunmore": {"Income": 35200, "Parks": 3.5},
    }
    assert cli("rank", "pivoted.csv", "--no-cost", "--strict")[0] == 0


def test_the_recipe_pivots_a_table_with_codes_years_and_gaps(follow_recipe, cli):
    content = (TABLES / "long-format-wrong-pivot.csv").read_text()
    _, pivoted = follow_recipe(content, Value="2024")
    assert pivoted.loc["Ashby"].to_dict() == {"Income": 32500, "Life span": 81.4, "Parks": 4.4}
    _, out, _ = cli("rank", "pivoted.csv", "--no-cost", "--missing", "drop", "--format", "json")
    assert labels(json.loads(out)) == ["Ashby", "Brookfield"]


def test_the_recipe_averages_daily_rows(follow_recipe):
    content = (TABLES / "daily-rows.csv").read_text()
    averages, _ = follow_recipe(content, Town="Site", Measure="Date", Value="Sun,Humidity")
    assert averages.index.tolist() == ["North", "South", "West"]
    assert averages.loc["West"].to_dict() == {"Sun": 200, "Humidity": 55}


@pytest.fixture
def edit_and_follow(cli):
    """Add options to the printed command, and run the command that its error gives."""

    def follow(name, options, added):
        _, _, err = cli("rank", TABLES / name, "--format", "json", *options.split())
        for extra in (added.split(), []):
            command = re.search(r"evoweight (rank .*)$", err, re.MULTILINE)[1]
            status, out, err = cli(*shlex.split(command), *extra)
        assert status == 0
        return json.loads(out)

    return follow


@pytest.mark.parametrize(
    "options", ["--no-cost", "--cost Ashby", "--weights 1,2,3,4,5 --rule Ashby minmax"]
)
def test_transposing_the_printed_command_gives_one_that_works(edit_and_follow, options):
    result = edit_and_follow("sideways-stale-command.csv", options, "--transpose")
    assert labels(result) == ["Ashby", "Brookfield", "Dunmore", "Elmwick", "Fenwick"]
    assert list(result["weights"]) == ["Dust", "Ozone", "Soot", "Noise"]


def test_another_range_gives_a_command_with_the_costs_that_remain(edit_and_follow):
    result = edit_and_follow("median-is-a-name.csv", "--cost Price,Days", "--cells A1:C4")
    assert labels(result) == ["Alder", "Birch", "Cedar"]
    assert result["reading"]["options"][-4:] == ["--columns", "Price,Quality", "--cost", "Price"]


def test_a_bad_cell_is_no_reason_to_start_afresh(run):
    _, err = run("N,a,b / A,5,1 / B,x,2 / C,4,7", "--exact --cells A1:C4 --columns a,b")
    assert "holds 'x'" in err
    assert "evoweight rank" not in err


def test_working_beside_a_table_is_first_advised_to_be_cut_off(run):
    _, err = run("text-only/working-beside.csv", "--no-cost")
    assert re.search(r"pass (.*?)\. ", err)[1] == "--cells A1:D6"
    result, _ = run("text-only/working-beside.csv", "--no-cost --cells A1:D6 --strict")
    assert labels(result) == ["Astra", "Bolt", "Comet", "Dart", "Echo"]


def test_a_table_on_its_side_cannot_have_two_lines_of_header():
    content = (TABLES / "sideways-two-line-header.xlsx").read_bytes()
    assert "header of several lines" in refusal(content, transpose=True, header="1-2")
