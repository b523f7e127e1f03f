"""Set-up shared by the tests, the doctests and the notebooks."""

import os
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path

import pytest

import evoweight
from evoweight._rerun.isolation import default_settings

# `make lowest` tests the package in an environment that has no nbval.
pytest_plugins = ["tests.check.plugin"] if find_spec("nbval") else []
collect_ignore = ["tests/pdf"]  # it needs TeX; `make test-pdf` names it

# No hook would be early enough: matplotlib reads its settings when a test module imports it.
_settings = ExitStack()
_settings.enter_context(default_settings(own_run=True))

# A kernel starts in another folder. It must find this copy of the package, installed or not.
_folders = [str(Path(__file__).parent), os.environ.get("PYTHONPATH")]
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, _folders))


def pytest_unconfigure() -> None:
    _settings.close()


@pytest.fixture(autouse=True)
def _doctests_know_ew(doctest_namespace: dict[str, object]) -> None:
    doctest_namespace["ew"] = evoweight
