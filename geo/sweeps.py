from collections.abc import Callable

from geo.storage.bundles import discard_unused_bundles

STEPS: list[Callable[[], object]] = []
CHORES = [discard_unused_bundles]
