"""Units as people write them in headings and cells."""

import re
import unicodedata
from typing import NamedTuple

from shearxl.core.units import INCH, KIP, KSI, LB_PER_YD3, System
from shearxl.inputs.table import STEEL_DENSITY, Input

FOOT = 12 * INCH
KGF = 9.80665
TONF = 1000 * KGF  # a ton is taken as metric, as in the analysis programs; it is 10 % over the short ton
CUBE = "0.8*cube"  # for a cube strength in MPa that is to stand for the cylinder strength


class Measure(NamedTuple):
    label: str
    dimension: str  # the label of its kind's SI unit
    size: float  # in the engine's units


# By dimension: each unit's size, then its label and its other spellings.
SPELLINGS: dict[str, dict[str, float]] = {
    "mm": {
        "mm millimetres millimeters мм": 1,
        "cm см": 10,
        "m metres meters м": 1000,
        "in inch inches \" ''": INCH,
        "ft feet foot '": FOOT,
        "µm um micron microns": 1e-3,
    },
    "mm²": {"mm² sqmm мм2": 1, "cm² sqcm см2": 100, "m² sqm": 1e6, "in² sqin inch2": INCH**2},
    "MPa": {
        "MPa мпа": 1,
        "N/mm² Nmm-2 N/sqmm MN/m2": 1,
        "GPa kN/mm2": 1000,
        "kN/cm²": 10,
        "kPa kN/m2": 1e-3,
        "Pa N/m2": 1e-6,
        "kgf/cm² kg/cm2 ksc": KGF / 100,
        "kgf/mm² kg/mm2": KGF,
        "daN/cm²": 0.1,
        "tonf/m² tf/m2 t/m2 ton/m2": TONF / 1e6,
        "tonf/cm² tf/cm2 t/cm2 ton/cm2": TONF / 100,
        "psi lb/in2 lbf/in2": KSI / 1000,
        "ksi kip/in2": KSI,
        CUBE: 0.8,  # about the ratio of cylinder to cube strength in the classes of EN 206
    },
    "kN": {
        "kN кн kilonewton kilonewtons 千牛": 1000,
        "N newton newtons": 1,
        "MN": 1e6,
        "kip kips k klb klbf": KIP,
        "lb lbs lbf": KIP / 1000,
        "daN": 10,
        "kgf kg kp кгс": KGF,
        "tonne tonnes": TONF,
        "tonf tf t ton tons Mton tnf tn тс т тн 吨": TONF,
    },
    "kN·m": {
        "kN·m кнм": 1e6,
        "N·m": 1000,
        "N·mm": 1,
        "kN·cm": 1e4,
        "kN·mm": 1000,
        "daN·m": 1e4,
        "kgf·m kgm кгсм": KGF * 1000,
        "kgf·cm kgcm": KGF * 10,
        "kgf·mm kgmm": KGF,
        "tonf·m tfm tm tonm tnm tonnem Mtonm тсм": TONF * 1000,
        "tonf·cm tfcm tcm toncm": TONF * 10,
        "tonf·mm tfmm tonmm": TONF,
        "MN·m": 1e9,
        "kip·ft kipsft kft ftkip ftkips ftk": KIP * FOOT,
        "kip·in kipsin kin inkip inkips": KIP * INCH,
        "lb·ft ftlb lbfft": KIP * FOOT / 1000,
        "lb·in inlb lbfin": KIP * INCH / 1000,
    },
    "%": {"% percent pct vol% %vol %byvolume %byvol": 0.01, "‰ permille": 0.001, "fraction": 1},
    "kg/m³": {"kg/m³ kgm-3 kg/cum": 1, "lb/yd³ lbs/yd3 lb/cy pcy": LB_PER_YD3},
    "mm²/m": {
        "mm²/m": 1e-3,
        "cm²/m": 0.1,
        "mm²/cm": 0.1,
        "mm²/mm": 1,
        "cm²/cm": 10,
        "m²/m": 1000,
        "in²/ft": INCH / 12,
        "in²/in": INCH,
    },
    "N/mm": {"N/mm kN/m": 1, "N/m J/m2": 1e-3, "kip/in": KIP / INCH},
    "°": {"° deg degrees": 1},
}
US_LABELS = {"in", "ft", "in²", "psi", "ksi", "kip", "lb"}
ALSO_SYMBOLS = {"t", "tf", "tm", "tn", "kg"}  # a thickness, a flange's, or a subscript


def _key(text: str) -> str:
    return re.sub(r"[\s.·⋅*^_×−-]", "", unicodedata.normalize("NFKC", text).lower())


_MEASURES = {
    _key(spelling): Measure(spellings.split()[0], dimension, size)
    for dimension, units in SPELLINGS.items()
    for spellings, size in units.items()
    for spelling in spellings.split()
}
PER_CENT, FRACTION = _MEASURES["%"], _MEASURES["fraction"]


def find_measure(text: str, certain: bool = False) -> Measure | None:
    """The unit that a text such as `N/mm2`, `(kN)` or `in mm` names.

    One that is also a symbol, such as `t`, counts only in brackets or where the text is `certain` to be a unit.
    """
    if not certain and _key(text) in ALSO_SYMBOLS:
        return None
    text = text.strip().strip("()[]")
    return _MEASURES.get(_key(text)) or _MEASURES.get(_key(text.removeprefix("in ")))


def factor(measure: Measure, spec: Input, system: System) -> float | None:
    """What turns a value in `measure` into the user's unit for `spec`. None if it measures something else."""
    size = measure.size
    if spec.name == "Vf" and measure.dimension == "kg/m³":
        size /= STEEL_DENSITY
    elif spec.name == "dosage" and measure.dimension == "%":
        size *= STEEL_DENSITY
    elif measure.dimension != spec.kind.si.label:
        return None
    return size / spec.kind.unit(system).size


def fits(measure: Measure | None, spec: Input) -> bool:
    """Whether the input can be given in this unit. No unit at all suits every input."""
    return measure is None or factor(measure, spec, "SI") is not None
