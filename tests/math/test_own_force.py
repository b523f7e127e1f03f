"""`evolve` under a force of the user's own, and when a run counts as converged."""

import numpy as np
import pytest

import evoweight as ew

MEANS = np.array([0.2, 0.5, 0.8])


def normalized(values):
    return values / values.sum()


def test_a_step_is_the_replicator_rule():
    run = ew.evolve([0.5, 0.25], force=lambda w, mu: w * mu * 8, h=0.5, start=[0.25, 0.75], steps=1)
    # Δ = (1, 1.5), so the weights grow to 0.25 · 1.5 and 0.75 · 1.75.
    assert run.weights[1] == pytest.approx([2 / 9, 7 / 9])


@pytest.mark.parametrize(
    ("force", "limit"),
    [
        pytest.param(ew.dominance, [0, 0, 1], id="dominance"),
        pytest.param(ew.balance, normalized(1 / MEANS), id="balance"),
        pytest.param(lambda w, mu: ew.delta(w, mu), ew.equilibrium(MEANS), id="a copy of delta"),
        pytest.param(lambda w, mu: list(-w / [1, 2, 3]), [1 / 6, 2 / 6, 3 / 6], id="a list"),
    ],
)
def test_another_force_stops_at_its_limit_and_is_outside_the_theorem(force, limit):
    run = ew.evolve(MEANS, force=force)
    assert run.weights[-1] == pytest.approx(limit, abs=1e-10)
    assert (run.converged, run.within_theorem, run.left_simplex) == (True, False, False)
    assert run._own_force
    assert run.steps < 10_000


def test_the_papers_force_may_be_named():
    named, default = ew.evolve(MEANS, force=ew.delta), ew.evolve(MEANS)
    assert named.within_theorem
    assert np.array_equal(named.weights, default.weights)


def test_tol_stops_another_force_at_its_first_short_step():
    run = ew.evolve(MEANS, force=ew.balance, tol=1e-4)
    lengths = np.linalg.norm(np.diff(run.weights, axis=0), axis=1)
    assert run.converged
    assert lengths[-1] < 1e-4 <= lengths[:-1].min()


def test_the_guard_calls_no_step_safe_and_its_advice_works():
    def strong(weights, means):
        return 10 * ew.balance(weights, means)

    with pytest.raises(ValueError) as error:
        ew.evolve(MEANS, force=strong)
    assert str(error.value) == (
        "Step 1 leaves the simplex: with h = 1, the weight at position 2 would not stay positive. "
        "Try a smaller h."
    )
    stopped = ew.evolve(MEANS, force=strong, on_leaving="stop")
    assert (stopped.steps, stopped.left_simplex, stopped.converged) == (0, True, False)
    assert ew.evolve(MEANS, force=strong, h=0.1).converged


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("push", [-0.5, 1e308], ids=["all weights vanish", "all overflow"])
def test_the_guard_stops_a_step_whose_weights_cannot_be_made_to_sum_to_one(push):
    run = ew.evolve(MEANS, force=lambda w, mu: [push] * 3, h=2, on_leaving="stop")
    assert (run.steps, run.left_simplex) == (0, True)


def test_a_force_that_changes_its_arguments_cannot_change_the_run():
    def in_place(weights, means):
        means += 0.5
        weights *= -means
        return weights

    run = ew.evolve(MEANS, force=in_place)
    assert run.weights[0].tolist() == [1 / 3] * 3
    assert run.weights[-1] == pytest.approx(ew.equilibrium(MEANS))


@pytest.mark.parametrize(
    ("result", "message"),
    [
        pytest.param(0.1, r" must be a non-empty list.*shape is \(\)", id="one number"),
        pytest.param(None, " must be a non-empty list", id="nothing"),
        pytest.param([0.1], " has 1 entries, but there are 3 features", id="too few"),
        pytest.param([0.1] * 4, " has 4 entries", id="too many"),
        pytest.param(np.zeros((3, 1)), r" must be.*shape is \(3, 1\)", id="a column"),
        pytest.param([0, np.nan, 0], r"\[1\] is nan.*finite", id="not a number"),
        pytest.param([0, 0, np.inf], r"\[2\] is inf.*finite", id="infinite"),
        pytest.param([1j, 0, 0], " must hold real numbers", id="complex"),
    ],
)
@pytest.mark.parametrize("on_leaving", ["raise", "stop"])
def test_a_bad_result_names_the_force(result, message, on_leaving):
    with pytest.raises(ValueError, match=r"^force\(weights, means\)" + message):
        ew.evolve(MEANS, force=lambda w, mu: result, on_leaving=on_leaving)


def test_a_force_must_be_a_function():
    with pytest.raises(ValueError, match=r"force must be a function.*not 'balance'"):
        ew.evolve(MEANS, force="balance")


@pytest.mark.parametrize("force", [None, ew.balance])
@pytest.mark.parametrize("rule", [{"steps": 50}, {"steps": 50, "tol": 1e-9}])
@pytest.mark.parametrize("h", [1e-300, 1e-17, 1e-16, 1e-15])
def test_a_step_that_is_lost_in_rounding_is_no_convergence(h, rule, force):
    assert not ew.evolve(MEANS, h=h, force=force, **rule).converged


@pytest.mark.parametrize(
    ("pull", "h", "converged"),
    [
        pytest.param(0.7e-9, 1e-16, True, id="at rest"),
        pytest.param(1.5e-9, 1e-16, False, id="not quite at rest"),
        pytest.param(1, 0.9e-14, False, id="lost in rounding"),
        pytest.param(1, 1e-14, True, id="a real step, which meets tol"),
    ],
)
def test_where_stalling_begins(pull, h, converged):
    run = ew.evolve([0.5, 0.5], force=lambda w, mu: [pull, 0], h=h, tol=1e-9)
    assert run.converged == converged


def test_a_stalled_run_ends_at_once():
    run = ew.evolve([0.75, 0.25], h=1e-18)
    assert (run.steps, run.converged) == (1, False)


def test_a_run_that_stalls_near_the_limit_has_not_converged():
    assert not ew.evolve([0.75, 0.25], h=1e-12, start=[0.375001, 0.624999], steps=5).converged


@pytest.mark.parametrize("start", [[0.375, 0.625], [1, 0]], ids=["the limit", "a corner"])
def test_a_run_that_starts_at_rest_has_converged_whatever_its_step(start):
    assert ew.evolve([0.75, 0.25], h=1e-16, start=start).converged
