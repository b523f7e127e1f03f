"""The claims of the chapter "What the ranking really says", on generated tables."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import evoweight as ew

ROUNDING = 1e-12
FRACTIONS = st.floats(0.01, 0.99)
# Whole numbers make ties for the minimum and maximum common.
VALUES = st.integers(1, 9).map(float) | st.floats(1, 1000)


@st.composite
def tables(draw, least_rows=2):
    """Positive values in three columns. The tests take the first column as the cost."""
    rows = draw(st.integers(least_rows, 8))
    return draw(arrays(float, (rows, 3), elements=VALUES, fill=st.nothing()))


def divisors(table):
    """Eq. (8.1), with a cost in the first column."""
    low, mean, high = table.min(axis=0), table.mean(axis=0), table.max(axis=0)
    return np.array([1.5 * high[0] + low[0] - mean[0], *(mean + high / 2)[1:]])


def leads(table, row):
    """The row's lead over every row, as A times the difference of the scores."""
    ranking = ew.rank(table, cost=[0])
    total = (1 / (ranking.features["mean"] + 0.5)).sum()
    return total * (ranking.scores[row] - ranking.scores).to_numpy()


def changed(table, row, column, value):
    copy = table.copy()
    copy[row, column] = value
    return copy


@given(tables())
def test_the_ranking_is_a_price_list(table):
    sums = table @ ([-1, 1, 1] / divisors(table))
    np.testing.assert_allclose(leads(table, 0), sums[0] - sums, rtol=0, atol=ROUNDING)


@given(tables())
def test_an_exchange_rate_is_a_ratio_of_divisors(table):
    rates = ew.rank(table, cost=[0]).exchange_rates(0)
    np.testing.assert_allclose(rates, divisors(table)[0] / divisors(table), rtol=ROUNDING)


@given(tables())
def test_equal_weights_divide_by_the_maximum(table):
    rates = ew.rank(table, cost=[0], weights=[1, 1, 1]).exchange_rates(0)
    np.testing.assert_allclose(rates, table[:, 0].max() / table.max(axis=0), rtol=ROUNDING)


@given(tables(), st.floats(1.1, 10))
def test_a_larger_maximum_raises_the_weight_and_lowers_the_worth(table, growth):
    best = table[:, 1].argmax()
    before = ew.rank(table, cost=[0])
    after = ew.rank(changed(table, best, 1, growth * table[best, 1]), cost=[0])
    assert after.weights[1] > before.weights[1]
    assert after.exchange_rates(0)[1] < before.exchange_rates(0)[1]


@given(tables(), st.floats(1, 1000))
def test_a_better_benefit_never_lowers_a_lead(table, growth):
    better = changed(table, 0, 1, growth * table[0, 1])
    assert (leads(better, 0) >= leads(table, 0) - ROUNDING).all()


@given(tables(), FRACTIONS)
def test_a_cut_never_lowers_a_lead_unless_the_row_is_the_only_dearest_of_three(table, fraction):
    assume(table[0, 0] <= table[1:, 0].max() or len(table) == 2)
    cheaper = changed(table, 0, 0, fraction * table[0, 0])
    assert (leads(cheaper, 0) >= leads(table, 0) - ROUNDING).all()


@given(tables(least_rows=3), st.floats(1.1, 5), FRACTIONS)
def test_a_cut_hurts_the_dearest_row_exactly_under_the_condition(table, markup, fraction):
    n, rivals = len(table), table[1:, 0]
    old_price = markup * rivals.max()
    new_price = rivals.max() + fraction * (old_price - rivals.max())
    change = leads(changed(table, 0, 0, new_price), 0) - leads(changed(table, 0, 0, old_price), 0)

    excess = rivals.sum() / n - rivals.min() - (1.5 - 1 / n) * rivals  # eq. (8.3)
    is_clear = abs(excess) > 1e-6 * rivals.max()  # on the boundary, rounding decides
    assert ((change[1:] < 0) == (excess > 0))[is_clear].all()


@given(tables(), FRACTIONS)
def test_under_equal_weights_a_cut_never_lowers_a_lead(table, fraction):
    cheaper = changed(table, 0, 0, fraction * table[0, 0])
    before = ew.rank(table, cost=[0], weights=[1, 1, 1]).scores
    after = ew.rank(cheaper, cost=[0], weights=[1, 1, 1]).scores
    assert (after[0] - after >= before[0] - before - ROUNDING).all()


@pytest.mark.parametrize("rule", ["shifted", "inverted", "minmax"])
def test_under_each_rule_for_costs_a_cut_can_lose_first_place(rule):
    def winner(price, size):
        offers = [[price, size], [100, 10], [600, 10]]
        return ew.rank(offers, cost=[0], rules={0: rule, 1: "max"}).scores.idxmax()

    sizes = np.geomspace(11, 1000, 200)
    assert any(winner(800, size) == 0 and winner(600, size) == 1 for size in sizes)


@given(tables())
def test_an_absurd_offer_erases_the_cost_under_evolved_and_equal_weights(table):
    spoiled = np.vstack([table, [1e15, *table.min(axis=0)[1:]]])
    for weights in (None, [1, 1, 1]):
        scores = ew.rank(spoiled, cost=[0], weights=weights).scores.to_numpy()
        shuffled = spoiled.copy()
        shuffled[:-1, 0] = table[::-1, 0]
        again = ew.rank(shuffled, cost=[0], weights=weights).scores
        np.testing.assert_allclose(scores, again, rtol=0, atol=1e-11)  # 1000 / 1e15, with room


@given(tables(), FRACTIONS)
def test_a_frozen_price_list_rewards_a_cut_and_leaves_the_rivals_alone(table, fraction):
    ranking = ew.rank(table, cost=[0])
    scores = ranking.score(changed(table, 0, 0, fraction * table[0, 0]))
    assert scores[0] > ranking.scores[0]
    np.testing.assert_allclose(scores[1:], ranking.scores[1:], rtol=0, atol=ROUNDING)


@given(tables(), FRACTIONS)
def test_by_the_reciprocal_of_the_price_a_cut_lets_no_rival_past(table, fraction):
    def scores(prices):
        return ew.rank(pd.DataFrame(table).assign(**{"value": 1 / prices}).drop(columns=0)).scores

    before = scores(table[:, 0])
    after = scores(changed(table, 0, 0, fraction * table[0, 0])[:, 0])
    was_behind = before <= before[0]
    assert (after[was_behind] <= after[0] + ROUNDING).all()


@given(arrays(float, (1, 3), elements=VALUES))
def test_every_table_of_one_positive_row_scores_one(table):
    assert ew.rank(table, cost=[0]).scores.item() == pytest.approx(1, abs=ROUNDING)


@given(tables(), st.floats(0.1, 10))
def test_a_rate_makes_two_rows_tie_under_the_fixed_price_list(table, more):
    ranking = ew.rank(table, cost=[0])
    twin = table[0] + [more * ranking.exchange_rates(0)[1], more, 0]
    assert ranking.score([twin]).item() == pytest.approx(ranking.scores[0], abs=1e-9)


@pytest.mark.parametrize("dearer_by", [0, 7000, 13_470, 1e5, 1e12])
def test_ranked_afresh_an_office_never_ties_with_its_twin_that_has_a_balcony(dearer_by):
    offices = ew.vienna_offices().to_numpy(dtype=float)
    for row in np.flatnonzero(offices[:, 3] == 0):
        twin = offices[row] + [dearer_by, 0, 0, 1]
        scores = ew.rank(np.vstack([offices, twin]), cost=[0]).scores
        assert scores.iloc[-1] > scores[row]
