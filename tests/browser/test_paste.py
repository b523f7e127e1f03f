"""The page to paste into, held to the command."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from evoweight._read import cells as command_cells
from tests.browser.hands import FOLDER, PHONE_SCREEN, leave_and_come_back, tap, top

PHONE = 375
PASTED = Path(__file__).with_name("pasted")
PATIENCE = 120_000  # milliseconds; this only ends a hang
VANS = "Van|Price|Load / Alpha|21000|900 / Bravo|26500|1250 / Cargo|19900|780 / Delta|23400|1010"


def cells(short):
    """Pasted text, from a table written with | between cells and / between rows."""
    return short.replace(" / ", "\n").replace("|", "\t")


def with_column(heading, values, first=False):
    lines = []
    for line, cell in zip(VANS.split(" / "), [heading, *values], strict=True):
        lines.append(f"{cell}|{line}" if first else f"{line}|{cell}")
    return " / ".join(lines)


@pytest.fixture(scope="module")
def loaded_once(chromium, site):
    """The book's theme is slow to load, so most tests share one page."""
    page = chromium.new_page(viewport={"width": PHONE, "height": 900})
    page.set_default_timeout(PATIENCE)
    page.goto(f"{site}book/paste.html")
    yield page
    page.close()


@pytest.fixture
def page(loaded_once):
    """The page as it first appears."""
    errors = []

    def note(error):
        errors.append(error)

    loaded_once.on("pageerror", note)
    paste(loaded_once, "")  # an empty box forgets every choice
    yield loaded_once
    loaded_once.remove_listener("pageerror", note)
    assert errors == []


@pytest.fixture
def command(cli, tmp_path):
    """What `evoweight rank` makes of a text, as its JSON."""

    def run(text, *options):
        path = tmp_path / "pasted.tsv"
        path.write_bytes(text.encode())
        status, out, err = cli("rank", path, "--format", "json", *options)
        assert status == 0, err
        return json.loads(out)

    return run


def paste(page, text):
    page.get_by_label("Paste your cells here").evaluate(
        """(box, text) => {
            box.dispatchEvent(new Event('paste'));
            box.value = text;
            box.dispatchEvent(new Event('input'));
        }""",
        text,
    )


def box(page, label):
    return page.get_by_label(label, exact=True)


def names_menu(page):
    return page.get_by_label("Name the rows by")


def status(page):
    return page.get_by_role("status").inner_text()


def numbers(page, kind):
    return page.locator(f"#ew-paste .{kind}").evaluate_all("all => all.map(x => +x.dataset.value)")


def ranked_labels(page):
    return page.locator("#ew-paste [role=listitem]:has(.score) bdi").all_text_contents()


def assert_agrees(page, result):
    rows = result["ranking"]
    ranks = page.locator("#ew-paste .rank").all_text_contents()
    assert ranks == [str(row["rank"]) for row in rows], status(page)
    np.testing.assert_allclose(numbers(page, "score"), [row["score"] for row in rows], atol=1e-13)
    weights = [feature["weight"] for feature in result["features"]]
    np.testing.assert_allclose(numbers(page, "weight"), weights, atol=1e-13)


def assert_accessible(page):
    # axe's own preloading would fetch the theme's imported style sheet from a wrong address.
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, context="#ew-paste", options=options).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in found] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


@pytest.mark.parametrize(
    ("n", "m", "low", "decimal"),
    [
        pytest.param(1, 1, 0, ".", id="one cell"),
        pytest.param(12, 4, 0, ",", id="decimal commas"),
        pytest.param(40, 2, -3, ".", id="negative values"),
        pytest.param(1000, 20, -1, ",", id="the largest"),
    ],
)
def test_random_tables_rank_as_with_the_command(page, command, n, m, low, decimal):
    values = np.random.default_rng(n).integers(low, 9, (n, m)) / 4
    table = pd.DataFrame(values).add_prefix("f").add_prefix("r", axis=0)
    if m > 2:
        table[["f2", "f3"]] = [-2.5, 0]  # constant columns, and the first of them a cost
    text = table.to_csv(sep="\t", decimal=decimal, lineterminator="\r\n")
    costs = table.columns[:3:2].tolist()
    paste(page, text)
    assert "Nothing is ticked" in status(page)
    for name in costs:
        box(page, f"Less is better in {name}").check()
    assert "Nothing is ticked" not in status(page)

    result = command(text, "--cost", ",".join(costs))
    assert_agrees(page, result)
    assert ranked_labels(page) == [row["label"] for row in result["ranking"]]


READ_ALIKE = {
    "a line break in a heading": VANS.replace("Load", '"Load\n(kg)"'),
    "quotation marks in names": VANS.replace("Alpha", '"A\n""1"""').replace("Bravo", 'B 15"'),
    "an empty corner": VANS.removeprefix("Van"),
    "an empty row": VANS.replace(" / Cargo", " / || / Cargo"),
    "an empty margin": with_column("", ["", "", "", ""], first=True),
    "names that begin with digits": "Van|Price|Load / 3M|210|9 / 4x4|265|12 / 2CV|199|7",
    "no names": "Price|Load / 21000|900 / 26500|1250 / 19900|780",
    "years as headings": "Van|Price|2023|2024 / A|210|5.5|7 / B|265|9|8.5 / C|199|4|3",
    "commas in thousands": "Van|Price / A|1,200.50 / B|950 / C|2,100",
    "points in thousands": "Van|Price / A|1.200,50 / B|950 / C|1.002.100",
    "three decimals beside one": "Van|Price / A|1.200 / B|4.5 / C|2",
    "a mark for each column": "Van|Price|Load / A|1.5|2,5 / B|4.25|3 / C|2|7,75",
    "signs": "Van|Price|Load / A|+5|−2 / B|7|-.5 / C|2|3",
    "somebody called Max": VANS.replace("Delta", "Max"),
    "yes and no": with_column("Roof", ["yes", "No", "no", "YES"]),
    "true and false": with_column("Roof", ["TRUE", "FALSE", "false", "True"]),
    "yes and no before the names": with_column("Roof", ["no", "yes", "no", "no"], first=True),
    "only no": with_column("Roof", ["no", "no", "no", "no"]),
    "yes beside digits": with_column("Roof", ["yes", 0, 1, "no"]),
    "y and n": with_column("Roof", ["Y", "N", "N", "yes"]),
    "names that are letters": "Van|Price|Load / X|210|9 / Y|265|12",
    "ratings that add up": "Van|Price|Load / A|2|1 / B|1|3 / C|3|4",
}


@pytest.mark.parametrize("table", READ_ALIKE.values(), ids=READ_ALIKE)
def test_it_reads_what_the_command_reads(page, command, table):
    paste(page, cells(table))
    box(page, "Less is better in Price").check()
    assert_agrees(page, command(cells(table), "--cost", "Price"))
    assert "Switched off" not in status(page)


def test_it_knows_every_word_that_the_command_takes_for_yes_or_no(page, command):
    words = [*command_cells._YES, *command_cells._NO]
    text = "Van\tRoof\n" + "".join(f"Van {i}\t{word}\n" for i, word in enumerate(words))
    paste(page, text)
    assert_agrees(page, command(text, "--no-cost"))


@pytest.mark.parametrize(
    ("name", "costs", "size", "winner", "score"),
    [
        ("yes-no", ["Price", "Weight"], (3, 4), '13" Wren', 0.94),
        ("doubling", ["Price"], (8, 4), "Heron", 0.97),
        ("maker-first", ["Price"], (4, 3), "Lark", 0.85),
    ],
)
def test_tables_of_laptops(page, name, costs, size, winner, score):
    paste(page, (PASTED / f"{name}.tsv").read_text(encoding="utf-8"))
    for cost in costs:
        box(page, f"Less is better in {cost}").check()
    assert (len(numbers(page, "score")), len(numbers(page, "weight"))) == size
    assert f"{winner} ranks first." in status(page)
    assert round(numbers(page, "score")[0], 2) == score


STARTS_ON = {
    "an id": with_column("ID", [7, 3, 12, 5]),
    "a running number": with_column("Seats", [2, 3, 4, 5]),
    "numbers before the names": with_column("Lot", [1, 2, 3, 4], first=True),
    "numbers with no heading": with_column("", [0, 1, 2, 3], first=True),
    "numbers like dates": with_column("Sold", [20240131, 20240302, 20231224, 20240105]),
    "the sum of the others": f"{VANS} / Echo|90800|3940",
    "a name that holds Total": f"{VANS} / Total Wine|100|200 / Grand Sum|300|400",
    "names of statistics": f"{VANS} / Mean|22700|985 / Max|26500|1250 / Weight|3|4",
    "a row of signs": f"{VANS} / Type|-1|1",
    "a row with no name": f"{VANS} / |100|200",
}


@pytest.mark.parametrize("table", STARTS_ON.values(), ids=STARTS_ON)
def test_every_row_and_every_column_of_numbers_starts_on(page, table):
    paste(page, cells(table))
    headings, *rows = table.split(" / ")
    assert len(numbers(page, "score")) == len(rows)
    assert len(numbers(page, "weight")) == headings.count("|")  # all but the names


STARTS_OFF = {
    "words": (with_column("Town", ["Graz", "Linz", "Wels", "Graz"]), "“Town”, which holds words"),
    "an empty column": (with_column("Notes", ["", "", "", ""]), "“Notes”, which is empty"),
    "a total": (f"{VANS} / TOTAL|90800|3940", "“TOTAL”, which is labelled as a total"),
    "a grand total": (f"{VANS} / Grand total:|90800|3940", "“Grand total:”, which is labelled"),
    "a total among the makers": (
        with_column("Maker", "AABB", first=True) + " / Total||90800|3940",
        "“Row 6”, which is labelled as a total",
    ),
}


@pytest.mark.parametrize(("table", "reason"), STARTS_OFF.values(), ids=STARTS_OFF)
def test_what_starts_off_is_named(page, command, table, reason):
    paste(page, cells(table))
    box(page, "Less is better in Price").check()
    assert reason in status(page)
    assert_agrees(page, command(cells(VANS), "--cost", "Price"))


def test_the_user_chooses_the_column_of_names(page):
    paste(page, cells("Lot|Maker|Model|Load / 7|Aster|Wren|1 / 8|Aster|Kite|5 / 9|Brill|Tern|9"))
    assert ranked_labels(page) == ["Tern", "Kite", "Wren"]
    box(page, "Use the row Tern").uncheck()

    names_menu(page).select_option(label="Maker")
    assert ranked_labels(page) == ["Aster (row 3)", "Aster (row 2)"]
    names_menu(page).select_option(label="their row numbers")
    assert ranked_labels(page) == ["Row 3", "Row 2"]
    assert len(numbers(page, "weight")) == 2
    names_menu(page).select_option(label="Lot")
    assert ranked_labels(page) == ["8", "7"]
    assert numbers(page, "weight") == [1]


def test_if_every_column_of_text_repeats_the_first_names_the_rows(page):
    paste(page, cells("Van|Load / A|3 / B|2 /  / A|1"))
    assert ranked_labels(page) == ["A (row 2)", "B", "A (row 5)"]


def test_any_row_or_column_can_be_switched_and_stays_so_through_an_edit(page, command):
    text = cells(with_column("Seats", [2, 3, 4, 5]))
    paste(page, text)
    box(page, "Use the column Load").uncheck()
    box(page, "Use the row Bravo").uncheck()
    box(page, "Less is better in Price").check()
    options = ["--cost", "Price", "--columns", "Price,Seats", "--drop-rows", "Bravo"]
    assert_agrees(page, command(text, *options))
    assert "Ranked 3 rows by 2 columns." in status(page)
    assert "Switched off" not in status(page)

    text = text.replace("Alpha", cells("Echo|18000|640|6 / Alpha"))
    paste(page, text)
    assert_agrees(page, command(text, *options))


def test_a_total_can_be_switched_on(page):
    paste(page, cells("Station|Pumps / Shell|4 / Total|6"))
    box(page, "Use the row Total").check()
    assert ranked_labels(page) == ["Total", "Shell"]
    assert "Switched off" not in status(page)


@pytest.mark.parametrize("switch", ["Use the row Echo", "Use the column Load"])
def test_a_bad_cell_can_be_switched_off_with_its_row_or_its_column(page, command, switch):
    text = cells(f"{VANS} / Echo|18000|n/a")
    paste(page, text)
    assert "Cell C6 (“Echo”, “Load”) holds “n/a”" in status(page)
    box(page, switch).uncheck()
    option = "--drop-rows" if "row" in switch else "--drop"
    assert_agrees(page, command(text, "--no-cost", option, switch.split()[-1]))


@pytest.mark.parametrize("mark", [".", ","], ids=["point", "comma"])
@pytest.mark.parametrize(("answer", "winner"), [("1200", "Attic"), ("1.2", "Loft")])
def test_it_asks_whether_a_mark_sets_off_thousands(page, command, mark, answer, winner):
    flats = cells("Flat|Rent|Rating / Attic|950|4.5 / Loft|{}|4.1 / Studio|920|3.9")
    paste(page, flats.format(f"1{mark}200"))
    box(page, "Less is better in Rent").check()
    assert f"Cell B3 (“Loft”, “Rent”) holds “1{mark}200”, which may be" in status(page)
    assert ranked_labels(page) == []

    page.get_by_role("radio", name=answer, exact=True).check()
    assert f"{winner} ranks first." in status(page)
    assert_agrees(page, command(flats.format(answer), "--cost", "Rent"))

    paste(page, flats.format(f"2{mark}500"))
    assert "Choose below" in status(page)


REFUSED = {
    "a unit": ("N|x / A|5 €", "Cell B2 (“A”, “x”) holds “5 €”"),
    "a gap": ("N|x|y / A|1|2 / B|3|", "Cell C3 (“B”, “y”) is empty"),
    "an exponent": ("N|x / A|1e3", "Cell B2"),
    "two marks": ("N|x / A|1.5 / B|2,5", "Cell B3 (“B”, “x”) holds “2,5”, and cell B2 “1.5”"),
    "no headings": ("A|1 / B|2", "Cell B1 is a number"),
    "a heading twice": ("N|x|x / A|1|2", "Cell C1 repeats"),
    "a unit in every cell": ("N|x|y / A|1|8 GB / B|2|16 GB", "Cell C2 (“A”, “y”) holds “8 GB”"),
    "a row of units": ("N|x / |kg / A|1", "Cell B2 (“Row 2”, “x”) holds “kg”"),
    "mostly words": ("N|x / A|n/a / B|n/a / C|1", "Cell B2 (“A”, “x”) holds “n/a”"),
    "a maybe": ("N|x / A|yes / B|maybe", "Cell B3 (“B”, “x”) holds “maybe”"),
    "a yes among numbers": ("N|x / A|3 / B|yes", "Cell B3 (“B”, “x”) holds “yes”"),
    "a long row": ("N|x / A|1|2", "Row 2 has more cells"),
    "commas": ("N,x / A,1", "Row 1 has a single cell"),
    "a title": ("Vans|| / N|x|y / A|1|2", "Row 1 has a single cell"),
    "only headings": ("N|x", "no rows"),
    "only words": ("N|x / A|good", "No column is switched on"),
    "only a total": ("N|x / Total|5", "No row is switched on"),
    "too long": ("N|x" + " / A|1" * 1001, "at most 1,000 rows"),
    "too wide": ("N" + "|x" * 21, "at most 20 features"),
}


@pytest.mark.parametrize(("table", "message"), REFUSED.values(), ids=REFUSED)
def test_what_is_not_plain_is_refused_by_its_place(page, table, message):
    paste(page, cells(VANS))
    paste(page, cells(table))
    assert message in status(page)
    assert "evoweight rank" in status(page)
    assert numbers(page, "score") == numbers(page, "weight") == []


def test_the_example_ranks_as_with_the_command(page, command):
    page.get_by_role("button", name="Show an example").click()
    text = page.get_by_label("Paste your cells here").input_value()
    result = command(text, "--cost", "Rent,Distance", "--strict")
    assert_agrees(page, result)
    assert status(page).startswith(f"{result['ranking'][0]['label']} ranks first.")


def test_a_row_keeps_the_focus_when_the_keyboard_switches_it(page):
    paste(page, cells(VANS))
    bravo = box(page, "Use the row Bravo")
    bravo.focus()
    page.keyboard.press("Space")
    assert ranked_labels(page) == ["Delta", "Alpha", "Cargo"]
    expect(bravo).to_be_focused()
    page.keyboard.press("Space")
    assert ranked_labels(page) == ["Bravo", "Delta", "Alpha", "Cargo"]


@pytest.mark.parametrize(("width", "scheme"), [(PHONE, "light"), (1280, "dark")])
def test_it_is_accessible_while_it_asks_and_once_it_ranks(visit, width, scheme):
    page = visit("book/paste.html", width, color_scheme=scheme)
    paste(page, cells("Flat|ID|Rent / Attic|4|950 / Loft|9|1.200 / Total||2.150"))
    assert_accessible(page)
    page.get_by_role("radio", name="1200").check()
    assert ranked_labels(page) == ["Loft", "Attic"]
    assert_accessible(page)


def test_pasted_text_stays_text_and_stays_here(visit):
    page = visit("book/paste.html", PHONE)
    names = ["<img src=x onerror=alert(1)>", "$5 to $9 \\(x\\)", "東京", "W" * 90]
    requests = []
    page.wait_for_load_state("networkidle")
    page.on("request", requests.append)
    stored = "JSON.stringify([localStorage, document.cookie, location.href])"
    before = page.evaluate(stored)
    paste(page, "N\t<b>x</b>\n" + "".join(f"{name}\t{9 - i}\n" for i, name in enumerate(names)))
    assert ranked_labels(page) == names
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE
    assert page.locator("#ew-paste :is(img, b, mjx-container)").count() == 0
    paste(page, "N\tx\nA\t<img src=1>")
    assert "<img src=1>" in status(page)
    # The browser fetches fonts and the tab's icon whenever it likes.
    fetched = [request.url for request in requests if request.resource_type != "font"]
    assert [url for url in fetched if not url.endswith("/favicon.svg")] == []
    assert page.evaluate(stored) == before
    paste(page, "")
    assert "img" not in page.evaluate("JSON.stringify(sessionStorage)")


@pytest.mark.parametrize("place", [{}, {"base": FOLDER}], ids=["served", "from a folder"])
def test_what_was_pasted_and_ticked_survives_back(visit, place):
    page = visit("book/paste.html", **place)
    text = cells("Flat|No|Rent|Size|Floor / A|7|950|30|1 / B|8|1.200|60|2 / C|9|920|90|3")
    paste(page, text)
    names_menu(page).select_option(label="No")
    page.get_by_role("radio", name="1200").check()
    box(page, "Less is better in Rent").check()
    box(page, "Use the column Floor").uncheck()
    box(page, "Use the row 9").uncheck()
    assert ranked_labels(page) == ["8", "7"]
    before = page.locator("#ew-paste").aria_snapshot()

    leave_and_come_back(page)
    assert page.get_by_label("Paste your cells here").input_value() == text
    assert page.locator("#ew-paste").aria_snapshot() == before


def test_it_ranks_when_the_browser_has_no_room_to_remember(visit):
    page = visit("book/paste.html")
    page.evaluate(
        "() => { Storage.prototype.setItem = () => { throw new DOMException('full'); }; }"
    )
    paste(page, cells(VANS))
    assert len(ranked_labels(page)) == 4


@pytest.mark.parametrize("screen", [PHONE_SCREEN, {"has_touch": True}], ids=["phone", "wide"])
def test_a_message_that_comes_or_goes_moves_nothing_under_the_finger(visit, screen):
    page = visit("book/paste.html", **screen)
    paste(page, cells(f"{with_column('Roof', [1, 0, 1, '?'])} / Total|90800|3940|2"))
    rows = page.get_by_role("list", name="Rows, best first")
    for label in [
        "Use the column Roof",  # the refusal goes
        "Less is better in Price",  # so does the warning that there is no cost
        "Less is better in Price",
        "Use the row Total",
        "Use the row Bravo",
        "Use the column Roof",
    ]:
        control = box(page, label)
        control.scroll_into_view_if_needed()
        held = rows if "the row" in label else control
        message, before = status(page), top(held)
        tap(control)
        assert status(page) != message
        assert top(held) == pytest.approx(before, abs=1), label
