"""How a long job tells its progress."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

Progress: TypeAlias = Callable[[str, int, int], None]  # what is being done, the rows done, and the rows in all


def batches(size: int, batch: int, task: str = "", progress: Progress | None = None) -> Iterator[slice]:
    """Runs of rows, few enough to keep the memory small."""
    for start in range(0, size, batch):
        if progress:
            progress(task, start, size)
        yield slice(start, min(start + batch, size))
