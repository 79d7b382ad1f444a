"""Writing VBA and LibreOffice Basic, which share their syntax."""

import re
from collections.abc import Iterable

from shearxl.files import shipped
from shearxl.udfs.ranges import LONG_RANGE, SPARSEST, WIDE_RANGE

NOTICE = "' Generated from the registry of worksheet functions by: python -m shearxl.hosts.generate"
LIMITS = {"LONG_RANGE": LONG_RANGE, "WIDE_RANGE": WIDE_RANGE, "SPARSEST": SPARSEST}


def source(path: str) -> str:
    """A text file of the `addin` folder."""
    return (shipped("addin") / path).read_text(encoding="utf-8")


def literal(text: str) -> str:
    """Text as an expression in ASCII, because VBA is stored in one language's code page."""
    pieces = []
    for plain, other in re.findall(r"([ -~]+)|([^ -~])", text):
        units = memoryview(other.encode("utf-16")).cast("H")[1:]  # after the byte order mark
        pieces += ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({unit})" for unit in units]
    return " & ".join(pieces) or '""'


def module(blocks: Iterable[str]) -> str:
    """The source of one module, with a blank line between its blocks."""
    return "\n\n".join(blocks) + "\n"
