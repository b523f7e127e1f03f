"""Each formula against a value worked out on paper, or against another formula.

The examples have three features and no symmetry, since m = 2 hides many slips: 2 / m is then 1.
"""

from fractions import Fraction

import numpy as np
import pytest

import evoweight as ew
from evoweight._math import normalization, scoring

PHI = np.array([[1, 0.5, 0], [0.5, 0.25, 0.75], [0.75, 0.75, 0], [0.75, 0.5, 0.25]])
MEANS = np.array([0.75, 0.5, 0.25])
WEIGHTS = np.array([0.5, 0.3, 0.2])
LIMIT = np.array([12, 15, 20]) / 47  # in proportion to 4/5, 1 and 4/3
EPSILON = np.finfo(float).eps


def test_the_limit_and_the_threshold():
    assert ew.equilibrium(MEANS) == pytest.approx(LIMIT)
    assert ew.max_step(MEANS) == pytest.approx(4 / 3)


def test_the_forces():
    assert ew.dominance(WEIGHTS, MEANS) == pytest.approx([0.125, 0, -0.05])
    # The features supply 0.375, 0.15 and 0.05, which average 0.575 / 3.
    assert ew.balance(WEIGHTS, MEANS) == pytest.approx(np.array([-1.1, 0.25, 0.85]) / 3)
    assert ew.delta(WEIGHTS, MEANS) == pytest.approx(np.array([-0.725, 0.25, 0.7]) / 3)


def test_a_step_multiplies_each_weight_by_its_factor():
    grown = WEIGHTS * (1 + 0.6 * ew.delta(WEIGHTS, MEANS))
    run = ew.evolve(MEANS, h=0.6, start=WEIGHTS, steps=1)
    assert run.weights[1] == pytest.approx(grown / grown.sum())


def test_the_rows_forces_average_to_the_features():
    assert ew.organism_dominance(WEIGHTS, PHI).mean(0) == pytest.approx(
        ew.dominance(WEIGHTS, MEANS)
    )
    assert ew.organism_balance(WEIGHTS, PHI).mean(0) == pytest.approx(ew.balance(WEIGHTS, MEANS))


def test_dependence_is_a_share_of_the_score_and_gives_the_papers_form_of_balance():
    shares = ew.dependence(WEIGHTS, PHI)
    assert shares[0] == pytest.approx([10 / 13, 3 / 13, 0])
    scores = (PHI @ WEIGHTS)[:, np.newaxis]
    assert ew.organism_balance(WEIGHTS, PHI) == pytest.approx(-2 * scores * (shares - 1 / 3))


def test_a_row_that_scores_nothing_depends_on_nothing():
    assert ew.dependence([1, 0], [[0, 1]]).tolist() == [[0, 0]]


def test_the_impacts():
    assert ew.feature_impact(PHI) == pytest.approx([0.5, 0.5, 0.75] * LIMIT)
    gaps = np.array([11, 2, 13]) / 141  # between the limit and 1/3
    assert ew.impact_norm(PHI) == pytest.approx(1.5 * gaps @ MEANS)
    # All four rows have the same average, so all count as the best.
    assert ew.qualified_impact_norm(PHI) == pytest.approx(1.5 * gaps @ MEANS)


@pytest.mark.parametrize(("n", "best"), [(1, 1), (10, 1), (11, 2), (30, 3)])
def test_the_best_tenth_is_rounded_up(n, best):
    phi = np.linspace([1, 0.5, 0.2], [0, 0, 0], n)
    expected = 1.5 * abs(ew.equilibrium(phi.mean(axis=0)) - 1 / 3) @ phi[:best].mean(axis=0)
    assert ew.qualified_impact_norm(phi[::-1]) == pytest.approx(expected)


def test_the_divergence_and_the_barrier():
    assert ew.lyapunov(WEIGHTS, MEANS) == pytest.approx(LIMIT @ np.log(LIMIT / WEIGHTS))
    assert ew.lyapunov(LIMIT, MEANS) == pytest.approx(0, abs=1e-15)
    assert ew.barrier(WEIGHTS, MEANS) == pytest.approx(np.log(WEIGHTS) @ [4 / 5, 1, 4 / 3])


@pytest.mark.parametrize("h", [0.5, 3, 4])
def test_the_rate_is_the_factor_by_which_a_small_error_shrinks(h):
    error = np.array([1, 2, -3]) * 1e-7
    after = ew.evolve(MEANS, h=h, start=LIMIT + error, steps=1).weights[1]
    assert (after - LIMIT) / error == pytest.approx([ew.convergence_rate(MEANS, h)] * 3, abs=1e-5)


def test_every_function_takes_fractions():
    weights, means = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 5)], list(map(Fraction, MEANS))
    phi = [list(map(Fraction, row)) for row in PHI]
    assert ew.feature_impact(phi).tolist() == [Fraction(6, 47), Fraction(15, 94), Fraction(15, 47)]
    assert ew.qualified_impact_norm(phi) == pytest.approx(ew.qualified_impact_norm(PHI))
    assert ew.lyapunov(weights, means) == pytest.approx(ew.lyapunov(WEIGHTS, MEANS))
    for force in (None, lambda *_: weights):
        run = ew.evolve(means, start=weights, steps=1, force=force)
        assert run.weights.dtype == float


@pytest.mark.parametrize(
    ("rule", "cost", "column", "expected"),
    [
        pytest.param("max", False, [2, 4, 10], [0.2, 0.4, 1], id="max"),
        pytest.param("shifted", True, [2, 4, 10], [1, 0.8, 0.2], id="shifted"),
        pytest.param("inverted", True, [2, 4, 10], [0.8, 0.6, 0], id="inverted"),
        pytest.param("minmax", False, [2, 4, 10], [0, 0.25, 1], id="minmax"),
        pytest.param("minmax", True, [2, 4, 10], [1, 0.75, 0], id="minmax of a cost"),
        pytest.param("none", False, [0.2, 0.4], [0.2, 0.4], id="none"),
        pytest.param("max", False, [0, 0], [0, 0], id="a benefit of zeros"),
        pytest.param("minmax", True, [3, 3], [1, 1], id="a constant cost"),
    ],
)
def test_each_rule_of_scaling(rule, cost, column, expected):
    x = np.array(column, dtype=float)[:, np.newaxis]
    rules = np.array([normalization.RULES.index(rule)])
    scaling = normalization.scaling(rules, np.array([cost]), x.min(axis=0), x.max(axis=0))
    assert scaling(x)[:, 0] == pytest.approx(expected)
    assert scaling(np.array([[-100], [100]]))[:, 0].tolist() == ([1, 0] if cost else [0, 1])


def test_the_default_rules_are_the_papers_unless_a_value_is_negative():
    rules = normalization.default_rules(np.array([0, 0, -0.1, -0.1]), np.array([False, True] * 2))
    assert [normalization.RULES[rule] for rule in rules] == ["max", "shifted", "minmax", "minmax"]


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize(
    "shape", [(1, 1), (2, 5), (7, 3), (3000, 3), (40, 256), (700, 300), (2, 5000)]
)
def test_a_summary_is_numpys_for_every_shape_and_layout(shape, order):
    whole_numbers = np.random.default_rng(0).integers(-(10**6), 10**6, shape)
    block = np.array(whole_numbers, dtype=float, order=order)
    expected = block.min(axis=0), block.max(axis=0), block.sum(axis=0)
    np.testing.assert_array_equal(scoring.summarize(block), expected)


@pytest.mark.parametrize("m", [2, 256])
def test_a_tall_sum_is_more_exact_than_adding_row_after_row(m):
    n = 8192
    _, _, total = scoring.summarize(np.full((n, m), 0.1))
    row_after_row = np.cumsum(np.full(n, 0.1))[-1]
    assert abs(total - n * 0.1).max() < abs(row_after_row - n * 0.1) / 10


def test_ties_share_the_better_rank():
    scores = np.array([0.2, 0.9, 0, 0.5, 0.9, 0.5, 0, 0.5])
    assert scoring.competition_ranks(scores, m=3).tolist() == [6, 1, 7, 3, 1, 3, 7, 3]


@pytest.mark.parametrize(
    ("options", "allowed"),
    [
        pytest.param({"m": 8}, 40 * 0.5 * EPSILON, id="nothing cancelled"),
        pytest.param({"m": 8, "cancelled": 1.5}, 40 * 2 * EPSILON, id="with cancelled terms"),
    ],
)
def test_a_tie_is_as_wide_as_the_rounding_error_and_no_wider(options, allowed):
    tied = 0.5 - allowed
    assert scoring.competition_ranks(np.array([1, 0.5, tied]), **options).tolist() == [1, 2, 2]
    apart = np.nextafter(tied, 0)
    assert scoring.competition_ranks(np.array([1, 0.5, apart]), **options).tolist() == [1, 2, 3]
