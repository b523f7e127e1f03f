"""What the commands load, and what a wheel carries."""

import re
import subprocess
import sys
import zipfile

import evoweight
from tests.chapters import NOTEBOOKS, ROOT


def test_ranking_and_verifying_load_nothing_heavy():
    code = "import sys, evoweight._cli.rank_file, evoweight._paper.claims; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "evoweight._paper.claims" in loaded
    assert not {"matplotlib", "sympy", "moocore", "papermill", "openpyxl", "IPython"} & set(loaded)


def test_a_wheel_works_away_from_the_checkout(project, tmp_path_factory, monkeypatch):
    assert project.run("hatchling", "build", "--target", "wheel").returncode == 0
    (wheel,) = (project.root / "dist").iterdir()
    site = tmp_path_factory.mktemp("site")
    zipfile.ZipFile(wheel).extractall(site)
    assert {path.stem for path in site.glob("evoweight/_bundled/book/*.ipynb")} >= set(NOTEBOOKS)
    metadata = next(site.glob("*.dist-info/METADATA")).read_text(encoding="utf-8")
    required = re.findall(r"^Requires-Dist: ([\w-]+)[^;\n]*$", metadata, re.MULTILINE)
    assert required == [
        "charset-normalizer",
        "moocore",
        "numpy",
        "openpyxl",
        "orjson",
        "pandas",
        "xlrd",
    ]

    monkeypatch.setenv("PYTHONPATH", str(site))
    project.root = tmp_path_factory.mktemp("work")
    assert "195 of 195" in project.run("evoweight", "verify").stdout
    assert project.run("evoweight", "run", "xi-family").returncode == 0
    (site / "evoweight/_bundled/data/published.csv").unlink()  # so it was the wheel's copy
    assert "_bundled" in project.run("evoweight", "verify").stderr


def test_the_citation_names_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\nversion: {evoweight.__version__}\n" in citation
