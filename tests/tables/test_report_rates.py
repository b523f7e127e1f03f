"""The report's exchange rates, and how it writes values."""

import io
import re

import pandas as pd
import pytest
from bs4 import BeautifulSoup

import evoweight as ew
from evoweight import _attrs


def page_of(columns, units=None, formats=None, **options):
    table = pd.DataFrame(columns)
    table.attrs = {_attrs.UNITS: units or {}, _attrs.FORMATS: formats or {}}
    return BeautifulSoup(ew.rank(table, **options).report().html, "html.parser")


def texts(elements):
    return [element.text.replace("\N{NO-BREAK SPACE}", " ") for element in elements]


def rates_of(columns, **options):
    return texts(page_of(columns, **options).select("#rates li"))


def test_the_rates_of_vienna():
    units = {"Rent": "€", "Size": "m²", "Balcony": "yes/no"}
    page = page_of(ew.vienna_offices(), units, cost=["Rent"])
    assert texts(page.select("#rates li")) == [
        "Size: 1 m² more is worth 18.29 € of Rent.",
        "Rooms: 1 more is worth 658.77 € of Rent.",
        "Balcony: yes instead of no is worth 13,470 € of Rent.",
    ]
    opening, closing = texts(page.select("#rates p"))
    assert re.search(r"in terms of Rent, which runs from .* to 8,?44\d", opening)
    assert "weights of your own" in closing


@pytest.mark.parametrize(
    ("name", "values", "unit", "is_cost", "words", "step"),
    [
        pytest.param("x", [0.8, 0.95], "%", False, "1 percentage point more", 0.01, id="percent"),
        pytest.param("x (%)", [80, 95], "", False, "1 percentage point more", 1, id="% in heading"),
        pytest.param("x", [0.001, 0.004], "%", True, "0.1 percentage points less", 1e-3, id="tiny"),
        pytest.param("x", [0.71, 0.78], "", False, "0.01 more", 0.01, id="narrow"),
        pytest.param("x", [0.2, 0.3], "", False, "0.1 more", 0.1, id="a span of just 0.1"),
        pytest.param("x", [2e6, 8e7], "$", False, "$1,000,000 more", 1e6, id="wide"),
        pytest.param("x (kg)", [2, 9], "", True, "1 kg less", 1, id="unit in heading"),
        pytest.param("x (net)", [2, 9], "", False, "1 more", 1, id="no unit in heading"),
        pytest.param("Room(s)", [2, 9], "", False, "1 more", 1, id="plural in heading"),
        pytest.param("x", [0, 1], "yes/no", True, "no instead of yes", 1, id="a switch as cost"),
        pytest.param("x", [0, 1], "", False, "1 instead of 0", 1, id="0 and 1"),
    ],
)
def test_each_step_is_easy_to_read_and_is_worth_what_it_says(
    name, values, unit, is_cost, words, step
):
    columns = {"Price": [300, 900], name: values}
    cost = ["Price", name] if is_cost else ["Price"]
    (said,) = rates_of(columns, units={"Price": "€", name: unit}, cost=cost)
    found = re.fullmatch(rf"{re.escape(f'{name}: {words}')} is worth (\S+) € of Price\.", said)
    assert found, said
    expected = step * ew.rank(columns, cost=cost).exchange_rates("Price")[name]
    assert float(found[1].replace(",", "")) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("options", "measure"),
    [
        pytest.param({"cost": ["Days", "Fee"], "units": {"Fee": "$"}}, "Fee", id="a currency"),
        pytest.param({"cost": ["Days", "Tax (EUR)"]}, "Tax (EUR)", id="a currency in a heading"),
        pytest.param({"cost": ["Fee", "Days"]}, "Fee", id="the first that was named"),
        pytest.param({"cost": ["fee", "days"]}, "Fee", id="named in another case"),
        pytest.param(
            {"cost": ["Tax (EUR)", "Fee"], "units": {"Fee": "$"}}, "Tax (EUR)", id="two currencies"
        ),
        pytest.param({"cost": ["Days", "Fee"], "weights": [1, 0, 1, 1]}, "Fee", id="with a weight"),
        pytest.param({}, "Tax (EUR)", id="no cost"),
    ],
)
def test_the_measure_is_the_price_or_else_the_first_cost(options, measure):
    columns = {"Size": [1, 5], "Days": [2, 4], "Fee": [9, 3], "Tax (EUR)": [7, 2]}
    assert page_of(columns, **options).select_one("#rates strong").text == measure


def test_rates_are_written_as_the_workbook_writes_the_values():
    columns = {"Price": [100, 400], "Uptime": [0.5, 1]}
    units, formats = {"Price": "€", "Uptime": "%"}, {"Price": '"€"#,##0', "Uptime": "0.0\\ %"}
    said = rates_of(columns, units=units, formats=formats, cost="Price", weights=[1, 1])
    assert said == ["Uptime: 1 percentage point more is worth €4.00 of Price."]


def test_a_constant_feature_has_no_rate_and_one_without_weight_is_worth_nothing():
    columns = {"Price": [1, 2], "Same": [0, 0], "Size": [3, 4]}
    said = rates_of(columns, cost="Price", weights=[1, 1, 0])
    assert said == ["Size has no weight, so it is worth nothing."]


@pytest.mark.parametrize(
    "columns",
    [
        pytest.param({"x": [1, 2]}, id="one feature"),
        pytest.param({"x": [1], "y": [2]}, id="one row"),
        pytest.param({"x": [1e280, 2e280], "y": [3, 3]}, id="one that varies"),
    ],
)
def test_with_nothing_to_trade_there_is_no_section(columns):
    assert page_of(columns).select("#rates") == []


def test_a_unit_stays_text():
    page = page_of({"x": [1, 2], "y": [3, 4]}, {"x": "<i>", "y": "<i>"}, {"y": '0" <i>"'})
    assert page.select("i") == []
    assert texts(page.select("#rates li"))[0].startswith("y: 1 <i> more is worth")


@pytest.mark.parametrize(
    ("values", "unit", "number_format", "written"),
    [
        pytest.param([0.07, 0.008], "%", "", ["7.0%", "0.8%"], id="percent"),
        pytest.param([87.5, 9], "percent", "", ["87.5%", "9.0%"], id="percent as typed"),
        pytest.param([1, 0], "yes/no", "", ["yes", "no"], id="a switch"),
        pytest.param([2019, 1987], "", "", ["2019", "1987"], id="years"),
        pytest.param([1234567.5, 3], "€", "", ["1,234,567.5 €", "3.0 €"], id="euros"),
        pytest.param([9.5, -3], "$", "", ["$9.5", "-$3.0"], id="dollars"),
        pytest.param([2 / 3, 1 / 3], "", "", ["0.667", "0.333"], id="computed"),
        pytest.param([3e20, 1e-9], "", "", ["3e+20", "1e-09"], id="extreme"),
        pytest.param([0.875, 0.5], "%", "0.00%", ["87.50%", "50.00%"], id="format of percent"),
        pytest.param([1250, 3], "€", "[$€-407] #,##0.00", ["€ 1,250.00", "€ 3.00"], id="currency"),
        pytest.param([512, 8], "GB", '0" GB";[Red]-0" GB"', ["512 GB", "8 GB"], id="sections"),
        pytest.param([2.25, 1], "kg", '0.0## "kg"', ["2.25 kg", "1.00 kg"], id="optional digits"),
        pytest.param([2.5, 1], "kg", 'General" kg"', ["2.5 kg", "1.0 kg"], id="general"),
        pytest.param([12000, 500], "$", '$0.0,"k"', ["$12,000", "$500"], id="in thousands"),
        pytest.param([2.5, 1], "in", '# ?/? "in"', ["2.5 in", "1.0 in"], id="a fraction"),
    ],
)
def test_values_read_as_they_were_written(values, unit, number_format, written):
    page = page_of({"x": values}, {"x": unit}, {"x": number_format})
    assert texts(cell.contents[0] for cell in page.select("td.value")) == written


@pytest.mark.filterwarnings("ignore::evoweight.Notice")
@pytest.mark.parametrize(("cost", "reference"), [((), "Price"), (["Noise", "Price"], "Noise")])
def test_the_order_given_to_read_table_counts_unless_rank_is_given_one(cost, reference):
    file = io.StringIO("N,Weight,Price,Noise\nA,2,900,31\nB,1.5,1200,35\nC,3,700,33\n")
    page = ew.rank(ew.read_table(file, cost=["Price", "Weight"]), cost=cost).report().html
    assert f"in terms of {reference}," in BeautifulSoup(page, "html.parser").text
