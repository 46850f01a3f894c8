import sys

import pytest

from live.switch_interval import SHORT_SECONDS, USUAL_SECONDS, short_turns


def test_turns_are_short_until_the_last_long_work_has_ended_even_by_a_fault():
    with pytest.raises(ZeroDivisionError), short_turns():
        with short_turns():
            pass
        assert sys.getswitchinterval() == pytest.approx(SHORT_SECONDS)
        raise ZeroDivisionError

    assert sys.getswitchinterval() == pytest.approx(USUAL_SECONDS)
