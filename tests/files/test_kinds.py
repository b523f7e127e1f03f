"""Kinds of fault that real spreadsheets have shown, each with its right result."""

import io
import json

import openpyxl
import pytest

from tests.files.make_workbooks import saved, xls, xlsx
from tests.files.read_helpers import TABLES, doubt_codes, findings, read, refusal, said

# Most of these files are one table of suppliers with something added. These are its scores.
SUPPLIERS = {"Cedar": 0.8815, "Alder": 0.83, "Dogwood": 0.8288, "Birch": 0.7195, "Elm": 0.6467}
COSTS = "--cost Price,Days"


def scores(result):
    return {row["label"]: round(row["score"], 4) for row in result["ranking"]}


def file(name):
    return (TABLES / name).read_bytes()


def test_a_range_holds_on_a_sheet_that_was_guessed(run):
    result, _ = run("cells-on-second-sheet.xlsx", f"--cells A3:D8 {COSTS} --strict")
    assert scores(result) == SUPPLIERS
    only_outside = read(file("cells-on-second-sheet.xlsx"), cells="A3:D8")
    assert only_outside.attrs["cost"] == []


def test_exact_ranks_a_row_that_is_called_median(run):
    assert scores(run("median-is-a-name.csv", COSTS)[0]) == SUPPLIERS
    result, _ = run("median-is-a-name.csv", f"--cells A1:D7 {COSTS} --exact --strict")
    assert set(scores(result)) == {*SUPPLIERS, "Median"}


def test_stacked_series_draw_a_warning_unless_the_user_names_the_labels():
    assert doubt_codes(read(file("stacked-series.csv"))) == ["repeated_labels"]
    assert doubt_codes(read(file("stacked-series.csv"), label="Country")) == []


def test_a_few_repeated_labels_draw_only_a_note():
    table = read("N,x\nA,5\nB,7\nA,9\nC,2")
    assert ([finding.code for finding in findings(table)], doubt_codes(table)) == (
        ["repeated_labels"],
        [],
    )


def test_rows_of_best_and_worst_values_draw_a_warning(run):
    result, _ = run("best-and-worst-rows.csv", COSTS)
    assert "--drop-rows V+,V-" in result["doubts"][0]
    result, _ = run("best-and-worst-rows.csv", f"{COSTS} --drop-rows V+,V- --strict")
    assert scores(result) == SUPPLIERS


def test_a_row_that_outweighs_all_others_draws_a_warning():
    (finding,) = findings(read(file("regions-and-world.csv")))
    assert (finding.doubt, finding.rows) == (True, ("World",))


def test_an_earlier_score_goes_once_its_name_is_deleted_from_the_options(run):
    options = run("earlier-score.csv", COSTS)[0]["reading"]["options"]
    edited = [word.replace(",Closeness", "") for word in options]
    assert scores(run("earlier-score.csv", [*edited, "--strict"])[0]) == SUPPLIERS


def test_the_labels_come_from_the_text_column_that_does_not_repeat(run):
    assert scores(run("label-in-second-column.csv", f"{COSTS} --strict")[0]) == SUPPLIERS


def test_one_repeated_name_or_rows_dropped_by_group_leave_the_labels_in_place():
    content = "N,Remark,x\nA,new,5\nB,old,7\nA,used,9\nC,worn,2\nD,fine,4"
    assert read(content).index.name == "N"
    table = read(file("label-in-second-column.csv"), drop_rows="North")
    assert table["Price"].tolist() == [140, 110]


@pytest.mark.parametrize(
    "cells", ["0.81 ± 0.02|0.9 +/- 0.1", "350M|1.3B", "81.2 (0.4)|79.9 (1.1)", "<5|~20"]
)
def test_cells_that_look_like_numbers_draw_a_warning(cells):
    table = read("N,x,y\nA,{},5\nB,{},7".format(*cells.split("|")))
    assert doubt_codes(table) == ["nearly_numbers"]
    assert "write one plain number" in said(table)


@pytest.mark.parametrize("cells", ["12 Main St|7 Mill Lane", "2019-20|2020-21", "4x4|2WD"])
def test_other_text_with_digits_does_not(cells):
    assert doubt_codes(read("N,x,y\nA,{},5\nB,{},7".format(*cells.split("|")))) == []


def test_dropped_rows_are_counted_and_their_cause_is_named(run):
    _, err = run("most-rows-dropped.csv", f"{COSTS} --missing drop")
    assert "'Quality' has 7. That leaves 2 of 9 rows" in err


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    ("first", "second", "shown"),
    [
        pytest.param((512, '0" GB"'), (2, '0" TB"'), "'2 TB'", id="two units"),
        pytest.param((900, "[$€-407]0"), (120_000, "[$¥-411]0"), "'120000 ¥'", id="two currencies"),
        pytest.param((512, '0" GB"'), "2 TB", "'2 TB'", id="a format and a text"),
    ],
)
def test_two_units_in_number_formats_stop_as_they_do_in_text(write, first, second, shown):
    message = refusal(write([["N", "x"], ["A", first], ["B", second]]))
    assert "one unit" in message
    assert shown in message


@pytest.mark.parametrize(
    ("first", "second", "unit"),
    [
        pytest.param((900, "[$€-407]0"), (700, '0" EUR"'), "€", id="two names of the euro"),
        pytest.param((900, "[$€-407]0"), 7, "€", id="a price without its sign"),
        pytest.param((1, '0" Day"'), (3, '0" days"'), "Day", id="singular and plural"),
        pytest.param((0.875, "0.0%"), 0.9, "%", id="a format that was forgotten"),
    ],
)
def test_one_unit_in_number_formats_is_read_and_remembered(first, second, unit):
    table = read(xlsx([["N", "x"], ["A", first], ["B", second]]))
    assert table["x"].tolist() == [first[0], second[0] if isinstance(second, tuple) else second]
    assert (table.attrs["units"], table.attrs["_formats"]) == ({"x": unit}, {"x": first[1]})


@pytest.mark.parametrize(
    ("bare", "doubts"), [(0.02, []), (90, ["suspect_column"])], ids=["a share", "meant as percent"]
)
def test_a_cell_without_the_format_is_read_as_stored_with_a_warning_if_far_off(bare, doubts):
    table = read(xlsx([["N", "x"], ["A", (0.5, "0%")], ["B", bare], ["C", (0.9, "0%")]]))
    assert (table["x"].tolist(), doubt_codes(table)) == ([0.5, bare, 0.9], doubts)


def test_merged_headers_name_their_columns(run):
    result, _ = run("merged-header.xlsx", "--no-cost --strict")
    assert list(result["weights"]) == ["Price 2023", "Price 2024", "Quality 2023", "Quality 2024"]
    assert list(scores(result).items())[:2] == [("Cedar", 1), ("Alder", 0.8451)]


@pytest.mark.parametrize(
    ("lower", "options", "names"),
    [
        pytest.param(
            "Net Gross Net Gross", {}, "Rent Net,Rent Gross,Fees Net,Fees Gross", id="repeated"
        ),
        pytest.param("a b c d", {}, "a,b,c,d", id="distinct"),
        pytest.param("a b a b", {"cost": "a (2)"}, "a,b,a (2),b (2)", id="the user's names"),
    ],
)
def test_words_under_merged_headers_are_joined_only_where_needed(lower, options, names):
    rows = [["", "Rent", "", "Fees"], ["N", *lower.split()], ["A", 5, 6, 1, 2], ["B", 7, 9, 4, 3]]
    book = openpyxl.load_workbook(io.BytesIO(xlsx(rows)))
    book.active.merge_cells("B1:C1")
    book.active.merge_cells("D1:E1")
    assert read(saved(book), **options).columns.tolist() == names.split(",")


def test_a_text_file_can_have_a_header_of_two_lines():
    table = read("N,Price,,Size\n,2023,2024,\nA,5,6,1\nB,7,9,4", header="1-2")
    assert table.columns.tolist() == ["Price 2023", "Price 2024", "Size"]


def test_one_error_names_all_bad_cells_and_its_advice_works(run):
    _, err = run("three-bad-cells.csv", COSTS)
    assert all(cell in err for cell in ("'about 7'", "'tbc'", "'9-12'"))
    assert "--drop-rows Alder,Birch,Cedar." in err
    result, _ = run("three-bad-cells.csv", f"{COSTS} --drop-rows Alder,Birch,Cedar")
    assert set(scores(result)) == {"Dogwood", "Elm", "Fir"}


def test_large_counts_draw_no_remark():
    assert said(read(file("large-counts.csv"))) == ""


def test_a_header_that_may_mark_costs_is_named_without_the_advice():
    (finding,) = findings(read("N,Time (min),b\nA,5,1\nB,7,4"))
    assert "'Time (min)'" in finding.sentence
    assert finding.columns == ("Time (min)",)


def test_what_a_table_remembers_can_be_stored_as_json():
    attrs = read(file("rank-and-score-columns.csv"), cost="Price").attrs
    stored = json.loads(json.dumps(attrs))
    assert [record["columns"] for record in stored["_findings"]] == [["Score"], ["Rank"]]
    assert len(stored["doubts"]) == 1


def test_the_costs_are_remembered_and_repeated_in_the_order_in_which_they_were_named(run):
    content = "N,Weight,Price,Size / A,5,900,3 / B,7,700,8"
    table = read(content.replace(" / ", "\n"), cost="price,Weight,Price")
    assert table.attrs["cost"] == ["Weight", "Price"]
    assert table.attrs["_named_costs"] == ["Price", "Weight"]
    assert run(content, "--cost Price,Weight")[0]["reading"]["options"][-1] == "Price,Weight"


def test_a_unit_that_the_reader_does_not_know_is_remembered_too():
    assert read("N,x,y\nA,9 l,5\nB,7 l,3", keep="x").attrs["units"] == {"x": "l"}
