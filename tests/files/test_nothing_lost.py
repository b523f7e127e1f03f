"""Leaving data out takes strong evidence. True totals, notes and ids still have it."""

import random

import numpy as np
import pandas as pd
import pytest

from tests.files.clean_tables import clean_table
from tests.files.read_helpers import TABLES, doubt_codes, read, refusal

ORDINARY_NAMES = [
    *("Summit", "Sum 41", "Consumer", "Total Fitness", "Totally", "All Saints", "Overall Best"),
    *("Mean Green", "Average Joe", "Max", "Max Power", "Optimizer", "Weight Watchers", "* Star"),
    *("Note 10: Plus", "Notes: Live", "Stand 1: Hall A", "Source: Two", "Hall: East"),
]


def lines(text):
    return text.replace(" / ", "\n")


@pytest.mark.parametrize("with_index", [False, True], ids=["labels first", "an index first"])
def test_clean_tables_lose_nothing_to_their_names(with_index):
    alarms = 0
    for seed in range(300):
        chance = random.Random(seed)
        table = clean_table(seed)
        labels = table.index.tolist()
        count = min(chance.choice([1, 2, len(ORDINARY_NAMES)]), len(labels))
        rows = chance.sample(range(len(labels)), count)
        for i, name in zip(rows, chance.sample(ORDINARY_NAMES, count), strict=True):
            labels[i] = name
        written = table.set_axis(pd.Index(labels, name="Name")).reset_index()
        written.insert(1, "Group", chance.choices(["Total", "Urban"], k=len(labels)))

        found = read(written.to_csv(index=with_index))
        assert found.index.tolist() == labels, seed
        assert np.array_equal(found, table), seed
        alarms += bool(found.attrs["doubts"])
    assert alarms < 3


@pytest.mark.parametrize(
    ("name", "options", "shape", "winner"),
    [
        ("name-holds-sum.csv", "--no-cost", (4, 2), "Summit"),
        ("index-taken-for-sum.csv", "--no-cost", (6, 1), "Elmwick"),
        ("labels-taken-for-notes.csv", "--no-cost", (5, 2), "Stand 1: Hall A"),
        ("header-of-yes-and-no.csv", "--cost No", (3, 2), "Park"),
        ("header-of-yes-and-no.csv", "--no-cost", (3, 2), "Road"),
        ("twin-row-taken-for-extreme.csv", "--no-cost", (6, 6), "North"),
    ],
)
def test_a_likeness_costs_nothing_and_draws_no_warning(run, name, options, shape, winner):
    result, _ = run(name, f"{options} --strict")
    assert (len(result["ranking"]), len(result["weights"])) == shape
    assert result["ranking"][0]["label"] == winner


@pytest.mark.parametrize(
    ("content", "options"),
    [
        pytest.param("N,a,b / A,1,1 / B,2,2 / Total Fitness,3,3", {}, id="1 + 2 = 3"),
        pytest.param("N,a,b / A,12,15 / B,21,32 / Total North,33,47", {}, id="a small sum"),
        pytest.param(
            "N,Budget,a / A,123457,5 / B,234568,7 / C,345679,4 / D,703704,6",
            {"drop": "Budget"},
            id="a sum in a dropped column",
        ),
        pytest.param(
            "N,ID,a / A,123457,5 / B,234568,7 / C,345679,4 / D,703704,6", {}, id="a sum of ids"
        ),
        pytest.param("N,Brand,a / A,Shell,5 / B,Total,6", {}, id="a brand"),
        pytest.param("N,a,b / A,4,5 / B,3,9 / Stand 2: Hall B,7,", {}, id="a colon and a gap"),
        pytest.param("N,a,b / A,1,0 / B,0,1 / Max Power,1,1", {}, id="only ones"),
        pytest.param(
            "N,a,b / A,41,5 / B,36,4 / N,a,b / C,59,8 / D,48,6", {}, id="a header on each page"
        ),
    ],
)
def test_weak_evidence_keeps_the_last_row(content, options):
    last = content.split(" / ")[-1].split(",")[0]
    assert read(lines(content), missing="worst", **options).index[-1] == last


def test_max_is_a_name_below_a_total_on_top():
    table = read(lines("N,a,b / Total,20,30 / Max,5,9 / Ann,7,8 / Bo,8,13"))
    assert table.index.tolist() == ["Max", "Ann", "Bo"]


def test_a_small_sum_that_is_named_like_a_total_draws_a_warning():
    table = read(lines("N,a,b / A,12,15 / B,21,32 / Total North,33,47"))
    assert doubt_codes(table) == ["odd_row"]


@pytest.mark.parametrize(
    "foot",
    [
        pytest.param("Total,Graz,10,21", id="a plain label"),
        pytest.param(",,10,21", id="no label"),
        pytest.param("All,,10,21", id="all"),
        pytest.param("Gesamtergebnis,,10,21", id="a German pivot table"),
        pytest.param("Austria,Total,10,21", id="beside the label"),
        pytest.param("Note 1: estimated / Source: Census,,2020", id="notes"),
    ],
)
def test_true_totals_of_small_numbers_and_true_notes_are_left_out(foot):
    rows = "N,Town,a,b / A,Graz,3,5 / B,Linz,3,4 / C,Wels,2,4 / D,Linz,2,8"
    table = read(lines(f"{rows} / {foot}"), no_cost=True, strict=True)
    assert table.index.tolist() == ["A", "B", "C", "D"]


def test_a_grand_total_confirms_small_subtotals():
    north, south = "A,3,5 / B,3,4 / North Total,6,9", "C,2,4 / D,2,7 / South Total,4,11"
    table = read(lines(f"N,a,b / {north} / {south} / Grand Total,10,20"), no_cost=True, strict=True)
    assert table.index.tolist() == ["A", "B", "C", "D"]


@pytest.mark.parametrize(
    ("name", "values", "is_feature"),
    [
        ("Repairability index", (6, 7, 8), True),
        ("Sales last month", (11, 12, 13), True),
        ("Phone", (35, 40, 28), True),
        ("Face ID", (1, 0, 1), True),
        ("Index", (6, 7, 8), False),
        ("Phone", (5550123, 5550199, 5550142), False),
        ("No", (7, 12, 30), False),
    ],
)
def test_a_column_is_an_id_only_if_its_name_and_its_values_agree(name, values, is_feature):
    table = read(lines("N,x,{} / A,5,{} / B,9,{} / C,4,{}").format(name, *values))
    assert (name in table) == is_feature


def test_units_of_time_are_no_flags():
    content = (TABLES / "text-only/units-taken-for-flags.csv").read_bytes()
    assert "a column takes one unit" in refusal(content, cost="Latency")


@pytest.mark.parametrize(
    "cells", ["900|2 s", "3 d|2 s", "£2|50 p", "$2|50 c", "$900|$2 b", "9 pcs|2 dz"]
)
def test_other_units_are_no_flags_either(cells):
    assert "one unit" in refusal("N,x\nA,{}\nB,{}".format(*cells.split("|")))


@pytest.mark.parametrize(
    ("cells", "units"), [("9 s|2 s", {"x": "s"}), ("9 e|2 p", {}), ("9|2 bep", {})]
)
def test_one_such_unit_is_read_and_so_are_true_flags(cells, units):
    table = read("N,x\nA,{}\nB,{}".format(*cells.split("|")))
    assert (table["x"].tolist(), table.attrs["units"]) == ([9, 2], units)


def test_yes_and_no_stay_values_above_their_count():
    table = read(lines(",Lift,Bath / A,yes,yes / B,yes,yes / C,no,yes / Total,2,3"))
    assert table.to_dict("list") == {"Lift": [1, 1, 0], "Bath": [1, 1, 1]}
