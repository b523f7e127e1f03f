"""What the chapter "Does it help?" proves. tests/book/test_advice.py tests what it observes."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import evoweight as ew

ROUNDING = 1e-12
COLUMNS = 3
AS_SCALED = dict.fromkeys(range(COLUMNS), "none")
SCALED_VALUES = st.just(0.0) | st.floats(1e-6, 1)
SCALED_TABLES = st.integers(2, 8).flatmap(
    lambda rows: arrays(float, (rows, COLUMNS), elements=SCALED_VALUES, fill=st.nothing())
)
PRIORITIES = arrays(float, COLUMNS, elements=st.floats(0.01, 1), fill=st.nothing())


def assert_no_row_is_better_on_average(phi, choosers, weights):
    """Each chooser is one row of weights, and all are equally likely."""
    pick = ew.rank(phi, rules=AS_SCALED, weights=weights).scores.idxmax()
    values = np.array([phi @ own for own in choosers])
    assert values[:, pick].mean() >= values.mean(axis=0).max() - ROUNDING


@given(SCALED_TABLES, st.lists(PRIORITIES, min_size=1, max_size=6))
def test_the_expected_weights_are_the_best(phi, choosers):
    assert_no_row_is_better_on_average(phi, choosers, np.mean(choosers, axis=0))


@given(SCALED_TABLES, PRIORITIES)
def test_nothing_beats_equal_weights_if_the_choosers_favour_no_column(phi, priorities):
    choosers = np.array(list(permutations(priorities)))
    assert_no_row_is_better_on_average(phi, choosers, np.ones(COLUMNS))


@given(SCALED_TABLES, PRIORITIES)
def test_nothing_beats_the_evolved_weights_if_the_choosers_weights_follow_them(phi, priorities):
    choosers = np.array(list(permutations(priorities))) / (phi.mean(axis=0) + 0.5)
    assert_no_row_is_better_on_average(phi, choosers, weights=None)


def test_the_best_row_on_average_can_be_nobodys_favourite():
    phi = np.array([[1, 0], [0, 1], [0.51, 0.51]])
    assert ew.rank(phi, weights=[1, 1]).scores.idxmax() == 2
    assert [(phi @ own).argmax() for own in ([0.6, 0.4], [0.4, 0.6])] == [0, 1]


@given(SCALED_TABLES)
def test_the_evolved_weights_are_the_slopes_of_diminishing_returns(phi):
    def utility(row):
        return np.log(row + 0.5).sum()

    average, step = phi.mean(axis=0), 1e-5
    rises = [utility(average + d) - utility(average - d) for d in step * np.eye(COLUMNS)]
    # A central difference errs by about the square of its step.
    assert ew.equilibrium(average) == pytest.approx(rises / np.sum(rises), abs=1e-9)
