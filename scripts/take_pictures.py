"""Takes the pictures of the README and the guides from a fresh demo. `scripts/pictures` starts this."""

import os
import re
import shutil
import socket
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, Error, Locator, Page, expect, sync_playwright

DOCS = Path(__file__).resolve().parents[1] / "docs"
PICTURES = DOCS / "anleitung" / "bilder"
CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-lcd-text"]
PATIENCE_MS = 30_000
EXACT_COLOURS = 32
STILL_MS, MOST_TRIES = 400, 10
# A date field follows the browser's own language, and Chromium often comes with English only.
GERMAN_DATE_FIELDS = """fields => fields.filter(field => !field.value).forEach(field =>
    Object.assign(field, {type: "text", size: 10, placeholder: "TT.MM.JJJJ"}))"""

OPEN_INCIDENTS = [
    ("Hauptstraße 8, Weiden am See", "Ölspur"),
    ("Hauptstraße 3, Rust", "Insekteneinsatz"),
    ("B50 km 62", "VU mit eingeklemmter Person"),
]


def dispatcher(page: Page) -> None:
    enter_as(page, "disponent", 1600, 900)
    for where, what in OPEN_INCIDENTS:
        type_call(page, where, what)
        alarm(page)
    type_call(page, "haupt 12 gols", "dachstuhlbrand", caller="Maria Huber", floor="2", note="Zufahrt im Hof")
    ladder = page.locator("#lines > li", has_text="DLK")
    expect(ladder).to_be_visible()
    expect(page.locator("#map .route").first).to_be_attached()
    save(page, DOCS / "console.png")

    brigade = ladder.locator(".name").inner_text().strip()
    # The nearest ladder may be a DLK or a TMB, and the radio line wants the vehicle's own type.
    vehicle = ladder.locator(".vehicle", has_text="DLK").locator("b").inner_text().split()[0]
    alarm(page)
    page.locator("#radio-line").fill(f"{vehicle} {brigade} kann nicht".lower())
    expect(page.locator("#radio-meaning")).to_contain_text("kann nicht")
    page.keyboard.press("Enter")
    expect(page.locator("#replace")).to_be_visible()
    save(page, PICTURES / "ersatz.png")


def commander(page: Page) -> None:
    enter_as(page, "fkdt", 1100, 680)
    save(page, PICTURES / "meine-feuerwehr.png")
    follow(page.get_by_role("button", name="Ändern").first)
    page.locator(".cell button").nth(8).click()
    expect(page.locator("#picker")).to_be_visible()
    save(page, PICTURES / "raster.png")


def lfkdo(page: Page) -> None:
    enter_as(page, "lfkdo", 1280, 720)
    follow(page.get_by_role("link", name="Prüfen").first)
    expect(page.get_by_role("button", name="Genehmigen")).to_be_visible()
    save(page, PICTURES / "genehmigung.png")
    for path, name in {"/einrichtung/": "einrichtung", "/einsaetze/": "einsatzarchiv"}.items():
        visit(page, path)
        save(page, PICTURES / f"{name}.png")


SCENES = {scene.__name__: scene for scene in (dispatcher, commander, lfkdo)}


def visit(page: Page, path: str) -> None:
    answer = page.goto(path)
    if not (answer and answer.ok):
        raise Error(f"{path} does not open")


def enter_as(page: Page, username: str, width: int, height: int) -> None:
    page.set_viewport_size({"width": width, "height": height})
    visit(page, "/demo/")
    follow(page.locator(f"button[formaction$='/{username}/']"))


def follow(link: Locator) -> None:
    """Until the next page has loaded: a click before its scripts run would be lost."""
    with link.page.expect_navigation():
        link.click()


def type_call(page: Page, where: str, what: str, **further: str) -> None:
    expect(page.locator("#where")).to_be_empty()
    for field, text in {"where": where, **further, "what": what}.items():
        page.locator(f"#{field}").fill(text)
    expect(page.locator("#proposal:not(.pending) #lines")).to_be_visible()
    expect(page.locator("#alarm")).to_be_enabled()


def alarm(page: Page) -> None:
    rows = page.locator("#board .incident")
    before = rows.count()
    page.keyboard.press("Control+Enter")
    expect(rows).to_have_count(before + 1)


def save(page: Page, path: Path) -> None:
    expect(page.get_by_text(re.compile("Wird (geladen|berechnet)"))).to_have_count(0)
    page.locator("input[type=date]").evaluate_all(GERMAN_DATE_FIELDS)
    page.mouse.move(0, 0)
    picture = Image.open(BytesIO(still_screenshot(page))).convert("RGB")
    with_palette(picture).save(path, optimize=True)
    print(f"{path.relative_to(DOCS.parent)}: {path.stat().st_size // 1024} kB", flush=True)


def with_palette(picture: Image.Image) -> Image.Image:
    """A third of the size. The commonest colours stay exact, or the pale backgrounds would run together."""
    rough = picture.quantize(256 - EXACT_COLOURS, Image.Quantize.FASTOCTREE)
    pixels, indices, palette = np.asarray(picture), np.array(rough), rough.getpalette() or []
    counted = picture.getcolors(picture.width * picture.height) or []
    for _, colour in sorted(counted, reverse=True)[:EXACT_COLOURS]:
        indices[(pixels == colour).all(axis=2)] = len(palette) // 3
        palette += colour
    result = Image.fromarray(indices)
    result.putpalette(palette)
    return result


def still_screenshot(page: Page) -> bytes:
    """Maps and fonts arrive late. Clocks never stand still, so near enough must do."""
    expect(page.locator(".leaflet-tile:not(.leaflet-tile-loaded), .leaflet-zoom-anim")).to_have_count(0)
    last = b""
    for _ in range(MOST_TRIES):
        page.wait_for_timeout(STILL_MS)
        shot = page.screenshot(animations="disabled")
        if abs(len(shot) - len(last)) < len(shot) / 200:
            break
        last = shot
    return shot


@contextmanager
def fresh_demo() -> Iterator[str]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("FLORIAN_")}
    command = [sys.executable, "-m", "florian", "demo", "--port", str(port)]
    with TemporaryDirectory() as home:
        # The real eight minutes, as the guides tell them, and no re-alarm in the middle of a picture.
        environment = inherited | {"FLORIAN_HOME": home, "FLORIAN_REALARM_SECONDS": "480"}
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as demo:
            try:
                url = f"http://127.0.0.1:{port}"
                if not any(url in line for line in demo.stdout or []):
                    sys.exit("The demo did not start.")
                yield url
            finally:
                demo.kill()


def play(browser: Browser, url: str, name: str) -> bool:
    """A scene that fails leaves the others their turn, and a picture of where it stood."""
    with browser.new_context(base_url=url, locale="de-AT", reduced_motion="reduce") as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        try:
            SCENES[name](page)
        except (Error, AssertionError) as error:
            stuck = Path(gettempdir()) / f"florian-{name}-stuck.png"
            page.screenshot(path=stuck)
            print(f"The scene {name} failed; see {stuck}.\n{error}", file=sys.stderr)
            return False
    return True


def main() -> None:
    parser = ArgumentParser(prog="scripts/pictures", description="Renews the manual's pictures.")
    parser.add_argument("--only", choices=SCENES, help="Only the pictures of this role.")
    only = parser.parse_args().only
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("Needs Chromium: install your system's `chromium` package, or set CHROMIUM to its path.")
    expect.set_options(timeout=PATIENCE_MS)
    with fresh_demo() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        played = [play(browser, url, name) for name in ([only] if only else SCENES)]
    sys.exit(not all(played))


if __name__ == "__main__":
    main()
