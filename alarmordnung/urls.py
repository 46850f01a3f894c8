from django.urls import include, path

from alarmordnung.approval import views as approval
from alarmordnung.editors import special_views
from alarmordnung.editors import views as editors
from alarmordnung.masterdata import brigades, functionaries, holidays
from alarmordnung.overview import views as overview
from alarmordnung.overview.brigade import brigade_page
from alarmordnung.readiness import views as readiness

of_a_version = [
    path("", approval.version, name="version"),
    path("bearbeiten/", editors.edit, name="edit"),
    path("eintraege/", special_views.entries, name="special_entries"),
    path("eintraege/entfernen/", special_views.remove_entry, name="remove_special_entry"),
    path("eintrag/<slug:kind>/", special_views.edit_entry, name="special_entry"),
    path("verwerfen/", approval.discard, name="discard"),
    path("unterschreiben/", approval.sign, name="sign"),
    path("zurueckziehen/", approval.withdraw, name="withdraw"),
    path("genehmigen/", approval.approve, name="approve"),
    path("zurueckweisen/", approval.send_back, name="send_back"),
    path("pdf/", approval.pdf, name="pdf"),
    path("anhang/<int:position>/", approval.attachment, name="attachment"),
]

of_a_brigade = [
    path("", brigade_page, name="brigade"),
    path("ausfall/", readiness.report_outage, name="report_outage"),
    path("ausfall/<int:outage_id>/beenden/", readiness.end_outage, name="end_outage"),
    path("zeitraum/", readiness.announce_period, name="announce_period"),
    path("zeitraum/<int:period_id>/beenden/", readiness.end_period, name="end_period"),
    path("sonderalarmierung/", special_views.start_special_order, name="start_special_order"),
    path("stammdaten/", brigades.edit_brigade, name="edit_brigade"),
    path("fahrzeuge/neu/", brigades.edit_vehicle, name="new_vehicle"),
    path("fahrzeuge/<int:vehicle_id>/", brigades.edit_vehicle, name="edit_vehicle"),
]

administration = [
    path("funktionaere/", functionaries.functionaries, name="functionaries"),
    path("funktionaere/neu/", functionaries.edit_functionary, name="new_functionary"),
    path("funktionaere/<int:functionary_id>/", functionaries.edit_functionary, name="edit_functionary"),
    path(
        "funktionaere/<int:functionary_id>/entfernen/",
        functionaries.remove_functionary,
        name="remove_functionary",
    ),
    path("feiertage/", holidays.holidays, name="holidays"),
    path("feiertage/<int:holiday_id>/entfernen/", holidays.remove_holiday, name="remove_holiday"),
]

app_name = "alarmordnung"
urlpatterns = [
    path("meine-feuerwehr/", overview.own_brigade, name="own_brigade"),
    path("mein-bereich/", overview.area, name="area"),
    path("eingang/", overview.inbox, name="inbox"),
    path("formblaetter/", overview.further_forms, name="further_forms"),
    path("formblaetter/meine/", overview.home, name="home"),
    path("formblaetter/aendern/", approval.open_draft, name="open_draft"),
    path("fassungen/<int:version_id>/", include(of_a_version)),
    path("feuerwehren/", overview.brigades, name="brigades"),
    path("feuerwehren/neu/", brigades.edit_brigade, name="new_brigade"),
    path("feuerwehren/<int:brigade_id>/", include(of_a_brigade)),
    path("verwaltung/", include(administration)),
    path("", include("alarmordnung.rulebook_pages.urls")),
]
