"""Writing a list with its results."""

import importlib
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.files import Output
from shearxl.lists.results.columns import Outcome
from shearxl.progress import Progress

WRITERS = {".xlsx": ("workbook", "write_xlsx"), ".csv": ("text", "write_csv"), ".json": ("text", "write_json")}


def write(outcome: Outcome, target: str | Path | Output, progress: Progress | None = None) -> None:
    """Write .xlsx, .csv or .json, whole or not at all, and never over someone's work. Raises InputError."""
    output = target if isinstance(target, Output) else Output(Path(target))
    if output.path.suffix.lower() not in WRITERS:
        raise InputError(f"Cannot write {output}: the name must end in .xlsx, .csv or .json")
    module, function = WRITERS[output.path.suffix.lower()]
    with output.writing() as draft:
        getattr(importlib.import_module(f"{__name__}.{module}"), function)(outcome, draft, progress)
