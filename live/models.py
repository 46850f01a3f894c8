from django.db import models


class Revision(models.Model):
    """Changes whenever the named data does, so that every process knows when its copy is old."""

    name = models.CharField(primary_key=True, max_length=40)
    token = models.UUIDField()


class Heartbeat(models.Model):
    """When a kind of background work last completed a round."""

    name = models.CharField(primary_key=True, max_length=40)
    at = models.DateTimeField()
