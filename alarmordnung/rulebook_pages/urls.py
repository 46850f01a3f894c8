from django.urls import path

from alarmordnung.rulebook_pages import views

urlpatterns = [
    path("regelwerk/", views.rulebook, name="rulebook"),
    path("stichworte/", views.keywords, name="keywords"),
    path("stichworte/probe/", views.try_words, name="try_words"),
    path("stichworte/bearbeiten/", views.edit_keyword, name="edit_keyword"),
    path("stichworte/entfernen/", views.remove_keyword, name="remove_keyword"),
    path("stichworte/zuruecksetzen/", views.reset_keywords, name="reset_keywords"),
]
