"""How long a session lasts: as long as it is used, and for a time after that depends on the role."""

import time
from datetime import timedelta

from django.contrib.sessions.backends.base import SessionBase
from django.db.models import F

from accounts.models import User
from accounts.roles import SCREENS, Role

RENEWED_AT = "renewed_at"
RENEWAL_SECONDS = 15 * 60


def idle_limit(user: User) -> timedelta:
    if user.holds(*SCREENS):
        return timedelta(days=30)
    return timedelta(hours=24 if user.holds(Role.DISPATCHER) else 4)


def keep_alive(session: SessionBase, user: User) -> None:
    """Renewing writes to the database, so it happens four times an hour and not on each keystroke."""
    if abs(time.time() - session.get(RENEWED_AT, 0)) >= RENEWAL_SECONDS:
        session[RENEWED_AT] = time.time()
        session.set_expiry(int(idle_limit(user).total_seconds()))


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_epoch=F("session_epoch") + 1)
    user.refresh_from_db(fields=["session_epoch"])
