"""Classes of concrete and steel, and fibres, as specifications write them. Results are in mm and MPa."""

import math
import re
from typing import NamedTuple

from shearxl.core.units import KSI
from shearxl.inputs.notation import plain

# What may follow a strength class without changing it: exposure, consistence, chloride and chemical classes.
_HARMLESS = (
    r"X(?:0|[ACDFMS]\d[A-Z]?)|[SF][1-6]|CL ?\d[.,]\d\d?|DC-?\d[A-Z]?|W[OFAS]|D(?:MAX)? ?=? ?(?P<ag>\d\d?)(?: ?MM)?"
    r"|D ?(?P<density>[12][.,]\d)"  # the class of density is the one that does matter
)
_CONCRETE = re.compile(  # EN 206 and BS 8500; AS 1379; IS 456; Spain
    r"(?:[RL]?C ?(?P<fc>\d{1,3}) ?/ ?(?P<fcu>\d{2,3})|[NS](?P<grade>20|25|32|40|50|65|80|100)|M[ -]?(?P<cube>\d[05])"
    r"|HA-?(?P<spanish>\d[05])(?:/[A-Z]/\d\d)?)"
    rf"(?:[ ,;/+(-]+(?:{_HARMLESS})\)?)*"
)
_LIGHTWEIGHT = re.compile(r"\bLC ?\d|\bLWA?C?\b|LIGHT|LEICHT|\bD ?[12][.,]\d\b")
_STEEL = re.compile(  # a grade that is named by its yield strength in MPa: EN 10080, IS 1786, AS/NZS 4671 and the like
    r"(?:BST|BE?|FE[BE]?|[DR]|K(?=500[BC])|GR(?:ADE|\.)?|ADN|HRB|A630)[ -]?(2[2-5]0|275|300|4[0-6]0|415|5[025]0|600)"
    r" ?(?:[ABCDEHLNRSW]|S[DP]|NC|[BC]-T)?|([3-5]00) ?[ENRW]|A ?([45]00) ?(?:[EN]R(?: ?SD)?|C)|A(400)|CA-?([56])0"
)
_ASTM_GRADE = re.compile(r"(?:(?:ASTM )?A(?:615|706),? )?GR(?:AD[EO]|\.)?[ -]?(40|50|60|75|80|100)")
STEELS = ("fy", "fyv", "fyc")

RATIOS = {"a": 0.5, "b": 0.7, "c": 0.9, "d": 1.1, "e": 1.3}  # the least fR3k/fR1k (Model Code 2010, 5.6.3)
_FIBRE_CLASS = re.compile(r"(?:(?:S?FRC|CLASS) ?)?(\d\d?(?:[.,]\d)?) ?([A-E])")
_FIBRE_SIZE = re.compile(
    r"(?P<before>.*?)(?<![\d.,])(?P<first>\d{1,3}) ?/ ?(?P<second>\d{1,3}(?:[.,]\d{1,3})?)(?P<after>\D*)"
)
_SHAPES = {
    "hooked": r"he?|(end|double)?hook(ed|s)?(ends?|ended)?|(dramix)?[345]d|dramix(rc)?",
    "crimped": r"crimp(ed)?|corrugated|wavy|undulated",
    "straight": r"straight|smooth|plain",
}
THICKEST_FIBRE = 3  # mm


class Concrete(NamedTuple):
    """NaN for what the class does not say."""

    fc: float
    fcu: float
    ag: float
    density: float


class Fibre(NamedTuple):
    lf: float
    df: float
    shape: str | None


def is_lightweight(text: str) -> bool:
    """Whether the text names a lightweight concrete."""
    return bool(_LIGHTWEIGHT.search(plain(text)))


def read_concrete(text: str) -> Concrete | None:
    """Such as `C35/45`, `RC32/40 XC3`, `N40` or `M30`. A bare C30 is not read: in China it is a cube strength."""
    match = _CONCRETE.fullmatch(plain(text))
    if not match:
        return None
    parts = (match["fc"] or match["grade"] or match["spanish"], match["fcu"] or match["cube"], match["ag"])
    density = 1000 * float((match["density"] or "nan").replace(",", "."))  # the top of its class
    fc, fcu, ag = (float(part) if part else math.nan for part in parts)
    return Concrete(fc, fcu, ag, density)


def read_class(name: str, text: str) -> float | None:
    """The characteristic strength that a class gives to an input. `fcu` is read only from a class of cubes alone."""
    if name in STEELS:
        if grade := _ASTM_GRADE.fullmatch(plain(text)):
            return int(grade[1]) * KSI
        match = _STEEL.fullmatch(plain(text))
        return float(match[match.lastindex or 0].ljust(3, "0")) if match else None
    concrete = read_concrete(text) if name in ("fc", "fcu") and not is_lightweight(text) else None
    if not concrete or math.isnan(concrete.fc) != (name == "fcu"):
        return None
    return concrete.fcu if name == "fcu" else concrete.fc


def has_low_ductility(grade: str) -> bool:
    """Whether a grade of steel is of class A (EN 10080) or L (AS/NZS 4671), such as `B500A`."""
    return bool(_STEEL.fullmatch(plain(grade))) and plain(grade)[-1] in "AL"


def read_fibre_class(text: str) -> tuple[float, float] | None:
    """The least fR1k and fR3k of a class such as `3c`."""
    match = _FIBRE_CLASS.fullmatch(plain(text))
    if not match:
        return None
    fR1 = float(match[1].replace(",", "."))
    return fR1, round(fR1 * RATIOS[match[2].lower()], 9)


def read_shape(text: str) -> str | None:
    """`Hooked-end steel` as `hooked`. Steel alone says nothing about the shape; other words are left as they are."""
    key = re.sub(r"[\s.,_®-]|steel|fib(re|er)s?", "", plain(text).lower())
    if key in ("", "no", "0"):
        return None
    return next((shape for shape, pattern in _SHAPES.items() if re.fullmatch(pattern, key)), text)


def read_fibre(text: str) -> Fibre | None:
    """A supplier's `65/60` (lf/df, then lf) or `50/1.0` (lf, then df), with any word for the shape."""
    match = _FIBRE_SIZE.fullmatch(plain(text))
    if not match:
        return None
    first, second = float(match["first"]), float(match["second"].replace(",", "."))
    shape = read_shape(match["before"] + re.sub(r"^[ -]?(MM|[BG][GLNP])\b", "", match["after"]))  # coating and glue
    if not (first and second) or (shape and shape not in _SHAPES):
        return None
    return Fibre(first, second, shape) if second <= THICKEST_FIBRE else Fibre(second, second / first, shape)
