"""The settings file that the add-in's VBA reads: lines of "NAME","value" in Windows' ANSI code page."""

import csv
import ctypes
import io
import os
import re
import sys
from pathlib import Path

from shearxl.core.status import InputError

ENCODING = "mbcs" if sys.platform == "win32" else "cp1252"
INTERPRETER = "INTERPRETER_WIN"
FOLDERS = "PYTHONPATH"


def read_settings(content: bytes) -> dict[str, str]:
    """The file's values by upper-case name. Lines that the VBA could not read are left out."""
    settings: dict[str, str] = {}
    for row in csv.reader(content.decode(ENCODING, errors="replace").splitlines()):
        if len(row) == 2 and re.fullmatch(r"[\w ]+", row[0], re.ASCII):  # VBA cannot read a line saved as Unicode
            settings.setdefault(row[0].upper(), row[1])  # the add-in takes the first of a name
    return settings


def write_settings(settings: dict[str, str]) -> bytes:
    """The file's bytes, with one quoted name and value on each line."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(settings.items())
    return text.getvalue().encode(ENCODING, errors="replace")


def updated(settings: dict[str, str]) -> dict[str, str]:
    """The user's settings, naming this Python. The add-in ignores PYTHONPATH, so what we need of it is noted here."""
    folders = list(filter(None, settings.get(FOLDERS, "").split(";")))
    needed = [
        ansi_path(str(Path(folder).absolute()))
        for folder in filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
        if any(Path(folder, package).is_dir() for package in ("shearxl", "xlwings"))
    ]
    added = {FOLDERS: ";".join(dict.fromkeys(folders + needed))} if needed else {}
    return settings | {INTERPRETER: ansi_path(sys.executable)} | added


def ansi_path(path: str) -> str:
    """A path that xlwings can start, which it does through Windows' ANSI functions."""
    for spelling in (path, _short_path(path)):
        if spelling.encode(ENCODING, errors="replace").decode(ENCODING) == spelling:
            return spelling
    raise InputError(
        f"Excel cannot start {path}, because the path has letters from outside this computer's language. "
        "Install shearxl into a Python in a plainly named folder, such as C:\\Users\\Public\\shearxl"
    )


def _short_path(path: str) -> str:
    """The 8.3 form, where the drive keeps one."""
    short = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short))
    return short.value or path
