from itertools import combinations
from math import dist

from geo.printed_map.lettering import Lettering, label
from geo.printed_map.panel import MARK_RADIUS, Mark, Panel, Symbol
from geo.printed_map.window import Window
from tests.geo.land import at


def test_a_window_holds_all_its_points_with_north_up():
    points = [at(0, 0), at(3000, 8000)]
    (west, south), (east, north) = Window(points, 400, 300, 500).course(points)
    assert 0 < west < east < 400
    assert 0 < south < north < 300


def test_a_label_without_room_is_left_out():
    lettering = Lettering(100, 100)
    spots = (50, 50), (55, 52), (99, 20), (50, 70)
    assert [lettering.put(label("Gasse", 8), *spot) for spot in spots] == [True, False, False, True]


def test_marks_on_one_spot_step_aside_even_far_from_any_road(atlas):
    spot = at(500_000, 0)
    marks = [Mark(Symbol.DISC, spot, str(number)) for number in range(5)]
    panel = Panel("Ort", atlas, Window([spot], 400, 300, 500), marks, [])
    assert min(dist(one[2], other[2]) for one, other in combinations(panel.marks, 2)) >= 2 * MARK_RADIUS
