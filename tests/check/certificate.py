"""The one page that a check leaves: what was checked, on what, and what changed."""

import base64
import platform
import shutil
import subprocess
from datetime import UTC, datetime
from html import escape
from importlib.metadata import version
from pathlib import Path

from evoweight import __version__
from tests import chapters
from tests.check import paper_verdicts
from tests.check.results import by_kind
from tests.figures import baselines

PAGE = chapters.ROOT / "_results" / "check.html"

_STYLE = Path(__file__).with_name("certificate.css")
_PAPER = (
    "Feature weighting for data analysis via evolutionary simulation, by Daniilidis, Domínguez "
    "Corella and Wissgott. arXiv:2511.06454, in the text whose abstract matches version 2."
)
_MOST_FILES = 5  # A few names say where to look for a fault, and many say nothing.
_LIBRARIES = ("numpy", "pandas", "matplotlib", "sympy", "moocore", "crispyn", "nbval", "pytest")
_NEVER_CHECKED = (
    "The paper's own pictures. We have never seen them. Our versions follow its text and "
    "captions, and are compared only with our own stored copies.",
    "The paper's random table. We do not have its seed, so we ask only whether its results are "
    "typical of our seeds.",
    "The proofs. A numerical check can refute a theorem, but cannot prove it.",
    "Timings and version numbers in the chapters' outputs, which differ between machines.",
    "The tools that read spreadsheets and write reports, beyond their use in a chapter.",
)


def other_matplotlib():
    """A warning if the installed matplotlib is not the pinned one, or else None."""
    installed, pinned = version("matplotlib"), baselines.pinned_matplotlib()
    if installed == pinned:
        return None
    return (
        f"matplotlib {installed} is installed, but requirements.txt pins {pinned}. Versions draw "
        "differently, so the plotted numbers decide, and not the pixels."
    )


def write(run):
    PAGE.parent.mkdir(exist_ok=True)
    PAGE.write_text(_page(run), encoding="utf-8")


def _page(run):
    word, sentence = run.verdict
    found = run.found
    versions = paper_verdicts.our_versions(n for n, c in run.chapters.items() if c.found.figures)
    of_chapters = [(name, each.status, each.extent) for name, each in run.chapters.items()]
    parts = [
        _note(other_matplotlib()),
        f'<p class="verdict {word.lower()}"><strong>{word}.</strong> {escape(sentence)}</p>',
        _note(run.note_on_pixels),
        _facts(),
        _changes(found.all_changes()),
        "<h2>The paper's tables and figures</h2>",
        _table(("In the paper", "Verdict", "Grounds"), paper_verdicts.verdicts(found, versions)),
        _our_versions(found, versions) if word == "PASSED" else "",
        "<h2>The chapters</h2>",
        "<p>Each chapter was run from its first cell. Its results were compared with the paper, "
        "and its outputs and figures with our stored copies.</p>",
        _table(("Chapter", "Verdict", "Extent"), of_chapters),
        "<h2>What was not checked</h2>",
        _list([*_left_out(run), *_NEVER_CHECKED]),
    ]
    body = "\n".join(filter(None, parts))
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{word}: a check of the evoweight book</title>
<link rel="icon" href="data:,">
<style>
{_STYLE.read_text(encoding="utf-8")}</style>
</head><body><main>
<h1>A check of the evoweight book</h1>
{body}
</main><footer>evoweight is an independent companion to the paper, whose authors did not write it
and have not endorsed it.</footer></body></html>
"""


def _facts():
    python = f"Python {platform.python_version()}"
    facts = {
        "Paper": _PAPER,
        "Book": f"evoweight {__version__}, {_commit()}",
        "Date": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "Platform": f"{platform.platform()}, {python}",
        "Libraries": ", ".join(f"{name} {version(name)}" for name in _LIBRARIES),
    }
    rows = [f"<dt>{name}</dt><dd>{escape(fact)}</dd>" for name, fact in facts.items()]
    return f"<dl>{''.join(rows)}</dl>"


def _commit():
    """A copy that was unpacked inside another repository must not claim that one's commit."""
    is_checkout = (chapters.ROOT / ".git").exists() and shutil.which("git")
    commit = _git("rev-parse", "--verify", "HEAD") if is_checkout else ""
    if not commit:
        return "from a copy that names no commit"
    edited = _git("diff", "--name-only", "HEAD").splitlines()
    if not edited:
        return f"commit {commit}"
    files = ", ".join(edited) if len(edited) <= _MOST_FILES else f"{len(edited)} files"
    return f"commit {commit}, but with changes to {files}"


def _git(*words):
    options = {"capture_output": True, "encoding": "utf-8", "errors": "replace"}
    return subprocess.run(["git", *words], cwd=chapters.ROOT, **options).stdout.strip()


def _changes(changes):
    if not changes:
        return ""
    parts = []
    for kind, all_of_it in by_kind(changes).items():
        parts += [f"<h2>{kind}</h2>", *map(_change, all_of_it)]
    parts.append(
        "<p>If you meant these changes, <code>make refresh</code> stores them. It refuses a "
        "chapter that differs from the paper, or in which a remark or a check no longer holds.</p>"
    )
    return "\n".join(parts)


def _change(change):
    parts = [f"<p><strong>{escape(change.where)}:</strong> {escape(change.what)}</p>"]
    if change.details:
        lines = escape("\n".join(change.details))
        parts.append(f"<details><summary>In full</summary><pre>{lines}</pre></details>")
    if change.pictures:
        parts.append(_pictures(change.pictures, "three"))
    return f'<section class="change">{"".join(parts)}</section>'


def _our_versions(found, versions):
    pictures = []
    for place, number in versions.items():
        caption = f"Our Figure {number}, after the paper's {place}"
        pictures.append((caption, found.figures[number].picture))
    return _pictures(pictures, "two")


def _left_out(run):
    not_run = [name for name in chapters.NOTEBOOKS if name not in run.chapters]
    if not_run:
        yield f"The chapters that were not run: {', '.join(not_run)}."
    repainted = [number for number, figure in run.found.figures.items() if figure.other_renderer]
    if repainted:
        yield f"The look of the figures whose pixels differ: {', '.join(repainted)}."


def _note(text):
    return f'<p class="note">{escape(text)}</p>' if text else ""


def _list(items):
    return "<ul>" + "".join(f"<li>{escape(item)}</li>" for item in items) + "</ul>"


def _table(header, rows):
    """A table whose second column holds verdicts."""
    lines = ["<tr>" + "".join(f"<th>{name}</th>" for name in header) + "</tr>"]
    for subject, verdict, grounds in rows:
        look = {"passed": "passed", "FAILED": "failed"}.get(verdict, "neither")
        cells = f'<td class="{look}">{escape(verdict)}</td><td>{escape(grounds)}</td>'
        lines.append(f'<tr><th scope="row">{escape(subject)}</th>{cells}</tr>')
    return "<table>" + "\n".join(lines) + "</table>"


def _pictures(pictures, in_a_row):
    figures = []
    for caption, png in pictures:
        source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
        image = f'<img alt="{escape(caption)}" src="{source}">'
        figures.append(f"<figure><figcaption>{escape(caption)}</figcaption>{image}</figure>")
    return f'<div class="pictures {in_a_row}">{"".join(figures)}</div>'
