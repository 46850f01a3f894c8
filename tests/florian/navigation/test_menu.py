from accounts.roles import Role


def test_the_lfkdo_begins_on_the_set_up_page_while_no_brigade_is_loaded(login):
    assert login(Role.LFKDO).get("/").url == "/einrichtung/"


def test_a_group_of_one_page_is_shown_as_that_page(login):
    menu = login(Role.SPECIALIST, service="Tauchdienst").get("/regelwerk/").context["menu"]
    links = [(link.label, link.current) for link in menu]
    assert links == [("Mein Bereich", False), ("Regelwerk", True), ("Hilfe", False)]
