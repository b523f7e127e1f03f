"""Every way to run a chapter gives the same result, whatever the user's own settings are."""

import json

import nbformat
import pytest
import yaml

from tests import chapters
from tests.figures import baselines
from tests.rerun.toy import notebook

# A chapter that shows each setting which could leak in.
PROBE = """
import os
import sys

import matplotlib
import numpy as np

from evoweight import notebook as nb
from evoweight import plot

print(np.array([1 / 3]), matplotlib.rcParams["axes.facecolor"], sys.prefix)
print("own run:", os.environ.get("EVOWEIGHT_OWN_RUN"))
ax = plot.axes()
ax.plot([1, 2])
nb.figure(ax, "1.1", "A line.", alt="A line that rises.")
"""
MATPLOTLIBRC = "axes.facecolor: black\nfont.family: Not Installed\n"
START_UP = "import numpy; numpy.set_printoptions(precision=2)"
KERNELSPEC = json.dumps({"argv": ["absent"], "language": "python", "display_name": "Mine"})
HOME = {
    ".config/matplotlib/matplotlibrc": MATPLOTLIBRC,
    ".config/matplotlib/stylelib/old.mplstyle": "no.such.key: 1\n",
    ".ipython/profile_default/startup/mine.py": START_UP,
    ".ipython/profile_default/ipython_kernel_config.py": "c.InlineBackend.rc = {'font.size': 30}",
    ".jupyter/jupyter_config.py": "c.KernelManager.ip = 'nowhere'",
    ".local/share/jupyter/kernels/python3/kernel.json": KERNELSPEC,
}
# Variables that lead to the same files.
VARIABLES = {
    "IPYTHONDIR": ".ipython",
    "JUPYTER_CONFIG_DIR": ".jupyter",
    "JUPYTER_PATH": ".local/share/jupyter",
    "MATPLOTLIBRC": ".config/matplotlib/matplotlibrc",
    "MPLCONFIGDIR": ".config/matplotlib",
    "PYTHONSTARTUP": ".ipython/profile_default/startup/mine.py",
}


@pytest.fixture
def book(project):
    """A project whose only chapter is the probe, stored by a user who has no settings."""
    project.replace_chapters(probe=notebook(("markdown", "# Probe"), ("", PROBE)))
    return project


@pytest.fixture
def users_settings(book, tmp_path_factory, monkeypatch):
    """Settings in the home folder, named by variables, and in the working folders."""
    home = tmp_path_factory.mktemp("home")
    for name, text in HOME.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    monkeypatch.setenv("HOME", str(home))
    for name, path in VARIABLES.items():
        monkeypatch.setenv(name, str(home / path))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")  # so that the user's kernel comes first
    monkeypatch.setenv("MPLBACKEND", "svg")
    monkeypatch.delenv("EVOWEIGHT_OWN_RUN")
    for folder in (book.root, book.root / "book"):
        (folder / "matplotlibrc").write_text(MATPLOTLIBRC)


def results(path):
    """The probe's two printed lines, and its picture."""
    printed, figure, _caption = chapters.outputs(nbformat.read(path, as_version=4))
    settings, own_run = printed.text.splitlines()
    return settings, own_run, figure.data["image/png"]


def build(book):
    """Build a site of the probe alone, with the book's own configuration."""
    config = yaml.safe_load((chapters.ROOT / "_config.yml").read_bytes())
    config["sphinx"]["local_extensions"] = {"ew_own_run": "book/_ext"}
    (book.root / "_config.yml").write_text(yaml.safe_dump(config))
    (book.root / "_toc.yml").write_text("format: jb-book\nroot: book/probe\n")
    (book.root / "jb.py").write_text("from jupyter_book.cli.main import main; main()")
    return book.run("jb", "build", ".", "--warningiserror")


def test_the_users_settings_change_nothing(book, users_settings):
    chapter = book.root / "book/probe.ipynb"
    baseline = book.root / f"tests/figures/baseline/{baselines.name('probe', '1.1')}.png"
    settings, own_run, picture = results(chapter)
    assert settings.startswith("[0.33333333] white ")
    assert own_run == "own run: 1"

    before = chapter.read_bytes(), baseline.read_bytes()
    assert book.run("tests.refresh").returncode == 0
    assert (chapter.read_bytes(), baseline.read_bytes()) == before

    tested = book.run("pytest", "book/probe.ipynb")
    assert "2 passed" in tested.stdout, tested.stdout

    built = build(book)
    assert built.returncode == 0, built.stderr
    assert "WARNING" not in built.stderr
    assert results(book.root / "_build/jupyter_execute/book/probe.ipynb") == results(chapter)

    assert book.run("evoweight", "run", "probe", "-o", "out.ipynb").returncode == 0
    assert results(book.root / "out.ipynb") == (settings, "own run: None", picture)
