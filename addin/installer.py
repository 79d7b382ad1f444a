"""What install.cmd runs: make a Python environment of the user's own, and install the unpacked folder into it.

It starts in whatever Python the computer has, so it uses the standard library only.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
ENVIRONMENT = Path(os.environ["LOCALAPPDATA"], "shearxl")
OLDEST, NEWEST = (3, 11), (3, 14)  # as in pyproject.toml
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def fault():
    """Why this Python will not do, or None."""
    if sys.version_info[:2] < OLDEST:
        return "is too old"
    if sys.version_info[:2] > NEWEST:
        return "is too new: not all of the libraries have been built for it yet"
    if "windowsapps" in sys.base_prefix.lower():
        return "is from the Microsoft Store, and Windows hides the files that it writes from Excel"
    if sys.platform == "win32" and sysconfig.get_platform() != "win-amd64":
        return f"is built for {sysconfig.get_platform()}, which lacks scipy or xlwings' DLL"
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "is free-threaded, which xlwings and pywin32 are not built for"
    return None


def succeeds(*command):
    try:
        return subprocess.run(command, cwd=Path.home(), check=False).returncode == 0
    except OSError:
        return False


def step(title, advice, *command):
    print(f"\n== {title}", flush=True)
    if not succeeds(*command):
        sys.exit(f"\nshearxl is NOT installed. {advice}")


def install():
    if not (PROJECT / "pyproject.toml").is_file():
        sys.exit("This installer must stay in the addin folder of the whole, unpacked shearxl folder.")
    if not (succeeds(PYTHON, Path(__file__).resolve(), "check") and succeeds(PYTHON, "-m", "pip", "--version")):
        make = (sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
        step(f"Making {ENVIRONMENT}", "Close Excel and try again.", *make)
    step(
        "Fetching numpy, scipy, xlwings and the rest. This takes a few minutes",
        "Close Excel, check the internet connection, and try again.",
        *(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:", PROJECT),
    )
    step("Adding shearxl to Excel", "The lines above say why.", PYTHON, "-m", "shearxl", "install")
    print("\n== Checking", flush=True)
    if not succeeds(PYTHON, "-m", "shearxl", "doctor"):
        sys.exit("\nshearxl is installed, but something stands in its way. The lines above say what to mend.")
    print("\nDone. Start Excel, open the shearxl tab and press Self-test.")


def uninstall():
    if not PYTHON.exists():
        sys.exit(f"There is no {ENVIRONMENT}. If you installed shearxl with pip, run: shearxl uninstall")
    if not succeeds(PYTHON, "-m", "shearxl", "uninstall"):
        sys.exit("\nshearxl has NOT been removed. Close Excel and try again, or run install.cmd first.")
    shutil.rmtree(ENVIRONMENT)
    print(f"Removed {ENVIRONMENT}")


if __name__ == "__main__":
    if sys.argv[1] != "uninstall" and fault():
        sys.exit(f"{sys.executable} {fault()}. shearxl needs the 64-bit (x64) Python 3.11 to 3.14 from python.org.")
    {"check": lambda: None, "install": install, "uninstall": uninstall}[sys.argv[1]]()
