"""What a reader does to a page: real touches, and the Back button."""

import numpy as np

from tests.chapters import HTML

FOLDER = f"{HTML.as_uri()}/"
PHONE_SCREEN = {"width": 375, "has_touch": True, "is_mobile": True}
_MOVES = 10  # in a drag; a browser takes it for a scroll only after the first few pixels


def settle(page):
    """Wait until nothing slides, and the page has not scrolled for ten frames."""
    page.evaluate(
        """async () => {
            await Promise.allSettled(document.getAnimations().map((slide) => slide.finished));
            let still = 0;
            while (still < 10) {
                const before = scrollY;
                await new Promise(requestAnimationFrame);
                still = scrollY === before ? still + 1 : 0;
            }
        }"""
    )


def centre(element):
    settle(element.page)
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def top(element):
    """How far it is from the top of the screen."""
    settle(element.page)
    return element.bounding_box()["y"]


def tap(element):
    """Unlike Playwright's own tap, this never scrolls."""
    element.page.touchscreen.tap(*centre(element))
    settle(element.page)


def drag(page, start, end):
    screen = page.context.new_cdp_session(page)

    def touch(kind, *points):
        fingers = [{"x": x, "y": y} for x, y in points]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    touch("touchStart", start)
    for point in np.linspace(start, end, _MOVES + 1)[1:].tolist():
        touch("touchMove", point)
    touch("touchEnd")
    settle(page)


def leave_and_come_back(page):
    here = page.url
    with page.expect_navigation():
        page.locator("a.right-next").click()
    page.go_back()
    assert page.url == here
    settle(page)
