"""The record of a template, and whether its shipped file is up to date."""

import io
import itertools
import math
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from openpyxl import Workbook

from shearxl.files import shipped
from shearxl.workbooks.kit.cache import with_values


class Template(NamedTuple):
    name: str  # the file's, without .xlsx
    title: str
    build: Callable[[], Workbook]

    @property
    def path(self) -> Path:
        """Where the shipped file is."""
        return shipped("templates") / f"{self.name}.xlsx"

    def content(self) -> bytes:
        """The bytes of a fresh build, with each formula's value saved in it."""
        book = self.build()
        book.properties.title = self.title
        return with_values(book)

    def staleness(self, fresh: bytes | None = None) -> str:
        """How the shipped file differs from a fresh build, or empty text."""
        return (
            difference(self.path.read_bytes(), fresh or self.content()) if self.path.exists() else "the file is missing"
        )


def _items(file: bytes) -> Iterator[tuple[str, str]]:
    """Everything that a file says, however its XML is spelt, and where. docProps names the library's version."""
    with zipfile.ZipFile(io.BytesIO(file)) as archive:
        for name in sorted(archive.namelist()):
            if name == "docProps/app.xml":
                continue
            where = name
            for element in ElementTree.fromstring(archive.read(name)).iter():
                where = f"{name} {element.get('r')}" if element.get("r") else where
                yield where, f"{element.tag} {sorted(item for item in element.items() if 'space' not in item[0])}"
                yield where, element.text or ""


def _same(old: str, new: str) -> bool:
    """Numbers may differ in their last digits between machines."""
    try:
        return old == new or math.isclose(float(old), float(new), rel_tol=1e-7, abs_tol=1e-7)
    except ValueError:
        return False


def difference(old: bytes, new: bytes) -> str:
    """The first difference between two workbooks, or empty text."""
    for (where, before), (_, after) in itertools.zip_longest(
        _items(old), _items(new), fillvalue=("the end", "nothing")
    ):
        if not _same(before, after):
            return f"{where} has {before!r} in place of {after!r}"
    return ""
