from django.urls import path

from dispatch.statistics import views

urlpatterns = [path("statistik/", views.statistics, name="statistics")]
