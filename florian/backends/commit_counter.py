from django.db.backends.base.base import BaseDatabaseWrapper


class CountingCommits(BaseDatabaseWrapper):
    """Counts tries, not successes: a commit whose answer was lost may have happened all the same."""

    commits_tried = 0

    def commit(self) -> None:
        self.commits_tried += 1
        super().commit()
