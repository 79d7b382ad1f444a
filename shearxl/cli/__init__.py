"""The `shearxl` command. Each module here adds its own commands in `register`, and imports heavy things late."""

import argparse
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from typing import TypeAlias

from shearxl.core.status import InputError
from shearxl.version import __version__

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

ORDER = (
    "run",
    "sheet",
    "calc",
    "models",
    "validate",
    "templates",
    "install",
    "hinge",
    "fe",
    "inverse",
)  # as listed in the help


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="shearxl", description="Shear strength of concrete beams, for Excel.")
    parser.add_argument("--version", action="version", version=f"shearxl {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    for name in sorted(names, key=lambda name: ORDER.index(name) if name in ORDER else len(ORDER)):
        module = importlib.import_module(f"{__name__}.{name}")
        if hasattr(module, "register"):
            module.register(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code. 2 means that the request or the file was unusable."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a pipe on Windows would choke on √ and ρ
    parser = build_parser()
    options = parser.parse_args(arguments)
    if not hasattr(options, "command"):
        parser.print_help()
        return 0
    try:
        code: int = options.command(options)
        sys.stdout.flush()
    except InputError as fault:
        print(f"shearxl: {fault}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("shearxl: stopped", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as `head` or `more`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return code
