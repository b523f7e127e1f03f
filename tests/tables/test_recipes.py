"""The manual's recipes are run from the manual's own text."""

import pickle
import re
import sys
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest

import evoweight as ew

MANUAL = Path(__file__).parents[2] / "book" / "api.md"
FIRST_LINE, KEEPING, PIPELINE = re.findall(
    r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL
)


def test_a_kept_ranking_scores_the_offer(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    *statements, last = (FIRST_LINE + KEEPING).splitlines()
    names = {}
    exec("\n".join(statements), names)
    assert eval(last, names).tolist() == pytest.approx([0.6797], abs=5e-5)


@pytest.fixture
def recipe(monkeypatch):
    """The recipe as a module, so that pickle can find its class."""
    pytest.importorskip("sklearn")
    module = ModuleType("recipe")
    monkeypatch.setitem(sys.modules, "recipe", module)
    exec(PIPELINE, vars(module))
    return module


def test_later_rows_are_scored_by_the_training_rows_alone(recipe):
    training, later = recipe.training, recipe.later
    phi = later / training.max()
    phi["Rent"] = 1 - (later["Rent"] - training["Rent"].min()) / training["Rent"].max()
    weights = ew.rank(training, cost=["Rent"]).weights
    assert recipe.scores["score"].to_dict() == pytest.approx((phi @ weights).to_dict())


def test_the_step_names_its_output(recipe):
    step = recipe.EvolvedScore(cost=["Rent"]).set_output(transform="pandas")
    assert step.fit(recipe.training).transform(recipe.later).equals(recipe.scores)
    assert recipe.pipeline.get_feature_names_out().tolist() == ["score"]


def test_the_fitted_pipeline_survives_pickling(recipe):
    copy = pickle.loads(pickle.dumps(recipe.pipeline))
    assert copy.transform(recipe.later).equals(recipe.scores)


def test_a_model_can_follow_under_cross_validation(recipe):
    from sklearn.linear_model import LinearRegression
    from sklearn.model_selection import cross_val_predict

    random = np.random.default_rng(0)
    prices = random.uniform(1, 9, (30, 1))
    pipeline = recipe.make_pipeline(recipe.EvolvedScore(cost=[0]), LinearRegression())
    # A score is linear in the price, even beyond the training rows, so the model can undo it.
    predicted = cross_val_predict(pipeline, prices, prices[:, 0], cv=3)
    np.testing.assert_allclose(predicted, prices[:, 0])
