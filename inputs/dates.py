"""Moments as Austrians write them, in the installation's time zone."""

from datetime import datetime

from django.utils import timezone


def to_the_minute(at: datetime) -> str:
    return f"{timezone.localtime(at):%d.%m.%Y %H:%M}"


def to_the_second(at: datetime) -> str:
    return f"{timezone.localtime(at):%d.%m.%Y %H:%M:%S}"
