from django.urls import path

from dispatch.coverage import views

urlpatterns = [
    path("abdeckung/", views.planned, name="coverage"),
    path("abdeckung/jetzt/", views.right_now, name="coverage_now"),
    path("abdeckung/was-waere-wenn/", views.what_if, name="coverage_what_if"),
]
