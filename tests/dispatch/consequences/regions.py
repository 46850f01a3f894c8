"""The valley under each rule book, with a brigade without pagers and one beyond the border."""

from tests import valley
from tests.valley import LON, lat_at, order, person, vehicle

# A few levels of each book, so that a walk meets the same ones again.
LEVELS = {
    "bgld-2023": ["B0", "B1", "B2", "B2", "B3", "T0", "T1", "T1", "T2", "G2"],
    "bgld-legacy": ["B0", "B1", "B2", "B2", "B3", "T0", "T1", "T1", "T2", "T3"],
    "ooe-2016": ["Kleinalarm", "Technisch-Klein", "Technisch-Klein", "Brand-1", "Brand-2", "VU-1"],
    "sankt-augustin-2008": ["Trupp", "Gruppe-Zeit", "Gruppe", "Gruppe-Tank", "Zug", "Zug-Tank", "Unwetter"],
}
VILLAGES = ["Au", "Au", "Berg", "Berg", "Dorf", "Feld"]


def region(book):
    data = valley.region() | {"rulebook": book}
    far = {"district": "Tal", "section": "2", "lon": LON}
    data["brigades"] += [
        {"name": "Hang", "lat": lat_at(9), "pagers": False, "vehicles": [vehicle("TLF 2000", ats=1)], **far},
        {
            "name": "Grenz",
            "lat": lat_at(15),
            "control_centre": {"name": "Nachbarleitstelle", "phone": "01 9999 030"},
            "vehicles": [vehicle("HLF", ats=2, hydraulic=1)],
            **far,
        },
    ]
    au, berg, dorf = data["brigades"][:3]
    if book != "bgld-2023":
        for brigade in data["brigades"]:
            brigade.pop("order", None)
            for each in brigade["vehicles"]:
                each["equipment"].pop("g2_container", None)
    if book == "bgld-2023":
        berg["order"] = order(B1="SA3+2FW", B2="SA1+SMS", T1="SMS") | {"second_brigade": "Eck"}
        au["special_orders"] = [
            {
                "name": "Heim",
                "kind": "object",
                "lat": lat_at(0.2),
                "lon": LON,
                "radius_m": 50,
                "resources": [{"vehicle": "SRF"}],
            }
        ]
    elif book == "bgld-legacy":
        au["order"], berg["order"] = order(B1="SA2", B2="F+2FW"), order(B1="SA3", T1="SA2")
    elif book == "ooe-2016":
        del dorf["special"]
        au["order"] = {"plans": {"Brand-1": ["Berg"], "Brand-2": ["Dorf", "Eck"]}}
        berg["order"] = {"plans": {"Brand-2": ["Au", "Grenz"], "VU-1": ["Dorf"]}}
    else:
        del dorf["special"]
        au["order"] = order(Trupp="SMS", Gruppe="SA2")
    berg["functionaries"] = [person("FKdt", "Gerd Gams", 31)]
    return data
