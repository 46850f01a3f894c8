import pytest

from alarmordnung.models import Brigade
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import AU, load
from tests.land import lat_at, store_villages

pytestmark = pytest.mark.django_db

SCHOOL_IN_BERG = {"name": "Schule", "kind": "object", "lat": lat_at(3), "lon": 16.5, "notes": "Hort"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"places": ["Kleinhöflein"]}, "keinen Ort „Kleinhöflein“ .gemeint: „Kleinhöflein im Tal“"),
        ({"lat": 16.5, "lon": 47.8}, "vertauscht"),
        ({"special_orders": [SCHOOL_IN_BERG]}, "Sonderalarmierungsordnung „Schule“: Reicht nach Berg"),
        ({"lat": 4.78}, "weitab"),
    ],
)
def test_what_the_map_contradicts_is_refused(change, message):
    store_villages()
    with pytest.raises(Refusal, match=message):
        load(AU | change)


def test_a_place_may_be_given_by_its_other_name():
    store_villages()
    load(AU | {"places": ["AU", "Brig"]})
    assert Brigade.objects.get().places == ["AU", "Berg"]


def test_a_neighbouring_states_brigade_may_lie_off_the_map():
    store_villages()
    outside = AU | {
        "lat": 48.1,
        "places": ["Drüben"],
        "control_centre": {"name": "LWZ", "phone": "02272 12345"},
    }
    assert load(outside).warnings == ()


def test_a_place_that_was_stored_before_the_map_came_is_only_a_warning():
    load(AU | {"places": ["Nirgendwo"]})
    store_villages()
    (warning,) = load(AU | {"places": ["Nirgendwo"]}).warnings
    assert "keinen Ort „Nirgendwo“" in warning
