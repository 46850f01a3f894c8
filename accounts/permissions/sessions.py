"""How long a session lasts: as long as it is used, and for a time after that depends on the role."""

import time
from datetime import timedelta
from time import monotonic

from django.contrib.sessions.backends.base import SessionBase
from django.db.models import F

from accounts.models import User
from accounts.roles import SCREENS, Role

RENEWED_AT = "renewed_at"
RENEWAL_SECONDS = 15 * 60
REMEMBERED_SECONDS = 2

_recent: dict[str | None, tuple[User, float]] = {}


def idle_limit(user: User) -> timedelta:
    if user.holds(*SCREENS):
        return timedelta(days=30)
    return timedelta(hours=24 if user.holds(Role.DISPATCHER) else 4)


def keep_alive(session: SessionBase, user: User) -> None:
    """Renewing writes to the database, so it happens four times an hour and not on each keystroke."""
    if abs(time.time() - session.get(RENEWED_AT, 0)) >= RENEWAL_SECONDS:
        session[RENEWED_AT] = time.time()
        session.set_expiry(int(idle_limit(user).total_seconds()))


def remember_user(session: SessionBase, user: User) -> None:
    now = monotonic()
    for key, (_, until) in _recent.copy().items():
        if until <= now:
            _recent.pop(key, None)
    _recent[session.session_key] = user, now + REMEMBERED_SECONDS


def recent_user(session: SessionBase) -> User | None:
    """With the roles held a moment ago. The session is not loaded for this."""
    user, until = _recent.get(session.session_key, (None, 0))
    return user if monotonic() < until else None


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_epoch=F("session_epoch") + 1)
    user.refresh_from_db(fields=["session_epoch"])
