import django.db.models.deletion
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.utils import timezone

from accounts.append_only import append_only


def carry_on(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """A brigade's one report answered all its alarms. The sweep takes up the open incidents."""
    incidents = apps.get_model("dispatch", "Incident").objects
    deployments = apps.get_model("dispatch", "Deployment").objects
    alarms = apps.get_model("dispatch", "Alarm").objects
    report = deployments.filter(pk=models.OuterRef("deployment")).values("reported_at")
    alarms.update(sequence=0, answered_at=models.Subquery(report))
    incidents.filter(state="open").update(review_at=timezone.now())
    if editor.connection.vendor == "postgresql":
        # No index can be built on a table whose deferred checks are still to come.
        editor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        editor.execute("SET CONSTRAINTS ALL DEFERRED")


class Migration(migrations.Migration):
    dependencies = [
        ("alarmordnung", "0001_initial"),
        ("dispatch", "0002_fire_alarm_repeats"),
    ]

    operations = [
        migrations.CreateModel(
            name="Party",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("role", models.CharField(max_length=300)),
                ("contacts", models.JSONField(default=list)),
                (
                    "way",
                    models.CharField(
                        choices=[
                            ("notify", "notify"),
                            ("alarm", "alarm"),
                            ("service", "service"),
                            ("sms", "sms"),
                        ],
                        max_length=10,
                    ),
                ),
                ("told", models.JSONField(null=True)),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Unreachable",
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
                ("since", models.DateTimeField()),
            ],
        ),
        migrations.AlterModelOptions(
            name="task",
            options={"ordering": ["-urgency", "-cost", "id"]},
        ),
        migrations.AddField(
            model_name="alarm",
            name="answered_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="alarm",
            name="depth",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="alarm",
            name="kind",
            field=models.CharField(
                choices=[
                    ("signal", "signal"),
                    ("again", "again"),
                    ("order", "order"),
                    ("radio", "radio"),
                    ("local", "local"),
                ],
                default="signal",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="alarm",
            name="missed",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="alarm",
            name="sequence",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="alarm",
            name="void",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="assignment",
            name="alarm",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dispatch.alarm",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="crew",
            field=models.CharField(blank=True, max_length=10),
        ),
        migrations.AddField(
            model_name="assignment",
            name="despite_outage",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="assignment",
            name="ending",
            field=models.CharField(
                blank=True,
                choices=[
                    ("served", "eingerückt"),
                    ("spent", "eingerückt"),
                    ("called_off", "entlassen"),
                    ("returned", "umgekehrt"),
                    ("declined", "kann nicht"),
                    ("broken", "nicht einsatzbereit"),
                    ("taken", "abgezogen"),
                    ("idle", "ohne Fahrzeug"),
                    ("closed", "Einsatz beendet"),
                ],
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="caller",
            name="what",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="caller",
            name="where",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="deployment",
            name="crews_told",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="deployment",
            name="declined",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="deployment",
            name="ending",
            field=models.CharField(
                blank=True,
                choices=[
                    ("served", "eingerückt"),
                    ("spent", "eingerückt"),
                    ("called_off", "entlassen"),
                    ("returned", "umgekehrt"),
                    ("declined", "kann nicht"),
                    ("broken", "nicht einsatzbereit"),
                    ("taken", "abgezogen"),
                    ("idle", "ohne Fahrzeug"),
                    ("closed", "Einsatz beendet"),
                ],
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="deployment",
            name="needless",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="deployment",
            name="told",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="incident",
            name="building",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="incident",
            name="leader",
            field=models.CharField(blank=True, max_length=100, verbose_name="Einsatzleiter"),
        ),
        migrations.AddField(
            model_name="incident",
            name="merged_into",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dispatch.incident",
            ),
        ),
        migrations.AddField(
            model_name="incident",
            name="missing",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="incident",
            name="needs",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="incident",
            name="outcome",
            field=models.CharField(
                blank=True,
                choices=[
                    ("done", "Erledigt"),
                    ("false_alarm", "Fehlalarm"),
                    ("deceptive", "Täuschungsalarm"),
                    ("malicious", "Böswilliger Alarm"),
                    ("not_needed", "Kein Eingreifen nötig"),
                    ("handed_over", "An andere Stelle übergeben"),
                    ("merged", "Zusammengeführt"),
                ],
                max_length=15,
            ),
        ),
        migrations.AddField(
            model_name="incident",
            name="review_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="incident",
            name="words",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="journalentry",
            name="call",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="dispatch.caller",
            ),
        ),
        migrations.AddField(
            model_name="requestkey",
            name="digest",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="task",
            name="cost",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="task",
            name="matter",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AlterField(
            model_name="journalentry",
            name="kind",
            field=models.CharField(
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
                    ("note", "Eintrag"),
                ],
                max_length=15,
            ),
        ),
        migrations.AlterField(
            model_name="task",
            name="kind",
            field=models.CharField(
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
                    ("by_radio", "By Radio"),
                    ("correction", "Correction"),
                    ("needless", "Needless"),
                    ("recall", "Recall"),
                    ("turnout", "Turnout"),
                    ("further_call", "Further Call"),
                    ("same_incident", "Same Incident"),
                    ("reminder", "Reminder"),
                ],
                max_length=20,
            ),
        ),
        migrations.AddIndex(
            model_name="incident",
            index=models.Index(
                condition=models.Q(("review_at", None), _negated=True), fields=["review_at"], name="to_review"
            ),
        ),
        migrations.AddField(
            model_name="party",
            name="brigade",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="alarmordnung.brigade",
            ),
        ),
        migrations.AddField(
            model_name="party",
            name="incident",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="parties", to="dispatch.incident"
            ),
        ),
        migrations.RunPython(carry_on, migrations.RunPython.noop),
        append_only("dispatch_journalentry"),
    ]
