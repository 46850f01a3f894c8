"""An endpoint's settings, one form a topic. Each gives `values()` for `configure_endpoint`."""

from typing import Any
from urllib.parse import urlsplit

from django import forms

from alarmordnung.rulebooks.signals import PAGERS
from inputs.fields import LineField
from inputs.words import quoted, suggestion
from sirens.device.signing import SHORTEST_SECRET
from sirens.models import Endpoint
from sirens.stations.sites import Settlements
from sirens.text.alphabets import one_line
from sirens.transports.fields import AddressField, SecretField

MOST_SIRENS = 50
LONGEST_NAME = 100
KEPT = "Ist gespeichert. Leer lassen, um nichts zu ändern."


class SettingsForm(forms.Form):
    title = ""

    def __init__(self, endpoint: Endpoint, data: Any = None) -> None:
        self.endpoint = endpoint
        super().__init__(data, initial=self.stored(), label_suffix="")
        for name, field in self.fields.items():
            if isinstance(field, SecretField) and getattr(endpoint, name):
                field.help_text = KEPT

    def stored(self) -> dict[str, Any]:
        readable = [name for name, field in self.base_fields.items() if not isinstance(field, SecretField)]
        return {name: getattr(self.endpoint, name) for name in readable}

    def values(self) -> dict[str, Any]:
        return self.cleaned_data

    def secret(self, name: str) -> str:
        """The new one, else the stored one."""
        secret: str = self.cleaned_data.get(name) or getattr(self.endpoint, name)
        if not secret and name not in self.errors:
            self.add_error(name, "Bitte ausfüllen.")
        return secret


class SirensForm(SettingsForm):
    title = "Sirenen"
    siren_place = LineField(
        label="Ortsteil der Hauptsirene",
        max_length=LONGEST_NAME,
        required=False,
        help_text="Leer: der Ortsteil, in dem das Feuerwehrhaus steht.",
    )
    secondary_sirens = forms.CharField(
        label="Nebensirenen",
        required=False,
        widget=forms.Textarea({"rows": 4, "placeholder": "Ortsteil; Standort"}),
        help_text="Eine Sirene je Zeile: Ortsteil; Standort",
    )

    def stored(self) -> dict[str, Any]:
        sirens = self.endpoint.secondary_sirens
        lines = ["; ".join(filter(None, [siren["place"], siren.get("site")])) for siren in sirens]
        return super().stored() | {"secondary_sirens": "\n".join(lines)}

    def clean_siren_place(self) -> str:
        place: str = self.cleaned_data["siren_place"]
        return place and _known_place(place, Settlements())

    def clean_secondary_sirens(self) -> list[dict[str, str]]:
        lines = [line.partition(";") for line in self.cleaned_data["secondary_sirens"].splitlines()]
        sirens = [(one_line(place), one_line(site)) for place, _, site in lines if (place + site).strip()]
        if len(sirens) > MOST_SIRENS or any(len(text) > LONGEST_NAME for siren in sirens for text in siren):
            raise forms.ValidationError(
                f"Möglich sind {MOST_SIRENS} Sirenen mit je {LONGEST_NAME} Zeichen für Ortsteil und Standort."
            )
        settlements = Settlements()
        return [{"place": _known_place(place, settlements), "site": site} for place, site in sirens]


class PagersForm(SettingsForm):
    title = "Gruppen der Rufempfänger"

    def __init__(self, endpoint: Endpoint, data: Any = None) -> None:
        super().__init__(endpoint, data)
        # SA1 always calls every pager (DA section 4).
        self.fields = {group: LineField(label=group, max_length=40, required=False) for group in PAGERS[1:]}

    def stored(self) -> dict[str, Any]:
        return dict(self.endpoint.pager_groups)

    def values(self) -> dict[str, Any]:
        return {"pager_groups": {group: name for group, name in self.cleaned_data.items() if name}}


class ConnectionForm(SettingsForm):
    title = "Anbindung"
    kind = forms.ChoiceField(
        label="Befehle gehen an",
        choices=[("simulation", "die eingebaute Simulation"), ("gateway", "echte Sirenen über ein Gateway")],
        widget=forms.RadioSelect,
    )
    gateway_url = AddressField(label="Adresse des Gateways", max_length=300, required=False)
    gateway_secret = SecretField(
        label="Schlüssel des Gateways",
        min_length=SHORTEST_SECRET,
        required=False,
        help_text=f"Mindestens {SHORTEST_SECRET} zufällige Zeichen, dieselben wie im Gateway.",
    )

    def stored(self) -> dict[str, Any]:
        url = self.endpoint.gateway_url
        return {"kind": "gateway" if url else "simulation", "gateway_url": url}

    def clean_gateway_url(self) -> str:
        url: str = self.cleaned_data["gateway_url"]
        if "@" in urlsplit(url).netloc or "?" in url:
            raise forms.ValidationError("Die Adresse wird angezeigt und darf keine Zugangsdaten enthalten.")
        if not url and self.cleaned_data.get("kind") == "gateway":
            raise forms.ValidationError("Bitte ausfüllen.")
        return url

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("kind") != "gateway":
            return {"gateway_url": "", "gateway_secret": ""}
        secret = self.secret("gateway_secret")
        return {"gateway_url": self.cleaned_data.get("gateway_url", ""), "gateway_secret": secret}


class SmsForm(SettingsForm):
    title = "Konto bei blaulichtSMS"
    sms_customer = LineField(
        label="Kundennummer", max_length=100, required=False, help_text="Leer: SMS werden nur simuliert."
    )
    sms_username = LineField(label="Benutzer des automatischen Alarmgebers", max_length=100, required=False)
    sms_password = SecretField(label="Passwort", required=False, strip=False)
    sms_groups = LineField(label="Gruppen", max_length=200, required=False, help_text="Zum Beispiel: G1, G2")

    def stored(self) -> dict[str, Any]:
        return super().stored() | {"sms_groups": ", ".join(self.endpoint.sms_groups)}

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if not given.get("sms_customer"):
            return {"sms_customer": "", "sms_username": "", "sms_password": "", "sms_groups": []}
        # Without a group the provider would answer OK and alarm nobody.
        for name in ("sms_username", "sms_groups"):
            if given.get(name, "-").strip(",; ") == "":
                self.add_error(name, "Bitte ausfüllen.")
        groups = given.get("sms_groups", "").replace(",", " ").replace(";", " ").split()
        return given | {"sms_password": self.secret("sms_password"), "sms_groups": groups}


SETTINGS_FORMS = {"sirenen": SirensForm, "pager": PagersForm, "anbindung": ConnectionForm, "sms": SmsForm}


def _known_place(name: str, settlements: Settlements) -> str:
    if not name:
        raise forms.ValidationError("Bei einer Sirene fehlt der Ortsteil.")
    if found := settlements.named(name):
        return found[0].name
    if settlements.places:
        hint = suggestion(name, {place.name for place in settlements.places})
        raise forms.ValidationError(f"Die Karte kennt keinen Ortsteil {quoted(name)}{hint}.")
    return name
