"""Put the wheel, the source archive, CITATION.cff and any PDF into the site.

A page names these files in plain Markdown, with VERSION for the version. A name in a code span
becomes a link if the site has that file.
"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from evoweight import __version__

_FOLDER = "downloads"
_PDF = "evoweight.pdf"
_CITATION = "CITATION.cff"
# Only these are packed, so that a spreadsheet left in the checkout is not published.
_FOLDERS = (".binder", ".ci", ".github", "book", "data", "evoweight", "tests")
_FILES = (
    ".gitignore",
    _CITATION,
    "LICENSE",
    "Makefile",
    "README.md",
    "_config.yml",
    "_toc.yml",
    "conftest.py",
    "pyproject.toml",
    "requirements-lab.txt",
    "requirements.txt",
)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", _provide)
    app.connect("source-read", _name_the_version)
    app.connect("doctree-resolved", _link_files)
    app.connect("html-page-context", _link_pdf)
    return {"parallel_read_safe": True}


def _provide(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    offered = Path(app.outdir, _FOLDER)
    shutil.rmtree(offered, ignore_errors=True)
    with TemporaryDirectory() as clean:
        for name in _FOLDERS:
            shutil.copytree(Path(app.srcdir, name), Path(clean, name))
        for name in _FILES:
            shutil.copy(Path(app.srcdir, name), clean)
        _drop_unlisted_notebooks(Path(clean))
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-d", offered],
            cwd=clean,
            stdout=subprocess.DEVNULL,
            check=True,
        )
    shutil.copy(Path(app.srcdir, _CITATION), offered)
    pdf = Path(app.outdir).with_name(_PDF)  # where `make pdf` leaves it
    if pdf.exists():
        shutil.copy(pdf, offered)


def _drop_unlisted_notebooks(project: Path) -> None:
    """A reader's own experiment may lie beside the chapters, and must not be published."""
    listed = (project / "_toc.yml").read_text(encoding="utf-8").split()
    for path in list((project / "book").rglob("*.ipynb")):
        page = path.relative_to(project).with_suffix("").as_posix()
        if page not in listed:
            path.unlink()


def _name_the_version(app: Sphinx, page: str, source: list[str]) -> None:
    source[0] = source[0].replace(
        "evoweight-VERSION", f"evoweight-{__version__}"
    )


def _link_files(app: Sphinx, doctree: Any, page: str) -> None:
    offered = {path.name for path in Path(app.outdir, _FOLDER).glob("*")}
    for code in list(doctree.findall(nodes.literal)):
        name = code.astext()
        if name in offered:
            up_to_the_root = "../" * page.count("/")
            address = f"{up_to_the_root}{_FOLDER}/{name}"
            link = nodes.reference(refuri=address, internal=True)
            code.replace_self(link)
            link["classes"] = []  # it has just inherited those of the code
            link += code


def _link_pdf(
    app: Sphinx, page: str, template: str, context: Any, doctree: Any
) -> None:
    if Path(app.outdir, _FOLDER, _PDF).exists():
        address = context["pathto"](f"{_FOLDER}/{_PDF}", resource=True)
        context["theme_extra_footer"] += (
            f' <a href="{address}">Download the whole book as a PDF.</a>'
        )
