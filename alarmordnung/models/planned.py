"""The base of all that the planner's copy of the fleet is made from."""

from typing import Any

from django.db import models, transaction

from live.revisions import bump

FLEET = "fleet"


class PlanningData(models.Model):
    """Saving or deleting one reaches the next proposal. After a bulk write, call `bump(FLEET)` yourself."""

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        if self.concerns_planner():
            bump(FLEET)

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        bump(FLEET)
        return super().delete(*args, **kwargs)

    def concerns_planner(self) -> bool:
        return True
