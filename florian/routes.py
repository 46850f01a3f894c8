from django.urls import include, path

app_name = "florian"
urlpatterns = [
    path("", include("florian.monitoring.urls")),
    path("", include("florian.setup.urls")),
    path("", include("florian.help.urls")),
    path("", include("demo.urls")),
]
