from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from dispatch.form_preview.comparison import effects_of
from dispatch.models import Incident
from tests.alarmordnung.steps import B2_SILENT, approved, drafted, submit, url


def said(version):
    return [f"{', '.join(one.levels)}, {one.when}: {one.what}" for one in effects_of(version)]


def test_a_changed_cell_is_told_with_its_time_and_its_second_brigade(commander):
    draft = drafted(commander, {"cells": {"B2": {"work": "SA2+2FW", "leisure": "F", "weekend": "F"}}})
    assert said(draft) == ["B2, Mo 10:00: A-Dorf: SA2 statt F; B-Dorf wird jetzt mitalarmiert (F, LF)"]


def test_a_cell_that_changes_no_alarm_has_no_effect(commander):
    assert said(drafted(commander, {"cells": {"T2": {"work": "F"}}})) == []


def test_a_window_moved_by_half_an_hour_is_noticed(commander, lfkdo):
    approved(commander, lfkdo)
    windows = {"work": "Mo-Fr 07:30-19:00", "leisure": "Mo-Do 19:00-07:00", "weekend": "Fr 17:00-Mo 07:00"}
    assert said(drafted(commander, B2_SILENT | {"windows": windows})) == ["B2, Mo 07:00: A-Dorf: F statt SA2"]


def test_levels_with_one_effect_are_told_together(commander):
    cells = {level: {"work": "SA1"} for level in ("B1", "T1")}
    draft = drafted(commander, {"windows": {"work": "Mo-So 00:00-24:00"}, "cells": cells})
    assert said(draft) == ["B1, T1, zu jeder Zeit: A-Dorf: SA1 statt F"]


def test_a_holiday_cell_is_tried_on_a_holiday(commander):
    [effect] = effects_of(drafted(commander, {"cells": {"T2": {"holiday": "SA6"}}}))
    assert (effect.when, effect.what) == ("an Feiertagen", "A-Dorf: SA6 statt F")


def test_a_special_resource_is_tried_at_the_neighbours(commander):
    [effect] = effects_of(drafted(commander, {"rows": {"DLK/TMB": "SA4"}}, "special_resources"))
    assert (effect.where, effect.what) == ("DLK/TMB nach B-Dorf angefordert", "A-Dorf: SA4 statt F")


def test_a_special_order_is_tried_at_its_object(commander):
    entry = {"name": "Schule", "kind": "object", "lat": 47.8, "lon": 16.52, "levels": ["B1"]}
    draft = drafted(commander, {"entries": [entry | {"resources": [{"vehicle": "ULF"}]}]}, "special_orders")
    assert said(draft) == ["B1, Mo 10:00: B-Dorf wird jetzt mitalarmiert (F, ULF 2000)"]


@pytest.mark.parametrize("book", ["bgld-legacy", "ooe-2016", "sankt-augustin-2008"])
def test_every_rule_books_grid_is_filled_in_and_has_its_effect(commander, book):
    choose_rulebook("Test", book)
    levels = active_rulebook().levels
    level = next(one for one in levels if one.signal == "F" and one.proposes and not one.signal_fixed)
    submit(commander, url("edit", drafted(commander)), {f"cell-{levels.index(level)}-work": "SA4"})
    [effect] = commander.get(reverse("dispatch:version_effects", args=[drafted(commander).pk])).context[
        "effects"
    ]
    assert (effect.levels, effect.what) == ([level.id], "A-Dorf: SA4 statt F")


def test_any_call_can_be_tried_without_alarming_anyone(commander):
    wednesday = date.fromisocalendar(timezone.localdate().year, 10, 3)
    address = reverse("dispatch:try_call", args=[drafted(commander, B2_SILENT).pk])
    call = {"where": "A-Dorf", "what": "Zimmerbrand", "at": f"{wednesday}T10:00"}
    assert "Anders als bisher: A-Dorf: SA2 statt F" in commander.get(address, call).text
    assert "Genau wie bisher" in commander.get(address, call | {"what": "t 1"}).text
    assert "nicht gefunden" in commander.get(address, call | {"where": "Nirgendwo"}).text
    assert not Incident.objects.exists()
