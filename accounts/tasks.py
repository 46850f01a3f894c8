from celery import shared_task

from accounts.mail.delivery import send_due_mails


@shared_task
def send_mails() -> None:
    send_due_mails()
