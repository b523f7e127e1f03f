"""The contract of each mathematical function: defaults, limits and errors."""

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


@pytest.mark.parametrize("short", [np.float32, np.float16])
@pytest.mark.parametrize("m", [3, 7, 10, 1000])
def test_equal_weights_in_a_short_float_are_a_start(short, m):
    means = np.linspace(0, 1, m)
    run = ew.evolve(means, start=np.full(m, 1 / m, dtype=short), steps=2)
    np.testing.assert_allclose(run.weights, ew.evolve(means, steps=2).weights, rtol=1e-13)


def test_the_boundary_is_infinitely_far():
    assert ew.lyapunov([1, 0], [0.5, 0.5]) == np.inf
    assert ew.barrier([1, 0], [0.5, 0.5]) == -np.inf


def test_the_best_tenth_does_not_depend_on_the_order_of_tied_rows():
    phi = np.array([[1, 0], [0, 1], [0.3, 0]])
    assert ew.qualified_impact_norm(phi) == pytest.approx(ew.qualified_impact_norm(phi[::-1]))


def test_the_best_tenth_of_thirty_rows_is_three():
    phi = np.linspace([1, 0.5], [0, 0], 30)
    expected = 2 * abs(ew.equilibrium(phi.mean(axis=0)) - 0.5) @ phi[:3].mean(axis=0)
    assert ew.qualified_impact_norm(phi) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ew.equilibrium([0.5, 1.2]), r"means\[1\] is 1.2.*\[0, 1\]", id="mean above one"
        ),
        pytest.param(
            lambda: ew.equilibrium([0.5, np.nan]), r"means\[1\] is nan", id="missing mean"
        ),
        pytest.param(lambda: ew.equilibrium([]), "non-empty", id="no means"),
        pytest.param(
            lambda: ew.equilibrium([[0.5, 0.5]]), r"shape is \(1, 2\)", id="table for means"
        ),
        pytest.param(lambda: ew.equilibrium(["a", "b"]), "real numbers", id="text for means"),
        pytest.param(lambda: ew.max_step([0.5]), "two features", id="one feature"),
        pytest.param(lambda: ew.evolve([0.5, 0.5], h=0), "h must be", id="step size zero"),
        pytest.param(lambda: ew.evolve([0.5, 0.5], h=10**400), "h must be", id="huge step size"),
        pytest.param(
            lambda: ew.delta(np.float32([0.3333] * 3), [0.5] * 3), "sum to 1", id="rounded float32"
        ),
        pytest.param(lambda: ew.evolve([0.5, 0.5], h="1"), "h must be", id="text for step size"),
        pytest.param(
            lambda: ew.evolve([0.5, 0.5], tol=np.nan), "tol must be", id="missing tolerance"
        ),
        pytest.param(
            lambda: ew.evolve([0.5, 0.5], steps=2.5), "steps must be a whole", id="fractional steps"
        ),
        pytest.param(lambda: ew.evolve([0.5, 0.5], steps=10**9), "too many", id="too many steps"),
        pytest.param(
            lambda: ew.evolve([0.5, 0.5], start=[0.5, 0.6]),
            "start must sum to 1",
            id="start with wrong sum",
        ),
        pytest.param(
            lambda: ew.evolve([0.5, 0.5], start=[1.5, -0.5]),
            r"start\[1\].*negative",
            id="negative start",
        ),
        pytest.param(
            lambda: ew.delta([1], [0.5, 0.5]), "1 entries.*2 features", id="too few weights"
        ),
        pytest.param(lambda: ew.impact_norm([[0, 2]]), r"phi\[0, 1\]", id="unscaled table"),
        pytest.param(
            lambda: ew.convergence_rate([0, 0], 5), "below 4", id="rate of a step that is too large"
        ),
    ],
)
def test_bad_arguments_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
