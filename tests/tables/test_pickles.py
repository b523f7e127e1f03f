"""What any release has pickled opens, whole. tests/saved/make_pickles.py made the stored files."""

import copy
import io
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import evoweight as ew
from evoweight import paper
from tests.saved import make_pickles as today

pytestmark = pytest.mark.filterwarnings("ignore::evoweight.Notice")

FOLDER = Path(__file__).parents[1] / "saved" / "pickles"

# Every name of ours that a stored file asks for, by its module. None of these may go.
_SHARED = {"._math.dynamics": "Trajectory", "._math.normalization": "Scaling"}
_TABLES = {"._tables.ranking": "Ranking", "._tables.scaled": "Scaled", "._tables.table": "Table"}
PINNED = {
    "format-1": _SHARED | _TABLES,
    "format-2": _SHARED | _TABLES | {"._tables.stability": "Standing"},
    "format-3": _SHARED
    | {
        "._ranking.ranking": "Ranking",
        "._ranking.result": "Result",
        "._ranking.scaled": "Scaled",
        "._ranking.table": "Table",
        "._text.findings": "Advice Finding",
    },
    "version-1": {"": "_load_ranking _load_trajectory"},
}
RANKINGS = [
    "plain",
    "own weights",
    "notices",
    "with advice",
    "from a file",
    "from an array",
    "used",
]


def pickled(name):
    return (FOLDER / f"{name}.pickle").read_bytes()


@pytest.fixture(params=PINNED)
def stored(request):
    return pickle.loads(pickled(request.param))


def names_in(data):
    """Our names that a pickle asks for, by their module."""
    asked = {}

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith("evoweight"):
                asked.setdefault(module.removeprefix("evoweight"), set()).add(name)
            return super().find_class(module, name)

    Recorder(io.BytesIO(data)).load()
    return {module: " ".join(sorted(names)) for module, names in asked.items()}


@pytest.mark.parametrize("name", PINNED)
def test_the_pinned_names_are_those_in_use(name):
    assert names_in(pickled(name)) == PINNED[name]


@pytest.mark.parametrize("name", PINNED)
def test_a_file_opens_where_nothing_is_loaded(name):
    code = "import pickle, sys; print(*pickle.load(sys.stdin.buffer)['rankings']['plain'].ranks)"
    printed = subprocess.check_output(
        [sys.executable, "-W", "error", "-c", code], input=pickled(name)
    )
    assert printed.split() == [b"2", b"4", b"1", b"3"]


@pytest.mark.parametrize("case", RANKINGS)
def test_a_ranking_answers_as_it_did(stored, case):
    ranking = stored["rankings"][case]
    assert type(ranking) is ew.Ranking
    assert ranking.notices == stored["notices"][case]
    for question, answer in today.said_by(ranking).items():
        assert answer == pytest.approx(stored["answers"][case][question]), question


@pytest.mark.parametrize("case", RANKINGS)
def test_todays_methods_work_as_on_a_fresh_ranking(stored, case):
    ranking, fresh = stored["rankings"][case], today.rankings()[case]
    rows = fresh._result.scaled.table.rows() * np.where(fresh._result.scaled.has_scale, 1.5, 1)
    first = fresh.weights.index[0]
    for ask in (
        lambda ranking: ranking.score(rows),
        lambda ranking: ranking.exchange_rates(first),
        lambda ranking: ranking.to_frame(),
        lambda ranking: ranking.weight_ranges()[["low", "high"]],
    ):
        np.testing.assert_allclose(ask(ranking), ask(fresh), rtol=1e-12)
    winner = str(fresh.scores.idxmax())
    for shown in (repr(ranking), ranking._repr_html_(), ranking.report().html):
        assert winner in shown


def test_notices_reach_the_report_and_a_column_without_a_scale_is_still_known(stored):
    ranking = stored["rankings"]["notices"]
    assert "negative values, so scaled by min-max" in ranking.report().html
    with pytest.raises(ValueError, match="column 'Garden' is 1, but every ranked row had 0"):
        ranking.score(today.FLATS.assign(Garden=1, Slope=0))


def test_a_workbook_can_be_written(stored, tmp_path):
    stored["rankings"]["from a file"].report().save(tmp_path / "vans.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "vans.xlsx")
    assert "Damson" in {cell for sheet in sheets for row in sheet.values for cell in row}


@pytest.mark.parametrize("name", ["format-2", "format-3", "version-1"])  # Format 1 kept no units.
def test_a_ranking_remembers_its_units(name):
    miles = ew.read_table(io.StringIO(today.VANS.replace("km", "mi")), missing="drop")
    with pytest.raises(ValueError, match="read in 'km'"):
        pickle.loads(pickled(name))["rankings"]["from a file"].score(miles)


def test_caches_and_attributes_of_the_users_own_are_kept(stored):
    kept = vars(stored["rankings"]["used"])
    assert kept["note"] == "An attribute of the user's own."
    assert {"shares", "equal_ranks"} < kept.keys()


def test_a_table_keeps_its_values_costs_and_filled_gaps(stored):
    for name, fresh in today.tables().items():
        assert stored["tables"][name].to_dict() == fresh.to_dict()
    table = stored["tables"]["read"]
    ranking = ew.rank(table)
    assert ranking.scores.to_dict() == pytest.approx(
        today.rankings()["from a file"].scores.to_dict()
    )
    assert "Colour" in ranking.report().html
    with pytest.raises(ValueError, match="gaps in column 'Range' were filled"):
        ew.rank(table, cost=["Range"])


def test_a_trajectory_is_whole(stored):
    fresh = today.trajectories()
    for name, run in stored["trajectories"].items():
        assert repr(run) == repr(fresh[name])
        np.testing.assert_allclose(run.weights, fresh[name].weights, rtol=1e-14)
    assert "✓" in repr(paper.check_run(stored["trajectories"]["converged"], [0.75, 0.25]))


def test_pickling_again_names_no_private_module(stored):
    again = pickle.dumps(stored)
    assert names_in(again) == PINNED["version-1"]
    for case, ranking in pickle.loads(again)["rankings"].items():
        assert today.said_by(ranking) == today.said_by(stored["rankings"][case])
        assert ranking.report().html == stored["rankings"][case].report().html


@pytest.mark.parametrize(
    "duplicate",
    [
        pytest.param(copy.copy, id="copy"),
        pytest.param(copy.deepcopy, id="deepcopy"),
        pytest.param(lambda x: pickle.loads(pickle.dumps(x, protocol=0)), id="protocol 0"),
        pytest.param(lambda x: pickle.loads(pickle.dumps(x, protocol=5)), id="protocol 5"),
    ],
)
def test_a_duplicate_is_whole(duplicate):
    labels = pd.MultiIndex.from_product([["a", "b"], pd.date_range("2024-01-01", periods=2)])
    ranking = ew.rank(today.FLATS.set_axis(labels), cost=["Rent"])
    pd.testing.assert_frame_equal(duplicate(ranking).to_frame(), ranking.to_frame())
    run = ew.evolve([0.75, 0.25], force=lambda weights, means: -weights * means, steps=3)
    np.testing.assert_equal(vars(duplicate(run)), vars(run))


def test_a_later_version_is_refused():
    load, (version, plain), _ = ew.rank([[1]]).__reduce__()
    with pytest.raises(ValueError, match="later release of evoweight"):
        load(version + 1, plain)
