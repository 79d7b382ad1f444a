"""Writing a list with its results."""

import importlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.files import replacing
from shearxl.lists.results import Outcome, Progress

WRITERS = {".xlsx": ("workbook", "write_xlsx"), ".csv": ("text", "write_csv"), ".json": ("text", "write_json")}


@contextmanager
def writer(target: Path, progress: Progress | None = None) -> Iterator[Callable[[Outcome], None]]:
    """A function that writes `target`, which is checked first so that a long run does not end in a refusal."""
    if target.suffix.lower() not in WRITERS:
        raise InputError(f"Cannot write {target}: the name must end in .xlsx, .csv or .json")
    module, function = WRITERS[target.suffix.lower()]
    write_draft = getattr(importlib.import_module(f"{__name__}.{module}"), function)
    with replacing(target) as draft:
        draft.touch()
        if target.exists():
            target.open("r+b").close()
        yield lambda outcome: write_draft(outcome, draft, progress)


def write(outcome: Outcome, target: str | Path) -> None:
    """Write .xlsx, .csv or .json, whole or not at all. Raises InputError."""
    with writer(Path(target)) as save:
        save(outcome)
