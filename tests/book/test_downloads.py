"""The files that the site offers, in a copy of the project whose book is one page."""

import shutil
import subprocess
import tarfile
import zipfile

import pytest
from bs4 import BeautifulSoup

from evoweight import __version__
from tests.chapters import NOTEBOOKS, ROOT

WHEEL, SOURCE = f"evoweight-{__version__}-py3-none-any.whl", f"evoweight-{__version__}.tar.gz"
CONF = """
import sys
sys.path.insert(0, "book/_ext")
extensions = ["myst_parser", "ew_downloads"]
root_doc = "book/rerun"
include_patterns = ["book/rerun.md"]
html_theme = "sphinx_book_theme"
"""


@pytest.fixture
def build(project):
    """Build the site, and give its page and the files that the page links to."""
    for path in ROOT.iterdir():
        if path.name in (".binder", ".ci", ".github"):
            shutil.copytree(path, project.root / path.name)
        elif path.is_file() and path.name != ".git":
            shutil.copy(path, project.root)
    (project.root / "conf.py").write_text(CONF)

    def run():
        result = project.run("sphinx", "-qa", ".", "_build/html")
        assert result.returncode == 0, result.stderr
        folder = project.root / "_build/html/book"
        page = BeautifulSoup((folder / "rerun.html").read_bytes(), "html.parser")
        links = [folder / link["href"] for link in page.select("a[href*='/downloads/']")]
        assert all(path.is_file() for path in links)
        return page, {path.name: path for path in links}

    return run


def test_the_site_links_to_the_code_and_to_a_pdf_only_if_there_is_one(build, project):
    page, files = build()
    assert set(files) == {WHEEL, SOURCE}
    assert f'install "./{WHEEL}[notebooks]"' in page.select_one("#install").text
    (project.root / "_build/evoweight.pdf").write_bytes(b"%PDF")
    page, files = build()
    assert files["evoweight.pdf"].read_bytes() == b"%PDF"
    assert page.select_one("footer a[href$='evoweight.pdf']")


def test_a_readers_own_notebook_is_not_published(build, project):
    shutil.copy(NOTEBOOKS["method"], project.root / "book/my experiment.ipynb")
    _, files = build()
    with zipfile.ZipFile(files[WHEEL]) as wheel, tarfile.open(files[SOURCE]) as archive:
        packed = [*wheel.namelist(), *archive.getnames()]
    assert sum(name.endswith("book/method.ipynb") for name in packed) == 2
    assert [name for name in packed if "my experiment" in name] == []


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="git says what belongs to the project")
def test_the_source_archive_holds_the_project_and_nothing_else(build, project):
    for junk in ("salaries.xlsx", "book/.ipynb_checkpoints/a.ipynb", "tests/__pycache__/a.pyc"):
        (project.root / junk).parent.mkdir(exist_ok=True)
        (project.root / junk).write_text("private")
    with tarfile.open(build()[1][SOURCE]) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}

    def files(*options):
        listing = subprocess.check_output(["git", "ls-files", *options], cwd=ROOT, text=True)
        return set(listing.splitlines())

    not_yet_added = {name for name in files("--others", "--exclude-standard") if "/" in name}
    assert packed - not_yet_added == files() - files("--deleted") | {"PKG-INFO"}
