from django.db import migrations

from accounts.append_only import append_only
from alarmordnung.signed_rows import keep_signed_versions


class Migration(migrations.Migration):
    dependencies = [("alarmordnung", "0002_signatures_and_files")]

    operations = [keep_signed_versions(), append_only("alarmordnung_decision")]
