"""The files that commands read and write: which argument is a list, and where results may go."""

import argparse
import itertools
import os
from collections.abc import Collection, Iterator
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.files import Output

WRITTEN = ("output", "pack")  # the options that name files to write


def list_file(argument: str) -> Path | None:
    """The list that a command's first argument names, unless it is a `name=value` pair."""
    return Path(argument) if "=" not in argument or Path(argument).is_file() else None


def output_file(name: str | Path, options: argparse.Namespace, suffixes: Collection[str] = (".xlsx",)) -> Output:
    """A file that a command is to write. Call this before the work, since it raises InputError if it may not."""
    path = Path(name)
    if path.suffix.lower() not in suffixes:
        *others, last = suffixes
        endings = f"{', '.join(others)} or {last}" if others else last
        raise InputError(f"Cannot write {path}: the name must end in {endings}")
    output = Output(path, options.force, files_read(options))
    output.check()
    return output


def files_read(options: argparse.Namespace) -> tuple[Path, ...]:
    """Every file that the command line names, apart from those to write."""
    values = (value for option, value in vars(options).items() if option not in WRITTEN)
    words = (word for value in values for word in (value if isinstance(value, list) else [value]))
    # Path.is_file raises an error for a long word that is no file's name.
    return tuple(Path(word) for word in words if isinstance(word, str | Path) and os.path.isfile(word))  # noqa: PTH113


def results_name(source: Path, ending: str, options: argparse.Namespace) -> Path:
    """The default name of a list's results. Earlier ones are replaced, unless someone has worked in them since."""
    inputs = files_read(options)
    return next(path for path in workbook_names(source, ending) if not Output(path, inputs=inputs).refusal())


def workbook_names(source: Path, ending: str) -> Iterator[Path]:
    """`LIST-ending.xlsx` beside the list, then `LIST-ending-2.xlsx` and so on."""
    for number in itertools.count(1):
        yield source.parent / f"{source.stem}-{ending}{f'-{number}' if number > 1 else ''}.xlsx"


def new_workbook(source: Path, ending: str) -> Path:
    """A default name that no file has yet."""
    return next(path for path in workbook_names(source, ending) if not path.exists())
