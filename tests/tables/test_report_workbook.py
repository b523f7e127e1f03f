"""The XLSX report: its sheets as programs read them, and how it opens and prints."""

import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import evoweight as ew
from evoweight import _attrs
from tests.files.make_workbooks import unzipped

SUPPLIERS = pd.DataFrame(
    {"Price": [12.4, 14.25, 13.8, 7.6], "Warranty": [24, 36, 30, 6], "Certified": [1, 0, 0, 0]},
    index=pd.Index(["Alder", "Elm", "Hazel", "Ginkgo"], name="Supplier"),
)


@pytest.fixture
def saved(tmp_path):
    def save(ranking, **options):
        path = tmp_path / "out.XLSX"
        ranking.report(**options).save(path)
        return path

    return save


def test_the_sheets_keep_their_names_order_and_columns(saved):
    sheets = pd.read_excel(saved(ew.rank(SUPPLIERS), title="Suppliers"), sheet_name=None)
    assert list(sheets) == ["Ranking", "Weights", "Notes"]
    assert sheets["Ranking"].columns.tolist() == [
        *("Rank", "Supplier", "Score", "Price", "Warranty", "Certified"),
        "Rank under equal weights",
        *("Score from Price", "Score from Warranty", "Score from Certified"),
    ]
    assert sheets["Weights"].columns.tolist() == [
        *("Feature", "Direction", "Weight", "Winner holds from", "Winner holds up to"),
        *("Overtaken below that by", "Overtaken above that by"),
    ]
    assert sheets["Notes"].columns.tolist() == ["Suppliers"]


def test_the_sheets_hold_the_ranking_and_the_weights(saved):
    ranking = ew.rank(SUPPLIERS, cost="Price")
    rows, weights, _ = pd.read_excel(saved(ranking), sheet_name=None).values()
    rows = rows.set_index("Supplier")
    assert rows["Rank"].tolist() == [1, 2, 3, 4]
    pd.testing.assert_frame_equal(rows.loc[SUPPLIERS.index, SUPPLIERS.columns], SUPPLIERS)
    np.testing.assert_allclose(rows["Score"], ranking.scores[rows.index])
    np.testing.assert_allclose(rows.filter(like="Score from").sum(axis=1), rows["Score"])
    np.testing.assert_allclose(weights.iloc[:, 2:5], ranking.weight_ranges().iloc[:, :3])


def test_it_opens_on_the_answer_and_the_exchange_rates(saved):
    ranking = ew.rank(SUPPLIERS, cost="Price")
    book = openpyxl.load_workbook(saved(ranking))
    notes = [text for (text,) in book.active.values]
    assert "only because of “Certified”" in notes[1]
    rate = ranking.exchange_rates("Price")["Warranty"]
    assert f"“Warranty”: 1 more is worth {rate:.2f} of “Price”." in notes
    # With two sheets selected, Excel would apply each edit to both.
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Notes"]
    assert book["Ranking"].auto_filter.ref == "A1:J5"


@pytest.mark.parametrize(
    ("unit", "own_format", "expected"),
    [
        pytest.param("", "", "General", id="no unit"),
        pytest.param("€", "", '0.00" €"', id="euros"),
        pytest.param("$", "", '"$"0.00', id="dollars"),
        pytest.param("%", "", "0%", id="percent"),
        pytest.param("percent", "", '0.00"%"', id="percent as typed"),
        pytest.param("yes/no", "", '"yes";;"no"', id="a switch"),
        pytest.param("€", "[$€-407] #,##0.0", "[$€-407] #,##0.0", id="the workbook's own"),
    ],
)
def test_values_keep_their_units(saved, unit, own_format, expected):
    table = SUPPLIERS.copy()
    table.attrs = {_attrs.UNITS: {"Price": unit}, _attrs.FORMATS: {"Price": own_format}}
    cell = openpyxl.load_workbook(saved(ew.rank(table)))["Ranking"]["D2"]
    assert (cell.value, cell.number_format) == (12.4, expected)


@pytest.mark.parametrize(
    ("features", "pages_across", "last_printed"),
    [
        pytest.param(8, 1, None, id="all on one page"),
        pytest.param(18, 1, "$V$4", id="on one page without the parts"),
        pytest.param(40, 2, "$AR$4", id="on two pages"),
    ],
)
def test_it_prints_legibly_with_the_names_on_each_page(saved, features, pages_across, last_printed):
    table = pd.DataFrame(np.random.default_rng(0).integers(1, 999, (3, features)))
    book = openpyxl.load_workbook(saved(ew.rank(table.add_prefix("Feature "))))
    for sheet in book:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)
    assert [sheet.page_setup.fitToWidth for sheet in book] == [pages_across, 1, 1]
    ranking = book["Ranking"]
    assert (ranking.print_title_rows, ranking.print_title_cols) == ("$1:$1", "$A:$B")
    assert (ranking.print_area.rpartition(":")[2] or None) == last_printed
    said_so = any("are not printed" in text for (text,) in book["Notes"].values)
    assert said_so == bool(last_printed)


def test_a_table_too_wide_for_a_workbook_is_refused(tmp_path):
    with pytest.raises(ValueError, match="room for 8,190 features"):
        ew.rank(np.eye(2, 9000)).report().save(tmp_path / "out.xlsx")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.filterwarnings("ignore::evoweight.Notice")
@pytest.mark.parametrize("label", ["B_x0041_", "_x000D_", "a_x005F_x0041_ b", "a _x00e4__x00e4_"])
def test_text_that_looks_like_an_escape_survives(saved, label):
    table = SUPPLIERS.rename(index={"Alder": label}, columns={"Warranty": label})
    path = saved(ew.rank(table, cost="Price"), title=label)

    # pandas undoes no escape here, and our reader undoes them all, as a spreadsheet does.
    by_pandas = pd.read_excel(path, index_col="Supplier")
    by_us = ew.read_table(path, sheet="Ranking", label="Supplier", columns=[label])
    assert by_pandas.loc[label, label] == by_us.loc[label, label] == 24
    for part in unzipped(path.read_bytes()).values():
        assert not re.search("_x[0-9a-fA-F]{4}_", part)


@pytest.mark.filterwarnings("ignore::evoweight.Notice")
def test_the_formats_of_an_ods_file_reach_the_workbook_in_its_own_notation(saved):
    table = ew.read_table(Path(__file__).parents[1] / "files/tables/accounting.ods")
    first_row = openpyxl.load_workbook(saved(ew.rank(table)))["Ranking"]["D2:F2"][0]
    assert [cell.number_format for cell in first_row] == [
        '" "* #,##0.00" € ";"-"* #,##0.00" € ";" "* "-"#" € ";" "@" "',
        '[<>0]0" kg";"-"',
        '#,##0" GB";@',
    ]
