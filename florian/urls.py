from django.urls import include, path

from florian.navigation.views import start

urlpatterns = [
    path("", start, name="start"),
    path("api/", include("dispatch.api.urls")),
    path("", include("florian.routes")),
    path("", include("dispatch.urls")),
    path("", include("sirens.urls")),
    path("", include("alarmordnung.urls")),
    path("", include("geo.urls")),
    path("", include("accounts.urls")),
]
