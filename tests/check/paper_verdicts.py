"""A verdict on each of the paper's tables and figures, from what the chapters have compared."""

import csv
import re
from collections import Counter

from evoweight._text.names import counted
from tests import chapters

TABLES = {
    "Table 1": "the column means",
    "Table 2": "the offices",
    "Table 3": "the weights at each step",
    "Table 4": "the two rankings",
    "Table 5": "weights against ξ",
    "Table 6": "timings",
}
FIGURES = {
    "Figure 1": "the simplex",
    "Figure 2": "the offices' weights by step",
    "Figure 3": "weights against ξ",
    "Figure 4": "the heaviest and lightest genes",
}
PASSED, FAILED, NOT_CHECKED = "passed", "FAILED", "not checked"

_OF_TIMINGS = (
    NOT_CHECKED,
    "Timings depend on the machine, so the book only shows its own beside the paper's.",
)
_CAPTION = re.compile(r"\*\*Figure (\w+\.\d+)\.\*\*.*After the paper's (Figure \d)")


def our_versions(names=chapters.NOTEBOOKS):
    """Our figure's number for each of the paper's, by the captions in some chapters."""
    versions = {}
    for name in names:
        for output in chapters.outputs(chapters.read(name)):
            text = output.get("data", {}).get("text/markdown", "")
            if caption := _CAPTION.match(" ".join(text.split())):
                versions[caption[2]] = caption[1]
    return dict(sorted(versions.items()))


def verdicts(found, versions):
    """Rows of a place in the paper, its verdict, and the grounds for that."""
    special = {"Table 2": _of_offices(found), "Table 6": _OF_TIMINGS}
    for place, subject in TABLES.items():
        verdict = special.get(place) or _of_values(found, {place})
        yield f"{place}: {subject}", *verdict
    for place, subject in FIGURES.items():
        yield f"{place}: {subject}", *_of_figure(found, place, versions.get(place))
    yield "Values printed in the text", *_of_values(found, _printed().keys() - TABLES.keys())
    yield "Theorems and other statements", *_of_statements(found)


def _printed():
    """How many values the paper prints in each place."""
    with (chapters.ROOT / "data" / "published.csv").open(encoding="utf-8", newline="") as file:
        return Counter(row["where"] for row in csv.DictReader(file))


def _of_values(found, places):
    total = sum(_printed()[place] for place in places)
    values = [value for value in found.values.values() if value["where"] in places]
    wrong = [value for value in values if not value["ok"]]
    if wrong:
        return FAILED, f"{len(wrong)} of the {total} values differ from ours."
    if not values:
        return NOT_CHECKED, "No chapter in this run compared its values."
    if len(values) < total:
        return "passed in part", f"We compared {len(values)} of the {total} values, and they match."
    return PASSED, f"All {total} values match ours to the last printed digit."


def _of_offices(found):
    verdict, grounds = _of_values(found, {"Section 3, matrix Phi"})
    return verdict, f"This is our input, so we check it by the matrix Φ made from it. {grounds}"


def _of_figure(found, place, number):
    figure = found.figures.get(number)
    if figure is None:
        return NOT_CHECKED, "No chapter in this run drew our version."
    if not figure.unchanged:
        state = "differs from our stored copy"
    elif figure.other_renderer:
        state = "plots the same numbers as our stored copy"
    else:
        state = "matches our stored copy"
    grounds = [f"Our version, Figure {number}, {state}."]
    claims = [claim for claim in _statements(found) if place in claim["where"].split(", ")]
    for claim in claims:
        outcome = "passes" if claim["ok"] else "fails"
        grounds.append(f"What the paper says of it {outcome} our check: {claim['printed']}")
    passed = figure.unchanged and all(claim["ok"] for claim in claims)
    return PASSED if passed else FAILED, " ".join(grounds)


def _of_statements(found):
    claims = _statements(found)
    if not claims:
        return NOT_CHECKED, "No chapter in this run checked one."
    failed = [claim for claim in claims if not claim["ok"]]
    places = "; ".join(dict.fromkeys(claim["where"] for claim in failed or claims))
    checks = counted(len(claims), "numerical check")
    if failed:
        return FAILED, f"Of {checks}, {len(failed)} failed: {places}."
    return PASSED, f"We made {checks}: {places}."


def _statements(found):
    return [claim for claim in found.claims.values() if not claim["is_note"]]
