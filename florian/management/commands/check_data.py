import sys
from typing import Any

from florian.setup.checks import check_data
from inputs import commands


class Command(commands.Command):
    help = "List what is missing or doubtful in the master data. The exit status is 1 if anything is."

    def handle(self, *args: Any, **options: Any) -> None:
        topics = check_data()
        for topic in topics:
            self.stdout.write(f"{topic.title}: {topic.count or 'in Ordnung'}")
            for finding in topic.findings:
                self.stdout.write(f"  {finding.title}")
                self.stdout.write("\n".join(f"    - {case}" for case in finding.cases))
                self.stdout.write(f"    Abhilfe: {finding.remedy}")
        if any(topic.count for topic in topics):
            sys.exit(1)
