"""The figures to play with: their numbers against the package's, and every way to work them."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

import evoweight as ew
from evoweight._paper.inputs import numbered_offices, xi_table
from tests.browser.hands import FOLDER, PHONE_SCREEN, centre, drag, leave_and_come_back, tap, top

PAGES = ["book/index.html", "book/method.html", "book/xi-family.html", "book/exchange-rates.html"]
SMALL_PHONE = PHONE_SCREEN | {"width": 320}
FINGER = 44  # pixels across, as WCAG asks of a target


def shown(page, selector):
    values = page.locator(f".ew-play {selector}").evaluate_all(
        "all => all.map(e => e.dataset.value)"
    )
    return [float(value) for value in values if value]


def corners(shape):
    return [[*map(float, pair.split(",")), 1] for pair in shape.get_attribute("points").split()]


def assert_close(found, expected):
    assert np.shape(found) == np.shape(expected)
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-9)


def assert_offices(page, without=(), features=("Rent", "Size", "Rooms", "Balcony")):
    table = numbered_offices().drop(list(without))[list(features)]
    ranking = ew.rank(table, cost={"Rent"} & set(features))
    rows = page.locator("[data-office]:has(:checked)")
    order = rows.evaluate_all("all => all.map(e => +e.dataset.office)")
    assert sorted(order) == table.index.tolist()
    assert_close(shown(page, ".weight"), ranking.weights)
    assert_close(shown(page, ".score"), ranking.scores[order])
    assert shown(page, ".rank") == ranking.ranks[order].tolist() == sorted(ranking.ranks)


def assert_simplex(page):
    *means, h = shown(page, ".slider .number")
    path = json.loads(page.locator(".trail").get_attribute("data-path"))
    assert_close(path, ew.evolve(means, h=h, start=shown(page, ".start"), steps=300).weights)
    assert_close(shown(page, ".limit"), ew.equilibrium(means))
    assert_close(shown(page, ".h0"), [ew.max_step(means)])


def test_offices_by_mouse_and_keyboard(visit):
    page = visit(PAGES[0])
    assert_offices(page)
    page.get_by_label("Office 12", exact=True).click()
    assert_offices(page, [12])
    page.get_by_label("Office 5", exact=True).press("Space")  # no balcony is left
    expect(page.get_by_label("Office 5", exact=True)).to_be_focused()
    assert_offices(page, [12, 5])
    expect(page.locator(".ew-play .remark")).to_contain_text("No difference is left in Balcony.")
    for name in ("Rent", "Size"):
        page.get_by_label(name, exact=True).click()
    assert_offices(page, [12, 5], ["Rooms", "Balcony"])  # with ties
    for name in ("Rooms", "Balcony"):
        page.get_by_label(name, exact=True).click()
    expect(page.locator(".ew-play .status")).to_contain_text("Switch on a feature")
    page.get_by_role("button", name="Switch all on").click()
    assert_offices(page)
    expect(page.locator(".ew-play .remark")).to_be_empty()


def test_offices_by_touch(visit):
    page = visit(PAGES[0], **PHONE_SCREEN)
    page.locator("[data-office='3']").tap()
    assert_offices(page, [3])


def test_simplex_by_mouse_and_keyboard(visit):
    page = visit(PAGES[1])
    assert_simplex(page)
    handle, starts = page.locator(".handle"), [shown(page, ".start")]
    handle.hover()
    page.mouse.down()
    box = handle.bounding_box()
    page.mouse.move(box["x"] - 60, box["y"] - 80, steps=3)
    page.mouse.up()
    starts.append(shown(page, ".start"))
    handle.press("ArrowRight")
    starts.append(shown(page, ".start"))
    assert starts[1][2] > starts[0][2] + 0.1
    assert starts[2][1] > starts[1][1]
    page.get_by_label("Rent mean").fill("0.05")
    page.get_by_label("step h").press("ArrowLeft")
    assert shown(page, ".slider .number") == [0.05, 0.5, 0.25, 0.95]
    assert page.url.endswith(PAGES[1])
    assert_simplex(page)
    assert page.locator(".cross").count() == 0
    page.get_by_label("step h").fill("7")
    with pytest.raises(ValueError, match="leaves the simplex") as error:
        ew.evolve([0.05, 0.5, 0.25], h=7, start=starts[2])
    expect(page.locator(".ew-play .status")).to_contain_text(str(error.value).split(" the ")[0])
    tip = corners(page.locator(".own .exit"))[-1] @ np.linalg.inv(corners(page.locator(".frame")))
    assert tip.min() < 0  # the step is drawn as far as a point outside


def test_simplex_by_touch(visit):
    page = visit(PAGES[1], **PHONE_SCREEN)
    page.locator(".handle").scroll_into_view_if_needed()
    x, y = centre(page.locator(".handle"))
    drag(page, (x, y), (x, y - 120))
    assert shown(page, ".start")[2] > 0.4
    assert_simplex(page)


def test_the_contours_are_those_of_the_lyapunov_function(visit):
    page = visit(PAGES[1])
    means, point = [0.7, 0.5, 0.25], [0.2, 0.7, 0.1]
    assert_close(
        page.evaluate(f"evoweight.math.lyapunov({point}, {means})"), ew.lyapunov(point, means)
    )
    to_weights = np.linalg.inv(corners(page.locator(".frame")))
    for contour in page.locator(".contour").all():
        levels = [ew.lyapunov(weights, means) for weights in corners(contour) @ to_weights]
        # Drawn to a hundredth of a pixel.
        np.testing.assert_allclose(levels, float(contour.get_attribute("data-level")), rtol=0.01)


@pytest.mark.parametrize("how", ["mouse", "touch", "keyboard"])
def test_xi(visit, how):
    page = visit(PAGES[2], **(PHONE_SCREEN if how == "touch" else {}))
    slider = page.get_by_role("slider")
    {"mouse": slider.click, "touch": slider.tap, "keyboard": lambda: slider.press("End")}[how]()
    (xi,) = shown(page, ".slider .number")
    assert xi > 0.2
    assert_close(shown(page, "td.weight"), ew.equilibrium(xi_table(xi).mean(axis=0)))


def assert_offers(page, price):
    ranking = ew.rank([[price, 70], [100, 10], [600, 20]], cost=[0])
    assert shown(page, "td.price")[0] == price
    assert_close(shown(page, "td.score"), ranking.scores)
    assert shown(page, "td.rank") == ranking.ranks.tolist()


def test_a_price_cut_by_the_slider_loses_first_place(visit):
    page = visit(PAGES[3])
    assert_offers(page, 800)
    expect(page.locator(".ew-play .status")).to_contain_text("the winner is offer 1")
    page.get_by_role("slider").fill("600")
    assert_offers(page, 600)
    expect(page.locator(".ew-play .status")).to_contain_text("the winner is offer 2")


def test_dragging_the_ring_cuts_the_price(visit):
    page = visit(PAGES[3])
    page.locator(".handle").hover()
    page.mouse.down()
    page.locator(".ew-play svg").get_by_text("700").hover(force=True)
    page.mouse.up()
    (price,) = shown(page, ".slider .number")
    assert price == pytest.approx(700, abs=3)  # a pixel is a little over one unit of price
    assert_offers(page, price)


@pytest.mark.parametrize("name", [PAGES[1], PAGES[3]])
def test_a_ring_follows_a_finger_that_lands_beside_it(visit, name):
    page = visit(name, **SMALL_PHONE)
    ring = page.locator(".handle")
    ring.scroll_into_view_if_needed()
    (x, y), scrolled = centre(ring), page.evaluate("scrollY")
    drag(page, (x, y + FINGER / 2 - 1), (x - 50, y - 15))
    assert centre(ring)[0] == pytest.approx(x - 50, abs=1)
    assert page.evaluate("scrollY") == scrolled


@pytest.mark.parametrize("name", [PAGES[1], PAGES[3]])
def test_a_finger_elsewhere_on_the_picture_scrolls_the_page(visit, name):
    page = visit(name, **PHONE_SCREEN)
    picture = page.locator(".ew-play svg")
    picture.scroll_into_view_if_needed()
    box, scrolled = picture.bounding_box(), page.evaluate("scrollY")
    x, y = box["x"] + 20, box["y"] + 120
    drag(page, (x, y), (x, y - 100))
    assert page.evaluate("scrollY") > scrolled + 50


@pytest.mark.parametrize("name", PAGES[1:])
def test_every_slider_follows_a_finger(visit, name):
    page = visit(name, **PHONE_SCREEN)
    for k, slider in enumerate(page.get_by_role("slider").all()):
        slider.scroll_into_view_if_needed()
        x, y = centre(slider)
        drag(page, (x, y), (x + slider.bounding_box()["width"] / 2 + 10, y))
        assert shown(page, ".slider .number")[k] == float(slider.get_attribute("max"))


@pytest.mark.parametrize("key", ["Home", "End"])
def test_the_ring_stays_on_its_curve_at_each_end(visit, key):
    page = visit(PAGES[3])
    page.get_by_role("slider").press(key)
    ring = [float(page.locator(".handle").get_attribute(name)) for name in ("cx", "cy")]
    assert [*ring, 1] in corners(page.locator(".stroke-0"))


@pytest.mark.parametrize("upmost", [".ew-play", "[data-office]"], ids=["figure", "list"])
def test_a_note_on_the_offices_moves_no_control(visit, upmost):
    page = visit(PAGES[0], **PHONE_SCREEN)
    page.get_by_label("Office 12", exact=True).tap()
    # A browser holds the page still by whatever is at the top of the screen.
    page.locator(upmost).first.evaluate("element => element.scrollIntoView()")
    controls = [page.locator("[data-office]").first, page.get_by_text("Switch all on")]
    before = [top(control) for control in controls]

    last_balcony, note = page.get_by_label("Office 5", exact=True), page.locator(".remark")
    tap(last_balcony)
    assert "No difference is left" in note.inner_text()
    assert [top(control) for control in controls] == pytest.approx(before, abs=1)
    tap(last_balcony)
    assert note.inner_text() == ""
    assert [top(control) for control in controls] == pytest.approx(before, abs=1)


def test_the_offices_agree_with_their_boxes_after_back(visit):
    page = visit(PAGES[0], base=FOLDER)
    page.get_by_label("Office 12", exact=True).click()
    page.get_by_label("Size", exact=True).click()
    leave_and_come_back(page)
    assert_offices(page, [12], ["Rent", "Rooms", "Balcony"])


def test_the_simplex_agrees_with_its_sliders_after_back(visit):
    page = visit(PAGES[1], base=FOLDER)
    page.get_by_label("Rent mean").fill("0.05")
    page.get_by_label("step h").fill("0.5")
    leave_and_come_back(page)
    assert shown(page, ".slider .number") == [0.05, 0.5, 0.25, 0.5]
    assert_simplex(page)


def test_xi_agrees_with_its_slider_after_back(visit):
    page = visit(PAGES[2], base=FOLDER)
    page.get_by_role("slider").fill("0.3")
    leave_and_come_back(page)
    assert page.get_by_role("slider").input_value() == "0.3"
    assert_close(shown(page, "td.weight"), ew.equilibrium(xi_table(0.3).mean(axis=0)))


def test_the_offers_agree_with_their_slider_after_back(visit):
    page = visit(PAGES[3], base=FOLDER)
    page.get_by_role("slider").fill("600")
    leave_and_come_back(page)
    assert page.get_by_role("slider").input_value() == "600"
    assert_offers(page, 600)


@pytest.mark.parametrize("name", PAGES)
def test_it_runs_from_a_folder_and_has_a_picture_without_scripts(visit, name):
    page = visit(name, base=FOLDER)
    expect(page.locator(".ew-play")).to_be_visible()
    picture = "[class*=tag_play-] figure img"
    expect(page.locator(picture)).to_be_hidden()
    expect(visit(name, java_script_enabled=False).locator(picture)).to_be_visible()
