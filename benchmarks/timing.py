"""What the benchmarks share: a timer, the yardstick, and a line of the report."""

import os
import statistics
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple
from unittest.mock import patch


class Timing(NamedTuple):
    """One run of a job, in seconds of processor time."""

    seconds: float
    silence: float = 0.0  # the longest for which a command showed nothing new
    start: float = 0.0  # the part that any command takes to start


class Row(NamedTuple):
    """A job in the table of `everything.py`."""

    name: str
    job: str
    size: int | None  # of the usual input, or None if there is only one size
    time: Callable[[int], Timing]  # runs it at a size


@contextmanager
def as_installed() -> Iterator[None]:
    """Let the processes started here keep their compiled code, as an installed package does."""
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ):
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ.setdefault("PYTHONPYCACHEPREFIX", folder)
        yield


def best_time(job: Callable[[], object], repeats: int = 5) -> float:
    """The least processor time of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def brief_time(job: Callable[[], object], calls: int = 10, repeats: int = 150) -> float:
    """Seconds for a job that takes microseconds. Of many brief runs some are undisturbed, even on a busy machine."""
    return min(timeit.repeat(job, number=calls, repeat=repeats)) / calls


def _eurocode_calls(count: int) -> Callable[[], object]:
    from structuralcodes.codes.ec2_2004 import VRdc

    beams = [(30.0 + i % 40, 300.0 + i % 400, 1500.0 + i % 900) for i in range(count)]
    return lambda: [VRdc(fck, d, Asl, 300.0, 0.0, 165_000.0, fck / 1.5) for fck, d, Asl in beams]


def yardstick() -> float:
    """Seconds per beam for structuralcodes' scalar EC2:2004 `VRdc`."""
    return brief_time(_eurocode_calls(1000), 1, 1500) / 1000


def in_yardsticks(job: Callable[[], object], calls: int = 10, rounds: int = 200) -> float:
    """A brief job's time over the yardstick's: the median of alternate runs, which share the machine's state."""
    unit = _eurocode_calls(200)
    ours, theirs = (timeit.Timer(each, timer=time.process_time) for each in (job, unit))
    pairs = ((ours.timeit(calls) / calls, theirs.timeit(1) / 200) for _ in range(rounds))
    return statistics.median(first / second for first, second in pairs)


def report(name: str, value: float, limit: float, unit: str = "×") -> bool:
    """Print a figure beside the most that it should be, and say whether it is within that."""
    print(f"{name:<52} {value:>9.3g} {unit:<3} (at most {limit:g}){'' if value <= limit else '  MISSED'}")
    return value <= limit
