"""Files lie in the database, so that every host has them and a backup holds them."""

from django.db import models

from alarmordnung.models.versions import FormVersion


class Attachment(models.Model):
    """A version's content names it by its hash, so the signature covers the file too."""

    sha256 = models.CharField(primary_key=True, max_length=64)
    data = models.BinaryField()


class SealKey(models.Model):
    """The installation's one key for sealing PDFs, and its certificate, as DER."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    key = models.BinaryField()
    certificate = models.BinaryField()


class SealedPdf(models.Model):
    """Kept as it was sealed, whatever is renamed later."""

    version = models.OneToOneField(FormVersion, models.CASCADE, primary_key=True, related_name="+")
    data = models.BinaryField()
