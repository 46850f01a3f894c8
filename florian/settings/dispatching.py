"""What changes how calls are dispatched."""

from florian.settings import environment

HOME = environment.HOME
FIXTURES = environment.ASSETS / "fixtures"

# Invented data, one-click roles, brigades that answer by themselves. `florian demo` names its own home
# here, so that no stray variable can turn a real installation into a demo.
DEMO = environment.text("DEMO_HOME") == str(HOME) and not environment.text("DATABASE_URL")
REALARM_SECONDS = environment.positive_number("REALARM_SECONDS")
CALLER_RETENTION_DAYS = environment.positive_number("CALLER_RETENTION_DAYS") or 90
PUBLIC_INCIDENTS = environment.flag("PUBLIC_INCIDENTS")

TILE_URL = environment.text("TILE_URL")
TILE_ATTRIBUTION = environment.text("TILE_ATTRIBUTION")

COVERAGE_TILE_METRES = environment.positive_number("COVERAGE_TILE_METRES") or 500
COVERAGE_MINUTES = environment.positive_number("COVERAGE_MINUTES") or 5
COVERAGE_PERCENT = environment.positive_number("COVERAGE_PERCENT") or 80
