from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("geo", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="WaterList",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.TextField(unique=True)),
                ("name", models.TextField(blank=True)),
                ("origin", models.TextField(blank=True)),
                ("counts", models.JSONField(default=dict)),
                ("packed", models.BinaryField()),
                ("stored_at", models.DateTimeField()),
            ],
        ),
    ]
