"""The templates' rows of `everything.py`: a full recalculation of each shipped file, in two spreadsheet engines.

LibreOffice runs for a temporary user who has the extension, so it also works out the cells that call shearxl.
IronCalc has no extension, and leaves those cells as errors.
"""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import ironcalc
from calc import processor_time
from every_command import IN_LIBREOFFICE, timed
from timing import Row, Timing, best_time

from shearxl.workbooks.catalogue import templates

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from hosts.libreoffice import new_user


def uncovered() -> set[str]:
    """The templates that have no shipped file to time."""
    return {name for name, template in templates().items() if not template.path.exists()}


def _in_ironcalc(path: Path, size: int) -> Timing:
    return Timing(best_time(ironcalc.load_from_xlsx(str(path)).evaluate, 3))


def _in_libreoffice(user: Any, calc: Any, path: Path, size: int) -> Timing:
    copy = user.home / path.name
    copy.write_bytes(path.read_bytes())
    calc("open", copy)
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
    for path in paths:
        yield Row(path.name, "IronCalc", None, partial(_in_ironcalc, path))
    if not paths and not any(map(wanted, IN_LIBREOFFICE)):
        return
    with new_user("ordinary") as user:
        yield _command(user, "install")
        yield _command(user, "doctor")
        with user.calc() as calc:
            for path in paths:
                yield Row(path.name, "LibreOffice", None, partial(_in_libreoffice, user, calc, path))
        yield _command(user, "uninstall")
