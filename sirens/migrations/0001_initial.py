import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("alarmordnung", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="CivilWarning",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(unique=True)),
                ("signal", models.CharField(max_length=12)),
                ("area", models.CharField(max_length=220)),
                ("authority", models.CharField(max_length=200)),
                ("message", models.TextField(blank=True)),
                ("is_test", models.BooleanField(default=False)),
                ("sirens", models.PositiveIntegerField()),
                ("sent_by", models.CharField(max_length=320)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Endpoint",
            fields=[
                (
                    "brigade",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="endpoint",
                        serialize=False,
                        to="alarmordnung.brigade",
                    ),
                ),
                ("siren_place", models.CharField(blank=True, max_length=100)),
                ("secondary_sirens", models.JSONField(blank=True, default=list)),
                ("pager_groups", models.JSONField(blank=True, default=dict)),
                ("gateway_url", models.CharField(blank=True, max_length=300)),
                ("gateway_secret", models.CharField(blank=True, max_length=200)),
                ("sms_customer", models.CharField(blank=True, max_length=100)),
                ("sms_username", models.CharField(blank=True, max_length=100)),
                ("sms_password", models.CharField(blank=True, max_length=200)),
                ("sms_groups", models.JSONField(blank=True, default=list)),
                ("fault", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="Nonce",
            fields=[
                ("value", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="SaturdayTest",
            fields=[
                ("day", models.DateField(primary_key=True, serialize=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("planned", "geplant"),
                            ("sent", "von der Leitstelle ausgelöst"),
                            ("local", "Auslösung vor Ort"),
                            ("skipped", "ausgefallen"),
                            ("off", "im Regelwerk nicht vorgesehen"),
                        ],
                        default="planned",
                        max_length=10,
                    ),
                ),
                ("brigade_ids", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="Simulator",
            fields=[
                (
                    "brigade",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="alarmordnung.brigade",
                    ),
                ),
                ("station", models.JSONField()),
                ("next_event_at", models.DateTimeField(db_index=True, null=True)),
                ("unanswered_since", models.DateTimeField(db_index=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Webhook",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, unique=True)),
                ("url", models.CharField(max_length=500)),
                ("secret", models.CharField(max_length=200)),
            ],
        ),
        migrations.CreateModel(
            name="Exercise",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField()),
                ("until", models.DateTimeField(db_index=True)),
                ("signals", models.JSONField()),
                ("authority", models.CharField(blank=True, max_length=200)),
                ("note", models.CharField(blank=True, max_length=200)),
                ("announced_by", models.CharField(max_length=320)),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Receipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(unique=True)),
                ("at", models.DateTimeField()),
                ("outcome", models.CharField(max_length=10)),
                ("signal", models.CharField(blank=True, max_length=12)),
                ("incident", models.BigIntegerField(db_index=True, null=True)),
                ("text", models.TextField(blank=True)),
                ("pager_text", models.TextField(blank=True)),
                ("source", models.CharField(max_length=10)),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StationEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(unique=True)),
                ("at", models.DateTimeField(db_index=True)),
                ("kind", models.CharField(max_length=20)),
                ("signal", models.CharField(blank=True, max_length=12)),
                ("source", models.CharField(max_length=10)),
                ("text", models.TextField(blank=True)),
                ("in_exercise", models.BooleanField(default=False)),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Transmission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(default=uuid.uuid4, unique=True)),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("radio", "Funk"),
                            ("sms", "SMS"),
                            ("mail", "E-Mail"),
                            ("webhook", "Webhook"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "purpose",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (1, "Alarm"),
                            (2, "Einsatzauftrag"),
                            (3, "Rücknahme"),
                            (4, "Zivilschutz"),
                            (5, "Verständigung"),
                            (6, "Probe"),
                            (7, "Ereignis"),
                        ]
                    ),
                ),
                ("incident_id", models.BigIntegerField(db_index=True, null=True)),
                ("recipient_name", models.TextField(blank=True)),
                ("address", models.TextField(blank=True)),
                ("signal", models.CharField(blank=True, max_length=12)),
                ("text", models.TextField(blank=True)),
                ("details", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("confirmed", "Confirmed"),
                            ("simulated", "Simulated"),
                            ("failed", "Failed"),
                            ("left_out", "Left Out"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("expires_at", models.DateTimeField(null=True)),
                ("settled_at", models.DateTimeField(null=True)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("alerted", models.BooleanField(default=False)),
                ("fell_back", models.BooleanField(default=False)),
                ("recalled", models.BooleanField(default=False)),
                (
                    "brigade",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="alarmordnung.brigade",
                    ),
                ),
                (
                    "civil_warning",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="transmissions",
                        to="sirens.civilwarning",
                    ),
                ),
                (
                    "mail",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="accounts.mail",
                    ),
                ),
                (
                    "saturday_test",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="transmissions",
                        to="sirens.saturdaytest",
                    ),
                ),
                (
                    "webhook",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="transmissions",
                        to="sirens.webhook",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["state", "channel", "due_at"], name="sirens_tran_state_75b0eb_idx"),
                    models.Index(fields=["channel", "id"], name="sirens_tran_channel_9e349c_idx"),
                ],
            },
        ),
    ]
