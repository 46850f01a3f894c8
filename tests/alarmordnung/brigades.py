"""Two brigades in the plain of `tests.land`, and a third in another district."""

from alarmordnung.imports.region import load_region

A_DORF = {
    "name": "A-Dorf",
    "district": "Nord",
    "section": "1",
    "lat": 47.8,
    "lon": 16.52,
    "places": ["A-Dorf"],
    "vehicles": [{"type": "KLF"}, {"type": "TLFA 2000", "equipment": {"ats": 2}}, {"type": "DLK 23-12"}],
    "order": {"cells": {"B2": {"work": "F", "leisure": "F", "weekend": "F"}}},
}
B_DORF = {
    "name": "B-Dorf",
    "district": "Nord",
    "section": "2",
    "lat": 47.8,
    "lon": 16.58,
    "places": ["B-Dorf"],
    "vehicles": [{"type": "LF"}, {"type": "RLFA 2000", "equipment": {"ats": 2}}, {"type": "ULF 2000"}],
}
C_DORF = {
    "name": "C-Dorf",
    "district": "Süd",
    "lat": 47.8,
    "lon": 16.7,
    "pagers": False,
    "vehicles": [{"type": "KLF"}],
}
FUNCTIONARIES = [
    {"role": "AFKdt", "name": "Ida Kovačić", "district": "Nord", "section": "1", "phone": "0664 1000001"},
    {"role": "AFKdt", "name": "Udo Erdős", "district": "Nord", "section": "2", "phone": "0664 1000002"},
    {"role": "BFKdt", "name": "Eva Groß", "district": "Nord", "phone": "0664 1000003"},
    {"role": "BFKdt", "name": "Jan Süd", "district": "Süd", "phone": "0664 1000004"},
]


def store_brigades():
    load_region({"brigades": [A_DORF, B_DORF, C_DORF], "functionaries": FUNCTIONARIES}, "dörfer.json")
