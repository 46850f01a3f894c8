import uuid

import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="ImportJob",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=30)),
                ("file_name", models.CharField(max_length=255)),
                ("options", models.JSONField(default=dict)),
                ("actor", models.CharField(max_length=320)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("checking", "wird geprüft"),
                            ("previewed", "wartet auf Bestätigung"),
                            ("importing", "wird importiert"),
                            ("done", "importiert"),
                            ("refused", "abgewiesen"),
                            ("failed", "fehlgeschlagen"),
                            ("discarded", "verworfen"),
                        ],
                        default="checking",
                        max_length=10,
                    ),
                ),
                ("step", models.CharField(blank=True, max_length=200)),
                ("share", models.FloatField(default=0)),
                ("report", models.JSONField(default=dict)),
                ("message", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("alive_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["-created_at"],
            },
        ),
    ]
