import django.db.models.deletion
import django.db.models.functions.comparison
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

from accounts.append_only import append_only
from alarmordnung.signed_rows import keep_signed_versions


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Attachment",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Brigade",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, unique=True, verbose_name="Feuerwehr")),
                ("district", models.CharField(max_length=100, verbose_name="Bezirk")),
                ("section", models.CharField(blank=True, max_length=100, verbose_name="Abschnitt")),
                ("lat", models.FloatField(verbose_name="Breite")),
                ("lon", models.FloatField(verbose_name="Länge")),
                ("places", models.JSONField(blank=True, default=list, verbose_name="Ortsteile")),
                (
                    "district_base",
                    models.BooleanField(default=False, verbose_name="Bezirksstützpunktfeuerwehr"),
                ),
                ("services", models.JSONField(blank=True, default=list, verbose_name="Sonderdienste")),
                ("has_pagers", models.BooleanField(default=True, verbose_name="Rufempfänger vorhanden")),
                (
                    "control_centre",
                    models.CharField(blank=True, max_length=100, verbose_name="Fremde Leitstelle"),
                ),
                (
                    "control_centre_phone",
                    models.CharField(blank=True, max_length=40, verbose_name="Telefon der Leitstelle"),
                ),
                ("retired", models.BooleanField(default=False, verbose_name="Aufgelöst")),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="FormVersion",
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
                            ("order", "Alarmierungsordnung"),
                            ("special_resources", "Sondereinsatzmittel"),
                            ("special_orders", "Sonderalarmierungsordnung"),
                            ("district_notices", "Verständigung Bezirksfunktionäre"),
                            ("service_list", "Alarmliste"),
                        ],
                        max_length=20,
                    ),
                ),
                ("district", models.CharField(blank=True, max_length=100)),
                ("section", models.CharField(blank=True, max_length=100)),
                ("service", models.CharField(blank=True, max_length=100)),
                ("number", models.PositiveIntegerField()),
                ("content", models.JSONField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Entwurf"),
                            ("signed", "Unterschrieben"),
                            ("returned", "Zurückgewiesen"),
                            ("approved", "Genehmigt"),
                            ("withdrawn", "Zurückgezogen"),
                            ("discarded", "Verworfen"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("imported", models.BooleanField(default=False)),
                ("valid_from", models.DateTimeField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("edited_by", models.CharField(blank=True, max_length=320)),
                ("signer_name", models.CharField(blank=True, max_length=320)),
                ("signer_rank", models.CharField(blank=True, max_length=20)),
                (
                    "signer_role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("dispatcher", "Disponent"),
                            ("commander", "Feuerwehrkommandant"),
                            ("deputy", "Feuerwehrkommandant-Stellvertreter"),
                            ("section", "Abschnittsfeuerwehrkommandant"),
                            ("district", "Bezirksfeuerwehrkommandant"),
                            ("specialist", "Fachreferat"),
                            ("lfkdo", "Landesfeuerwehrkommando"),
                            ("station", "Feuerwehrhaus (SSES)"),
                            ("wall", "Wandanzeige"),
                        ],
                        max_length=20,
                    ),
                ),
                ("signed_at", models.DateTimeField(blank=True, null=True)),
                ("signed_sha256", models.CharField(blank=True, max_length=64)),
                ("wished_start", models.DateField(blank=True, null=True)),
                ("approved_at", models.DateTimeField(blank=True, null=True)),
                (
                    "brigade",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="form_versions",
                        to="alarmordnung.brigade",
                    ),
                ),
                (
                    "signed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Holiday",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField(unique=True, verbose_name="Tag")),
                ("name", models.CharField(max_length=100, verbose_name="Bezeichnung")),
            ],
            options={
                "ordering": ["day"],
            },
        ),
        migrations.CreateModel(
            name="RuleBookChoice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("rulebook_id", models.CharField(max_length=60)),
                ("own_text", models.TextField(blank=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RuleBookText",
            fields=[
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("text", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="SealKey",
            fields=[
                ("id", models.PositiveSmallIntegerField(default=1, primary_key=True, serialize=False)),
                ("key", models.BinaryField()),
                ("certificate", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="CatalogueKeyword",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("rulebook_id", models.CharField(max_length=60)),
                ("name", models.CharField(max_length=80, verbose_name="Stichwort")),
                ("level", models.CharField(blank=True, max_length=30, verbose_name="Alarmstufe")),
                ("words", models.JSONField(blank=True, default=list, verbose_name="Worte der Anrufer")),
                ("persons_in_danger", models.BooleanField(default=False, verbose_name="Personen in Gefahr")),
                (
                    "level_with_persons",
                    models.CharField(
                        blank=True, max_length=30, verbose_name="Alarmstufe mit Personen in Gefahr"
                    ),
                ),
                ("building", models.BooleanField(default=False, verbose_name="Gebäudebrand")),
                (
                    "adds",
                    models.JSONField(blank=True, default=list, verbose_name="Zusätzliche Einsatzmittel"),
                ),
                ("notify", models.JSONField(blank=True, default=list, verbose_name="Zu verständigen")),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("rulebook_id", "name"), name="one_keyword_a_name")
                ],
            },
        ),
        migrations.CreateModel(
            name="SealedPdf",
            fields=[
                (
                    "version",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="alarmordnung.formversion",
                    ),
                ),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("dispatcher", "Disponent"),
                            ("commander", "Feuerwehrkommandant"),
                            ("deputy", "Feuerwehrkommandant-Stellvertreter"),
                            ("section", "Abschnittsfeuerwehrkommandant"),
                            ("district", "Bezirksfeuerwehrkommandant"),
                            ("specialist", "Fachreferat"),
                            ("lfkdo", "Landesfeuerwehrkommando"),
                            ("station", "Feuerwehrhaus (SSES)"),
                            ("wall", "Wandanzeige"),
                        ],
                        max_length=20,
                    ),
                ),
                ("approved", models.BooleanField()),
                ("reason", models.TextField(blank=True)),
                ("name", models.CharField(max_length=350)),
                ("at", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="alarmordnung.formversion",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Functionary",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("role", models.CharField(max_length=40, verbose_name="Funktion")),
                ("rank", models.CharField(blank=True, max_length=20, verbose_name="Dienstgrad")),
                ("name", models.CharField(max_length=100, verbose_name="Name")),
                ("phone", models.CharField(blank=True, max_length=40, verbose_name="Telefon")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="E-Mail")),
                ("district", models.CharField(blank=True, max_length=100, verbose_name="Bezirk")),
                ("section", models.CharField(blank=True, max_length=100, verbose_name="Abschnitt")),
                (
                    "brigade",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="functionaries",
                        to="alarmordnung.brigade",
                        verbose_name="Feuerwehr",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Period",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField(default=django.utils.timezone.now, verbose_name="von")),
                ("until", models.DateTimeField(blank=True, db_index=True, null=True, verbose_name="bis")),
                ("note", models.CharField(blank=True, max_length=200, verbose_name="Grund")),
                (
                    "kind",
                    models.CharField(
                        choices=[("second_brigade", "2. FW"), ("reduced", "Vermindert einsatzbereit")],
                        max_length=20,
                    ),
                ),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="periods",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Vehicle",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("type", models.CharField(max_length=40, verbose_name="Taktische Bezeichnung")),
                ("crew", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="Besatzung")),
                ("equipment", models.JSONField(blank=True, default=dict, verbose_name="Geräte")),
                ("position", models.PositiveSmallIntegerField(default=0)),
                ("retired", models.BooleanField(default=False, verbose_name="Ausgeschieden")),
                (
                    "brigade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="vehicles",
                        to="alarmordnung.brigade",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.DateTimeField(default=django.utils.timezone.now, verbose_name="von")),
                ("until", models.DateTimeField(blank=True, db_index=True, null=True, verbose_name="bis")),
                ("note", models.CharField(blank=True, max_length=200, verbose_name="Grund")),
                ("equipment", models.CharField(blank=True, max_length=40)),
                ("count", models.PositiveSmallIntegerField(default=1)),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="outages",
                        to="alarmordnung.vehicle",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddConstraint(
            model_name="formversion",
            constraint=models.UniqueConstraint(
                models.F("kind"),
                django.db.models.functions.comparison.Coalesce(
                    "brigade", 0, output_field=models.BigIntegerField()
                ),
                models.F("district"),
                models.F("section"),
                models.F("service"),
                condition=models.Q(("state__in", ["draft", "signed"])),
                name="one_open_version_a_form",
            ),
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.UniqueConstraint(fields=("version", "step"), name="one_decision_a_step"),
        ),
        migrations.AddIndex(
            model_name="functionary",
            index=models.Index(fields=["role"], name="alarmordnun_role_7b6775_idx"),
        ),
        keep_signed_versions(),
        append_only("alarmordnung_decision"),
    ]
