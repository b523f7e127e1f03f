"""The contract of each mathematical function: its defaults and its limits."""

import pickle
from fractions import Fraction

import numpy as np
import pytest

import evoweight as ew
from evoweight._math import dynamics


def test_fractions_stay_exact():
    assert ew.equilibrium([Fraction(3, 4), Fraction(1, 4)]).tolist() == [
        Fraction(3, 8),
        Fraction(5, 8),
    ]
    assert ew.delta([Fraction(1, 3), Fraction(2, 3)], [1, Fraction(0)])[0] == Fraction(-1, 6)


@pytest.mark.parametrize(
    ("means", "h"),
    [
        pytest.param([0.2, 0.9], 1, id="threshold above one"),
        pytest.param([1, 0, 0, 0], 0.99, id="threshold exactly one"),
        pytest.param([1] * 5, 0.9, id="threshold below one"),
    ],
)
def test_the_default_step_is_one_or_just_under_the_threshold(means, h):
    run = ew.evolve(means, steps=0)
    assert run.h == pytest.approx(h)
    assert run.within_theorem
    assert run.weights.tolist() == [[1 / len(means)] * len(means)]


def test_runs_outside_the_theorem_are_flagged():
    assert not ew.evolve([0.2, 0.9], h=2, steps=1).within_theorem
    assert not ew.evolve([0.2, 0.9], start=[1, 0], steps=1).within_theorem


def test_steps_alone_is_exact_and_tol_stops_at_the_first_short_step():
    means = [0.2, 0.9]
    assert ew.evolve(means, steps=500).steps == 500
    assert ew.evolve(means, steps=500).converged
    assert not ew.evolve(means, steps=3, tol=1e-9).converged
    run = ew.evolve(means, steps=10**12, tol=1e-4)
    lengths = np.linalg.norm(np.diff(run.weights, axis=0), axis=1)
    assert run.converged
    assert lengths[-1] < 1e-4 <= lengths[:-1].min()


def test_a_run_that_would_take_too_long_is_bounded(monkeypatch):
    monkeypatch.setattr(dynamics, "_DEFAULT_STEPS", 300)
    run = ew.evolve([0, 1], h=1e-6)
    assert (run.steps, run.converged) == (300, False)


def test_a_step_that_leaves_the_simplex_names_itself_and_the_threshold():
    with pytest.raises(ValueError, match=r"Step 1 leaves the simplex.*h₀ = 0\.769231"):
        ew.evolve([1] + [0] * 9, h=10)


def test_a_run_that_leaves_keeps_its_steps_on_request():
    run = ew.evolve([1, 0], h=3, on_leaving="stop")
    assert (run.steps, run.left_simplex, run.converged) == (3, True, False)
    assert (run.weights == ew.evolve([1, 0], h=3, steps=3).weights).all()
    with pytest.raises(ValueError, match="Step 4 leaves"):
        ew.evolve([1, 0], h=3)
    with pytest.raises(ValueError, match="on_leaving"):
        ew.evolve([1, 0], on_leaving="go on")


@pytest.mark.filterwarnings("error")
def test_the_boundary_is_infinitely_far():
    assert ew.lyapunov([1, 0], [0.5, 0.5]) == np.inf
    assert ew.barrier([1, 0], [0.5, 0.5]) == -np.inf


def test_the_best_tenth_does_not_depend_on_the_order_of_tied_rows():
    phi = np.array([[1, 0], [0, 1], [0.3, 0]])
    assert ew.qualified_impact_norm(phi) == pytest.approx(ew.qualified_impact_norm(phi[::-1]))


def test_a_run_keeps_only_as_many_numbers_as_there_is_room_for(monkeypatch):
    monkeypatch.setattr(dynamics, "_MOST_NUMBERS", 7)
    assert ew.evolve([0, 1]).steps == ew.evolve([0, 1], steps=3).steps == 3
    assert ew.evolve([0] + [1] * 7).steps == 1


def test_a_step_exactly_as_long_as_tol_does_not_stop_the_run():
    run = ew.evolve(
        [0.5] * 4, force=lambda weights, means: [0.5, 0.5, -0.5, -0.5], steps=1, tol=0.25
    )
    assert run.weights[1].tolist() == [0.375, 0.375, 0.125, 0.125]
    assert not run.converged


@pytest.mark.parametrize(
    ("h", "change", "converged"),
    [(2, 0.7e-12, True), (2, 1.5e-12, False), (0.1, 0.7e-13, True), (0.1, 1.5e-13, False)],
)
def test_the_default_rule_is_relative_to_each_weight_and_to_a_small_step(h, change, converged):
    def force(weights, means):
        return [change / h, 0]

    run = ew.evolve([0.5, 0.5], force=force, h=h, start=[1e-6, 1 - 1e-6], steps=1)
    assert run.converged == converged


def test_a_run_prints_its_outcome():
    assert repr(ew.evolve([0.75, 0.25], steps=0)) == (
        "Trajectory(steps=0, h=1, converged=False, within_theorem=True)"
    )
    assert repr(ew.evolve([1, 0], h=3, on_leaving="stop")) == (
        "Trajectory(steps=3, h=3, converged=False, within_theorem=False, left_simplex=True)"
    )


def test_a_run_survives_pickling_unless_its_version_is_later():
    run = ew.evolve([0.75, 0.25], force=ew.balance, steps=3)
    np.testing.assert_equal(vars(pickle.loads(pickle.dumps(run))), vars(run))
    load, (version, fields) = run.__reduce__()
    message = r"^A later release of evoweight made this pickle\. Upgrade to open it\.$"
    with pytest.raises(ValueError, match=message):
        load(version + 1, fields)
