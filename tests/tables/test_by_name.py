"""Whatever carries names is matched by name, in `rank` and in `score`."""

import dataclasses
import sqlite3
from collections import deque, namedtuple
from contextlib import closing
from importlib.util import find_spec
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import evoweight as ew

OFFICES = ew.vienna_offices().astype(float)
RANKING = ew.rank(OFFICES, cost=["Rent"])
OFFER = {"Size": 180, "Rent": 2500, "Rooms": 5, "Balcony": 1}
OFFER_SCORE = pytest.approx([0.6797], abs=5e-5)


def series(frame):
    return [row for _, row in frame.iterrows()]


def named_tuples(frame):
    return list(map(namedtuple("Office", frame.columns)._make, frame.to_numpy()))


def data_classes(frame):
    office = dataclasses.make_dataclass("Office", frame.columns)
    return [office(*row) for row in frame.to_numpy()]


def database_rows(frame, columns="*"):
    with closing(sqlite3.connect(":memory:")) as database:
        frame.to_sql("offices", database, index=False)
        database.row_factory = sqlite3.Row
        return database.execute(f"SELECT {columns} FROM offices").fetchall()


def each_in_its_own_order(frame):
    return [row.iloc[np.roll(range(len(row)), i)] for i, row in enumerate(series(frame))]


class ForeignFrame:
    """The least that another library's table offers."""

    def __init__(self, frame):
        self.columns, self._values = list(frame.columns), frame.to_numpy()

    def __array__(self, dtype=None, copy=None):
        return self._values


LISTS_OF_ROWS = {
    "dicts": lambda frame: frame.to_dict("records"),
    "mappings": lambda frame: list(map(MappingProxyType, frame.to_dict("records"))),
    "Series": series,
    "Series in several orders": each_in_its_own_order,
    "named tuples": named_tuples,
    "dataclasses": data_classes,
    "sqlite3": database_rows,
    "iterrows": lambda frame: list(frame.iterrows()),
    "itertuples": lambda frame: list(frame.itertuples()),
    "itertuples without labels": lambda frame: list(frame.itertuples(index=False)),
    "records of NumPy": lambda frame: list(frame.to_records(index=False)),
    "mixed": lambda frame: [*named_tuples(frame[:1]), *frame[1:].to_dict("records")],
}
CONTAINERS = LISTS_OF_ROWS | {
    "DataFrame": lambda frame: frame,
    "dict of lists": lambda frame: frame.to_dict("list"),
    "dict of Series": lambda frame: frame.reset_index(drop=True).to_dict("series"),
    "tuple of Series": lambda frame: tuple(series(frame)),
    "deque of Series": lambda frame: deque(series(frame)),
    "iterrows itself": lambda frame: frame.iterrows(),
    "itertuples itself": lambda frame: frame.itertuples(name="Office"),
    "structured array": lambda frame: frame.to_records(index=False),
    "another library's": ForeignFrame,
}
if find_spec("polars"):
    import polars

    CONTAINERS["polars"] = lambda frame: polars.DataFrame(frame.to_dict("list"))
if find_spec("pyarrow"):
    import pyarrow

    CONTAINERS["Arrow"] = lambda frame: pyarrow.table(frame.to_dict("list"))


@pytest.mark.parametrize("kind", CONTAINERS)
@settings(max_examples=15, deadline=None)
@given(
    order=st.permutations(list(OFFICES)),
    rows=st.lists(st.integers(0, len(OFFICES) - 1), min_size=1, max_size=5),
)
def test_every_container_gives_the_same_scores_in_any_order_of_columns(kind, order, rows):
    container, table = CONTAINERS[kind], OFFICES.iloc[rows]
    scores = RANKING.score(container(table[order].assign(Floor=3.0)))
    assert scores.tolist() == RANKING.score(table).tolist()

    ranking, expected = ew.rank(container(table[order]), cost="Rent"), ew.rank(table, cost="Rent")
    assert ranking.weights.to_dict() == pytest.approx(expected.weights.to_dict())
    assert ranking.scores.tolist() == pytest.approx(expected.scores.tolist())


@pytest.mark.parametrize("kind", LISTS_OF_ROWS)
def test_a_single_row_scores_as_a_list_that_holds_it(kind):
    (row,) = LISTS_OF_ROWS[kind](pd.DataFrame([OFFER]))
    assert RANKING.score(row).tolist() == OFFER_SCORE
    assert RANKING.score([row]).tolist() == OFFER_SCORE


@pytest.mark.parametrize("method", ["iterrows", "itertuples"])
def test_the_rows_of_pandas_keep_their_labels(method):
    rows = getattr(OFFICES, method)
    assert ew.rank(rows(), cost="Rent").scores.to_dict() == pytest.approx(RANKING.scores.to_dict())
    assert RANKING.score(rows()).index.tolist() == OFFICES.index.tolist()
    assert RANKING.score(next(rows())).index.tolist() == [OFFICES.index[0]]


@pytest.mark.parametrize("photos", [[], ["front"], ["front", "hall", "roof"], {"front": 1}])
@pytest.mark.parametrize(
    "wrap",
    [
        pytest.param(dict, id="a dict"),
        pytest.param(lambda row: [row], id="a list of dicts"),
        pytest.param(pd.Series, id="a Series"),
        pytest.param(lambda row: [pd.Series(row)], id="a list of Series"),
        pytest.param(lambda row: namedtuple("Office", row)(**row), id="a named tuple"),
        pytest.param(lambda row: row | {name: [OFFER[name]] for name in OFFER}, id="columns"),
    ],
)
def test_an_extra_field_that_holds_a_list_is_ignored(wrap, photos):
    assert RANKING.score(wrap(OFFER | {"Photos": photos})).tolist() == OFFER_SCORE


def test_letter_case_counts_only_where_it_must():
    lower = pd.DataFrame([OFFER]).rename(columns=str.lower)
    assert RANKING.score(named_tuples(lower)).tolist() == OFFER_SCORE
    assert RANKING.score(OFFER | {"rent": 0}).tolist() == OFFER_SCORE
    with pytest.raises(ValueError, match="no column for 'Rent'"):
        RANKING.score(lower.assign(RENT=0))
    with pytest.raises(ValueError, match="no column for 'A'"):
        ew.rank({"a": [1], "A": [2]}).score({"a": 1})


def test_weights_with_names_are_matched_too():
    weights = namedtuple("Weights", OFFER)(Size=4, Rent=3, Rooms=2, Balcony=1)
    assert ew.rank(OFFICES, weights=weights).weights.tolist() == pytest.approx([0.3, 0.4, 0.2, 0.1])


WITH_UNITS = OFFICES.rename(columns={"Rent": "Rent (€)", "Size": "Size (m²)"})


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        pytest.param(WITH_UNITS, list(WITH_UNITS.itertuples(index=False)), id="lost names"),
        pytest.param(OFFICES.to_numpy(), series(OFFICES), id="a ranked array"),
        pytest.param(OFFICES, list(map(pd.Series, OFFICES.to_numpy())), id="unnamed Series"),
    ],
)
def test_rows_that_lack_names_are_taken_in_order_but_not_in_silence(table, rows):
    ranking = ew.rank(table)
    with pytest.warns(ew.Notice, match="taken in order") as caught:
        assert ranking.score(rows).tolist() == pytest.approx(ranking.scores.tolist())
    assert caught[0].filename == __file__


def test_lost_names_in_another_order_are_refused():
    reversed_columns = WITH_UNITS.iloc[:, ::-1]
    ranking = ew.rank(WITH_UNITS)
    with pytest.raises(ValueError, match=r"no column for 'Rent \(€\)'.*pass a DataFrame"):
        ranking.score(reversed_columns.itertuples())
    assert ranking.score(reversed_columns).tolist() == pytest.approx(ranking.scores.tolist())


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        pytest.param(
            named_tuples(OFFICES.rename(columns={"Size": "Height"})),
            "no column for 'Size'",
            id="another name in its place",
        ),
        pytest.param([[1, 2, 3, 4], pd.Series(OFFER)], "Row 0 has no column names", id="mixed"),
        pytest.param(
            database_rows(OFFICES, "*, Size AS Rent"), "one column is named 'Rent'", id="twice"
        ),
        pytest.param(
            [OFFER, *database_rows(OFFICES, "*, Size AS Rent")],
            "one column is named 'Rent'",
            id="twice in some rows",
        ),
    ],
)
def test_rows_that_cannot_be_matched_are_refused(rows, message):
    with pytest.raises(ValueError, match=message):
        RANKING.score(rows)


def test_a_flat_list_gets_advice_that_works():
    row = [2500, 180, 5, 1]
    with pytest.raises(ValueError, match=r"put it in a list: \[row\]\.$"):
        RANKING.score(row)
    assert RANKING.score([row]).tolist() == OFFER_SCORE


@pytest.mark.parametrize("call", [ew.rank, RANKING.score])
def test_only_a_file_is_sent_to_read_table(call, tmp_path):
    with (tmp_path / "a.csv").open("w+") as file:
        for source in ("a.csv", tmp_path / "a.csv", file):
            with pytest.raises(ValueError, match="call read_table first"):
                call(source)


def test_an_empty_list_has_no_scores():
    assert RANKING.score([]).tolist() == []


@pytest.mark.parametrize("names", [[True, False], [False, True], [True, "x"], ["x", False]])
def test_columns_named_true_and_false_are_no_mask(names):
    values = [[1.0, 8.0], [4.0, 2.0]]
    table = pd.DataFrame(values, columns=names)
    ranking = ew.rank(table, cost=names[:1], weights=dict(zip(names[::-1], [1, 3], strict=True)))
    expected = ew.rank(values, cost=[0], weights=[3, 1])
    assert ranking.scores.tolist() == expected.scores.tolist()
    for rows in (table, table.iloc[:, ::-1], table.to_dict("records"), series(table)):
        assert ranking.score(rows).tolist() == pytest.approx(expected.scores.tolist())
    assert ranking.exchange_rates(names[1]).tolist() == expected.exchange_rates(1).tolist()
    assert str(names[0]) in ranking.report().html
