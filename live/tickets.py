"""A page hands its viewer a ticket for its topic, so whoever may not see the page may not listen."""

from django.core import signing

_SALT = "live.ticket"


def issue_ticket(user_id: int, topic: str) -> str:
    return signing.dumps([user_id, topic], salt=_SALT)


def topic_of(ticket: str, user_id: int | None) -> str | None:
    try:
        holder, topic = signing.loads(ticket, salt=_SALT)
    except signing.BadSignature:
        return None
    return topic if user_id is not None and holder == user_id else None
