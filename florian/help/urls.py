from django.urls import path

from florian.help import views

urlpatterns = [
    path("hilfe/", views.guide, name="help"),
    path("hilfe/<slug:name>/", views.guide, name="guide"),
    path("hilfe/bilder/<slug:name>.png", views.picture, name="guide_picture"),
]
