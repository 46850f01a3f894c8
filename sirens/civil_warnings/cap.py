"""Zivilschutz signals in the Common Alerting Protocol 1.2."""

from datetime import datetime, timedelta
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element, SubElement, tostring

from django.conf import settings
from django.utils import timezone

from alarmordnung.in_effect.invented_data import holds_invented_data
from sirens.civil_warnings.civil_protection import headline
from sirens.device.sounds import ALL_CLEAR, DANGER, WARNING
from sirens.models import CivilWarning

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
MEDIA_TYPE = "application/cap+xml"
# How long a signal stays in the feed, and can be updated by a later one.
CURRENT_FOR = timedelta(days=2)
LONGEST_HEADLINE = 160

MEANINGS = {
    WARNING: {"responseType": "Monitor", "urgency": "Expected", "severity": "Severe", "certainty": "Likely"},
    DANGER: {
        "responseType": "Shelter",
        "urgency": "Immediate",
        "severity": "Extreme",
        "certainty": "Observed",
    },
    ALL_CLEAR: {"responseType": "AllClear", "urgency": "Past", "severity": "Minor", "certainty": "Observed"},
}
INSTRUCTIONS = {
    WARNING: "Eine Gefahr kommt näher. Informieren Sie sich im ORF und befolgen Sie die Hinweise.",
    DANGER: "Gefahr! Bringen Sie sich in Sicherheit und befolgen Sie die Anweisungen im ORF.",
    ALL_CLEAR: "Die Gefahr ist vorbei. Achten Sie auf weitere Hinweise im ORF.",
}
TEST_INSTRUCTION = "Das ist eine Probe. Es besteht keine Gefahr."


def cap_alert(warning: CivilWarning) -> bytes:
    """The schema fixes the order of the elements."""
    references = " ".join(f"{_sender()},{each.key},{_time(each.at)}" for each in _updated_by(warning))
    alert = Element("alert", xmlns=NAMESPACE)
    _add(
        alert, identifier=str(warning.key), sender=_sender(), sent=_time(warning.at), status=_status(warning)
    )
    _add(alert, msgType="Update" if references else "Alert", scope="Public", references=references)
    info = SubElement(alert, "info")
    _add(info, language="de-AT", category="Safety", event=f"Zivilschutzsignal {warning.signal}")
    _add(info, **MEANINGS[warning.signal])
    _add(info, senderName=warning.authority, headline=headline(warning)[:LONGEST_HEADLINE])
    _add(info, description=warning.message, instruction=instruction(warning))
    _add(SubElement(info, "area"), areaDesc=warning.area)
    return tostring(alert, encoding="utf-8", xml_declaration=True)


def instruction(warning: CivilWarning) -> str:
    return TEST_INSTRUCTION if warning.is_test else INSTRUCTIONS[warning.signal]


def _updated_by(warning: CivilWarning) -> list[CivilWarning]:
    """The signals for the same area since its last Entwarnung."""
    earlier = CivilWarning.objects.filter(
        area=warning.area, is_test=warning.is_test, pk__lt=warning.pk, at__gt=warning.at - CURRENT_FOR
    )
    cleared = earlier.filter(signal=ALL_CLEAR).order_by("pk").last()
    return list(earlier.filter(pk__gt=cleared.pk if cleared else 0).order_by("pk"))


def _status(warning: CivilWarning) -> str:
    return "Test" if warning.is_test or holds_invented_data() else "Actual"


def _sender() -> str:
    return f"florian@{urlsplit(settings.PUBLIC_URL).hostname}"


def _time(at: datetime) -> str:
    """CAP allows neither "Z" nor fractions of a second."""
    return timezone.localtime(at).isoformat(timespec="seconds")


def _add(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = text
