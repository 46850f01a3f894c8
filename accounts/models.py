from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone

from accounts.roles import Role, Scope


class User(AbstractUser):
    rank = models.CharField("Dienstgrad", max_length=20, blank=True)
    # Raising it ends every session of this user.
    session_epoch = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.rank} {self.get_full_name() or self.username}".strip()

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}.{self.session_epoch}"

    @cached_property
    def held_grants(self) -> list["Grant"]:
        return list(self.grants.all())

    def holds(self, *roles: Role, **scope: object) -> bool:
        """Whether one grant has one of the roles and all of the scope: `holds(COMMANDER, brigade_id=7)`."""
        return any(
            grant.role in roles and all(getattr(grant, field) == value for field, value in scope.items())
            for grant in self.held_grants
        )


class Grant(models.Model):
    """A role with its scope. One person may hold several: a FKdt is often the AFKdt too."""

    user = models.ForeignKey(User, models.CASCADE, related_name="grants")
    role = models.CharField(max_length=20, choices=Role)
    # Plain values, because this app lies below the one that knows brigades.
    brigade_id = models.BigIntegerField(null=True, blank=True)
    district = models.CharField(max_length=100, blank=True)
    section = models.CharField(max_length=100, blank=True)
    service = models.CharField(max_length=100, blank=True)


class AuditEntry(models.Model):
    at = models.DateTimeField(auto_now_add=True, db_index=True)
    actor = models.CharField(max_length=320)
    action = models.CharField(max_length=100)
    subject = models.TextField()
    details = models.TextField(blank=True)


class Token(models.Model):
    """Another program's access to the API. Only the SHA-256 of its secret is kept."""

    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    scopes = models.JSONField()
    # The fire alarm system that a `fire_alarm` token speaks for.
    subject = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.CharField(max_length=320)
    revoked_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"API-Token {self.name}"

    def allows(self, scope: str) -> bool:
        return scope in self.scopes

    @property
    def rights(self) -> str:
        return ", ".join(Scope(scope).label for scope in self.scopes)


class Mail(models.Model):
    """An e-mail to one address, kept until the mail server has taken it."""

    class State(models.TextChoices):
        WAITING = "waiting", "wartet"
        SENT = "sent", "gesendet"
        REFUSED = "refused", "abgewiesen"
        SIMULATED = "simulated", "simuliert"

    to = models.TextField()
    subject = models.TextField()
    body = models.TextField()
    # Holds a link that opens an account: never shown, and erased once it is no longer waiting.
    confidential = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=State, db_index=True)
    created_at = models.DateTimeField(auto_now_add=True)
    due_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
