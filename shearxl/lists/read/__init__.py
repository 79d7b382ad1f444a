"""Step 1: the cells of a file. Its format is told from the file's first bytes, since names are often wrong."""

import importlib
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from shearxl.core.status import InputError
from shearxl.lists.read.grid import MAX_UNPACKED, Grid
from shearxl.lists.report import some

FORMATS = "Save it as .xlsx, .xlsm, .xls, .ods or .csv"


class Book(Protocol):
    """What each module here provides as `Book(path)`."""

    sheets: dict[str, bool]  # each sheet's name, and whether it is visible

    def grid(self, sheet: str) -> Grid:
        """The cells of the sheet with this name."""


class Sheets:
    """A file's sheets, each of which is read when it is asked for."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.visible = book.sheets

    def names(self, wanted: str | None) -> list[str]:
        """The sheet that was asked for, or else the visible ones."""
        return [_find_sheet(self.book, wanted)] if wanted else [s for s, shown in self.visible.items() if shown]

    def grid(self, sheet: str) -> Grid:
        """The cells of the named sheet. A fault in reading it is explained to the user."""
        with _explained():
            return self.book.grid(sheet)


@contextmanager
def opened(path: Path) -> Iterator[Sheets]:
    """Any InputError that is raised meanwhile gains the file's name."""
    try:
        with _explained():
            book: Book = importlib.import_module(f"{__name__}.{_format(path)}").Book(path)
        yield Sheets(book)
    except InputError as fault:
        raise InputError(f"Cannot use {path}: {fault}") from None


@contextmanager
def _explained() -> Iterator[None]:
    """The libraries raise all manner of errors for a damaged file."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except ImportError as fault:
        library = fault.name or "that reads it"
        raise InputError(f"the library {library} does not load ({fault}). Install shearxl again") from None
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except PermissionError:
        raise InputError("another program has locked it, or you may not read it") from None
    except Exception as fault:
        raise InputError(f"it is damaged, or is not a spreadsheet ({str(fault) or type(fault).__name__})") from None
    except BaseException as fault:
        if type(fault).__name__ != "PanicException":  # calamine's, which cannot be imported
            raise
        raise InputError(f"it is damaged, or a cell in a date's format holds a huge number ({fault})") from None


def _check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED:
        limit = f"{MAX_UNPACKED / 1e6:,.0f} MB"
        raise InputError(f"it holds {size / 1e6:,.0f} MB unpacked, past the limit of {limit}. Split the list")


def _format(path: Path) -> str:
    if path.is_dir():
        raise InputError("it is a folder")
    _check_unpacked(path.stat().st_size)
    with path.open("rb") as file:
        start = file.read(8)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        return "xls"
    if not start.startswith(b"PK\x03\x04"):
        return "text"
    with zipfile.ZipFile(path) as archive:
        _check_unpacked(sum(part.file_size for part in archive.infolist()))
        names = archive.namelist()
    if "content.xml" in names:
        return "ods"
    if "xl/workbook.xml" in names:
        return "xlsx"
    raise InputError(f"shearxl does not read this kind of file. {FORMATS}")


def _find_sheet(book: Book, wanted: str) -> str:
    """By name, or by number from 1."""
    names = list(book.sheets)
    if names == [""]:
        raise InputError("it is a text file, which has no sheets")
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    raise InputError(f'it has no sheet "{wanted}". Its sheets are {some(names, 30)}')
