from celery import shared_task

from sirens import delivery
from sirens.sending import DELIVER, DELIVER_MESSAGES


@shared_task(name=DELIVER)
def deliver() -> None:
    delivery.deliver()


@shared_task(name=DELIVER_MESSAGES)
def deliver_messages() -> None:
    delivery.deliver_messages()
