from django.urls import include, path

app_name = "dispatch"
urlpatterns = [
    path("", include("dispatch.effects.urls")),
]
