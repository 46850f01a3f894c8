from django.urls import path

from dispatch.form_preview import views

urlpatterns = [
    path("fassungen/<int:version_id>/wirkung/", views.version_effects, name="version_effects"),
    path("fassungen/<int:version_id>/ausprobieren/", views.try_call, name="try_call"),
]
