from django.urls import include, path

app_name = "dispatch"
urlpatterns = [
    path("", include("dispatch.console.urls")),
    path("", include("dispatch.form_preview.urls")),
    path("", include("dispatch.archive.urls")),
    path("", include("dispatch.statistics.urls")),
    path("", include("dispatch.coverage.urls")),
    path("", include("dispatch.fire_alarms.urls")),
]
