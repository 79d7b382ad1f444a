"""Finding the files that ship with shearxl, and the one rule for writing a file of results.

We replace only what shearxl wrote and nobody has changed since. Anything else needs `--force`, and a file that the
command reads is never replaced. A file is written whole or not at all.
"""

import hashlib
import os
import shutil
import uuid
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from shearxl.core.status import InputError

SHEET_STAMP = (2025, 1, 1, 0, 0, 0)  # the date of every part of a calculation sheet or a template
LIBRARY_STAMP = (1980, 1, 31, 0, 0, 0)  # XlsxWriter's, which no spreadsheet uses


def shipped(folder: Literal["addin", "templates"]) -> Path:
    """A top-level folder of the project: inside the package once installed, beside it in a clone."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


@dataclass(frozen=True)
class Output:
    """A file of results that is to be written. `inputs` are the files that the results come from."""

    path: Path
    force: bool = False
    inputs: tuple[Path, ...] = ()

    def __str__(self) -> str:
        return str(self.path)

    def refusal(self) -> str:
        """Why what is at the path may not be replaced, or nothing if it may."""
        if not self.path.is_file():
            return ""
        if any(source.exists() and self.path.samefile(source) for source in self.inputs):
            return "this command reads it, and an input is never replaced. Choose another name"
        if self.force or is_untouched(self.path):
            return ""
        return "it is already there, and may hold someone's work. Choose another name, or add --force to replace it"

    def check(self) -> None:
        """Raises InputError if the file cannot be written, so that a long run does not end in a refusal."""
        with _explained(self.path):
            if reason := self.refusal():
                raise InputError(f"Cannot write {self.path}: {reason}")
            with _draft_of(self.path):
                pass

    @contextmanager
    def writing(self) -> Iterator[Path]:
        """A temporary path to write, which becomes the file when it is complete. Raises InputError."""
        self.check()
        with replacing(self.path) as draft:
            yield draft
            self.check()  # someone may have saved the file meanwhile
            fingerprint = _fingerprint(draft)
        with suppress(OSError, RuntimeError):  # without the record, replacing this file will need --force
            _ledger().parent.mkdir(parents=True, exist_ok=True)
            with _ledger().open("ab") as ledger:
                ledger.write(fingerprint + b"\n")


def is_untouched(path: Path) -> bool:
    """Whether a file is empty, or just as shearxl wrote it."""
    with suppress(OSError, RuntimeError):
        return not path.stat().st_size or _is_our_workbook(path) or _fingerprint(path) in _ledger().read_bytes()
    return False


def _ledger() -> Path:
    """The fingerprints of the files that we have written. A CSV file has no place of its own for such a mark."""
    folder = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(folder, "shearxl", "written.txt")


def _fingerprint(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:32].encode()


def _is_our_workbook(path: Path) -> bool:
    """For a workbook from another computer or an earlier release. Saving one changes its parts' dates or its editor."""
    try:
        with zipfile.ZipFile(path) as archive:
            properties = archive.read("docProps/core.xml")
            stamp = archive.getinfo("docProps/core.xml").date_time
            if stamp == LIBRARY_STAMP and b"<dc:creator></" in properties:  # hinges, which had no author
                return b"written by shearxl" in archive.read("xl/sharedStrings.xml")
    except (KeyError, zipfile.BadZipFile):
        return False
    if stamp == SHEET_STAMP:
        return b"<dc:creator>shearxl<" in properties
    return stamp[0] == 1980 and b"<cp:lastModifiedBy>shearxl<" in properties


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A temporary path to write, which replaces `target`, whatever that holds. Results go through `Output`.

    A symbolic link and a file's permissions are kept. Raises InputError.
    """
    with _explained(target), _draft_of(target) as draft:
        yield draft
        draft.replace(target.resolve())


@contextmanager
def _draft_of(target: Path) -> Iterator[Path]:
    real = Path(os.path.realpath(target))
    if not real.parent.is_dir():
        folder = real.parent if target.is_symlink() else target.parent
        raise InputError(f"Cannot write {target}: the folder {folder} does not exist")
    if os.path.lexists(real) and not real.is_file():
        raise InputError(f"Cannot write {target}: it is {'a folder' if real.is_dir() else 'not an ordinary file'}")
    draft = real.with_name(f".{uuid.uuid4().hex[:8]}{target.suffix}")
    try:
        draft.touch(0o600 if real.exists() else 0o666)
        if real.exists():
            real.open("r+b").close()  # fails if it is read-only, or open in Excel
            with suppress(OSError, AttributeError):  # Windows has no groups
                shutil.chown(draft, group=real.stat().st_gid)
            shutil.copymode(real, draft)
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _explained(target: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise InputError(
            f"Cannot write {target}: it is open in Excel or another program, or it or its folder is read-only. "
            "Close it, or choose another name"
        ) from None
    except BrokenPipeError:  # of the terminal, and not of this file
        raise
    except OSError as fault:
        raise InputError(f"Cannot write {target}: {fault.strerror or fault}") from None
