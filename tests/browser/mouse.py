"""Pointing at a page that changes by itself."""

from tests.installation import wait_for


def box_of(locator):
    """Playwright finds an element and then measures it, and gives None if the page replaced it in between."""
    return wait_for(locator.bounding_box, what=f"the box of {locator}")


def draw(page, corners):
    for x, y in corners:
        page.mouse.click(x, y, delay=60)
        # The drawing tool ignores clicks until its timer of 50 ms has run. Only a later timer of the same
        # page is sure to come after that, however slow the machine.
        page.evaluate("new Promise((done) => setTimeout(done, 60))")
