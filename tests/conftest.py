import shutil
import subprocess
import sys

import nbformat
import pytest
import yaml
from hypothesis import settings

from evoweight._cli.main import main
from evoweight._notebook_support.own_run import OWN_RUN
from tests.chapters import ROOT

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=120
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys):
    """Run the command in this process. Gives the status, standard output and standard error."""

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def as_reader(monkeypatch):
    """Chapters run as a reader's do: with default settings, but not as the book's own run."""
    monkeypatch.delenv(OWN_RUN)


@pytest.fixture
def offices_csv():
    return ROOT / "data" / "vienna_offices.csv"


class Copy:
    """A copy of the project, to tamper with."""

    FILES = (
        "LICENSE",
        "README.md",
        "_toc.yml",
        "conftest.py",
        "pyproject.toml",
        "requirements.txt",
    )

    def __init__(self, root):
        self.root = root
        for name in ("book", "data", "evoweight", "tests"):
            shutil.copytree(
                ROOT / name, root / name, ignore=shutil.ignore_patterns("__pycache__", ".*")
            )
        for name in self.FILES:
            shutil.copy(ROOT / name, root)

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new), encoding="utf-8")

    def replace_chapters(self, **notebooks):
        """Make these notebooks the whole book, and store their outputs and baselines."""
        for path in (self.root / "book").glob("*.ipynb"):
            path.unlink()
        shutil.rmtree(self.root / "tests/figures/baseline")
        for name, notebook in notebooks.items():
            nbformat.write(notebook, self.root / f"book/{name}.ipynb")
        first, *others = (f"book/{name}" for name in notebooks)
        part = {"chapters": [{"file": page} for page in others]}
        toc = {"format": "jb-book", "root": first, "parts": [part] if others else []}
        (self.root / "_toc.yml").write_text(yaml.safe_dump(toc))
        refreshed = self.run("tests.refresh")
        assert (refreshed.returncode, refreshed.stderr) == (0, "")

    def run(self, *words):
        """`python -m`, which puts the copy ahead of the installed package."""
        command = [sys.executable, "-m", *words]
        return subprocess.run(command, cwd=self.root, capture_output=True, encoding="utf-8")


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))  # for the kernels, which start elsewhere
    return Copy(tmp_path)
