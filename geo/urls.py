from django.urls import path

from geo.drawn_areas import views as areas
from geo.map_display import views as map
from geo.road_closures import views as closures

app_name = "geo"
urlpatterns = [
    path("karte/stand/", map.state, name="map_state"),
    path("karte/kachel/<int:zoom>/<int:column>/<int:row>/", map.tile, name="tile"),
    path("sperren/", closures.closures, name="closures"),
    path("sperren/<int:closure_id>/aufheben/", closures.lift_closure, name="lift_closure"),
    path("gebiete/", areas.areas, name="areas"),
    path("gebiete/entfernen/", areas.discard_area, name="discard_area"),
]
