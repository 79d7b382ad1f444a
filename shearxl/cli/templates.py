"""`shearxl templates`: write out the workbooks."""

import argparse
import shutil
import sys
from pathlib import Path

from shearxl.cli import Commands
from shearxl.core.status import InputError
from shearxl.files import replacing, shipped


def register(commands: Commands) -> None:
    """Add `templates` and its argument to the command line."""
    parser = commands.add_parser(
        "templates",
        help="copy the workbooks that need no add-in into a folder",
        description="Copy the workbooks into a folder. A file that is already there is never overwritten.",
    )
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder, which is made if need be")
    parser.set_defaults(command=write)


def write(options: argparse.Namespace) -> int:
    """Copy the shipped workbooks into the folder, and keep any file that is already there."""
    folder = options.folder.expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as fault:
        reason = "it is a file" if folder.is_file() else fault.strerror
        raise InputError(f"Cannot make the folder {folder}: {reason}") from None
    for source in sorted(shipped("templates").glob("[!~.]*.xlsx")):  # not the lock file of one that is open
        target = folder / source.name
        if target.exists() or target.is_symlink():
            print(f"Kept {target}: it is already there. Move or rename it to get a fresh copy.", file=sys.stderr)
            continue
        with replacing(target) as draft:
            shutil.copyfile(source, draft)
        print(f"Wrote {target}")
    return 0
