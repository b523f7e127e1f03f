"""Make the notebook that a page's download button offers stand alone.

It opens with a note on how to install the package, and has no links to other files. On the site,
the download menu leads to the manual's section on installing instead.
"""

from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from evoweight import __version__
from evoweight._rerun.links import without_links

_MANUAL = "book/rerun"
_SECTION = "install"
_MENU_ENTRY = "How to install"
_WHEEL = f"evoweight-{__version__}-py3-none-any.whl"
_NOTE = f"""\
**To run this notebook,** you need Python 3.11 or later and the package evoweight, which is not on
PyPI. It is the file `{_WHEEL}` on the book's site, where this notebook came from:
choose *{_MENU_ENTRY}* in a chapter's download menu. Save the file beside this notebook, and run in
that folder:

```bash
python3 -m venv .venv
.venv/bin/python -m pip install jupyterlab "./{_WHEEL}[notebooks]"
.venv/bin/python -m jupyterlab
```

On Windows, write `py` for `python3` and `.venv\\Scripts\\python` for `.venv/bin/python`.
On Debian or Ubuntu, first run `sudo apt install python3-venv`. In Colab, upload the file instead,
and run `%pip install "./{_WHEEL}[notebooks]"` in a new cell."""


def setup(app: Sphinx) -> dict[str, Any]:
    # Late, once the theme has made its menu.
    app.connect("html-page-context", _link_to_installing, priority=600)
    app.connect("build-finished", _write_copies)
    return {"parallel_read_safe": True}


def _link_to_installing(
    app: Sphinx, page: str, template: str, context: Any, doctree: Any
) -> None:
    if context.get("page_source_suffix") != ".ipynb":
        return
    link = {
        "type": "link",
        "url": f"{context['pathto'](_MANUAL)}#{_SECTION}",
        "text": _MENU_ENTRY,
        "tooltip": "What you need to run this notebook",
        "icon": "fas fa-circle-question",
        "label": "install-button",
    }
    for group in context["header_buttons"]:
        if group.get("label") == "download-buttons":
            group["buttons"].append(link)


def _write_copies(app: Sphinx, error: Exception | None) -> None:
    """Sphinx has copied each page's source to _sources, where the button finds it."""
    for page in app.env.found_docs:
        copy = Path(app.outdir, "_sources", f"{page}.ipynb")
        if not copy.exists():
            continue
        # From the source, because the copy of an earlier build already has its note.
        source = nbformat.read(app.env.doc2path(page), as_version=4)
        notebook = without_links(source)
        notebook.cells.insert(0, _note(app))
        nbformat.write(notebook, copy)


def _note(app: Sphinx) -> Any:
    text = _NOTE
    # ew_repository sets this, if the build is told where the project lives.
    address = app.config.html_theme_options.get("repository_url")
    if address:
        text += f"\n\nThe project's source is at <{address}>."
    return nbformat.v4.new_markdown_cell(text, id="how-to-install")
