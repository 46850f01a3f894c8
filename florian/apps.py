from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from florian.db.sequences import note_counters, put_back_counters


class FlorianConfig(AppConfig):
    name = "florian"

    def ready(self) -> None:
        pre_migrate.connect(note_counters, sender=self)
        post_migrate.connect(put_back_counters, sender=self)
