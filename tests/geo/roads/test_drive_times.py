import math
from datetime import timedelta
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest
import time_machine
from django.utils import timezone
from scipy.sparse.csgraph import dijkstra

from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import MapData
from geo.geometry.values import Location, Origins
from geo.road_closures.closures import close_road, open_road
from geo.roads import partition
from geo.roads.estimates import CUT_OFF_SECONDS
from geo.storage.store import store_map
from tests.geo.land import at, box, line, road

STATIONS = Origins({"west": at(0, 0), "middle": at(3000, 400), "east": at(10000, 0)})


def rank(east, north, origins=STATIONS):
    return current_atlas().rank(origins, Location("Einsatzort", at(east, north)))


def close(shape, hours=1):
    return close_road("Test", shape, timezone.now() + timedelta(hours=hours), "Baustelle")


def about(**seconds):
    return [(key, pytest.approx(value, abs=1)) for key, value in seconds.items()]


def test_times_run_to_the_nearest_point_of_a_road(atlas):
    ranking = rank(2000, 30)
    assert list(ranking) == list(ranking) == about(middle=140, west=200, east=800)
    assert ranking.by_road and not ranking.is_estimate("west")


def test_a_station_on_the_scenes_own_stretch_drives_straight_there(atlas):
    assert rank(1200, 0, Origins({"near": at(1000, 0)})).seconds("near") == pytest.approx(20, abs=0.5)


def test_the_carriageway_decides_who_is_fastest(atlas):
    assert next(iter(rank(5000, -1030))) == about(west=303)[0]
    assert next(iter(rank(5000, -1000))) == about(east=300)[0]


def test_a_house_beside_the_motorway_is_not_reached_from_it(atlas):
    house = Location("Feldgasse 1", at(300, -950), number="1")
    assert atlas.rank(STATIONS, house).seconds("west") == pytest.approx(95 + 20, abs=1)


def test_a_route_leads_from_the_station_over_the_junction_to_the_scene(atlas):
    route = rank(2000, 30).route("middle")
    assert (route[0], route[-1]) == (at(3000, 400), at(2000, 30))
    assert sum(a.metres_to(b) for a, b in pairwise(route)) == pytest.approx(1430, abs=3)


def test_a_closure_counts_at_once_and_until_it_is_lifted(atlas):
    closure = close(line((1000, -50), (1000, 50)))
    assert rank(2000, 0).seconds("west") == pytest.approx(1400, abs=2)
    assert rank(500, 0).seconds("west") == pytest.approx(50, abs=1)
    open_road("Test", closure)
    assert rank(2000, 0).seconds("west") == pytest.approx(200, abs=1)


def test_a_closure_ends_by_itself(atlas):
    close(line((1000, -50), (1000, 50)))
    assert rank(2000, 0).seconds("west") > 1000
    with time_machine.travel(timezone.now() + timedelta(minutes=61)):
        assert rank(2000, 0).seconds("west") == pytest.approx(200, abs=1)


def test_a_scene_on_a_closed_stretch_is_still_reached(atlas):
    close(box(1500, -50, 2500, 50))
    assert list(rank(2000, 0))[:2] == about(middle=140, west=200)


def test_a_station_that_is_cut_off_comes_late_and_as_an_estimate(atlas):
    close(line((2950, 200), (3050, 200)))
    ranking = rank(2000, 0)
    assert list(ranking) == about(west=200, east=800, middle=140 + CUT_OFF_SECONDS)
    assert ranking.is_estimate("middle")
    assert ranking.route("middle") == [at(3000, 400), at(2000, 0)]


def test_a_station_far_from_any_road_is_estimated(atlas):
    ranking = rank(0, 0, Origins({"far": at(0, 12_000)}))
    assert list(ranking) == about(far=1210)
    assert ranking.is_estimate("far")
    assert atlas.metres_off_road(at(0, 12_000)) == pytest.approx(10_000, abs=20)
    assert atlas.metres_off_road(at(1500, 70)) == pytest.approx(70, abs=1)


def test_without_roads_the_straight_line_is_used_and_labelled(db):
    ranking = rank(9000, 0)
    assert [key for key, _ in ranking] == ["east", "middle", "west"]
    assert not ranking.by_road and ranking.is_estimate("east")


def test_addresses_are_timed_from_their_nearest_origin(atlas):
    seconds = atlas.seconds_to_addresses([at(0, 0), at(3000, 400)], 100)
    by_point = dict(zip(zip(*atlas.address_points(), strict=True), seconds, strict=True))
    expected = {at(100, 20): 10, at(3020, 200): 20, at(3200, 20): 60, at(9900, 20): np.inf}
    assert [by_point[p.lat, p.lon] for p in expected] == pytest.approx(list(expected.values()), abs=1)


@pytest.mark.parametrize("seed", range(4))
def test_the_overlay_agrees_with_a_plain_search_of_the_whole_graph(db, monkeypatch, seed):
    """On a grid with one-ways and closures, cut into many cells."""
    monkeypatch.setattr(partition, "CELL_EDGES", 25)
    random, corners = Random(seed), list(product(range(0, 12_000, 1000), repeat=2))
    number, plain, roads, crossings = {c: i for i, c in enumerate(corners)}, np.zeros((144, 144)), [], []
    for ends in [[a, b] for a, b in product(corners, repeat=2) if a < b and math.dist(a, b) == 1000]:
        a, b = random.sample(ends, 2)
        # These stay open both ways, so that nobody is cut off.
        is_spine = a[0] == b[0] or a[1] == 0
        speed, one_way = random.uniform(8, 60), not is_spine and random.random() < 0.4
        roads.append(road(a, b, speed=speed, one_way=one_way))
        if not is_spine and random.random() < 0.06:
            crossings.append(((a[0] + b[0]) / 2, a[1]))
            continue
        plain[number[a], number[b]] = at(*a).metres_to(at(*b)) * 3.6 / speed
        plain[number[b], number[a]] = 0 if one_way else plain[number[a], number[b]]
    store_map(MapData(roads=roads))
    for east, north in crossings:
        close(line((east, north - 20), (east, north + 20)))
    truth, origins = dijkstra(plain), Origins({c: at(*c) for c in random.sample(corners, 20)})
    for scene in random.sample(corners, 8):
        expected = {key: pytest.approx(truth[number[key], number[scene]], abs=0.5) for key in origins.points}
        for key in list(expected)[:3]:
            assert rank(*scene, origins).seconds(key) == expected[key]
        ranking = rank(*scene, origins)
        found = list(ranking)
        assert dict(found) == expected
        assert [seconds for _, seconds in found] == sorted(dict(found).values())
        steps = [a.metres_to(b) for a, b in pairwise(ranking.route(found[-1][0]))]
        assert max(steps) < 1010
