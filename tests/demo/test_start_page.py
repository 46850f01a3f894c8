from django.contrib.auth import get_user
from django.test import Client

from demo.cast import PARTS


def test_each_role_enters_with_one_click_and_lands_on_a_labelled_page(build):
    build()
    assert Client().get("/").url == "/demo/"
    for part in PARTS:
        client = Client()
        page = client.post(f"/demo/als/{part.username}/", follow=True)
        assert (page.status_code, get_user(client).holds(part.role)) == (200, True), part.role
        assert "erfundene Daten" in page.text


def test_only_a_post_straight_from_this_machine_enters(build, client):
    build()
    assert client.get("/demo/als/lfkdo/").status_code == 405
    assert client.post("/demo/als/fkdt-nachbar/").status_code == 404
    assert Client(enforce_csrf_checks=True).post("/demo/als/lfkdo/").status_code == 403
    for afar in (
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_FORWARDED": "for=x"},
    ):
        assert client.post("/demo/als/lfkdo/", **afar).status_code == 403
        assert "/demo/als/" not in client.get("/demo/", **afar).text
    assert not get_user(client).is_authenticated
    assert client.post("/demo/als/lfkdo/", {"next": "//example.org/"}).url == "/"


def test_the_sirens_open_in_a_second_tab_and_the_first_stays_usable(build):
    tour, client = build(), Client(enforce_csrf_checks=True)
    token = str(client.get("/demo/").context["csrf_token"])
    for target in [
        *(f"/sses/{call.brigade_id}/" for call in tour.calls),
        f"/leitstelle/?{tour.calls[0].query}",
    ]:
        page = client.post(
            "/demo/als/disponent/", {"csrfmiddlewaretoken": token, "next": target}, follow=True
        )
        assert (page.status_code, page.redirect_chain) == (200, [(target, 302)])
