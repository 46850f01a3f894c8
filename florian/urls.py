from django.urls import include, path

urlpatterns = [
    path("", include("florian.routes")),
    path("", include("dispatch.urls")),
    path("", include("sirens.urls")),
    path("", include("alarmordnung.urls")),
    path("", include("geo.urls")),
    path("", include("accounts.urls")),
]
