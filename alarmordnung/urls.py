from django.urls import URLPattern

app_name = "alarmordnung"
urlpatterns: list[URLPattern] = []
