"""Feature weights by evolutionary simulation: an independent companion to arXiv:2511.06454.

The mathematics is in `_math`, and the other folders are tools that come with it.
The names in `__all__` are the public interface. Equation numbers are the paper's.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._version import __version__ as __version__

__all__ = [
    "Notice",
    "Ranking",
    "Trajectory",
    "balance",
    "barrier",
    "convergence_rate",
    "delta",
    "dependence",
    "dominance",
    "equilibrium",
    "evolve",
    "feature_impact",
    "impact_norm",
    "lyapunov",
    "max_step",
    "normalize",
    "organism_balance",
    "organism_dominance",
    "pareto_front",
    "qualified_impact_norm",
    "rank",
    "read_table",
    "vienna_offices",
]

# The module that defines each of them. It is imported on first use, as pandas is slow to load.
_HOMES = {
    "Trajectory": "._math.dynamics",
    "evolve": "._math.dynamics",
    "balance": "._math.forces",
    "delta": "._math.forces",
    "dependence": "._math.forces",
    "dominance": "._math.forces",
    "organism_balance": "._math.forces",
    "organism_dominance": "._math.forces",
    "feature_impact": "._math.impact",
    "impact_norm": "._math.impact",
    "qualified_impact_norm": "._math.impact",
    "barrier": "._math.theory",
    "convergence_rate": "._math.theory",
    "equilibrium": "._math.theory",
    "lyapunov": "._math.theory",
    "max_step": "._math.theory",
    "Notice": "._text.findings",
    "Ranking": "._ranking.ranking",
    "normalize": "._ranking.scaled",
    "pareto_front": "._ranking.pareto",
    "rank": "._ranking.ranking",
    "read_table": "._read.load",
    "vienna_offices": "._paper.inputs",
    # Pickles name these two, and nothing else of ours.
    "_load_ranking": "._ranking.ranking",
    "_load_trajectory": "._math.dynamics",
}

if TYPE_CHECKING:  # editors and type checkers run no code, so they need the same list as imports
    from ._math.dynamics import Trajectory, evolve
    from ._math.forces import (
        balance,
        delta,
        dependence,
        dominance,
        organism_balance,
        organism_dominance,
    )
    from ._math.impact import feature_impact, impact_norm, qualified_impact_norm
    from ._math.theory import barrier, convergence_rate, equilibrium, lyapunov, max_step
    from ._paper.inputs import vienna_offices
    from ._ranking.pareto import pareto_front
    from ._ranking.ranking import Ranking, rank
    from ._ranking.scaled import normalize
    from ._read.load import read_table
    from ._text.findings import Notice
else:  # hidden from type checkers, which would otherwise accept any misspelt name

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(import_module(_HOMES[name], __name__), name)
        globals()[name] = value  # so that the next use finds it without this function
        return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
