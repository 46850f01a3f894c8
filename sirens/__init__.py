"""Getting a signal out: transmissions, transports, the simulated SSES and the Saturday test."""

import compat.finder

compat.finder.install()
