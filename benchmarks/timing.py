from collections.abc import Sequence

import numpy as np


def spread(seconds: Sequence[float]) -> str:
    middle, high = np.percentile(seconds, [50, 95]) * 1000
    return f"p95 {high:.1f} ms (median {middle:.1f}, n = {len(seconds)})"
