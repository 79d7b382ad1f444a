"""The `shearxl` command. Each module here adds its own commands in `register`, and imports heavy things late."""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from typing import TypeAlias

from shearxl.core.status import InputError
from shearxl.version import __version__

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

# As listed in the help.
ORDER = ("run", "design", "sheet", "calc", "models", "validate", "templates", "install", "hinge", "fe", "inverse")
NO_MEMORY = "the computer ran out of memory. Close other programs, or split the job into smaller ones"


def build_parser() -> argparse.ArgumentParser:
    """The parser of every command. One that has `-o` gets `--force` too."""
    parser = argparse.ArgumentParser(
        prog="shearxl",
        description="Predict the shear strength of concrete beams, check them to a code, and design their links.",
        epilog="`shearxl COMMAND --help` explains a command and gives an example.",
    )
    parser.add_argument("--version", action="version", version=f"shearxl {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    for name in sorted(names, key=lambda name: ORDER.index(name) if name in ORDER else len(ORDER)):
        module = importlib.import_module(f"{__name__}.{name}")
        if hasattr(module, "register"):
            module.register(commands)
    for command in commands.choices.values():
        if "[-o " in command.format_usage():
            meaning = "replace the output file even if shearxl did not write it, or it has been changed since"
            command.add_argument("--force", action="store_true", help=meaning)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code. 2 means that the request or the file was unusable."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a pipe on Windows would choke on √ and ρ
    try:
        code = _run(arguments)
        sys.stdout.flush()
    except InputError as fault:
        return _complain(str(fault))
    except KeyboardInterrupt:
        return _complain("stopped", 130)
    except MemoryError:
        code = -1  # the message waits until the error has let go of the memory
    except OSError as fault:
        _drop_unwritten_output()
        if isinstance(fault, BrokenPipeError):  # the reader, such as `head` or `more`, has seen enough
            return 0
        what = fault.filename or "Cannot write the output"
        return _complain(NO_MEMORY if fault.errno == errno.ENOMEM else f"{what}: {fault.strerror or fault}")
    return _complain(NO_MEMORY) if code < 0 else code


def _run(arguments: Sequence[str] | None) -> int:
    parser = build_parser()
    try:
        with redirect_stdout(io.StringIO()) as printed:  # argparse would hide a failure to print the help
            options = parser.parse_args(arguments)
    finally:
        print(printed.getvalue(), end="", flush=True)
    if not hasattr(options, "command"):
        print(parser.format_help(), end="")
        return 0
    if not hasattr(options, "force"):
        return options.command(options)
    with _own_temporary_folder():
        return options.command(options)


@contextmanager
def _own_temporary_folder() -> Iterator[None]:
    """The libraries that write workbooks leave their temporary files behind when they are stopped."""
    usual = tempfile.tempdir
    with tempfile.TemporaryDirectory(prefix="shearxl-", ignore_cleanup_errors=True) as tempfile.tempdir:
        try:
            yield
        finally:
            tempfile.tempdir = usual


def _drop_unwritten_output() -> None:
    """Otherwise Python would try it again as it exits, and report the same error."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _complain(text: str, code: int = 2) -> int:
    with suppress(OSError):
        print(f"shearxl: {text}", file=sys.stderr)
    return code
