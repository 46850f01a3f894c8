from threading import Thread

from florian.backends.sqlite.write_queue import Turnstile
from tests.installation import wait_for


def test_a_writer_that_comes_straight_back_waits_behind_the_others():
    turnstile, order = Turnstile(), []

    def write(name):
        turnstile.enter(name, timeout=60)
        order.append(name)
        turnstile.leave(name)

    turnstile.enter("import", timeout=0)
    for waiting, name in enumerate(["alarm", "report"], start=2):
        Thread(target=write, args=[name]).start()
        wait_for(lambda waiting=waiting: len(turnstile._line) == waiting)
    turnstile.leave("import")
    write("import")

    assert order == ["alarm", "report", "import"]


def test_a_writer_that_gives_up_leaves_the_line():
    turnstile = Turnstile()
    turnstile.enter("import", timeout=0)

    assert not turnstile.enter("impatient", timeout=0.01)
    turnstile.leave("import")
    assert turnstile.enter("alarm", timeout=0)
