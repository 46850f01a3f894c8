import sys
from typing import Any

from florian.monitoring.auditor import audit
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "List overdue deadlines and undelivered transmissions. Ends with status 1 if there are any."

    def handle(self, *args: Any, **options: Any) -> None:
        findings = audit()
        self.stdout.write("\n".join(map(str, findings)) or "Keine Frist überfällig, nichts unzugestellt.")
        if findings:
            sys.exit(1)
