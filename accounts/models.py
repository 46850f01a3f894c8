from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.db import models

from accounts.roles import Role


class User(AbstractUser):
    rank = models.CharField("Dienstgrad", max_length=20, blank=True)

    def __str__(self) -> str:
        return f"{self.rank} {self.get_full_name() or self.username}".strip()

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
