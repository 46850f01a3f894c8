from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("dispatch", "0001_initial"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="firealarmmessage",
            name="fire_alarm_message_once",
        ),
        migrations.AddField(
            model_name="firealarmmessage",
            name="text",
            field=models.TextField(null=True),
        ),
        migrations.AddIndex(
            model_name="firealarmmessage",
            index=models.Index(fields=["system", "message_id"], name="fire_alarm_message_by_id"),
        ),
    ]
