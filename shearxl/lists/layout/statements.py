"""What titles and notes say about the whole list, such as `All dimensions in cm` or `Units: tonf, m`."""

import re
from collections.abc import Sequence
from typing import Any

from shearxl.inputs.measures import Measure, find_measure
from shearxl.lists.read.grid import cell_text

USUAL_UNITS = {"mm", "kN", "kN·m"}
_OF_LENGTHS = re.compile(
    r"\b(?:dimensions?|dims\.?|sizes|units?|ma(?:ß|ss)e|abmessungen|cotas|medidas)"
    r"(?: are| given| shown)*(?: in| en| em|:| =)? [\[(]?([a-z]+)\b(?![²2/])",
    re.IGNORECASE,
)
_OF_FORCES = re.compile(
    r"(?:forces?|loads?|shears?|actions?|moments?|units?|kräfte|einheiten|fuerzas|cargas|efforts)\b"
    r"(?: (?:and \w+|are|given|shown))*"
    r"(?P<announced> (?:in|en|em) | ?[:=] ?| ?[\[(]| -+ )?(?P<others>\w{1,3} ?[,-] ?)?$",
    re.IGNORECASE,
)
_UNIT = re.compile(r"(?<![\w/])(?<!\d )(?<!\d-)[^\W\d_]+(?:[-·.*][^\W\d_]+)?(?![\w/])")
_ALSO_WORDS = {
    "n",
    "k",
    "t",
    "tm",
    "kin",
    "kg",
    "dan",
    "mn",
    "nm",
}  # units only straight after words such as "forces in"
UNUSUAL_CONCRETE = re.compile(
    r"light ?-?weight(?! (partition|block|screed|clad|wall|roof|steel|fill))"
    r"|\blwa?c\b|\blc ?\d\d|leichtbeton|pre-?stress|(post|pre)-?tension|spannbeton",
    re.IGNORECASE,
)
TENSION_POSITIVE = re.compile(r"tension\W+(is\W+)?(positive|\+)|compression\W+(is\W+)?negative|tension ?\(?\+", re.I)
HOGGING_POSITIVE = re.compile(r"hogging( moments?)?\W+((is|are)\W+)?(\w+ as\W+)?(positive|\+)", re.IGNORECASE)
UNFACTORED = re.compile(
    r"^(?!.*\b(factored|uls|ultimate)\b)"
    r".*\b(unfactored|(service|sls|characteristic) (loads?|forces?|shears?|actions?))",
    re.IGNORECASE,
)
STATED_ACTION = re.compile(  # one that is given in a sentence, and so is not counted
    r"^(?=.*\b(axial|tension|tie force|torsion|torque|shear|[VNT]Ed)\b)"
    r".*[1-9][\d.,]* ?(kN|kips?|tonf?)(.?(m|ft))?\b(?!/)(?<!/m)",
    re.IGNORECASE,
)


def line_of(row: Sequence[Any]) -> str:
    return cell_text(" ".join(cell for cell in row if isinstance(cell, str)))


def stated_units(line: str) -> dict[str, Measure]:
    """By dimension: that of the section's lengths, of forces and of moments, where a line states them."""
    found: dict[str, Measure] = {}
    for match in _OF_LENGTHS.finditer(line):
        if (unit := find_measure(match[1])) and unit.dimension == "mm":
            found.setdefault("mm", unit)
    units: list[Measure] = []
    for match in _UNIT.finditer(line):
        parts = [match[0]] if find_measure(match[0], certain=True) else match[0].split("-")
        for unit in filter(None, (find_measure(part, certain=True) for part in parts[:2])):
            before = _OF_FORCES.search(line[: match.start()])
            large = unit.size > (1e3 if unit.dimension == "kN" else 1e6) and match[0].lower() not in _ALSO_WORDS
            if (before and before["announced"]) or large or (units and match[0].lower() not in _ALSO_WORDS):
                units.append(unit)
    for unit in units:
        if unit.dimension in ("kN", "kN·m"):
            found.setdefault(unit.dimension, unit)
    if force := found.get("kN") or (found.get("kN·m") and find_measure(found["kN·m"].label.split("·")[0])):
        usual = "ft" if force.label in ("kip", "lb") else "m"
        arms = [unit.label for unit in units if unit.dimension == "mm" and unit.label != "in" and "mm" not in found]
        name = "tonf" if force.label == "tonne" else force.label
        found["kN"] = force
        if moment := find_measure(f"{name}·{arms[0] if arms else usual}") or find_measure(f"{name}·{usual}"):
            found.setdefault("kN·m", moment)
    return found


def changes_reading(line: str) -> bool:
    """Whether a list would be read otherwise without this line."""
    unusual = {unit.label for unit in stated_units(line).values()} - USUAL_UNITS
    patterns = (UNUSUAL_CONCRETE, TENSION_POSITIVE, HOGGING_POSITIVE, UNFACTORED, STATED_ACTION)
    return bool(unusual) or any(pattern.search(line) for pattern in patterns)
