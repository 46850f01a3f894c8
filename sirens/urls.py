from django.urls import URLPattern

app_name = "sirens"
urlpatterns: list[URLPattern] = []
