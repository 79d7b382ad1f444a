"""Putting the add-in into a Windows user's profile, taking it out again, and finding what stops it."""

import json
import ntpath
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypedDict

from shearxl.core.status import InputError
from shearxl.files import replacing
from shearxl.hosts.excel import policies, windows
from shearxl.hosts.excel.settings import FOLDERS, INTERPRETER, read_settings, updated, write_settings
from shearxl.hosts.excel.vba import xlwings_version
from shearxl.hosts.excel.xlam import build_xlam, is_current
from shearxl.hosts.findings import Finding, check_python

NAME = "Excel"
REINSTALL = "Close Excel and run: shearxl install"
ELSEWHERE = (
    "The Excel add-in needs Windows. For LibreOffice Calc run: shearxl install --libreoffice. "
    "For Excel on a Mac or the web run: shearxl addin functions.xlsx, or shearxl addin main.py"
)


class Places(NamedTuple):
    addin: Path
    settings: Path
    receipt: Path


class Receipt(TypedDict):
    """What the first install found, so that `uninstall` can put it back."""

    folders: list[str]  # those that it had to make
    settings: str | None  # the settings file, byte for byte in Latin-1


def places() -> Places:
    """The paths of the add-in, its settings and its receipt. Without a Windows profile it raises an InputError."""
    if not windows.has_windows_profile():
        raise InputError(ELSEWHERE)
    ours = Path(os.environ["USERPROFILE"], ".shearxl")
    start = Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART")
    return Places(start / "shearxl.xlam", ours / "shearxl.conf", ours / "installed.json")


def is_installed() -> bool:
    """Whether the add-in or its receipt is in the user's profile."""
    return places().addin.exists() or places().receipt.exists()


def _receipt(path: Path) -> Receipt | None:
    try:
        found = json.loads(path.read_bytes())
        return Receipt(folders=found["folders"], settings=found["settings"])
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _write(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


def _remove_addin(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        raise InputError(f"Excel has {path} open. Close every Excel window and try again") from None


def install() -> str:
    """Install or upgrade. Settings that the user added are kept."""
    addin, settings, receipt = places()
    for fault in windows.check_store_python(sys.base_prefix):
        raise InputError(f"{fault.text}. {fault.remedy}")
    before = settings.read_bytes() if settings.is_file() else None
    ours = updated(read_settings(before or b""))
    record = _receipt(receipt) or Receipt(folders=[], settings=None if before is None else before.decode("latin-1"))
    record["folders"] += [str(folder) for folder in (*addin.parents, *settings.parents) if not folder.exists()]
    try:
        for folder in (addin.parent, settings.parent):
            folder.mkdir(parents=True, exist_ok=True)
    except OSError as fault:
        raise InputError(f"Cannot make the folder {fault.filename}: {fault.strerror}") from None
    _write(receipt, json.dumps(record, indent=2).encode())
    built = settings.with_name("draft.xlam")  # Excel opens every file in XLSTART, so no draft may lie there
    try:
        build_xlam(built)
        _remove_addin(addin)
        _write(addin, built.read_bytes())
    finally:
        built.unlink(missing_ok=True)
    _write(settings, write_settings(ours))
    return f"Installed {addin}\nStart Excel afresh, open the shearxl tab and press Self-test."


def uninstall() -> str:
    """Remove what `install` wrote, and put back any earlier settings. Gives the message to print."""
    addin, settings, receipt = places()
    record = _receipt(receipt) or Receipt(folders=[], settings=None)
    _remove_addin(addin)
    if record["settings"] is None:
        settings.unlink(missing_ok=True)
    else:
        _write(settings, record["settings"].encode("latin-1"))
    receipt.unlink(missing_ok=True)
    settings.with_name("start.log").unlink(missing_ok=True)  # the add-in writes it
    for folder in sorted(record["folders"], key=len, reverse=True):
        with suppress(OSError):  # something else has been put there since
            Path(folder).rmdir()
    return f"Removed {addin}"


def doctor() -> list[Finding]:
    """The findings on the add-in's file, its settings and, on Windows, the registry's policies."""
    addin, settings, _ = places()
    barriers = policies.check_policies(policies.registry_values, addin.name) if sys.platform == "win32" else ()
    return [*_check_addin(addin), *_check_settings(settings), *barriers]


def _check_addin(addin: Path) -> list[Finding]:
    if not addin.is_file():
        findings = [Finding(f"The add-in is missing: {addin}", REINSTALL)]
    elif is_current(addin):
        findings = [Finding(f"The add-in matches this shearxl and xlwings {xlwings_version()}: {addin}")]
    else:
        findings = [Finding(f"The add-in is damaged, or was built for another shearxl or xlwings: {addin}", REINSTALL)]
    for twin in (addin.parents[2] / "AddIns").glob("shearxl*.xlam"):
        findings.append(Finding(f"There is a second copy of the add-in: {twin}", "Delete it"))
    return findings


def _check_settings(settings: Path) -> list[Finding]:
    found = read_settings(settings.read_bytes() if settings.is_file() else b"")
    if not found.get(INTERPRETER):
        return [Finding(f"The settings name no Python: {settings}", REINSTALL)]
    interpreter, folders = (ntpath.expandvars(found.get(name, "")) for name in (INTERPRETER, FOLDERS))
    imports = "xlwings.com_server" if sys.platform == "win32" else "xlwings"
    findings = [check_python(interpreter, folders, f"{imports}, shearxl.hosts.excel.server", REINSTALL)]
    if sys.platform == "win32":
        findings += windows.check_dlls(Path(interpreter), xlwings_version())
    return findings
