from django.urls import path

from demo import views

urlpatterns = [
    path("demo/", views.start, name="demo"),
    path("demo/als/<slug:username>/", views.enter, name="demo_enter"),
]
