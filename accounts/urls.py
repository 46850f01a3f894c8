from django.urls import path

from accounts.api_tokens import views as tokens
from accounts.audit_log import views as logs
from accounts.authentication import views as login
from accounts.mail import views as mail
from accounts.members import views as people
from accounts.own_account import password_views
from accounts.own_account import views as account

app_name = "accounts"
urlpatterns = [
    path("anmelden/", login.log_in, name="login"),
    path("anmelden/code/", login.second_factor, name="second_factor"),
    path("abmelden/", login.log_out, name="logout"),
    path("passwort/vergessen/", password_views.forgotten_password, name="forgotten_password"),
    path("passwort/<uidb64>/<token>/", password_views.choose_password, name="choose_password"),
    path("konto/", account.account, name="account"),
    path("konto/passwort/", account.change_password, name="change_password"),
    path("konto/zweiter-faktor/", account.own_second_factor, name="own_second_factor"),
    path("verwaltung/personen/", people.people, name="people"),
    path("verwaltung/personen/einladen/", people.invite, name="invite"),
    path("verwaltung/personen/<int:user_id>/", people.person, name="person"),
    path("verwaltung/personen/<int:user_id>/entfernen/", people.remove, name="remove"),
    path("verwaltung/personen/<int:user_id>/neu-einladen/", people.reinvite, name="reinvite"),
    path("verwaltung/personen/<int:user_id>/zweiter-faktor/", people.reset_factor, name="reset_factor"),
    path("verwaltung/rollen/<int:grant_id>/entziehen/", people.withdraw, name="withdraw"),
    path("verwaltung/tokens/", tokens.tokens, name="tokens"),
    path("verwaltung/tokens/<int:token_id>/widerrufen/", tokens.revoke, name="revoke_token"),
    path("verwaltung/e-mails/", mail.mails, name="mails"),
    path("verwaltung/protokoll/", logs.audit_log, name="audit_log"),
]
