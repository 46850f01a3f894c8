"""The eleven signals (DA sections 3 and 4)."""

from dataclasses import dataclass

from alarmordnung.rulebooks.signals import PAGERS, SIREN

PROBE = "Probe"
WARNING, DANGER, ALL_CLEAR = CIVIL_SIGNALS = ("Warnung", "Alarm", "Entwarnung")
# The DA gives a pager call no length; this one is ours.
PAGER_SECONDS = 15


@dataclass(frozen=True)
class Sound:
    name: str
    description: str
    # Start and end of each tone, in seconds.
    tones: tuple[tuple[int, int], ...] = ()
    wailing: bool = False
    pagers: str = ""

    @property
    def seconds(self) -> int:
        return self.tones[-1][1] if self.tones else PAGER_SECONDS


SOUNDS = {
    PROBE: Sound("Probe", "15 Sekunden Dauerton", ((0, 15),), pagers="SA1"),
    SIREN: Sound("Feuer", "3 × 15 Sekunden Dauerton", ((0, 15), (22, 37), (44, 59)), pagers="SA1"),
    WARNING: Sound("Warnung", "3 Minuten Dauerton", ((0, 180),)),
    DANGER: Sound("Alarm", "1 Minute Heulton", ((0, 60),), wailing=True),
    ALL_CLEAR: Sound("Entwarnung", "1 Minute Dauerton", ((0, 60),)),
    **{group: Sound(f"Stiller Alarm {group[-1]}", "Rufempfänger", pagers=group) for group in PAGERS},
}
