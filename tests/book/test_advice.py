"""Each piece of advice that rests on an experiment, tried on the very case that its words describe.

Nothing here comes from the chapters' code. The tables are drawn with other seeds, and the rows are
picked by `ew.rank`, with the weights that the advice tells a reader to pass.
"""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import evoweight as ew
from evoweight import notebook as nb
from evoweight import paper

# The smallest gains in hits are one point, with a standard error of a quarter of that.
TRIALS = 12_000
ROWS, COLUMNS = 15, 4
KINDS = ["Beta", "lognormal", "countries"]
each_kind = pytest.mark.parametrize("kind", KINDS)


@cache
def tables(kind):
    """Tables by trial, row and column, and a chooser's priorities for each."""
    rng = np.random.default_rng(1)
    shape = (TRIALS, ROWS, COLUMNS)
    if kind == "Beta":
        drawn = rng.beta(*rng.uniform(0.5, 5, (2, TRIALS, 1, COLUMNS)), shape)
    elif kind == "lognormal":
        drawn = rng.lognormal(0, rng.uniform(0.1, 1.5, (TRIALS, 1, COLUMNS)), shape)
    else:
        countries = nb.public_table("countries").to_numpy()
        drawn = np.array([rng.choice(countries, ROWS, replace=False) for _ in range(TRIALS)])
    return drawn, rng.dirichlet([10] * drawn.shape[2], (TRIALS, 1))


def share_at_least_as_good(x):
    return (x[:, None] >= x[:, :, None]).mean(axis=2)


HABITS = {
    "best": lambda x: x / x.max(axis=1, keepdims=True),
    "average": lambda x: x / x.mean(axis=1, keepdims=True),
    "partly each": lambda x: x / np.sqrt(x.max(axis=1) * x.mean(axis=1))[:, None],
    "rank": lambda x: -share_at_least_as_good(x),
    "spread": lambda x: (x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, keepdims=True),
    "rarity": lambda x: -np.log(share_at_least_as_good(x)),
}
WEIGHTS = {
    "evolved": lambda table: None,
    "equal": lambda table: np.ones(table.shape[1]),
    "max / mean": lambda table: table.max(axis=0) / table.mean(axis=0),
}


def utilities(kind, habit, costs=0):
    x, priorities = tables(kind)
    signs = np.where(np.arange(x.shape[2]) < costs, -1, 1)
    return (signs * priorities * HABITS[habit](x)).sum(axis=2)


@cache
def picks(kind, weights, costs):
    cost = list(range(costs))
    rankings = (ew.rank(x, cost=cost, weights=WEIGHTS[weights](x)) for x in tables(kind)[0])
    return np.array([ranking.scores.argmax() for ranking in rankings])


def loss(kind, habit, weights, costs=0):
    worth = utilities(kind, habit, costs)
    picked = worth[np.arange(TRIALS), picks(kind, weights, costs)]
    return (worth.max(axis=1) - picked).mean() / abs(worth.max(axis=1)).mean()


def gain_in_hits(kind, habit, costs=0):
    favourites = utilities(kind, habit, costs).argmax(axis=1)
    evolved = picks(kind, "evolved", costs) == favourites
    equal = picks(kind, "equal", costs) == favourites
    return evolved.mean() - equal.mean()


@each_kind
def test_the_method_is_second_best_for_each_habit(kind):
    def best_first(habit):
        return sorted(WEIGHTS, key=lambda weights: loss(kind, habit, weights))

    assert best_first("best") == ["equal", "evolved", "max / mean"]
    assert best_first("average") == ["max / mean", "evolved", "equal"]


@each_kind
def test_the_method_has_the_smallest_worse_loss(kind):
    def worse_loss(weights):
        return max(loss(kind, "best", weights), loss(kind, "average", weights))

    assert min(WEIGHTS, key=worse_loss) == "evolved"


@each_kind
def test_the_method_suits_a_chooser_who_is_half_way_between_the_habits(kind):
    assert min(WEIGHTS, key=lambda weights: loss(kind, "partly each", weights)) == "evolved"


def test_skewed_columns_raise_the_stakes():
    beta, lognormal, countries = (loss(kind, "average", "equal") for kind in KINDS)
    assert beta < 0.025 < lognormal < 0.1 < countries


@each_kind
@pytest.mark.parametrize("habit", ["best", "rank", "spread", "rarity"])
def test_equal_weights_suit_these_habits_better(kind, habit):
    assert gain_in_hits(kind, habit) < 0


@pytest.mark.parametrize("kind", ["Beta", "lognormal"])
def test_each_cost_shrinks_the_gain_until_it_is_negative(kind):
    gains = [gain_in_hits(kind, "average", costs) for costs in range(COLUMNS + 1)]
    assert gains == sorted(gains, reverse=True)
    assert gains[0] > 0 > gains[-1]


@pytest.mark.parametrize("kind", ["Beta", "lognormal"])
def test_the_hedge_survives_one_cost_among_benefits(kind):
    def worse_loss(weights):
        return max(loss(kind, habit, weights, costs=1) for habit in ("best", "average"))

    assert min(WEIGHTS, key=worse_loss) == "evolved"


@each_kind
@pytest.mark.parametrize("weights", WEIGHTS)
def test_every_weighting_loses_more_if_the_priorities_are_far_from_equal(kind, weights):
    x, _ = tables(kind)
    varied = np.random.default_rng(2).dirichlet(np.ones(x.shape[2]), (TRIALS, 1))
    worth = (varied * HABITS["best"](x)).sum(axis=2)
    kept = worth[np.arange(TRIALS), picks(kind, weights, 0)].mean() / worth.max(axis=1).mean()
    assert 1 - kept > 2 * loss(kind, "best", weights)


@pytest.mark.parametrize("costs", [0, 2, 4])
def test_maximum_over_mean_judges_benefits_and_costs_against_their_averages(costs):
    table = pd.DataFrame(tables("lognormal")[0][0], columns=list("ABCD"))
    cost = list(table.columns[:costs])
    ranking = ew.rank(table, cost=cost, weights=table.max() / table.mean())
    judged = table / table.mean()
    judged[cost] *= -1
    assert ranking.ranks.tolist() == judged.sum(axis=1).rank(ascending=False).tolist()


def test_the_weights_follow_a_low_mean_and_not_few_good_rows():
    table = {"one best": [1, 0.6, 0.6, 0.6, 0.6], "three best": [1, 1, 1, 0, 0]}
    assert ew.rank(table).weights.idxmax() == "three best"


@each_kind
def test_a_rare_yes_spans_the_whole_range_and_tends_to_get_the_largest_weight(kind):
    rare_yes = np.arange(ROWS) < 2
    heaviest = []
    for table in tables(kind)[0][:300]:
        with_it = np.column_stack([rare_yes, table])
        assert np.ptp(ew.normalize(with_it)[:, 0]) == 1
        heaviest.append(ew.rank(with_it).weights.argmax() == 0)
    assert np.mean(heaviest) > 0.5


def test_one_yes_lifts_the_last_office_and_pricing_it_undoes_that():
    offices = paper.offices()
    last = ew.rank(offices, cost=["Rent"]).ranks.idxmax()
    has_tank = offices.index == last
    assert ew.rank(offices.assign(Tank=has_tank), cost=["Rent"]).ranks[last] == 3

    price_of_a_tank = 30
    priced = offices.assign(Rent=offices.Rent + price_of_a_tank * ~has_tank)
    assert ew.rank(priced, cost=["Rent"]).ranks[last] == len(offices)


@pytest.mark.parametrize("feature", ["Rent", "Size"])
def test_an_outlier_makes_the_other_differences_in_its_column_hardly_count(feature):
    offices = paper.offices().astype(float)
    with_outlier = offices.copy()
    with_outlier.loc["outlier"] = offices.min()
    with_outlier.loc["outlier", feature] = 100 * offices[feature].max()

    def worth_in_rooms(table):
        return ew.rank(table, cost=["Rent"]).exchange_rates("Rooms")[feature]

    assert worth_in_rooms(with_outlier) < worth_in_rooms(offices) / 20


def test_a_repeated_column_counts_as_often_as_it_stands():
    offices = paper.offices()
    thrice = offices.assign(Quarter=3 * offices.Rent, Year=12 * offices.Rent)
    weights = ew.rank(offices, cost=["Rent"]).weights * [3, 1, 1, 1]
    tripled = ew.rank(offices, cost=["Rent"], weights=weights)
    repeated = ew.rank(thrice, cost=["Rent", "Quarter", "Year"])
    np.testing.assert_allclose(repeated.scores, tripled.scores)


def test_a_zero_that_is_a_convention_can_reverse_the_ranking():
    celsius = np.array([[2, 9], [10, 6], [20, 5]])
    kelvin = celsius + np.array([273.15, 0])
    assert ew.rank(celsius).ranks.tolist() == [3, 2, 1]
    assert ew.rank(kelvin).ranks.tolist() == [1, 2, 3]


def test_the_scaling_rule_can_change_the_winner_more_often_than_the_weights_do():
    states, cost = nb.public_table("states"), ["violent", "murder", "poverty"]
    by_rule = by_weights = 0
    for seed in range(300):
        rows = states.sample(ROWS, random_state=seed)
        usual = ew.rank(rows, cost=cost)
        stretched = ew.rank(rows, cost=cost, rules=dict.fromkeys(rows, "minmax"))
        by_rule += stretched.ranks.idxmin() != usual.ranks.idxmin()
        by_weights += usual.equal_ranks.idxmin() != usual.ranks.idxmin()
    assert by_rule > by_weights > 0
