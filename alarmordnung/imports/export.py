"""The master data as a region file. What is at its default is left out, and the order is fixed."""

import json
from typing import Any

from alarmordnung.imports.catalogues import keyword_entry
from alarmordnung.imports.contents import Content, Kind, canonical, plain_phone, pruned, with_brigades
from alarmordnung.imports.outages import WHOLE_VEHICLE, out_of_use
from alarmordnung.imports.schema import FORMAT
from alarmordnung.imports.stored import Stored
from alarmordnung.models import Brigade, CatalogueKeyword, Functionary, Holiday, Vehicle
from alarmordnung.orders.checks import has_effect, owned_rows
from inputs.words import tidy

Forms = dict[tuple[str, int | None, str, str, str], Content]
_AS_TYPED = ("notes", "rulebook_text")


def export_region() -> str:
    return json.dumps(_tidied(region_data()), ensure_ascii=False, indent=2) + "\n"


def region_data() -> Content:
    stored = Stored()
    brigades = sorted((b for b in stored.brigades if not b.retired), key=lambda brigade: tidy(brigade.name))
    names = {brigade.pk: brigade.name for brigade in brigades}
    forms = {
        key: canonical(version.kind, with_brigades(version.kind, version.content, names.get), stored.book)
        for key, version in stored.forms.items()
    }
    keywords = CatalogueKeyword.objects.filter(rulebook_id=stored.book.id)
    optional = {
        "functionaries": [_functionary(person) for person in stored.functionaries.get(None, [])],
        **_wider_forms(forms),
        "holidays": [{"day": str(holiday.day), "name": holiday.name} for holiday in Holiday.objects.all()],
        "keywords": [keyword_entry(row.as_keyword()) for row in keywords],
        "rulebook_text": stored.own_book_text,
    }
    listed = [_brigade(brigade, stored, forms) for brigade in brigades]
    return {"format": FORMAT, "rulebook": stored.book.id, "brigades": listed} | pruned(optional)


def _brigade(brigade: Brigade, stored: Stored, forms: Forms) -> Content:
    def form(kind: Kind) -> Content:
        return forms.get((kind, brigade.pk, "", "", ""), {})

    vehicles = [vehicle for vehicle in stored.vehicles.get(brigade.pk, []) if not vehicle.retired]
    owned = owned_rows(stored.book, [(vehicle.type, vehicle.equipment) for vehicle in vehicles])
    centre = pruned({"name": brigade.control_centre, "phone": plain_phone(brigade.control_centre_phone)})
    own = {key: getattr(brigade, key) for key in ("name", "district", "section", "lat", "lon", "places")}
    own |= {
        "district_base": brigade.district_base,
        "services": [service for service in brigade.services if service in stored.book.services],
    }
    held = {
        "control_centre": brigade.control_centre and centre,
        "vehicles": [_vehicle(vehicle, stored) for vehicle in vehicles],
        "functionaries": [_person(person) for person in stored.functionaries.get(brigade.pk, [])],
        "order": form(Kind.ORDER),
        "special": {
            row: text for row, text in form(Kind.SPECIAL_RESOURCES).get("rows", {}).items() if row in owned
        },
        "special_orders": _with_effect(form(Kind.SPECIAL_ORDERS)),
    }
    return pruned(own) | ({} if brigade.has_pagers else {"pagers": False}) | pruned(held)


def _vehicle(vehicle: Vehicle, stored: Stored) -> Content:
    outages = stored.outages.get(vehicle.pk, [])
    carried = {name: count for name in stored.book.equipment if (count := vehicle.equipment.get(name))}
    defective = {name: count for name in carried if (count := out_of_use(vehicle, name, outages))}
    entry = pruned({"type": vehicle.type, "crew": vehicle.crew, "equipment": carried, "defective": defective})
    return entry | ({"ready": False} if out_of_use(vehicle, WHOLE_VEHICLE, outages) else {})


def _person(person: Functionary) -> Content:
    details = {"rank": person.rank, "phone": plain_phone(person.phone), "email": person.email}
    return pruned({"role": person.role, "name": person.name, **details})


def _functionary(person: Functionary) -> Content:
    return _person(person) | pruned({"district": person.district, "section": person.section})


def _wider_forms(forms: Forms) -> Content:
    wider: Content = {"special_orders": [], "district_notices": {}, "service_lists": {}}
    for key in sorted(key for key, content in forms.items() if content and key[1] is None):
        kind, _, district, section, service = key
        if kind == Kind.SPECIAL_ORDERS:
            area = pruned({"district": district, "section": section})
            wider["special_orders"] += [entry | area for entry in _with_effect(forms[key])]
        elif kind == Kind.DISTRICT_NOTICES:
            wider["district_notices"][district] = forms[key]["rows"]
        elif kind == Kind.SERVICE_LIST:
            wider["service_lists"][service] = forms[key]
    return wider


def _with_effect(special_orders: Content) -> list[Content]:
    """An entry may have named only a brigade that has since been retired."""
    return list(filter(has_effect, special_orders.get("entries", [])))


def _tidied(value: Any) -> Any:
    """Text that was typed online, as an import would store it."""
    if isinstance(value, dict):
        return {key: item if key in _AS_TYPED else _tidied(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_tidied, value))
    return tidy(value) if isinstance(value, str) else value
