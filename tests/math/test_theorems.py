"""The paper's lemma, proposition, theorem and corollary, and the book's additions to them."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import evoweight as ew
from evoweight._paper import theorems

UNIT = st.floats(0, 1) | st.sampled_from([0.0, 1.0])
MEANS = st.integers(2, 12).flatmap(lambda m: arrays(float, m, elements=UNIT, fill=st.nothing()))
HALF = Fraction(1, 2)
NEARLY_ONE = st.sampled_from([1 - 1e-3, 1 - 1e-6, 1 - 1e-12])


@st.composite
def problems(draw, least_h=1e-3, boundary=False):
    """Means, a step up to a hair below h₀, and starting weights over 15 orders of magnitude."""
    means = draw(MEANS)
    exponents = st.floats(-15, 0) | st.sampled_from([-15, 0])
    start = 10 ** draw(arrays(float, len(means), elements=exponents, fill=st.nothing()))
    if boundary:
        start[start < start.max() / 1e6] = 0
    h = ew.max_step(means) * draw(st.floats(least_h, 0.999) | NEARLY_ONE)
    return means, h, start / start.sum()


@given(problems(boundary=True))
def test_lemma_every_factor_is_positive(problem):
    means, h, start = problem
    assert (1 + h * ew.delta(start, means) > 0).all()
    after = ew.evolve(means, h=h, start=start, steps=1).weights[1]
    assert after.sum() == pytest.approx(1)
    assert ((after > 0) == (start > 0)).all()


@given(MEANS)
def test_the_threshold_is_sharp_at_the_worst_corner(means):
    corner = np.eye(len(means))[means.argmax()]
    assert (1 + ew.max_step(means) * ew.delta(corner, means)).min() == pytest.approx(0, abs=1e-14)


@given(problems())
def test_no_weight_dies_out_and_the_divergence_never_rises(problem):
    means, h, start = problem
    run = ew.evolve(means, h=h, start=start, steps=25)
    assert run.within_theorem
    assert theorems.stays_inside(run.weights, means)
    assert theorems.descends(run.weights, means)


@given(problems())
def test_lyapunov_is_the_barrier_upside_down_and_vanishes_only_at_the_limit(problem):
    means, _, start = problem
    limit, total = ew.equilibrium(means), (1 / (means + 0.5)).sum()
    drop = (ew.barrier(limit, means) - ew.barrier(start, means)) / total
    assert ew.lyapunov(start, means) == pytest.approx(drop, abs=1e-13)
    assert ew.lyapunov(start, means) >= abs(start - limit).sum() ** 2 / 2 - 1e-15  # Pinsker
    assert ew.lyapunov(limit, means) == 0


@given(problems(least_h=0.3))
def test_theorem_the_run_reaches_the_closed_form(problem):
    means, h, start = problem
    run = ew.evolve(means, h=h, start=start)
    assert run.converged
    np.testing.assert_allclose(run.weights[-1], ew.equilibrium(means), rtol=1e-9)


@st.composite
def exact_problems(draw):
    """Means, a step below h₀ and positive weights, as fractions, so that nothing is rounded."""
    m = draw(st.integers(2, 6))
    mean = st.fractions(0, 1, max_denominator=20)
    means = np.array(draw(st.lists(mean, min_size=m, max_size=m)))
    share = st.integers(1, 100) | st.just(10**9)
    shares = draw(st.lists(share, min_size=m, max_size=m))
    weights = np.array([Fraction(each, sum(shares)) for each in shares])
    threshold = 1 / (HALF + (1 - Fraction(2, m)) * means.max())
    thousandths = draw(st.integers(1, 999) | st.just(999))
    return means, threshold * Fraction(thousandths, 1000), weights


def quadratic(weights, means):
    """The function Q of eq. (2.5)."""
    return weights**2 @ (2 * means + 1) / 4


@given(exact_problems())
def test_q_is_least_at_the_limit_and_nowhere_else(problem):
    means, _, weights = problem
    limit = ew.equilibrium(means)
    least = 1 / (2 * (1 / (means + HALF)).sum())
    assert quadratic(limit, means) == least
    assert quadratic(weights, means) == least + quadratic(weights - limit, means)


@given(exact_problems())
def test_a_step_lowers_q_by_a_sum_of_squares_with_positive_coefficients(problem):
    means, h, weights = problem
    factors = 1 + h * ew.delta(weights, means)
    total = weights @ factors
    loads = weights * (means + HALF)
    common = 1 + 2 * h * (weights @ means) / len(means)

    by_pairs = 0
    for j, s in combinations(range(len(means)), 2):
        bracket = common - h * loads[j] - h * loads[s]
        assert bracket > 0
        coefficient = weights[j] * weights[s] * (total + bracket) / (2 * total**2)
        by_pairs += h * (loads[j] - loads[s]) ** 2 * coefficient

    drop = quadratic(weights, means) - quadratic(weights * factors / total, means)
    assert drop == by_pairs
    assert drop > 0 or (weights == ew.equilibrium(means)).all()


@given(problems(boundary=True))
def test_q_never_rises_along_a_run(problem):
    means, h, start = problem
    path = ew.evolve(means, h=h, start=start, steps=25).weights
    assert np.diff(quadratic(path, means)).max() <= 1e-15


def test_q_can_rise_if_the_step_is_above_the_threshold():
    means = np.zeros(2)
    path = ew.evolve(means, h=3, start=[0.51, 0.49], steps=3).weights
    assert np.diff(quadratic(path, means)).min() > 0


def end_of_run(force, means, start, h, steps):
    return ew.evolve(means, force=force, start=start, h=h, steps=steps).weights[-1]


@given(problems(), st.floats(0, 4), st.floats(0.2, 1))
def test_other_constants_lead_to_their_own_closed_form(problem, beta, least_slope):
    means, _, start = problem
    centre = least_slope - ((beta - 1) * means).min()
    slopes = (beta - 1) * means + centre
    # Proposition 4.1 allows every step size if this is not positive.
    worst = (slopes - beta * means / len(means)).max()
    h = 0.999 / max(worst, 0.1)

    def force(weights, means):
        adds = weights * means
        return weights * (means - centre) - beta * (adds - adds.mean())

    limit = (1 / slopes) / (1 / slopes).sum()
    after = end_of_run(force, means, start, h, steps=1)
    assert after.min() > 0
    np.testing.assert_allclose(end_of_run(force, means, limit, h, steps=1), limit, rtol=1e-12)
    assert limit @ np.log(after / start) >= -1e-14  # the fall in the divergence from the limit


@pytest.mark.parametrize(
    ("means", "end"),
    [
        pytest.param([0.9, 0.8], [1, 0], id="largest mean above one half"),
        pytest.param([0.5, 0.3], [1, 0], id="largest mean exactly one half"),
        pytest.param([0.4, 0.3], [2 / 3, 1 / 3], id="all means below one half"),
    ],
)
def test_dominance_alone_runs_away_from_a_mean_of_one_half_upwards(means, end):
    # At exactly one half, the loser's weight is about 5 divided by the number of steps.
    found = end_of_run(ew.dominance, means, [0.5, 0.5], h=1, steps=1000)
    np.testing.assert_allclose(found, end, atol=0.006)


@given(st.data(), st.integers(1, 12), st.integers(2, 6))
def test_corollary_no_row_dominates_a_winner(data, n, m):
    table = data.draw(arrays(int, (n, m), elements=st.integers(-3, 9), fill=st.nothing()))
    is_cost = data.draw(arrays(bool, m))
    cost, gains = np.flatnonzero(is_cost), np.where(is_cost, -table, table)
    beaten = [((gains >= row).all(axis=1) & (gains > row).any(axis=1)).any() for row in gains]
    assert ew.pareto_front(table, cost=cost).tolist() == [not x for x in beaten]
    assert not np.array(beaten)[ew.rank(table, cost=cost).ranks == 1].any()


@given(MEANS, st.floats(0.05, 1.2), st.randoms(use_true_random=False))
def test_the_rate_is_the_slope_in_every_direction(means, fraction, random):
    m, limit = len(means), ew.equilibrium(means)
    nudge = np.array([random.uniform(-1, 1) for _ in means]) * 1e-7
    nudge -= nudge.mean()
    after = ew.evolve(means, h=fraction * m, start=limit + nudge, steps=1).weights[1]
    expected = ew.convergence_rate(means, fraction * m) * nudge
    np.testing.assert_allclose(after - limit, expected, atol=1e-11)  # the nudge squared, times m


@st.composite
def large_steps(draw):
    """Loads within a factor 3, and h ≤ m up to the very edge of a positive first step."""
    means = draw(MEANS)
    m, ratios = len(means), st.floats(1, 3) | st.sampled_from([1.0, 3.0])
    start = draw(arrays(float, m, elements=ratios, fill=st.nothing())) / (means + 0.5)
    start /= start.sum()
    edge = 1 / max(1e-9, -ew.delta(start, means).min())
    return means, min(m, edge * (1 - 1e-9)) * draw(st.floats(0.05, 1) | st.just(1.0)), start


@given(large_steps())
def test_large_steps_converge_and_keep_each_bound_of_the_proof(problem):
    means, h, start = problem
    m, run = len(means), ew.evolve(means, h=h, start=start)
    np.testing.assert_allclose(run.weights[-1], ew.equilibrium(means), rtol=1e-9)

    loads = run.weights * (means + 0.5)
    level = loads.mean(axis=1, keepdims=True)
    u, theta = loads / level, h * level / (1 - h / m + h * level)
    x, v, rounding = theta / (1 + theta) * u, u.var(axis=1), 1e-13
    assert (v <= 1 / 3 + rounding).all()
    assert (x[1:] <= 3 / 4 + rounding).all()
    assert (v[2:] <= v[:-2] + rounding).all()
    gains = np.diff(np.log(u).mean(axis=1))
    assert (gains >= (theta[:-1, 0] * v[:-1]) ** 2 / 2 - rounding)[1:].all()


@given(MEANS, st.floats(0.6, 1) | st.just(1.0), st.integers(1, 30))
def test_the_first_step_decides_whether_a_large_step_is_safe(means, fraction, power):
    means, m = means**power, len(means)  # a high power leaves one mean far above the rest
    margin = 1 - fraction * (means.max() + 0.5 - 2 * means.mean())
    assume(abs(margin) > 1e-9)
    run = ew.evolve(means, h=fraction * m, on_leaving="stop")
    assert (run.converged, run.left_simplex) == (margin > 0, margin < 0)


@given(arrays(float, 3, elements=UNIT), arrays(float, 3, elements=st.floats(0.01, 1)))
def test_with_three_features_a_spread_of_one_half_divides_the_starts(means, shares):
    start = shares / shares.sum()
    loads = start * (means + 0.5)
    spread = loads.var() / loads.mean() ** 2
    assume(abs(spread - 0.5) > 1e-9)
    run = ew.evolve(means, h=3, start=start, on_leaving="stop")
    assert (run.converged, run.left_simplex) == (spread < 0.5, spread > 0.5)


def inequality(weights, means):
    """The q - 1 of eq. (11.3), for one set of weights or for each step of a run."""
    loads = weights * (2 * means + 1)
    return loads.max(axis=-1) / loads.min(axis=-1) - 1


@given(problems())
def test_the_inequality_of_the_loads_bounds_the_error(problem):
    means, _, weights = problem
    error = abs(weights / ew.equilibrium(means) - 1).max()
    assert error <= inequality(weights, means) + 1e-14


def exact_step_and_rate(weights, means, h):
    grown = weights * (1 + h * ew.delta(weights, means))
    total = (1 / (means + HALF)).sum()
    return grown / grown.sum(), 1 - h / (total + h * (1 - total / len(means)))


@given(exact_problems())
def test_one_step_from_any_start_shrinks_the_inequality_by_the_rate(problem):
    means, h, weights = problem
    after, rate = exact_step_and_rate(weights, means, h)
    assert 0 < rate < 1
    assert ew.convergence_rate(means, float(h)) == pytest.approx(float(rate), abs=1e-14)
    assert inequality(after, means) <= rate * inequality(weights, means)


def test_just_above_the_threshold_a_step_can_shrink_it_by_less():
    # With equal means the threshold is sharp: here it is 1, and one weight is nearly 0.
    means = np.array([Fraction(1)] * 4)
    weights = np.array([Fraction(share, 3001) for share in (1, 1000, 1000, 1000)])
    for h, holds in [(Fraction(99, 100), True), (Fraction(105, 100), False)]:
        after, rate = exact_step_and_rate(weights, means, h)
        assert (inequality(after, means) <= rate * inequality(weights, means)) == holds


@given(MEANS, st.floats(0, 1) | st.just(1.0))
def test_from_equal_weights_and_with_step_one_only_the_smallest_mean_counts(means, fraction):
    m = len(means)
    means[0] = fraction * min(1, m / max(1, 2 * m - 4))  # up to the edge of Corollary 11.1
    found = inequality(ew.evolve(means, h=1, steps=60).weights, means)
    assert (found[1:] <= ew.convergence_rate(means, 1) * found[:-1] + 1e-14).all()


@given(MEANS)
def test_small_steps_follow_the_flow(means):
    m, flow = len(means), 1 / (means + 1.5)
    time = (np.log1p(means + 0.5) / (means + 0.5)).sum()  # eq. (11.5) at τ = m
    end = ew.evolve(means, h=time / 1000, steps=1000).weights[-1]
    # Euler's method errs in proportion to its step, here a thousandth of the way.
    np.testing.assert_allclose(end, flow / flow.sum(), atol=1e-3 / m)


@given(MEANS)
def test_weights_and_impact_keep_their_bounds(means):
    m, limit = len(means), ew.equilibrium(means)
    assert 1 / (3 * m - 2) - 1e-15 <= limit.min() <= limit.max() <= 3 / (m + 2) + 1e-15
    top = max(2 * k * (m - k) / ((m - 1) * (3 * m - 2 * k)) for k in range(m))
    assert ew.impact_norm([means]) <= top + 1e-15
    reached = max(ew.impact_norm([[1] * k + [0] * (m - k)]) for k in range(m))
    assert reached == pytest.approx(top)


def test_the_checks_refuse_a_run_played_backwards():
    means = [0.2, 0.5, 0.9]
    path = ew.evolve(means, start=[0.01, 0.01, 0.98], steps=20).weights[::-1]
    assert not theorems.descends(path, means)
    assert not theorems.stays_inside(path, means)
    assert not theorems.factors_are_positive(np.array([0, 0, 1]), means, h=2)
