"""The templates' rows of `everything.py`: a full recalculation of each shipped file, in two spreadsheet engines.

LibreOffice runs for a temporary user who has the extension, so it also works out the cells that call shearxl.
IronCalc has no extension, and leaves those cells as errors.
"""

import shutil
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import ironcalc
import openpyxl
from calc import processor_time
from every_command import IN_LIBREOFFICE, timed
from invented import tested_beams
from timing import Row, Timing, best_time

from shearxl.workbooks.catalogue import templates

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from hosts.libreoffice import new_user


class Listed(NamedTuple):
    """Where a template takes a list. The others take one beam, so they have only one size."""

    sheet: str
    header: int  # its row
    size: int  # a tenth of the rows that it has room for


LISTS = {"beam-list.xlsx": Listed("Beams", 4, 8), "my-tests.xlsx": Listed("Tests", 1, 6)}


def uncovered() -> set[str]:
    """The templates that have no shipped file to time."""
    return {name for name, template in templates().items() if not template.path.exists()}


def _copy(path: Path, folder: Path, size: int, seed: int) -> Path:
    """The template as shipped or, if it takes a list, with so many invented beams in place of its own."""
    copy = folder / f"{size}-{path.name}"
    if copy.exists():
        return copy
    if path.name not in LISTS:
        return Path(shutil.copy(path, copy))
    book, listed = openpyxl.load_workbook(path), LISTS[path.name]
    header, *lines = book[listed.sheet].iter_rows(min_row=listed.header)
    beams = [beam | {"id": f"B{n}", "bars": "3H25", "dosage": 50} for n, beam in enumerate(tested_beams(size, seed))]
    for cells, beam in zip_longest(lines, beams, fillvalue={}):
        for heading, cell in zip(header, cells, strict=True):
            cell.value = beam.get(str(heading.value).split()[0])
    book.save(copy)
    return copy


def _in_ironcalc(copy: Callable[[int], Path], size: int) -> Timing:
    return Timing(best_time(ironcalc.load_from_xlsx(str(copy(size))).evaluate, 2))


def _in_libreoffice(user: Any, calc: Any, copy: Callable[[int], Path], size: int) -> Timing:
    calc("open", copy(size))
    processes = [*calc.processes(), *user.workers()]
    before = processor_time(processes)
    calc("recalculate")
    return Timing(processor_time(processes) - before)


def _command(user: Any, name: str) -> Row:
    """It runs whether or not its row is wanted, because the rows after it depend on it."""
    timing = timed([user.python, "-m", "shearxl", name, "--libreoffice"], **user.options)
    return Row(name, "for LibreOffice", None, lambda size: timing)


def rows(seed: int, wanted: Callable[[str], bool]) -> Iterator[Row]:
    """Two rows for each wanted template, and one for each command that sets up LibreOffice."""
    paths = [template.path for template in templates().values() if template.path.exists()]
    paths = [path for path in paths if wanted(path.name)]
    if not paths and not any(map(wanted, IN_LIBREOFFICE)):
        return
    with new_user("ordinary") as user:
        yield _command(user, "install")
        yield _command(user, "doctor")
        with user.calc() as calc:
            engines = {"IronCalc": _in_ironcalc, "LibreOffice": partial(_in_libreoffice, user, calc)}
            for path, (engine, timer) in product(paths, engines.items()):
                size = LISTS[path.name].size if path.name in LISTS else None
                copy = partial(_copy, path, user.home, seed=seed)
                yield Row(path.name, f"beams, {engine}" if size else engine, size, partial(timer, copy))
        yield _command(user, "uninstall")
