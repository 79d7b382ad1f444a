"""Sections as schedules and analysis programs name them: `300x550`, `300W x 550D` or `B300X550-C30/37`."""

import re
from functools import lru_cache
from typing import NamedTuple

from shearxl.inputs.classes import read_concrete
from shearxl.inputs.notation import plain, read_section

_SIDE = r"(\d+(?:[.,]\d+)?) ?(MM|CM|IN|\")? ?((?:WIDE|DEEP|DP|[WBDH])(?![A-Z]|\d))?"
_NAME = re.compile(rf"(?P<before>(?:.*[^\d.,])??){_SIDE} ?[X*] ?{_SIDE}(?P<after>(?![\d.,]| ?[X*] ?\d).*)")
_NOT_SOLID = re.compile(
    r"^\W*[TLIWCU]\W*$|\d ?[X*]|\b(TEE|HSS|[RSC]HS|U[BC]|BOX|HOLLOW|CIRC\w*|TAPER\w*)|\b[TLI]-?(BEAM|SEC)"
)
_GRADE = re.compile(r"(?<![A-KM-QS-WYZ])([LR]?C ?\d{2,3} ?[/_-] ?\d{2,3}|M ?\d[05]|N[2-6][025])(?!\d)")


class SectionName(NamedTuple):
    """Two dimensions, each with any unit, and the concrete's class if the name has one."""

    first: str
    second: str
    ordered: bool  # the name says which is the width, and that comes first
    grade: str


@lru_cache(maxsize=4096)
def read_section_name(text: str) -> SectionName | None:
    """The width, depth and any concrete class in the name, or None if it is not that of a solid section."""
    if pair := read_section(text):
        return SectionName(*pair, False, "")
    match = _NAME.fullmatch(plain(text))
    if not match or _NOT_SOLID.search(match["before"]) or _NOT_SOLID.search(f"A {match['after']}"):
        return None
    _, first, unit, word, second, last_unit, last_word, _ = match.groups("")
    sides = [f"{first} {unit or last_unit}".strip(), f"{second} {last_unit or unit}".strip()]
    if word[:1] in ("D", "H") or last_word[:1] in ("W", "B"):
        sides.reverse()
    found = _GRADE.search(match["after"]) or _GRADE.search(match["before"])
    grade = re.sub("[_-]", "/", found[1]) if found else ""
    return SectionName(sides[0], sides[1], bool(word or last_word), grade if read_concrete(grade.lstrip("L")) else "")
