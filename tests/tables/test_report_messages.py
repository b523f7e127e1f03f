"""What a report says about the table: warnings, what was left out, and what was read."""

import io
import json
import pickle
import warnings

import openpyxl
import pandas as pd
import pytest
from bs4 import BeautifulSoup

import evoweight as ew
from evoweight import _attrs
from evoweight._text.findings import NO_COST, Advice, Finding

ADVICE = (Advice("To leave it out", "drop", ("Year",)),)
YEAR = Finding("odd", "'Year' is odd.", doubt=True, columns=("Year",), advice=ADVICE)
CODE = Finding("odd", "'Code' is odd.", doubt=True, columns=("Code",), advice=ADVICE)
SUM = Finding("sum", "'gcc --fast. B' is a sum.", doubt=True, rows=("gcc --fast. B",))
ENCODING = Finding("encoding", "The encoding is a guess.", doubt=True)
ROUTINE = Finding("delimiter", "The cells were split at ';'.")


def table_with(*findings):
    """A table as the reader leaves it, after a round trip through JSON as in a Parquet file."""
    columns = {"Price": [3, 1, 2], "Year": [1, 2, 4], "Code": [5, 7, 6], "Size": [2, 1, 3]}
    table = pd.DataFrame(columns, index=["A", "B", "gcc --fast. B"])
    attrs = {
        _attrs.FINDINGS: [finding.to_record() for finding in findings],
        _attrs.FEATURES: list(columns),
        _attrs.READ: [["Rows", "3, from <A>"], ["Notes", ROUTINE.sentence]],
        _attrs.LEFT_OUT: ["The column 'Town': text."],
    }
    table.attrs = json.loads(json.dumps(attrs))
    return table


def page_of(table, cost="Price", **options):
    return BeautifulSoup(ew.rank(table, cost=cost).report(**options).html, "html.parser")


def warnings_of(table, **options):
    return [item.text for item in page_of(table, **options).select("aside li")]


def test_warnings_come_before_the_answer_one_for_each_kind_and_without_advice():
    table = table_with(YEAR, ROUTINE, SUM, CODE)
    assert warnings_of(table) == ["'Year' is odd. 'Code' is odd.", "'gcc --fast. B' is a sum."]
    page = page_of(table)
    assert page.aside.find_next("p")["class"] == ["answer"]
    assert "To leave it out" not in page.text


def test_what_was_read_is_folded_and_what_was_left_out_is_not():
    page = page_of(table_with(ROUTINE))
    folded = page.select_one("details#read:not([open])").extract()
    shown = [entry.text for entry in folded.select("dt, dd")]
    assert shown == ["Rows", "3, from <A>", "Notes", ROUTINE.sentence]
    assert ROUTINE.sentence not in page.text
    assert page.select_one("#left-out li").text == "The column 'Town': text."


@pytest.mark.parametrize(
    ("change", "remaining"),
    [
        pytest.param(lambda t: t.drop(columns="Year"), [CODE, SUM, ENCODING], id="a column"),
        pytest.param(lambda t: t[["Price", "Size"]], [SUM, ENCODING], id="both columns"),
        pytest.param(lambda t: t.drop(SUM.rows[0]), [YEAR, CODE, ENCODING], id="a row"),
        pytest.param(
            lambda t: t.drop(columns="Year").assign(New=[1, 2, 3]),
            [CODE, SUM, ENCODING],
            id="a column, with another added",
        ),
        pytest.param(
            lambda t: t.rename(columns={"Year": "Built"}),
            [YEAR, CODE, SUM, ENCODING],
            id="nothing, with a column renamed",
        ),
    ],
)
def test_no_warning_is_about_what_the_user_has_dropped(change, remaining):
    warnings = warnings_of(change(table_with(YEAR, CODE, SUM, ENCODING)))
    assert " ".join(warnings) == " ".join(finding.sentence for finding in remaining)


@pytest.mark.parametrize(
    ("options", "count"),
    [
        pytest.param({"cost": []}, 1, id="no cost"),
        pytest.param({"cost": [], "no_cost": True}, 0, id="no cost, on purpose"),
        pytest.param({"cost": "Price"}, 0, id="a cost that only rank was given"),
    ],
)
def test_rank_has_the_last_word_on_whether_a_cost_is_missing(options, count):
    warnings = warnings_of(table_with(NO_COST), **options)
    assert [text.split(",")[0] for text in warnings] == ["No column is marked as a cost"] * count


def test_a_table_that_holds_only_sentences_keeps_them():
    table = table_with()
    table.attrs = {"notices": ["A note.", "A doubt."], "doubts": ["A doubt."]}
    assert warnings_of(table) == ["A doubt."]
    assert [item.text for item in page_of(table).select("#ranking li")] == ["A note."]


def test_the_rankings_own_notices_stay_in_view_without_advice():
    page = page_of([[410, 52, 7], [365, 47, 7]], cost=[1, 0, 0])
    constant, flags = [item.text for item in page.select("#ranking li")]
    assert constant.startswith("Column 2: constant")
    assert flags.endswith("here 0, 1.")


def test_the_workbook_says_the_same(tmp_path):
    ew.rank(table_with(YEAR, ROUTINE), cost="Price").report().save(tmp_path / "out.xlsx")
    notes = [text for (text,) in openpyxl.load_workbook(tmp_path / "out.xlsx")["Notes"].values]
    assert notes[1] == "Check this first: 'Year' is odd."
    assert {"Left out: The column 'Town': text.", "Rows: 3, from <A>"} <= set(notes)


def flats(more_rows=0):
    rows = "Flat,Rent,Size\nLoft,950,82\nAttic,700,38\nBarn,820,55\n"
    rows += "".join(f"Flat {i},{700 + i % 97},{40 + i % 31}\n" for i in range(more_rows))
    with warnings.catch_warnings(action="ignore", category=ew.Notice):
        return ew.read_table(io.StringIO(rows))


CHANGES = {
    "a row dropped": lambda table: table.drop("Barn"),
    "a row renamed": lambda table: table.rename(index={"Barn": "Shed"}),
    "a column dropped": lambda table: table[["Rent"]],
    "a column added": lambda table: table.assign(Lift=1),
    "a column renamed": lambda table: table.rename(columns={"Size": "Area"}),
    "a value edited": lambda table: table.replace(55, 56),
    "two values swapped": lambda table: table.replace({82: 38, 38: 82}),
}
NO_CHANGES = {
    "as read": lambda table: table,
    "rows sorted": lambda table: table.sort_values("Rent"),
    "columns reordered": lambda table: table[["Size", "Rent"]],
    "as whole numbers": lambda table: table.astype(int),
    "pickled": lambda table: pickle.loads(pickle.dumps(table)),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_table_that_was_changed_after_reading_says_so_in_the_open(change, tmp_path):
    table = change(flats())
    sentence = page_of(table, cost="Rent").select_one("main > #changed").text
    assert sentence.startswith("The table was changed after it was read")
    ew.rank(table).report().save(tmp_path / "out.xlsx")
    assert (sentence,) in openpyxl.load_workbook(tmp_path / "out.xlsx")["Notes"].values


@pytest.mark.parametrize("more_rows", [0, 25_000])
@pytest.mark.parametrize("change", NO_CHANGES.values(), ids=NO_CHANGES)
def test_the_same_rows_in_another_form_are_no_change(change, more_rows):
    assert not page_of(change(flats(more_rows)), cost="Rent").select("#changed")


def test_an_edit_at_the_end_of_a_long_table_is_noticed():
    table = flats(25_000)
    table.iloc[-1, -1] += 1
    assert page_of(table, cost="Rent").select("#changed")
