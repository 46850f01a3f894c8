from django import forms

from inputs.fields import ComingDayField, TextField


class SignatureForm(forms.Form):
    start = ComingDayField(label="Gültig ab", required=False, help_text="Leer: sofort mit der Genehmigung.")


class ApprovalForm(forms.Form):
    start = ComingDayField(
        label="Erst später in Kraft setzen, ab",
        required=False,
        help_text="Leer: sofort, oder ab dem Tag, der mit der Unterschrift gewünscht wurde.",
    )


class ReturnForm(forms.Form):
    reason = TextField("Begründung", max_length=2000)
