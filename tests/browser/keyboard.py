"""Working the console as a dispatcher does."""

from playwright.sync_api import expect


def type_call(page, where, what, until):
    """Types the call, and waits until the proposal for all that was typed shows `until`."""
    page.keyboard.type(where)
    page.keyboard.press("Enter")
    page.keyboard.type(what)
    see_proposal(page, until)


def see_proposal(page, text):
    expect(page.locator("#proposal:not(.pending)")).to_contain_text(text)


def press_alarm(page):
    """Returns the incident's number."""
    page.keyboard.press("Control+Enter")
    title = page.locator("#middle-title")
    expect(title).to_contain_text("Einsatz")
    return int(title.text_content().split()[-1])
