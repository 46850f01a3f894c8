from django.db import migrations

from accounts.append_only import append_only


class Migration(migrations.Migration):
    dependencies = [("accounts", "0002_tokens_and_mail")]

    operations = [append_only("accounts_auditentry")]
