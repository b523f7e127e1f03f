"""For a reader's own table: a sample of the report, and the scripts of the page to paste into."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

_COSTS = "Price (EUR),Charging time (min)"
_TITLE = "Seven delivery vans (an invented example)"
_SCRIPTS = (  # each uses only those before it
    "play/math",
    "play/parts",
    "paste/refusal",
    "paste/numbers",
    "paste/yes_no",
    "paste/cells",
    "paste/sheet",
    "paste/table",
    "paste/lines",
    "paste/messages",
    "paste/memory",
    "paste/page",
)


def setup(app: Sphinx) -> dict[str, Any]:
    # After ew_downloads has made the folder, whose files it then links.
    app.connect("builder-inited", _write_samples, priority=600)
    app.connect("html-page-context", _add_scripts)
    return {"parallel_read_safe": True}


def _write_samples(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    table = Path(app.srcdir, "book/_static/vans.csv")
    folder = Path(app.outdir, "downloads")
    (folder / table.name).write_bytes(table.read_bytes())
    command = [sys.executable, "-m", "evoweight", "rank", table.name]
    options = ["--cost", _COSTS, "--title", _TITLE, "--strict"]
    for name in ("sample-report.html", "sample-ranking.xlsx"):
        subprocess.run([*command, *options, "-o", name], cwd=folder, check=True)


def _add_scripts(
    app: Sphinx, page: str, template: str, context: Any, doctree: Any
) -> None:
    if page != "book/paste":
        return
    app.add_css_file("paste/paste.css")
    app.add_js_file(None, body="window.evoweight = {};")
    for name in _SCRIPTS:
        app.add_js_file(f"{name}.js", loading_method="defer")
