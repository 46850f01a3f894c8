"""One entry of a Sonderalarmierungsordnung: an object, an area, or a stretch of road or water."""

from collections.abc import Mapping
from typing import Any

from django import forms

from alarmordnung.editors.base import Editor, filled
from alarmordnung.editors.drawing import DrawingField
from alarmordnung.models import FormVersion, Vehicle
from alarmordnung.orders.checks import Finding
from alarmordnung.orders.special_orders import DEFAULT_RADIUS_M
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.layout import decimal
from alarmordnung.sheets.special_orders import KINDS
from alarmordnung.sheets.territory import brigades_of
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Point
from inputs.feedback import as_field_error
from inputs.fields import LineField, NumberField, TextField
from inputs.folding import squeeze

RESOURCES = 10
WHERE = {
    "object": ("address", "radius_m"),
    "area": ("geometry",),
    "road": ("road", "from_km", "to_km", "direction"),
    "water": ("geometry", "radius_m"),
}
FIELD_OF = {
    "Bezeichnung": "name",
    "Alarmstufen": "levels",
    "Zuständig": "responsible",
    "Einsatzmittel": "what-0",
}


class SpecialEntryEditor(Editor):
    page = "alarmordnung/editors/special_entry.html"

    def __init__(self, version: FormVersion, book: RuleBook, data: Any, entry: Mapping[str, Any]) -> None:
        """`entry` is the stored one, or what a new one starts from: its kind, perhaps a drawing."""
        self.entry, self.kind = entry, entry["kind"]
        self.kind_title = KINDS[self.kind]
        super().__init__(version, book, data)

    def add_fields(self, content: Mapping[str, Any]) -> None:
        entry, resources = self.entry, self.entry.get("resources", [])
        self.initial = {
            key: entry.get(key) for key in ("name", "address", "road", "direction", "levels", "notes")
        }
        self.initial |= {key: decimal(entry[key]) for key in ("from_km", "to_km", "radius_m") if key in entry}
        self.fields["name"] = LineField(label="Bezeichnung", max_length=100)
        self.fields |= {
            name: field for name, field in self._place_fields().items() if name in WHERE[self.kind]
        }
        self.places = range(max(RESOURCES, len(resources) + 1))
        for place in self.places:
            self._add_resource(place, resources[place] if place < len(resources) else {})
        if self.kind in ("road", "water") and not self.version.brigade_id:
            self.fields["responsible"] = self.brigade_field("Zuständige Feuerwehr", entry.get("responsible"))
        self.fields["levels"] = forms.MultipleChoiceField(
            label="Nur in diesen Alarmstufen",
            required=False,
            choices=[(level.id, level.id) for level in self.book.levels],
            widget=forms.CheckboxSelectMultiple,
            help_text="Ohne Auswahl: in allen außer Stufe 0.",
        )
        self.fields["notes"] = TextField("Hinweise für den Disponenten", required=False, max_length=1000)

    def _place_fields(self) -> dict[str, forms.Field]:
        shapes = ("Polygon",) if self.kind == "area" else ("LineString", "Polygon")
        searching = forms.TextInput({"list": "addresses", "autocomplete": "off"})
        default_radius = f"Leer: {DEFAULT_RADIUS_M.get(self.kind)} m."
        return {
            "address": LineField(label="Einsatzadresse", max_length=200, widget=searching),
            "geometry": DrawingField(f"{self.kind_title} auf der Karte", shapes, self.entry.get("geometry")),
            "radius_m": NumberField(
                label="Umkreis in Metern",
                required=False,
                min_value=5,
                max_value=2000,
                help_text=default_radius,
            ),
            "road": LineField(label="Straße", max_length=20, help_text="z. B. A4"),
            "from_km": NumberField(label="Von km", min_value=0, max_value=999),
            "to_km": NumberField(label="Bis km", min_value=0, max_value=999),
            "direction": LineField(label="Richtung", required=False, max_length=60, help_text="Leer: beide."),
        }

    def _add_resource(self, place: int, resource: Mapping[str, Any]) -> None:
        what = resource.get("vehicle") or self.book.equipment.get(resource.get("equipment", ""))
        self.fields[f"count-{place}"] = forms.IntegerField(
            label=f"{place + 1}. Anzahl",
            required=False,
            min_value=1,
            max_value=20,
            initial=resource.get("count"),
            widget=forms.NumberInput({"placeholder": "1"}),
        )
        self.fields[f"what-{place}"] = LineField(
            label=f"{place + 1}. Fahrzeug oder Gerät",
            required=False,
            max_length=40,
            initial=what,
            widget=forms.TextInput({"list": "resources", "placeholder": "Fahrzeug oder Gerät"}),
        )
        self.fields[f"brigade-{place}"] = self.brigade_field(
            f"{place + 1}. Feuerwehr", resource.get("brigade")
        )

    def clean_address(self) -> dict[str, Any]:
        typed = self.cleaned_data["address"]
        if typed == self.entry.get("address"):
            return {key: self.entry[key] for key in ("address", "lat", "lon")}
        with as_field_error():
            found = current_atlas().resolve(typed)
        vague = found.approximate or found.kind in ("place", "street")
        self.hints["address"].append(f"Gefunden: {found}" + " (nur ungefähr; bitte Umkreis prüfen)" * vague)
        return {
            "address": found.label[:200],
            "lat": round(found.point.lat, 6),
            "lon": round(found.point.lon, 6),
        }

    def content(self) -> dict[str, Any]:
        stored = self.version.content.get("entries", [])
        entries = [self._entry() if entry is self.entry else entry for entry in stored]
        return {"entries": entries if self.entry in stored else [*entries, self._entry()]}

    def _entry(self) -> dict[str, Any]:
        keys = ("name", *WHERE[self.kind], "responsible", "levels", "notes")
        entry = {"kind": self.kind} | {key: self.entered.get(key) for key in keys}
        resources = [resource for place in self.places if (resource := self._resource(place))]
        return filled(entry | self.entered.get("address", {}) | {"resources": resources})

    def _resource(self, place: int) -> dict[str, Any]:
        count, what, brigade = (self.entered.get(f"{part}-{place}") for part in ("count", "what", "brigade"))
        if not what:
            return filled({"brigade": brigade})
        equipment = {squeeze(label): key for key, label in self.book.equipment.items()}.get(squeeze(what))
        known = {squeeze(name): name for name in (*self.book.classes, *self.book.special_resources)}
        vehicle = known.get(squeeze(what), "" if equipment else what)
        kind = {"vehicle": vehicle} if vehicle else {"equipment": equipment}
        return filled({"count": count or 1, **kind, "brigade": brigade})

    def findings(self) -> list[Finding]:
        """Only this entry's, and only once it has a name and a place."""
        if not all(name in self.entered for name in ("name", *WHERE[self.kind])):
            return []
        own = [finding for finding in super().findings() if finding.path[1] == self.entered["name"]]
        unfinished = self.typing and not self._entry().get("resources")
        return [finding for finding in own if not (unfinished and finding.path[2] == "Einsatzmittel")]

    def field_at(self, path: tuple[str, ...]) -> str | None:
        return FIELD_OF.get(path[2], WHERE[self.kind][0])

    def centre(self) -> Point | None:
        """Where the map opens."""
        return next((Point(brigade.lat, brigade.lon) for brigade in brigades_of(self.version)), None)

    def place_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in WHERE[self.kind] if name != "geometry"]

    def resource_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{part}-{place}"] for part in ("count", "what", "brigade")] for place in self.places]

    def resource_names(self) -> list[str]:
        types = Vehicle.objects.filter(retired=False).values_list("type", flat=True)
        book = self.book
        return list(
            dict.fromkeys([*book.classes, *book.special_resources, *book.equipment.values(), *sorted(types)])
        )

    def addresses(self) -> list[str]:
        typed = self["address"].value() if self.kind == "object" else ""
        return [location.label for location in current_atlas().search(typed)] if typed else []
