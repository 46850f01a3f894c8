from django.contrib.sessions.backends.db import SessionStore

from accounts.mail_delivery import send_due_mails

CHORES = [send_due_mails, SessionStore.clear_expired]
