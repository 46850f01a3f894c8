"""Who has what and wants what: brigades, vehicles, functionaries, rule books and forms."""

import compat.finder

compat.finder.install()
