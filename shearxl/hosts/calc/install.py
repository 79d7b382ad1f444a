"""Adding the extension to LibreOffice, taking it out again, and finding what stops it."""

import csv
import os
import shutil
import sys
import tempfile
from pathlib import Path

import openpyxl

from shearxl.core.status import InputError
from shearxl.hosts import selftest
from shearxl.hosts.calc.oxt import IDENTIFIER, build_oxt
from shearxl.hosts.findings import Finding, last_words, run
from shearxl.version import __version__

NAME = "LibreOffice Calc"
REINSTALL = "Close LibreOffice and run: shearxl install --libreoffice"
NEEDS = "On Debian and Ubuntu, the package is libreoffice-calc"
UTF8_CSV = "csv:Text - txt - csv (StarCalc):44,34,76"


def _program(name: str) -> str | None:
    """One of LibreOffice's programs. On Windows and macOS they are seldom on the PATH."""
    folders = [os.environ.get("PATH", "")]
    if soffice := shutil.which("soffice"):
        folders.append(str(Path(soffice).resolve().parent))
    if sys.platform == "darwin":
        folders.append("/Applications/LibreOffice.app/Contents/MacOS")
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)")))
    folders += [str(Path(root, "LibreOffice", "program")) for root in roots]
    return shutil.which(name, path=os.pathsep.join(folders))


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _unopkg(action: str, *arguments: str | Path) -> list[str | Path]:
    program = _program("unopkg")
    if program is None:
        raise InputError(f"LibreOffice was not found. Install it, or put its program folder on the PATH. {NEEDS}")
    return [program, action, *(["--shared"] if _is_root() else []), *arguments]  # root may only install for all


def _change(action: str, *arguments: str | Path) -> None:
    done = run(_unopkg(action, *arguments))
    if done.returncode:
        said = " ".join((done.stdout + done.stderr).split())
        raise InputError(f"LibreOffice could not {action} the extension. Close it and try again. It said: {said}")


def install() -> str:
    """Build the extension and add it to LibreOffice, in place of any earlier one. Gives the message to print."""
    with tempfile.TemporaryDirectory() as folder:
        extension = Path(folder) / "shearxl.oxt"
        build_oxt(extension)
        _change("add", "--force", extension)
    whom = ", for every user of this computer" if _is_root() else ""
    return f"Installed the LibreOffice extension{whom}.\nStart LibreOffice afresh, and type =CSMF( in a cell."


def is_installed() -> bool:
    """Whether LibreOffice lists the extension."""
    return run(_unopkg("list", IDENTIFIER)).returncode == 0


def uninstall() -> str:
    """Take the extension out of LibreOffice. Gives the message to print."""
    _change("remove", IDENTIFIER)
    return "Removed the LibreOffice extension"


def doctor() -> list[Finding]:
    """Have Calc itself work through the self-test."""
    soffice = _program("soffice")
    if soffice is None:
        return [Finding("LibreOffice was not found", f"Install it, or put its program folder on the PATH. {NEEDS}")]
    with tempfile.TemporaryDirectory() as folder:
        book = openpyxl.Workbook()
        for row in (*selftest.sheet(), ["=SHEARXL_STATUS()"]):
            book.worksheets[0].append(row)
        book.save(Path(folder, "test.xlsx"))
        done = run([soffice, "--headless", "--convert-to", UTF8_CSV, "--outdir", folder, Path(folder, "test.xlsx")])
        if not Path(folder, "test.csv").is_file():
            return [Finding(f"Calc did not open a workbook: {last_words(done)}", f"Close it and try again. {NEEDS}")]
        _, *results, (status, *_) = csv.reader(Path(folder, "test.csv").read_text(encoding="utf-8").splitlines())
    if not status.startswith("Extension"):
        return [Finding("Calc does not have the functions", REINSTALL)]
    if not status.startswith(f"Extension {__version__} calculates with shearxl {__version__} "):
        return [Finding(status, REINSTALL)]
    failed = [
        Finding(f"{title}: {got}, not {expected}", REINSTALL)
        for title, got, expected, verdict in results
        if verdict != selftest.PASSES
    ]
    return [Finding(status), *(failed or [Finding(f"Calc passed all {len(results)} checks of the self-test")])]
