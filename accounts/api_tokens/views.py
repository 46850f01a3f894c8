from django import forms
from django.contrib import messages
from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.api_tokens.tokens import DISPATCHER_SCOPES, NAME_LIMIT, issue_token, revoke_token
from accounts.models import Token
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role, Scope
from inputs.feedback import faults_beside


class TokenForm(forms.Form):
    name = forms.CharField(label="Name", max_length=NAME_LIMIT, help_text="Das Programm, das es verwendet.")
    scopes = forms.MultipleChoiceField(
        label="Rechte",
        choices=[(scope.value, scope.label) for scope in DISPATCHER_SCOPES],
        initial=[Scope.READ],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Bitte mindestens ein Recht wählen."},
    )


@allow(Role.LFKDO)
@never_cache
def tokens(request: UserRequest) -> HttpResponse:
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with faults_beside(form, "name"):
            token, secret = issue_token(form.cleaned_data["name"], form.cleaned_data["scopes"], request.user)
            return render(request, "accounts/api_tokens/new_token.html", {"token": token, "secret": secret})
    listed = Token.objects.order_by(F("revoked_at").desc(nulls_first=True), "-pk")
    return render(request, "accounts/api_tokens/tokens.html", {"form": form, "tokens": listed})


@allow(Role.LFKDO)
@require_POST
def revoke(request: UserRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=token_id)
    revoke_token(token, request.user)
    messages.success(request, f"{token} ist widerrufen.")
    return redirect("accounts:tokens")
