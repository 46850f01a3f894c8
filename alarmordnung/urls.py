from django.urls import include, path

app_name = "alarmordnung"
urlpatterns = [path("", include("alarmordnung.rules.urls"))]
