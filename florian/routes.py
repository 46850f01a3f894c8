from django.urls import URLPattern

app_name = "florian"
urlpatterns: list[URLPattern] = []
