from django.urls import path

from dispatch.fire_alarms import views

urlpatterns = [
    path("brandmeldeanlagen/", views.systems, name="fire_alarms"),
    path("brandmeldeanlagen/neu/", views.new_system, name="new_fire_alarm"),
    path("brandmeldeanlagen/adressen/", views.addresses, name="fire_alarm_addresses"),
    path("brandmeldeanlagen/<int:system_id>/", views.edit_system, name="edit_fire_alarm"),
    path("brandmeldeanlagen/<int:system_id>/token/", views.renew, name="renew_fire_alarm"),
    path("brandmeldeanlagen/<int:system_id>/abmelden/", views.retire, name="retire_fire_alarm"),
]
