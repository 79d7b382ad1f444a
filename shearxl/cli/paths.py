"""The files that commands read and write: which argument is a list, and where results may go."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from shearxl.core.status import InputError


def list_file(argument: str) -> Path | None:
    """The list that a command's first argument names, unless it is a `name=value` pair."""
    return Path(argument) if "=" not in argument or Path(argument).is_file() else None


def workbook_names(source: Path, ending: str) -> Iterator[Path]:
    """`LIST-ending.xlsx` beside the list, then `LIST-ending-2.xlsx` and so on."""
    for number in itertools.count(1):
        yield source.parent / f"{source.stem}-{ending}{f'-{number}' if number > 1 else ''}.xlsx"


def new_workbook(source: Path, ending: str) -> Path:
    return next(path for path in workbook_names(source, ending) if not path.exists())


def named_workbook(output: str, source: Path | None) -> Path:
    """The workbook that the user asked for. Raises InputError."""
    target = Path(output)
    if target.suffix.lower() != ".xlsx":
        raise InputError(f"Cannot write {target}: the name must end in .xlsx")
    protect_list(source, target)
    return target


def protect_list(source: Path | None, target: Path) -> None:
    """Raises InputError if writing `target` would replace the user's list."""
    if source and source.exists() and target.exists() and target.samefile(source):
        raise InputError(f"Cannot write {target}: that is the list itself, which shearxl never overwrites")
