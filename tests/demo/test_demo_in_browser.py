from playwright.sync_api import expect

from tests.installation import Installation


def test_a_call_to_a_real_liechtenstein_address_sounds_the_siren(samples, open_page, tmp_path):
    with Installation(tmp_path, DATABASE_URL="not a database", REDIS_URL="not a broker") as florian:
        florian.serve("demo", "--map", samples / "data" / "liechtenstein.osm.pbf")
        page = open_page(florian, "/")
        expect(page.locator("footer")).to_contain_text("OpenStreetMap")
        card = page.locator(".demo-calls li", has_text="Vaduz").first
        with page.context.expect_page() as opened:
            card.get_by_role("button", name="Sirene in neuem Tab").click()
        panel = opened.value
        expect(panel.get_by_role("heading", name="SSES Vaduz")).to_be_visible()

        page.get_by_role("button", name="Disponent").click()
        page.locator("#where").fill("Schwefelstrasse 1a Vaduz")
        page.locator("#what").fill("Zimmerbrand")
        expect(page.locator("#lines")).to_contain_text("Vaduz")
        expect(page.locator("#plan-head")).to_contain_text("B2")
        page.keyboard.press("Control+Enter")

        expect(page.locator("#board")).to_contain_text("Schwefelstrasse 1a")
        expect(panel.locator("main")).to_contain_text("Schwefelstrasse")
        assert f"Die Demo läuft auf {florian.url}/" in florian.log.read_text()
        assert not (tmp_path / "florian.sqlite3").exists()
