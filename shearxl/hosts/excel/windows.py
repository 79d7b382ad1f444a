"""Whether Excel for Windows can use this Python."""

import os
from collections.abc import Iterator
from pathlib import Path

from shearxl.hosts.findings import Finding


def has_windows_profile() -> bool:
    """Whether the environment names the user's profile and application data folders."""
    return bool(os.environ.get("APPDATA") and os.environ.get("USERPROFILE"))


def check_store_python(prefix: str) -> Iterator[Finding]:
    """A finding if the Python in `prefix` came from the Microsoft Store, and none otherwise."""
    if "windowsapps" in prefix.lower():
        yield Finding(
            "This Python is from the Microsoft Store, and Windows hides the files that it writes from Excel",
            "Install Python from python.org, and shearxl into that",
        )


def check_dlls(interpreter: Path, xlwings_version: str) -> Iterator[Finding]:
    """The add-in looks beside the interpreter and one folder up, for the DLL of Excel's own bitness."""
    for bits in (32, 64):
        name = f"xlwings{bits}-{xlwings_version}.dll"
        if not any((folder / name).is_file() for folder in interpreter.parents[:2]):
            yield Finding(
                f"{name}, which {bits}-bit Excel needs, is not beside {interpreter}",
                "Install shearxl into a virtual environment, as install.cmd does, and not with pip's --user",
            )
