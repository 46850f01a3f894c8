"""Ways to reach people and other systems."""

from florian.settings import environment

DEFAULT_FROM_EMAIL = environment.text("EMAIL_FROM", "florian@localhost")
