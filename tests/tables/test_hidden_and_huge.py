"""A masked value, or an integer that no float can hold, is refused wherever it is given."""

import numpy as np
import pandas as pd
import pytest

import evoweight as ew

HALVES = [0.5, 0.5]
RANKING = ew.rank({"a": [1, 2], "b": [3, 1]})

# Each takes two numbers, and is sound if both are 0.5.
TAKERS = {
    "means": ew.equilibrium,
    "means of a run": ew.evolve,
    "start": lambda pair: ew.evolve(HALVES, start=pair),
    "force": lambda pair: ew.evolve(HALVES, force=lambda weights, means: pair),
    "weights": lambda pair: ew.lyapunov(pair, HALVES),
    "a row of phi": lambda pair: ew.impact_norm([HALVES, pair]),
    "a row to rank": lambda pair: ew.rank([HALVES, pair]),
    "a row to normalize": lambda pair: ew.normalize([HALVES, pair]),
    "a row of the front": lambda pair: ew.pareto_front([HALVES, pair]),
    "a column to rank": lambda pair: ew.rank({"a": HALVES, "b": pair}),
    "a dict to rank": lambda pair: ew.rank([dict(zip("ab", pair, strict=True))]),
    "own weights": lambda pair: ew.rank([HALVES], weights=pair),
    "own weights by name": lambda pair: ew.rank([HALVES], weights=dict(enumerate(pair))),
    "a row to score": lambda pair: RANKING.score([pair]),
    "a column to score": lambda pair: RANKING.score({"a": HALVES, "b": pair}),
    "a dict to score": lambda pair: RANKING.score(dict(zip("ab", pair, strict=True))),
}


@pytest.mark.filterwarnings("ignore:.*converting a masked element", "ignore::evoweight.Notice")
@pytest.mark.parametrize("taker", TAKERS)
def test_a_masked_value_is_refused_and_an_empty_mask_is_not(taker):
    TAKERS[taker](np.ma.array(HALVES, mask=[False, False]))
    with pytest.raises(ValueError, match=r"(?i)\bnan\b|masked"):
        TAKERS[taker](np.ma.array(HALVES, mask=[False, True]))


@pytest.mark.parametrize("call", [ew.feature_impact, ew.rank, RANKING.score])
def test_a_masked_table_is_refused(call):
    with pytest.raises(ValueError, match=r"(?i)\bnan\b"):
        call(np.ma.masked_equal([[1, 1], [0, 1]], 0))


@pytest.mark.parametrize("call", [ew.rank, RANKING.score])
def test_a_masked_field_is_refused(call):
    table = np.ma.array([(1.0, 2.0)], mask=[(False, True)], dtype=[("a", float), ("b", float)])
    for rows in (table, list(table)):
        with pytest.raises(ValueError, match="Row 0, column 'b'"):
            call(rows)


@pytest.mark.parametrize("other", [1, 0.5])
@pytest.mark.parametrize("taker", TAKERS)
def test_a_huge_integer_is_refused(taker, other):
    with pytest.raises(ValueError, match="too large"):
        TAKERS[taker]([other, 10**400])


@pytest.mark.parametrize("call", [ew.rank, RANKING.score])
def test_a_huge_integer_in_a_frame_is_refused_by_its_column(call):
    with pytest.raises(ValueError, match="Column 'b' holds a number that is too large"):
        call(pd.DataFrame({"a": [1, 2], "b": [None, -(10**400)]}, dtype=object))


def test_a_huge_integer_in_a_series_is_refused():
    with pytest.raises(ValueError, match="Column 'b' holds a number that is too large"):
        RANKING.score(pd.Series({"a": 1, "b": 10**400}, dtype=object))


def test_a_huge_count_means_all():
    assert RANKING.leave_one_out(top=10**400, trials=10**400).equals(RANKING.leave_one_out())
    assert RANKING.report(top=10**400).html == RANKING.report(top=0).html
