from django.urls import path

from florian.setup import views

urlpatterns = [
    path("einrichtung/", views.overview, name="setup"),
    path("einrichtung/pruefung/", views.data_check, name="data_check"),
    path("einrichtung/export/", views.export, name="setup_export"),
    path("einrichtung/import/<uuid:job_id>/", views.job, name="setup_job"),
    path("einrichtung/import/<uuid:job_id>/bestaetigen/", views.confirm, name="setup_confirm"),
    path("einrichtung/import/<uuid:job_id>/verwerfen/", views.discard, name="setup_discard"),
    path("einrichtung/loeschwasser/entfernen/", views.remove_water_list, name="setup_remove_water_list"),
    path("einrichtung/<slug:key>/", views.upload, name="setup_upload"),
    path("einrichtung/<slug:key>/vorlage/", views.template, name="setup_template"),
]
