"""`shearxl install`, `uninstall`, `doctor` and `addin`: the add-in for each spreadsheet program."""

import argparse
import importlib
from collections.abc import Callable
from pathlib import Path
from typing import Protocol, cast

from shearxl.cli import Commands
from shearxl.cli.paths import output_file
from shearxl.hosts.excel.windows import has_windows_profile
from shearxl.hosts.findings import Finding, report

ENDINGS = (
    ".xlam (Excel for Windows), .oxt (LibreOffice), .py (xlwings Lite) or .xlsx (named formulas: nothing to install)"
)


class Host(Protocol):
    """What the `install` module of each host provides."""

    NAME: str
    is_installed: Callable[[], bool]
    install: Callable[[], str]
    uninstall: Callable[[], str]
    doctor: Callable[[], list[Finding]]


def register(commands: Commands) -> None:
    """Add the four commands that look after the add-in to the command line."""
    elsewhere = "This is for Excel on Windows, and for LibreOffice Calc on other systems."
    for command, summary, more in (
        (
            install,
            "set up the add-in, or upgrade it",
            "This is for Excel, unless you add --libreoffice. You need no administrator rights.",
        ),
        (uninstall, "remove the add-in", elsewhere),
        (doctor, "check the add-in, and say how to mend it", f"{elsewhere} The exit code is 1 if something is wrong."),
    ):
        parser = commands.add_parser(command.__name__, help=summary, description=f"{summary.capitalize()}. {more}")
        parser.add_argument("--libreoffice", action="store_true", help="act on the add-in for LibreOffice Calc")
        parser.set_defaults(command=command)

    parser = commands.add_parser(
        "addin",
        help="build an add-in file without installing it",
        description="Build an add-in file without installing it. Its ending chooses the spreadsheet program.",
    )
    parser.add_argument("output", type=Path, metavar="OUT", help=ENDINGS)
    parser.add_argument("--force", action="store_true", help="replace OUT even if it may hold someone's work")
    parser.set_defaults(command=addin)


def _host(libreoffice: bool) -> Host:
    return cast(Host, importlib.import_module(f"shearxl.hosts.{'calc' if libreoffice else 'excel'}.install"))


def _present_host(options: argparse.Namespace) -> Host:
    return _host(options.libreoffice or not has_windows_profile())


def install(options: argparse.Namespace) -> int:
    """Set up the add-in for Excel, or for LibreOffice if that is asked for, and print what was done."""
    print(_host(options.libreoffice).install())
    return 0


def uninstall(options: argparse.Namespace) -> int:
    """Remove the add-in, or say that it is not there."""
    host = _present_host(options)
    print(host.uninstall() if host.is_installed() else f"The add-in for {host.NAME} is not installed")
    return 0


def doctor(options: argparse.Namespace) -> int:
    """Print each finding about the add-in. The exit code is 1 if one needs mending."""
    host = _present_host(options)
    print(f"Checking the add-in for {host.NAME}", flush=True)
    findings = host.doctor()
    print(report(findings))
    return int(any(finding.remedy for finding in findings))


def _write_functions(target: Path) -> None:
    from shearxl.workbooks.named import functions_file

    target.write_bytes(functions_file())


def addin(options: argparse.Namespace) -> int:
    """Write the kind of add-in that the file's ending asks for, and say what to do with it."""
    from shearxl.hosts.calc.oxt import build_oxt
    from shearxl.hosts.excel.xlam import build_xlam
    from shearxl.hosts.lite import build_lite

    builders = {
        ".xlsx": (_write_functions, "Open it in Excel 365 or 2024. Its first sheet says how to use the functions."),
        ".xlam": (build_xlam, "To run, it needs the settings that `shearxl install` writes."),
        ".oxt": (build_oxt, "Add it in LibreOffice under Tools > Extension Manager. It calculates in this Python."),
        ".py": (
            build_lite,
            "In xlwings Lite, paste all of it into main.py, and add numpy to requirements.txt.",
        ),
    }
    target = output_file(options.output, options, tuple(builders))
    out = target.path
    build, next_step = builders[out.suffix.lower()]
    with target.writing() as draft:
        build(draft)
    print(f"Wrote {out}\n{next_step}")
    return 0
