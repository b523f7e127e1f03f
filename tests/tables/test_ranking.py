import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import evoweight as ew

pytestmark = pytest.mark.filterwarnings("ignore::evoweight.Notice")
FLATS = pd.DataFrame({"Rent": [400, 600, 1000], "Size": [30.0, 40, 100]}, index=["z", "a", "m"])


@pytest.mark.parametrize(
    ("column", "options", "expected"),
    [
        pytest.param([2, 4, 8], {}, [0.25, 0.5, 1], id="max"),
        pytest.param([2, 4, 8], {"cost": [0]}, [1, 0.75, 0.25], id="shifted"),
        pytest.param([0, 3, 6], {"cost": [0]}, [1, 0.5, 0], id="shifted from 0"),
        pytest.param([2, 4, 8], {"rules": {0: "inverted"}}, [0.75, 0.5, 0], id="inverted"),
        pytest.param([2, 4, 10], {"rules": {0: "minmax"}}, [0, 0.25, 1], id="minmax"),
        pytest.param(
            [2, 4, 10], {"rules": {0: "minmax"}, "cost": [0]}, [1, 0.75, 0], id="minmax cost"
        ),
        pytest.param([0.2, 0.4, 0.5], {"rules": {0: "none"}}, [0.2, 0.4, 0.5], id="none"),
        pytest.param([-9, -7, -1], {}, [0, 0.25, 1], id="negative"),
        pytest.param([0, 0, 0], {}, [0, 0, 0], id="zeros"),
        pytest.param([0, 0, 0], {"cost": [0]}, [1, 1, 1], id="zeros as cost"),
        pytest.param(
            [1e15, 1e15 + 1, 1e15 + 4], {"rules": {0: "minmax"}}, [0, 0.25, 1], id="far from 0"
        ),
    ],
)
def test_each_rule_in_phi_and_in_the_scores(column, options, expected):
    table = np.array([column]).T
    np.testing.assert_allclose(ew.normalize(table, **options)[:, 0], expected, atol=1e-15)
    ranking = ew.rank(table, **options)
    np.testing.assert_allclose(ranking.scores, expected, atol=1e-15)
    assert ranking.features["mean"][0] == pytest.approx(np.mean(expected))


@given(st.data(), st.integers(1, 9), st.integers(1, 5))
def test_the_fast_path_equals_the_obvious_one_in_any_row_order(data, n, m):
    numbers = st.integers(-50, 50).map(lambda x: x / 10)
    table = data.draw(arrays(float, (n, m), elements=numbers)) + data.draw(
        st.sampled_from([0, 5, -1e9])
    )
    cost = data.draw(st.sets(st.integers(0, m - 1)))
    phi, ranking = ew.normalize(table, cost=cost), ew.rank(table, cost=cost)
    weights = ew.equilibrium(phi.mean(axis=0))
    np.testing.assert_allclose(ranking.weights, weights, atol=1e-14)
    np.testing.assert_allclose(ranking.scores, phi @ weights, atol=1e-14)
    np.testing.assert_allclose(
        ranking.shares.mul(ranking.scores, axis=0), phi * weights, atol=1e-14
    )
    order = data.draw(st.permutations(range(n)))
    assert ew.rank(table[order], cost=cost).ranks.tolist() == ranking.ranks[order].tolist()


@pytest.mark.parametrize(
    ("table", "options", "ranks", "notice"),
    [
        pytest.param([[1, 0], [0, 0], [1, 0]], {}, [1, 3, 1], "Column 1: constant", id="zeros"),
        pytest.param([[1, 5], [2, 5]], {}, [2, 1], "Column 1: constant", id="constant"),
        pytest.param(
            [[1, 1], [-5, 2]],
            {},
            [1, 2],
            "Column 0: negative values, so scaled by min-max",
            id="negative",
        ),
        pytest.param(
            [[0.1, 0.2, 0.3], [0.3, 0.2, 0.1], [0.2, 0.3, 0.1], [1, 1, 1]],
            {"weights": [1] * 3},
            [2, 2, 2, 1],
            "",
            id="tie within rounding",
        ),
        pytest.param([[0.2], [0.9], [0.5]], {}, [3, 1, 2], "", id="plain order"),
        pytest.param([[4], [2], [2], [1]], {}, [1, 2, 2, 4], "", id="tie in the middle"),
        pytest.param([[1e17], [1], [2]], {}, [1, 3, 2], "", id="huge winner"),
        pytest.param([[1], [1 + 1e-12]], {}, [2, 1], "", id="tiny lead"),
        pytest.param([[3, 4]], {}, [1], "Columns 0, 1: constant", id="one row"),
    ],
)
def test_ranks_and_notices(table, options, ranks, notice):
    ranking = ew.rank(table, **options)
    assert ranking.ranks.tolist() == ranks
    assert ranking.weights.sum() == pytest.approx(1)
    assert (ranking.weights > 0).all()
    assert len(ranking.notices) == bool(notice)
    assert notice in repr(ranking)


def test_an_all_zero_column_keeps_the_papers_weight():
    assert ew.rank([[1, 0], [0, 0], [1, 0]]).weights.tolist() == pytest.approx([0.3, 0.7])


def test_normalize_says_when_it_falls_back_to_minmax():
    with pytest.warns(ew.Notice, match="'Rent'.*min-max"):
        phi = ew.normalize(FLATS.assign(Rent=[-1, 0, 1]))
    assert "min-max" in phi.attrs["notices"][0]


def test_labels_keep_their_order_and_the_input_is_left_alone():
    table = FLATS.astype({"Rent": object})
    ranking = ew.rank(table, cost=" rent")
    assert ranking.ranks.index.tolist() == ew.normalize(table).index.tolist() == ["z", "a", "m"]
    assert ranking.features["direction"].tolist() == ["cost", "benefit"]
    pd.testing.assert_frame_equal(table, FLATS.astype({"Rent": object}))


def test_own_weights_go_by_name_and_are_rescaled():
    assert ew.rank(FLATS, weights={"Size": 3, "Rent": 1}).weights.tolist() == [0.25, 0.75]


def test_labels_stay_text():
    ranking = ew.rank(
        FLATS.set_axis(["<b>x</b>", "\x1b[2Jx", "a\nb"]).rename(columns={"Size": "<i>"})
    )
    page = ranking._repr_html_()
    assert "<b>" not in page
    assert "<i>" not in page
    assert "&lt;b&gt;x" in page
    assert "\x1b" not in repr(ranking)
    assert r"a\nb" in repr(ranking)


def test_a_large_ranking_prints_briefly():
    text = repr(ew.rank(np.random.default_rng(0).random((500, 300))))
    assert "The best 20 of 500 rows" in text
    assert "The 40 heaviest of 300 features" in text


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        pytest.param(
            FLATS.assign(Size=[1, np.nan, 2]), {}, "Row 'a', column 'Size' is empty", id="NaN"
        ),
        pytest.param(
            FLATS.assign(Size=pd.array([1, None, 2], "Int64")),
            {},
            "Row 'a', column 'Size' is empty",
            id="NA",
        ),
        pytest.param([[1, 2], [None, 1]], {}, "Row 1, column 0 is empty", id="None"),
        pytest.param(np.ma.masked_equal([[1, 2]], 2), {}, "Row 0, column 1 is empty", id="masked"),
        pytest.param([[1, -np.inf]], {}, "Row 0, column 1 is infinite", id="infinite"),
        pytest.param(FLATS.reset_index(), {}, "column 'index' holds 'z'.*set_index", id="text"),
        pytest.param(
            FLATS.assign(Day=pd.Timestamp(0)), {}, "column 'Day'.*not a number", id="dates"
        ),
        pytest.param(
            FLATS[["Rent", "Rent"]], {}, "More than one column is named 'Rent'", id="name twice"
        ),
        pytest.param(FLATS[:0], {}, "no rows", id="no rows"),
        pytest.param([1, 2], {}, "rows and columns", id="one dimension"),
        pytest.param([[1, 2], [1]], {}, "differ in length", id="ragged"),
        pytest.param([[1e308], [-1e308]], {}, "Change the unit", id="huge"),
        pytest.param(FLATS, {"cost": ["Rnet"]}, "Did you mean 'Rent'", id="misspelt cost"),
        pytest.param(
            [[1, 2]], {"cost": [True, False]}, "neither a name nor a position", id="bools as cost"
        ),
        pytest.param(
            FLATS, {"rules": {"Rent": "minimax"}}, "Did you mean 'minmax'", id="misspelt rule"
        ),
        pytest.param(
            FLATS, {"rules": {"Rent": "none"}}, r"needs values in \[0, 1\]", id="none out of range"
        ),
        pytest.param(
            FLATS, {"rules": {"Rent": "max"}, "cost": "Rent"}, "is a cost, but", id="max for a cost"
        ),
        pytest.param(
            -FLATS, {"rules": {"Rent": "max"}}, "cannot scale negative", id="max for negatives"
        ),
        pytest.param(
            FLATS, {"weights": [1, np.nan]}, "weight of column 'Size' is nan", id="weight NaN"
        ),
        pytest.param(FLATS, {"weights": [1, -1]}, "weight of column 'Size'", id="weight negative"),
        pytest.param(FLATS, {"weights": [0, 0]}, "all 0", id="weights all 0"),
        pytest.param(FLATS, {"weights": [1]}, "must hold 2 numbers", id="weights too few"),
        pytest.param(FLATS, {"weights": {"Rent": 1}}, "no entry for 'Size'", id="weight missing"),
    ],
)
def test_bad_input_names_its_place(table, options, message):
    with pytest.raises(ValueError, match=message):
        ew.rank(table, **options)


def test_leave_one_out_agrees_with_dropping_rows_by_hand():
    offices = ew.vienna_offices()
    ranking = ew.rank(offices, cost=["Rent"])
    places = pd.DataFrame(
        ew.rank(offices.drop(gone), cost=["Rent"]).ranks + (ranking.ranks > ranking.ranks[gone])
        for gone in offices.index
    )[offices.index]
    found = ranking.leave_one_out(top=15).loc[offices.index]
    assert found["kept"].equals((places == ranking.ranks).sum())
    assert (found["worst"] == np.maximum(places.max(), ranking.ranks)).all()
    assert (found["best"] == np.minimum(places.min(), ranking.ranks)).all()
    assert found["kept"].min() < 14


def test_leave_one_out_is_bounded_and_tries_the_outlier_first():
    table = np.random.default_rng(0).random((2000, 2))
    table[700] = [50, 0]
    found = ew.rank(table).leave_one_out(top=4, trials=3)
    assert found["trials"].max() == 3
    without_it = ew.rank(pd.DataFrame(table).drop(700)).ranks
    assert found["worst"].iloc[-1] == without_it[found.index[-1]] + 1 > 4


def test_leave_one_out_of_a_single_row():
    assert ew.rank([[1, 2]]).leave_one_out().to_numpy().tolist() == [[1, 1, 1, 0, 0]]


@pytest.mark.parametrize("rule", ["max", "shifted", "minmax", "none"])
@pytest.mark.parametrize("tiny", [1e-300, 1e-320])
def test_a_row_can_be_left_out_even_if_only_tiny_values_remain(rule, tiny):
    def trials(small):
        table = [[1, 1], [small, 3], [2 * small, 2], [0, 2.5]]
        return ew.rank(table, rules={0: rule}).leave_one_out()

    pd.testing.assert_frame_equal(trials(tiny), trials(1e-30))
