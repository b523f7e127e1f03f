"""Pickle a few results of whichever evoweight is on the path, for tests/tables/test_pickles.py.

    PYTHONPATH=folder/of/a/release .venv-lowest/bin/python tests/saved/make_pickles.py new.pickle

Use the lowest versions, since an old pandas cannot open what a new one has pickled. A stored file
is never made again. This uses only what the first release had.
"""

import io
import pickle
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import evoweight as ew

FLATS = pd.DataFrame(
    {
        "Rent": [400, 600, 1000, 700],
        "Size": [30.5, 40, 100, 65],
        "Lift": [True, False, True, False],
    },
    index=pd.Index(["Attic", "Loft", "Villa", "Mews"], name="Flat"),
)
VANS = """\
Van,Range,Towbar,Price,Colour
Alder,300 km,yes,€30000,red
Birch,420 km,no,€41000,blue
Cedar,,no,€26000,green
Damson,350 km,yes,€39000,white
"""
EXPLANATIONS = ("weights", "scores", "ranks", "features", "shares", "equal_ranks")


def tables():
    return {
        "read": ew.read_table(io.StringIO(VANS), cost=["Price"], missing="worst"),
        "normalized": ew.normalize(FLATS.assign(Floor=2), cost=["Rent"]),
    }


def rankings():
    made = {
        "plain": ew.rank(FLATS, cost=["Rent"]),
        "own weights": ew.rank(
            FLATS, rules={"Rent": "inverted", "Lift": "none"}, weights=[3, 2, 1]
        ),
        "notices": ew.rank(FLATS.assign(Garden=0, Slope=[-2, 1, 0, 3]), cost=["Rent"]),
        "with advice": ew.rank(FLATS.to_numpy(float), cost=[1, 0, 0]),
        "from a file": ew.rank(tables()["read"]),
        "from an array": ew.rank(np.array([[1e15, 5], [1e15 + 4, 2]]), rules={0: "minmax"}),
        "used": ew.rank(FLATS, cost=["Rent"]),
    }
    used = made["used"]
    _ = used.shares, used.equal_ranks, repr(used)  # each of these fills a cache
    used.note = "An attribute of the user's own."
    return made


def trajectories():
    made = {"converged": ew.evolve([0.75, 0.25], tol=1e-3), "cut": ew.evolve([1, 0], h=3, steps=2)}
    if hasattr(ew.Trajectory, "left_simplex"):
        made["left"] = ew.evolve([1, 0], h=3, on_leaving="stop")
    return made


def said_by(ranking):
    """What a ranking answers, as lists."""
    answers = {name: getattr(ranking, name) for name in EXPLANATIONS}
    answers["leave_one_out"] = ranking.leave_one_out()
    return {name: [*answer.index, *answer.to_numpy().flat] for name, answer in answers.items()}


if __name__ == "__main__":
    warnings.simplefilter("ignore", ew.Notice)
    stored = {
        "tables": tables(),
        "rankings": rankings(),
        "trajectories": trajectories(),
        # These come from other rankings, so that the stored ones keep their empty caches.
        "answers": {name: said_by(ranking) for name, ranking in rankings().items()},
        "notices": {name: ranking.notices for name, ranking in rankings().items()},
    }
    Path(sys.argv[1]).write_bytes(pickle.dumps(stored))
