import re
from urllib.parse import unquote

import pytest

from accounts.roles import Role
from florian.help.guides import FOLDER, GUIDES
from florian.help.rendering import render_guide
from tests.installation import ROOT

each_guide = pytest.mark.parametrize("name", GUIDES)


def text_of(name):
    return GUIDES[name].path.read_text(encoding="utf-8")


def test_every_guide_in_the_folder_is_served():
    assert {path.stem for path in FOLDER.glob("*.md")} == set(GUIDES)


@each_guide
def test_a_guide_opens_with_a_picture_and_numbered_steps(name):
    opening, first_section = render_guide(text_of(name)).html.split("<h2")[:2]
    assert "<img" in opening
    assert "<ol>" in first_section


@each_guide
def test_every_link_and_picture_of_a_guide_is_in_the_repository(name):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", text_of(name))
    assert targets
    assert [target for target in targets if not (FOLDER / target).is_file()] == []


@each_guide
def test_every_link_and_picture_of_a_guide_opens_in_the_app(login, name):
    reader, url = login(Role.DISPATCHER), f"/hilfe/{name}/"
    html = reader.get(url).context["page"].html
    links = re.findall(r'(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"', html)
    assert links
    for path, anchor in links:
        answer = reader.get(path or url)
        assert answer.status_code == 200, path
        assert not anchor or f'id="{unquote(anchor)}"' in answer.text, anchor
    assert not re.search("<script|<style| style=", html)


@pytest.mark.parametrize(
    ("role", "scope", "offered"),
    [
        (Role.DISPATCHER, {}, ["disponent", "auswertung"]),
        (Role.DEPUTY, {"brigade_id": 1}, ["kommandant", "auswertung"]),
        (Role.DISTRICT_COMMANDER, {"district": "Tal"}, ["kommandant", "genehmigung", "auswertung"]),
        (Role.SPECIALIST, {"service": "Tauchdienst"}, ["kommandant"]),
        (Role.LFKDO, {}, ["genehmigung", "einrichtung", "auswertung"]),
    ],
)
def test_hilfe_offers_a_role_its_own_guides_and_opens_the_first(login, role, scope, offered):
    context = login(role, **scope).get("/hilfe/").context
    assert [guide.name for guide in context["guides"]] == offered
    assert context["shown"].name == offered[0]
    assert context["menu"][-1].label == "Hilfe"


@pytest.mark.parametrize("path", ["/hilfe/security/", "/hilfe/bilder/nichts.png"])
def test_what_is_no_guide_is_not_found(login, path):
    assert login(Role.LFKDO).get(path).status_code == 404


def test_a_developer_page_is_named_and_not_linked():
    page = render_guide("# Titel\n\nAls [Regionsdatei](../imports.md#the-region-file) einspielen.")
    assert "<p>Als Regionsdatei (im technischen Handbuch: docs/imports.md) einspielen.</p>" in page.html


def test_an_aligned_column_brings_no_inline_style():
    assert "<td>1</td>" in render_guide("# Titel\n\n| Zahl |\n|--:|\n| 1 |").html


def test_the_docker_image_is_given_the_guides():
    admitted = (ROOT / ".dockerignore").read_text().splitlines()
    assert {"!docs/anleitung", "!docs/console.png"} <= set(admitted)
