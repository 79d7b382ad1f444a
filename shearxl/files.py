"""Finding the files that ship with shearxl, and writing new ones safely."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from shearxl.core.status import InputError


def shipped(folder: Literal["addin", "templates"]) -> Path:
    """A top-level folder of the project: inside the package once installed, beside it in a clone."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A temporary path to write, which becomes `target` only when it is complete. Raises InputError."""
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist")
    if target.is_dir():
        raise InputError(f"Cannot write {target}: it is a folder")
    draft = target.with_name(f".{uuid.uuid4().hex[:8]}{target.suffix}")
    try:
        yield draft
        draft.replace(target)
    except PermissionError:
        raise InputError(
            f"Cannot write {target}: it is open in Excel or another program, or its folder is read-only. "
            "Close it, or choose another name"
        ) from None
    except OSError as fault:
        raise InputError(f"Cannot write {target}: {fault.strerror or fault}") from None
    finally:
        draft.unlink(missing_ok=True)
