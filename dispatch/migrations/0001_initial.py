import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

from accounts.append_only import append_only


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("alarmordnung", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="FireAlarmSystem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="Objekt")),
                ("location", models.JSONField()),
                ("keyword", models.CharField(max_length=80, verbose_name="Stichwort")),
                ("notes", models.CharField(blank=True, max_length=300, verbose_name="Hinweise")),
                ("retired", models.BooleanField(default=False)),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Starklast",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("district", models.CharField(blank=True, max_length=100, unique=True)),
                ("since", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Deployment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("signals", models.JSONField(default=list)),
                ("by_cell", models.BooleanField(default=False)),
                ("queued", models.BooleanField(default=False)),
                ("column", models.CharField(blank=True, max_length=10)),
                ("travel_s", models.PositiveIntegerField(default=0)),
                ("alarmed_at", models.DateTimeField(db_index=True)),
                ("realarmed_at", models.DateTimeField(null=True)),
                ("reported_at", models.DateTimeField(null=True)),
                (
                    "reported_via",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("radio", "per Funk"),
                            ("phone", "telefonisch"),
                            ("button", "per Taster"),
                            ("chain", "telefonisch erreicht"),
                        ],
                        max_length=10,
                    ),
                ),
                ("released_at", models.DateTimeField(null=True)),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="deployments",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Alarm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField()),
                ("signals", models.JSONField()),
                (
                    "deployment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alarms",
                        to="dispatch.deployment",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Incident",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[("open", "offen"), ("closed", "abgeschlossen"), ("cancelled", "storniert")],
                        db_index=True,
                        default="open",
                        max_length=10,
                    ),
                ),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("call", "Notruf"),
                            ("fire_alarm", "Brandmeldeanlage"),
                            ("station", "Auslösung vor Ort"),
                            ("own", "Eigener Einsatz der Feuerwehr"),
                        ],
                        default="call",
                        max_length=10,
                    ),
                ),
                ("exercise", models.BooleanField(default=False)),
                ("call_began_at", models.DateTimeField(null=True)),
                ("opened_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("level", models.CharField(max_length=30)),
                ("kind", models.CharField(max_length=10)),
                ("urgent", models.BooleanField()),
                ("keyword", models.CharField(blank=True, max_length=200)),
                ("persons_in_danger", models.BooleanField(default=False)),
                ("floor", models.SmallIntegerField(null=True)),
                ("remarks", models.TextField(blank=True)),
                ("location", models.JSONField()),
                ("label", models.TextField()),
                ("lat", models.FloatField(default=0)),
                ("lon", models.FloatField(default=0)),
                ("vague", models.BooleanField(default=False)),
                ("situation_report", models.TextField(blank=True)),
                ("form_versions", models.ManyToManyField(related_name="+", to="alarmordnung.formversion")),
                (
                    "responsible",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="alarmordnung.brigade",
                    ),
                ),
                (
                    "rulebook",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="alarmordnung.rulebooktext"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Desk",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("location", models.JSONField(null=True)),
                ("at", models.DateTimeField()),
                (
                    "incident",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="dispatch.incident",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="deployment",
            name="incident",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="deployments",
                to="dispatch.incident",
            ),
        ),
        migrations.CreateModel(
            name="Caller",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("name", models.CharField(blank=True, max_length=100)),
                ("phone", models.CharField(blank=True, max_length=60)),
                ("note", models.TextField(blank=True)),
                ("blanked", models.BooleanField(default=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="callers",
                        to="dispatch.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="JournalEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("actor", models.CharField(max_length=320)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("call", "Notruf"),
                            ("proposal", "Vorschlag"),
                            ("override", "Abweichung"),
                            ("alarm", "Alarm"),
                            ("transmission", "Übertragung"),
                            ("report", "Meldung"),
                            ("deadline", "Frist"),
                            ("task", "Aufgabe"),
                            ("state", "Status"),
                        ],
                        max_length=15,
                    ),
                ),
                ("text", models.TextField()),
                (
                    "incident",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="journal",
                        to="dispatch.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="RequestKey",
            fields=[
                ("key", models.CharField(max_length=300, primary_key=True, serialize=False)),
                (
                    "incident",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="dispatch.incident"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Task",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("waiting_call", "Waiting Call"),
                            ("silent", "Silent"),
                            ("unconfirmed", "Unconfirmed"),
                            ("phone_chain", "Phone Chain"),
                            ("control_centre", "Control Centre"),
                            ("missing", "Missing"),
                            ("alarm_person", "Alarm Person"),
                            ("notify", "Notify"),
                            ("fault", "Fault"),
                            ("check", "Check"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "urgency",
                    models.PositiveSmallIntegerField(choices=[(0, "Routine"), (1, "Soon"), (2, "Urgent")]),
                ),
                ("text", models.TextField()),
                ("subject", models.CharField(blank=True, max_length=300)),
                ("contacts", models.JSONField(default=list)),
                ("position", models.PositiveSmallIntegerField(default=0)),
                ("draft", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("urgent_at", models.DateTimeField(null=True)),
                ("done_at", models.DateTimeField(db_index=True, null=True)),
                ("done_by", models.CharField(blank=True, max_length=320)),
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
                    "incident",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tasks",
                        to="dispatch.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["-urgency", "id"],
            },
        ),
        migrations.CreateModel(
            name="FireAlarmMessage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("message_id", models.CharField(max_length=100)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="messages",
                        to="dispatch.firealarmsystem",
                    ),
                ),
                (
                    "task",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="dispatch.task"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Deadline",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[("running", "Running"), ("ended", "Ended"), ("fired", "Fired")],
                        default="running",
                        max_length=10,
                    ),
                ),
                ("started_at", models.DateTimeField()),
                ("due_at", models.DateTimeField()),
                ("fired_at", models.DateTimeField(null=True)),
                ("late", models.BooleanField(default=False)),
                (
                    "deployment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="deadlines",
                        to="dispatch.deployment",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["state", "due_at"], name="dispatch_de_state_760bcd_idx")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("state", "running")),
                        fields=("deployment",),
                        name="one_running_deadline",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("alarmed", "alarmiert"),
                            ("out", "ausgerückt"),
                            ("on_scene", "am Einsatzort"),
                            ("back", "eingerückt"),
                        ],
                        default="alarmed",
                        max_length=10,
                    ),
                ),
                ("fills", models.JSONField(default=list)),
                ("out_at", models.DateTimeField(null=True)),
                ("on_scene_at", models.DateTimeField(null=True)),
                ("released_at", models.DateTimeField(null=True)),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="alarmordnung.vehicle",
                    ),
                ),
                (
                    "deployment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assignments",
                        to="dispatch.deployment",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("released_at", None)),
                        fields=("vehicle",),
                        name="vehicle_at_one_incident",
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="incident",
            index=models.Index(
                condition=models.Q(("remarks", ""), _negated=True),
                fields=["closed_at"],
                name="remarks_to_blank",
            ),
        ),
        migrations.AddIndex(
            model_name="deployment",
            index=models.Index(
                condition=models.Q(("released_at", None)), fields=["brigade"], name="deployed_now"
            ),
        ),
        migrations.AddConstraint(
            model_name="deployment",
            constraint=models.UniqueConstraint(
                fields=("incident", "brigade"), name="brigade_once_an_incident"
            ),
        ),
        migrations.AddIndex(
            model_name="caller",
            index=models.Index(
                condition=models.Q(("blanked", False)), fields=["at"], name="callers_to_blank"
            ),
        ),
        migrations.AddIndex(
            model_name="journalentry",
            index=models.Index(fields=["incident", "id"], name="journal_in_order"),
        ),
        migrations.AddConstraint(
            model_name="firealarmmessage",
            constraint=models.UniqueConstraint(
                fields=("system", "message_id"), name="fire_alarm_message_once"
            ),
        ),
        append_only("dispatch_journalentry"),
    ]
