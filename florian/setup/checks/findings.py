from dataclasses import dataclass

SETUP, BRIGADES, FUNCTIONARIES = "florian:setup", "alarmordnung:brigades", "alarmordnung:functionaries"


@dataclass(frozen=True)
class Finding:
    """One kind of fault with all of its cases. `route` names the page on which to mend them."""

    title: str
    remedy: str
    cases: list[str]
    route: str


@dataclass(frozen=True)
class Topic:
    title: str
    findings: list[Finding]

    @property
    def count(self) -> int:
        return sum(len(finding.cases) for finding in self.findings)
