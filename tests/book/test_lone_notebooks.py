"""The notebooks that the site and the wheel hand out need no file that is not beside them."""

import re
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup

from evoweight import __version__
from tests import chapters
from tests.rerun.link_finder import linked_files

CONF = """
import sys
sys.path.insert(0, "book/_ext")
extensions = ["myst_nb", "ew_lone_notebooks", "ew_repository"]
root_doc = "book/method"
include_patterns = ["book/method.ipynb"]
html_theme = "sphinx_book_theme"
html_sourcelink_suffix = ""
nb_execution_mode = "off"
"""


def download(project):
    """Build the page of chapter 1, and take its notebook."""
    (project.root / "conf.py").write_text(CONF)
    assert project.run("sphinx", "-q", ".", "_build/html").returncode == 0
    folder = project.root / "_build/html/book"
    page = BeautifulSoup((folder / "method.html").read_bytes(), "html.parser")
    button = page.select_one("a.btn-download-source-button")
    return nbformat.read(folder / button["href"], as_version=4)


def test_the_download_is_one_note_and_the_chapter_without_links(project):
    download(project)
    downloaded = download(project)  # a second build adds no second note
    nbformat.validate(downloaded)
    source = chapters.read("method")
    assert "convergence.ipynb" in linked_files(source)
    assert linked_files(downloaded) == set()
    assert [cell.id for cell in downloaded.cells[1:]] == [cell.id for cell in source.cells]


@pytest.mark.parametrize("address", ["", "https://github.com/OWNER/PROJECT"])
def test_the_note_names_the_wheel_and_no_address_but_the_projects(project, monkeypatch, address):
    monkeypatch.setenv("REPOSITORY_URL", address)
    note = download(project).cells[0].source
    wheel = f"evoweight-{__version__}-py3-none-any.whl"
    assert f'.venv/bin/python -m pip install jupyterlab "./{wheel}[notebooks]"' in note
    assert re.findall(r"https?://[^>]*", note) == ([address] if address else [])


def test_the_wheel_holds_every_file_that_its_notebooks_link_to(project):
    assert project.run("hatchling", "build", "--target", "wheel").returncode == 0
    (wheel,) = (project.root / "dist").iterdir()
    zipfile.ZipFile(wheel).extractall(project.root / "site")
    book = project.root / "site/evoweight/_bundled/book"

    linked = set()
    for chapter in chapters.NOTEBOOKS:
        linked |= linked_files(nbformat.read(book / f"{chapter}.ipynb", as_version=4))
    assert {"rerun.md", "convergence.ipynb"} <= linked
    assert {name for name in linked if not (book / name).is_file()} == set()
