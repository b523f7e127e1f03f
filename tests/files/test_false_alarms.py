"""Tables with nothing wrong in them draw no warning, while real sums are still found."""

import numpy as np
import pandas as pd
import pytest

from tests.files.clean_tables import clean_table
from tests.files.read_helpers import read, said


@pytest.mark.parametrize(
    "rows",
    [
        pytest.param("A,1,1 / B,2,2 / C,3,3", id="1 + 2 = 3"),
        pytest.param("A,413.7,5211 / B,0,0 / C,413.7,5211", id="a copy and a zero"),
        pytest.param("A,10,100,1 / B,20,200,2 / C,30,300,3", id="columns in proportion"),
        pytest.param("A,1,2 / B,2,3 / C,3,5 / D,5,8 / E,8,13", id="Fibonacci"),
        pytest.param("S,5,100,1 / L,15,300,3 / XL,20,400,4 / XS,0,0,0 / M,10,200,2", id="sizes"),
        pytest.param("A,1,1,1 / B,4,5,4 / C,5,4,5 / D,5,5,5", id="ratings"),
        pytest.param("A,1,0,1 / B,0,1,1 / C,1,1,1 / D,0,0,0", id="switches"),
        pytest.param("A,.2,.3,.5 / B,.6,.1,.3 / C,.1,.1,.8 / D,.5,.3,.2", id="shares"),
        pytest.param("Max,3,9 / Summer,4,2 / Min,2,7 / Totalia,1,5", id="names like statistics"),
        pytest.param("A,410,52 / B,365,47 /  / C,590,81 / D,480,66", id="empty line"),
    ],
)
def test_a_coincidence_is_no_doubt(rows):
    lines = rows.split(" / ")
    header = ",".join("Nabc"[: lines[0].count(",") + 1])
    table = read("\n".join([header, *lines]), no_cost=True, strict=True)
    assert table.shape == (len([line for line in lines if line]), header.count(","))


@pytest.mark.parametrize(
    ("content", "shape"),
    [
        pytest.param(
            "N,a,,b / A,41,,5 / B,36,,4 / C,59,,8 /  / Source: own work",
            (3, 2),
            id="empty column and a source",
        ),
        pytest.param(
            "N,a,,b / A,41,,5 / B,36,,4 / C,59,,8 / ,136,,17", (3, 2), id="empty column and a total"
        ),
        pytest.param(
            "ID,,N,a / 7,,A,41 / 12,,B,36 / 30,,C,59 / ,,Total,136",
            (3, 1),
            id="empty column after ids",
        ),
        pytest.param(
            "N,a,b / A,1,0 / B,3,4 / C,2,5 / D,5,1 / Average,2.75,2.5", (4, 2), id="named average"
        ),
        pytest.param("a,b,N / 41,5,A / 36,4,B / 59,8,C", (3, 2), id="labels on the right"),
    ],
)
def test_spacing_a_summary_or_labels_on_the_right_cause_no_doubt(content, shape):
    assert read(content.replace(" / ", "\n"), no_cost=True, strict=True).shape == shape


def test_labels_that_repeat_anyway_show_no_second_table():
    table = read("N,a\nA,41\nB,36\nA,59\nB,48\n\nA,44\nB,52", label="N", no_cost=True, strict=True)
    assert len(table) == 6


def test_a_total_does_not_make_a_second_table_of_what_follows_an_empty_column():
    table = read("N,a,,Town,b\nA,41,,Graz,5\nB,36,,Linz,4\nC,59,,Graz,8\n,136,,,17")
    assert table.columns.tolist() == ["a", "b"]


@pytest.mark.parametrize(
    "content",
    [
        pytest.param("N,Cost of phone,x / A,799,5 / B,1099,7 / C,450,4", id="ends in phone"),
        pytest.param("Rent per month,x / 900,5 / 1200,7 / 750,4", id="ends in month"),
        pytest.param("N,Test,,Test (2) / A,41,,5 / B,36,,7 / C,59,,4", id="heading with a number"),
        pytest.param(
            "N,a,b / A,-1.2,-1.9 / B,-1.7,-1.1 /  / C,-1.4,-1.5 / D,-2,-1.3", id="negative values"
        ),
    ],
)
def test_a_loose_likeness_costs_no_feature_and_draws_no_warning(content):
    table = read(content.replace(" / ", "\n"), no_cost=True, strict=True)
    headings = [name for name in content.split(" / ")[0].split(",") if name not in ("", "N")]
    assert table.columns.tolist() == headings


def test_the_vienna_offices_are_beyond_doubt(offices_csv):
    assert read(offices_csv.read_bytes(), cost="Rent", strict=True).shape == (15, 4)


def test_false_alarms_are_rare_and_lose_nothing():
    alarms = 0
    for seed in range(1000):
        table = clean_table(seed)
        found = read(table.to_csv(), no_cost=True)
        assert np.array_equal(found, table), seed
        alarms += bool(found.attrs["doubts"])
    assert alarms < 10


def test_a_sum_in_any_place_of_a_clean_table_is_seldom_missed():
    missed = 0
    for seed in range(200):
        table = clean_table(seed)
        at = [0, len(table) // 2, len(table)][seed % 3]
        total = table.sum().round(9).to_frame("Jumlah").T
        found = read(pd.concat([table[:at], total, table[at:]]).to_csv(index_label="Name"))
        missed += "Jumlah" not in said(found)
    assert missed < 10


def test_a_sum_in_the_middle_of_a_long_table():
    table = pd.DataFrame(np.random.default_rng(0).integers(1, 999, (20_000, 3)), columns=[*"abc"])
    table.loc[7000] = table.drop(7000).sum()
    assert "r7000" not in read(table.add_prefix("r", axis=0).to_csv(index_label="N")).index
