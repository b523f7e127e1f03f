"""Imports run one way. Those for type checkers count too, and so do those inside functions."""

import ast
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import evoweight

PACKAGE = Path(evoweight.__file__).parent

# From the bottom up. A part imports only from itself and from the lines above its own.
FLOORS = [
    ["_math", "_version", "_bundle", "_attrs"],
    ["_notebook_support"],
    ["_text"],
    ["_safe_write"],
    ["_read"],
    ["_ranking"],
    ["_report"],
    ["_paper"],
    ["notebook", "paper", "plot"],
    ["_rerun"],
    ["_cli"],
    ["__init__", "__main__", "_book", "_tables"],
]
LEVEL = {part: level for level, parts in enumerate(FLOORS) for part in parts}


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


MODULES = {module_name(path): path for path in sorted(PACKAGE.rglob("*.py"))}


def imports_in(source, module):
    """The package's files that some source imports, wherever the statement stands."""
    package = module.rpartition(".")[0]
    targets = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            targets += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:  # the name may be a file itself, or a name in one
                submodule = f"{origin}.{alias.name}"
                targets.append(submodule if submodule in MODULES else origin)
    files = {*targets, *(f"{target}.__init__" for target in targets)}
    return files & MODULES.keys()


IMPORTS = {
    module: imports_in(path.read_text(encoding="utf-8"), module) for module, path in MODULES.items()
}


def part(module):
    return module.split(".")[1]


def circle_in(imports):
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_no_files_import_each_other_in_a_circle():
    assert circle_in(IMPORTS) is None


@pytest.mark.parametrize(
    "source",
    [
        pytest.param("from .._ranking.ranking import Ranking", id="plain"),
        pytest.param("if TYPE_CHECKING:\n    from .._ranking import ranking", id="for types"),
        pytest.param("def later():\n    import evoweight._ranking.ranking", id="in a function"),
        pytest.param("from .. import rank", id="through the package"),
        pytest.param("from .report import Report", id="within a folder"),
    ],
)
def test_a_circle_would_be_found(source):
    module = "evoweight._report.verdict"
    assert module in circle_in(IMPORTS | {module: imports_in(source, module)})


def test_each_part_imports_only_from_below():
    upwards = set()
    for module, imported in IMPORTS.items():
        for other in map(part, imported):
            if other != part(module) and LEVEL[other] >= LEVEL[part(module)]:
                upwards.add((module, other))
    # A ranking can show itself. For that alone it loads the report, on demand.
    assert upwards == {("evoweight._ranking.ranking", "_report")}


def test_no_renderer_imports_from_the_ranking():
    """Only the files that build a summary do."""
    computing = set()
    for module, imported in IMPORTS.items():
        if part(module) == "_report" and "_ranking" in map(part, imported):
            computing.add(MODULES[module].stem)
    assert computing == {"summarize", "messages", "trials", "report"}


def test_file_names_differ():
    counts = Counter(path.stem for path in MODULES.values() if path.stem != "__init__")
    assert [name for name, count in counts.items() if count > 1] == []
