import pytest

from alarmordnung.approval.pdf import pdf_of
from alarmordnung.in_effect.invented_data import mark_as_invented
from alarmordnung.models import FormVersion
from dispatch.archive.fallback.book import fallback_book
from dispatch.archive.papers import order_pdf, report_pdf
from tests.dispatch.three_brigades import alarm
from tests.paper.reading import words_in


@pytest.mark.parametrize("home", ["real", "filled by make_demo", "the demo's"])
def test_every_kind_of_pdf_says_whether_its_data_is_invented(valley, settings, tmp_path, home):
    settings.DEMO = home == "the demo's"
    if home == "filled by make_demo":
        mark_as_invented("Tal")
    incident = alarm()
    draft = FormVersion.objects.create(kind="order", brigade=valley["Öd"], number=1, content={})
    for pdf in (order_pdf(incident), report_pdf(incident), fallback_book("Süd"), pdf_of(draft)):
        assert ("erfundene Daten" in words_in(pdf, tmp_path)) == (home != "real")
