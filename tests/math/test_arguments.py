"""What the mathematics accepts, and what it says of everything else."""

from decimal import Decimal

import numpy as np
import pytest

import evoweight as ew

HALVES = [0.5, 0.5]
NOT_FINITE = "every entry must be a finite number, and not masked."
NOT_SCALED = "every entry must lie in [0, 1], so normalize the table first."
HIDDEN_ONE = np.ma.masked_equal([0, 1], 1)


def message_of(function, *arguments, **options):
    with pytest.raises(ValueError) as error:
        function(*arguments, **options)
    return str(error.value)


@pytest.mark.parametrize(
    ("means", "message"),
    [
        pytest.param([0.5, 1.2], f"means[1] is 1.2: {NOT_SCALED}", id="above one"),
        pytest.param([0.5, np.nan], f"means[1] is nan: {NOT_FINITE}", id="missing"),
        pytest.param(HIDDEN_ONE, f"means[1] is nan: {NOT_FINITE}", id="masked"),
        pytest.param(
            [], "means must be a non-empty list of numbers, but its shape is (0,).", id="none"
        ),
        pytest.param(
            [HALVES],
            "means must be a non-empty list of numbers, but its shape is (1, 2).",
            id="a table",
        ),
        pytest.param(
            [1j, 0],
            "means must hold real numbers only (found values of type complex128).",
            id="complex",
        ),
        pytest.param(
            [0.5], "This needs at least two features: a single one simply has weight 1.", id="one"
        ),
    ],
)
def test_bad_means(means, message):
    assert message_of(ew.max_step, means) == message


def test_text_is_no_number_even_if_it_spells_one():
    assert message_of(ew.equilibrium, ["0.5"]).startswith("means must hold real numbers only")


@pytest.mark.parametrize(
    ("phi", "message"),
    [
        pytest.param([[0, 2]], f"phi[0, 1] is 2.0: {NOT_SCALED}", id="unscaled"),
        pytest.param([HALVES, HIDDEN_ONE], f"phi[1, 1] is nan: {NOT_FINITE}", id="a masked row"),
        pytest.param(
            HALVES,
            "phi must be a non-empty table of rows and columns, but its shape is (2,).",
            id="flat",
        ),
    ],
)
def test_bad_tables(phi, message):
    assert message_of(ew.impact_norm, phi) == message


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        pytest.param([1], " has 1 entries, but there are 2 features.", id="too few"),
        pytest.param([0.5, 0.6], " must sum to 1, not 1.1.", id="wrong sum"),
        pytest.param([1, 1], " must sum to 1, not 2.", id="whole numbers"),
        pytest.param([1.5, -0.5], "[1] is -0.5: a weight cannot be negative.", id="negative"),
        pytest.param([np.inf, 0], f"[0] is inf: {NOT_FINITE}", id="infinite"),
    ],
)
def test_bad_weights(weights, message):
    assert message_of(ew.delta, weights, HALVES) == "weights" + message
    assert message_of(ew.evolve, HALVES, start=weights) == "start" + message


@pytest.mark.parametrize("h", [0, -1, "1", True, np.nan, np.inf, 10**400])
def test_bad_step_sizes_and_tolerances(h):
    message = f" must be a finite number above 0, not {h!r}."
    assert message_of(ew.evolve, HALVES, h=h) == "h" + message
    assert message_of(ew.convergence_rate, HALVES, h) == "h" + message
    assert message_of(ew.evolve, HALVES, tol=h) == "tol" + message


@pytest.mark.parametrize("steps", [2.5, -1, True])
def test_bad_counts_of_steps(steps):
    message = f"steps must be a whole number, 0 or more, not {steps}."
    assert message_of(ew.evolve, HALVES, steps=steps) == message


def test_too_many_steps():
    assert message_of(ew.evolve, [0.5] * 300, steps=10**9) == (
        "steps = 1,000,000,000 is too many to keep: the limit for 300 features is 166,666. "
        "Continue from the last weights with start=, or call equilibrium() for the limit."
    )


def test_a_rate_exists_up_to_the_step_size_that_the_error_names():
    assert message_of(ew.convergence_rate, [0, 0], 4) == (
        "With h = 4 a step from near the equilibrium leaves the simplex, so there is no rate. "
        "Choose h below 4."
    )
    assert ew.convergence_rate([0, 0], 3.5) == -6


def test_other_numbers_than_fractions_become_floats():
    weights = ew.equilibrium([Decimal("0.75"), 0.25])
    assert (weights.dtype, weights.tolist()) == (float, pytest.approx([0.375, 0.625]))


@pytest.mark.parametrize("short", [np.float32, np.float16])
@pytest.mark.parametrize("m", [3, 7, 10, 1000])
def test_equal_weights_in_a_short_float_are_a_start(short, m):
    means = np.linspace(0, 1, m)
    run = ew.evolve(means, start=np.full(m, 1 / m, dtype=short), steps=2)
    np.testing.assert_allclose(run.weights, ew.evolve(means, steps=2).weights, rtol=1e-13)


def test_a_short_float_may_miss_the_sum_by_four_roundings_and_no_more():
    rounding = np.finfo(np.float32).eps
    near = ew.evolve(HALVES, start=np.float32([1, 4 * rounding]), steps=0)
    assert near.weights.sum() == pytest.approx(1, abs=1e-15)
    assert "must sum to 1" in message_of(ew.evolve, HALVES, start=np.float32([1, 5 * rounding]))
