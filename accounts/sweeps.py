from django.contrib.sessions.backends.db import SessionStore

from accounts.mail.delivery import send_due_mails

CHORES = [send_due_mails, SessionStore.clear_expired]
