from celery import shared_task

from sirens.outbox.sending import DELIVER, DELIVER_MESSAGES
from sirens.sender import delivery


@shared_task(name=DELIVER)
def deliver() -> None:
    delivery.deliver()


@shared_task(name=DELIVER_MESSAGES)
def deliver_messages() -> None:
    delivery.deliver_messages()
