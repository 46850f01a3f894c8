"""The upload, with the options that some imports take."""

from django import forms
from django.core.files.uploadedfile import UploadedFile

from geo.imports.water import LONGEST_NAME
from inputs.fields import LineField
from inputs.text import MEGABYTE

UPLOAD_LIMIT = 4096 * MEGABYTE


class UploadForm(forms.Form):
    file = forms.FileField(label="Datei", max_length=100)

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > UPLOAD_LIMIT:
            raise forms.ValidationError(
                f"Die Datei ist größer als die erlaubten {UPLOAD_LIMIT // MEGABYTE} MB."
            )
        return file


class MapForm(UploadForm):
    state = forms.CharField(
        label="Nur dieses Land ausschneiden",
        required=False,
        max_length=100,
        help_text="Bei einer Datei für ganz Österreich: Burgenland. Leer: die ganze Datei.",
    )


class RegisterForm(UploadForm):
    state = forms.CharField(
        label="Bundesländer",
        initial="Burgenland",
        max_length=100,
        help_text="Mehrere mit Beistrichen dazwischen, oder „alle“.",
    )


class WaterForm(UploadForm):
    name = LineField(
        label="Name der Liste",
        required=False,
        max_length=LONGEST_NAME,
        help_text="Etwa die Gemeinde; leer: der Dateiname. Ersetzt wird nur eine Liste dieses Namens.",
    )


class BoundariesForm(UploadForm):
    places = forms.BooleanField(label="Die Flächen sind Ortsteile, keine Gemeinden", required=False)
