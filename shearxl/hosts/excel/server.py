"""The Python that Excel for Windows starts and calls over COM. `addin/excel/ShearxlPython.bas` is the other end."""

import os
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import xlwings

from shearxl.catalogue import models
from shearxl.udfs import FUNCTIONS
from shearxl.udfs.cells import Table
from shearxl.udfs.marks import AS_CELLS
from shearxl.udfs.ranges import refusal
from shearxl.version import __version__

F = TypeVar("F", bound=Callable[..., Any])

PATIENCE = 10  # seconds for Excel to connect. It would itself wait for two minutes
UNREACHABLE = (
    "Python started, but Excel could not connect to it. Excel from the Microsoft Store cannot, "
    "and some security software prevents it"
)
_connected = threading.Event()


def expose_to_ribbon(function: F) -> F:
    """Serve a function to our own VBA. Each argument arrives as a list of rows."""
    names = [name for name in function.__annotations__ if name != "return"]
    function.__annotations__ = {}
    for name in names:
        xlwings.arg(name, **AS_CELLS)(function)
    return xlwings.func(function)


@expose_to_ribbon
def status() -> str:
    """The first call that Excel makes."""
    _connected.set()
    return f"calculates with shearxl {__version__} in {sys.executable}"


@expose_to_ribbon
def stray_cell(name: Table, row: Table) -> Table:
    """The named function's refusal of a row that lies too far down, for the VBA to show."""
    return refusal(row[0][0], FUNCTIONS[name[0][0]].table)


@expose_to_ribbon
def design_codes() -> str:
    """The ids of the models that give a design resistance, separated by commas."""
    return ", ".join(model.id for model in models().values() if model.basis == "design")


def _end_unless_connected(log: Path) -> None:
    if not _connected.wait(PATIENCE):
        log.write_text(UNREACHABLE, encoding="ascii")
        os._exit(1)


def serve(class_id: str, log: str) -> None:
    """Until this is called, `sys.stderr` is the log, in which Excel looks for the cause of a failed start."""
    from xlwings import com_server  # xlwings' own import of it would hide a fault in pywin32

    sys.stderr.close()  # another Excel may need the file
    sys.stderr = sys.__stderr__
    threading.Thread(target=_end_unless_connected, args=(Path(log),), daemon=True).start()
    com_server.serve(class_id)
