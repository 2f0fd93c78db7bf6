"""How every benchmark takes its times."""

import timeit
from collections.abc import Callable
from typing import Any

import numpy as np


def seconds(*calls: Callable[[], Any], rounds: int = 30) -> Any:
    """Median times. The calls take turns, so that a busy spell slows them all alike."""
    numbers = [max(1, int(0.03 / min(timeit.repeat(x, number=1, repeat=3)))) for x in calls]
    times = [
        [timeit.timeit(call, number=n) / n for call, n in zip(calls, numbers, strict=True)]
        for _ in range(rounds)
    ]
    return np.median(times, axis=0)
