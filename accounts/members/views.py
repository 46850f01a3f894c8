from django.conf import settings
from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.authentication.second_factor import reset_second_factor
from accounts.members.forms import DetailsForm, GrantForm, NewUserForm
from accounts.members.grants import grant_role, withdraw_role
from accounts.members.links import public_origin
from accounts.members.membership import change_details, invite_again, invite_user, remove_user
from accounts.models import Grant, User
from accounts.permissions.access import UserRequest, allow
from accounts.permissions.scopes import GrantNames
from accounts.roles import Role
from inputs.feedback import faults_beside, refusal_as_message
from inputs.listing import holds_all, page_of, search_text
from inputs.refusal import Refusal

USERS = User.objects.annotate(devices=Count("totpdevice"))


@allow(Role.LFKDO)
def people(request: UserRequest) -> HttpResponse:
    names, typed = GrantNames(), search_text(request)
    rows = []
    for user in USERS.prefetch_related("grants").order_by("-is_active", "last_name", "first_name", "pk"):
        roles = [names.of(grant) for grant in user.held_grants]
        if holds_all(typed, user, user.username, user.email, *roles):
            rows.append((user, roles))
    return render(request, "accounts/members/people.html", {"page": page_of(rows, request)})


@allow(Role.LFKDO)
@never_cache
def invite(request: UserRequest) -> HttpResponse:
    data = request.POST if request.method == "POST" else None
    form, grant_form = NewUserForm(data), GrantForm(data)
    if form.is_valid() and grant_form.is_valid():
        with faults_beside(form, "username"):
            path = invite_user(form.instance, grant_form.grant(), request.user)
            return _show_invitation(request, form.instance, path)
    return render(request, "accounts/members/invite.html", {"form": form, "grant_form": grant_form})


@allow(Role.LFKDO)
def person(request: UserRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(USERS, pk=user_id)
    adds_role = "role" in request.POST
    # Validating writes into the form's instance, so it gets one of its own.
    form = DetailsForm(None if adds_role else request.POST or None, instance=User.objects.get(pk=user_id))
    grant_form = GrantForm(request.POST if adds_role else None)
    if form.is_valid():
        change_details(user, form.cleaned_data, request.user)
        messages.success(request, "Die Angaben sind gespeichert.")
        return redirect("accounts:person", user_id)
    if grant_form.is_valid():
        with faults_beside(grant_form, "role"):
            grant_role(user, grant_form.grant(), request.user)
            messages.success(request, "Die Rolle ist vergeben.")
            return redirect("accounts:person", user_id)
    names = GrantNames()
    roles = [(grant.pk, names.of(grant)) for grant in user.held_grants]
    context = {"person": user, "roles": roles, "form": form, "grant_form": grant_form}
    return render(request, "accounts/members/person.html", context)


@allow(Role.LFKDO)
@require_POST
def withdraw(request: UserRequest, grant_id: int) -> HttpResponse:
    grant = get_object_or_404(Grant, pk=grant_id)
    with refusal_as_message(request):
        withdraw_role(grant, request.user)
        messages.success(request, "Die Rolle ist entzogen.")
    return redirect("accounts:person", grant.user_id)


@allow(Role.LFKDO)
@require_POST
def remove(request: UserRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id)
    with refusal_as_message(request):
        remove_user(user, request.user)
        messages.success(request, f"{user} ist entfernt und überall abgemeldet.")
    return redirect("accounts:people")


@allow(Role.LFKDO)
@require_POST
def reset_factor(request: UserRequest, user_id: int) -> HttpResponse:
    with refusal_as_message(request):
        reset_second_factor(_someone_else(request, user_id), request.user)
        messages.success(request, "Der zweite Faktor ist zurückgesetzt.")
    return redirect("accounts:person", user_id)


@allow(Role.LFKDO)
@require_POST
@never_cache
def reinvite(request: UserRequest, user_id: int) -> HttpResponse:
    with refusal_as_message(request):
        user = _someone_else(request, user_id)
        return _show_invitation(request, user, invite_again(user, request.user))
    return redirect("accounts:person", user_id)


def _someone_else(request: UserRequest, user_id: int) -> User:
    if user_id == request.user.pk:
        raise Refusal("Den eigenen Zugang ändern Sie unter „Mein Konto“.")
    return get_object_or_404(User, pk=user_id)


def _show_invitation(request: UserRequest, user: User, path: str) -> HttpResponse:
    link = public_origin(request) + path
    context = {"person": user, "link": link, "mailed": settings.EMAIL_HOST and user.email}
    return render(request, "accounts/members/invitation.html", context)
