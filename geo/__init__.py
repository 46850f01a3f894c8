"""Places, address search, the road graph, closures and map data. Knows nothing of fire brigades."""

import compat.finder

compat.finder.install()
