"""The inputs that are text from a drawing or a specification, and the numbers that each text stands for."""

import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from shearxl.core.status import InputError
from shearxl.core.units import KSI, System
from shearxl.inputs.bars import GRADES, round_bar
from shearxl.inputs.classes import is_lightweight, read_concrete, read_fibre, read_fibre_class
from shearxl.inputs.measures import CUBE, SPELLINGS, find_measure
from shearxl.inputs.notation import (
    Stirrups,
    ambiguous_size,
    is_nothing,
    is_stirrups,
    plain,
    quoted,
    read_bars,
    read_faces,
    read_stirrups,
    split_faces,
)
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import DUCTILITIES, FIBRES

CYLINDER_OVER_CUBE = SPELLINGS["MPa"][CUBE]


class Written(NamedTuple):
    """A text in the engine's units. A number beside it must agree with what is `stated`, but overrides the `implied`.

    `reason` is the ground for implying a strength.
    """

    text: str
    stated: Mapping[str, float]
    implied: Mapping[str, float] = {}
    reason: str = ""
    remark: str = ""
    leg: float = math.nan  # the area of one leg of a stirrup
    per_width: float = math.nan  # the area of spaced bars, in mm² per mm of the width
    metric_area: float = math.nan  # of bars such as 4#10, if their size was meant in mm
    lightweight: bool = False
    mild: bool = False  # side or web bars of mild steel, which the codes would take at the main bars' fy


def _known(**values: float) -> dict[str, float]:
    return {name: value for name, value in values.items() if value == value}


def _grade(name: str, letter: str) -> tuple[dict[str, float], str]:
    if not letter:
        return {}, ""
    strength, source = GRADES[letter]
    return {name: strength}, f"the letter {letter} ({source})"


def _bars(text: str, system: System) -> Written:
    bars = read_bars(text)
    if not bars:
        return _spaced_bars(text, system)
    stated = _known(Asl=bars.area, bar_count=bars.number, layers=bars.layers)
    implied, reason = _grade("fy", bars.letter)
    size = ambiguous_size(text) if system == "SI" else None
    metric_area = bars.number * round_bar(size).area if size else math.nan
    if math.isclose(bars.diameter, bars.largest):
        return Written(text, stated | {"db": bars.largest}, implied, reason, metric_area=metric_area)
    implied["db"] = bars.diameter
    return Written(text, stated | {"db_max": bars.largest}, implied, reason, metric_area=metric_area)


def _is_mild(text: str) -> bool:
    return bool(re.search(r"(?<![A-Z])RB? ?\d", plain(text)))


def _side_bars(text: str, system: System) -> Written:
    if is_nothing(text):
        return Written(text, {"Asl_T": 0.0})
    drawn, faces = read_faces(text)
    if bars := read_bars(drawn):
        stated = {"Asl_T": faces * bars.area, "side_count": faces * bars.number, "db_side": bars.diameter}
        return Written(text, stated, mild=_is_mild(text))
    if is_stirrups(drawn):
        return _web_bars(text, system)
    raise InputError(f"{quoted(text)} is not bars such as 2H16 EF (on each face), or 4H16 in all")


def _web_bars(text: str, system: System) -> Written:
    if is_nothing(text):
        return Written(text, {"Ash": 0.0})
    drawn, faces = read_faces(text)
    if not is_stirrups(drawn) or not math.isnan((bars := _spaced(drawn, system)).legs):
        raise InputError(f"{quoted(text)} is not bars such as H12@200 EF (on each face)")
    remark = f"{text} is taken as one layer: add EF if it is on each face" * (faces == 1)
    return Written(
        text, {"Ash": faces * bars.leg, "sh": bars.spacing, "dbh": bars.diameter}, remark=remark, mild=_is_mild(text)
    )


def _spaced(text: str, system: System) -> Stirrups:
    return read_stirrups(text, find_measure("in") if system == "US" and "#" in text else None)


def _spaced_bars(text: str, system: System) -> Written:
    """A slab's bars, which are written as links are."""
    if is_stirrups(text) and not text[0].isdigit():
        bars = _spaced(text, system)
        if math.isnan(bars.legs) and not bars.zoned:
            stated = {"db": bars.diameter, "layers": 1.0}
            return Written(text, stated, *_grade("fy", bars.letter), per_width=bars.leg / bars.spacing)
    if split_faces(text):
        raise InputError(f"{quoted(text)} has both top and bottom bars: give them apart, as bars_top and bars_bottom")
    raise InputError(f"{quoted(text)} is not bars such as 4H25, 2T20+2T16, 3#8 or H16@150")


def _links(text: str, system: System) -> Written:
    if is_nothing(text):
        return Written(text, dict.fromkeys(("Asv", "rho_v", "s"), 0.0))
    links = _spaced(text, system)
    remarks = (
        f"the wider spacing in {text} is used" * links.zoned,
        f"{text} is read as {links.legs:g} legs, and not as the number of links" * links.counted,
    )
    stated = _known(dbv=links.diameter, legs=links.legs, s=links.spacing)
    if re.search(r"(?<![A-Z])A ?\d", plain(text)):  # the letter A of BS 8666
        stated["link_ductility"] = DUCTILITIES.index("low")
    if side := re.search(r"with side bars ([^;()]+)", text):  # these two are as SHEAR_PROVIDE writes them
        stated |= _side_bars(side[1], system).stated
    implied, reason = _grade("fyv", links.letter)
    if grade := re.search(r"no fyv is given, so ([\d.]+) (MPa|ksi) is assumed", text):
        implied = {"fyv": float(grade[1]) * (KSI if grade[2] == "ksi" else 1)}
        reason = "the remark on the links"
    return Written(text, stated, implied, reason, "; ".join(filter(None, remarks)), links.leg)


def _concrete(text: str, system: System) -> Written:
    concrete = read_concrete(text)
    if is_lightweight(text):
        if not concrete:
            raise InputError(f"{quoted(text)} is lightweight: write a class such as LC30/33, or give fc and density")
        stated = _known(fc=concrete.fc, fcu=concrete.fcu, ag=concrete.ag)
        return Written(text, stated, _known(density=concrete.density), "its class of density", lightweight=True)
    if concrete:
        if math.isnan(concrete.fc):
            reason = f"{CYLINDER_OVER_CUBE:g} of the cube strength"
            return Written(text, _known(**concrete._asdict()), {"fc": CYLINDER_OVER_CUBE * concrete.fcu}, reason)
        return Written(text, _known(**concrete._asdict()))
    numeral = read_numeral(text)
    if numeral and numeral.unit and numeral.unit.dimension == "MPa" and numeral.point:
        return Written(text, {"fc": numeral.point * numeral.unit.size})
    raise InputError(
        f"{quoted(text)} is not a class such as C35/45 or N40: write its cylinder and cube strengths in that way, "
        "or give the cylinder strength as fc"
    )


def _fibre_class(text: str, system: System) -> Written:
    if is_nothing(text):
        return Written(text, {"fR1": 0.0, "fR3": 0.0})
    strengths = read_fibre_class(text)
    if not strengths:
        raise InputError(f"{quoted(text)} is not a class such as 3c: fR1k in MPa, then a letter from a to e")
    return Written(text, dict(zip(("fR1", "fR3"), strengths, strict=True)))


def _fibre_size(text: str, system: System) -> Written:
    fibre = read_fibre(text)
    if not fibre:
        raise InputError(f"{quoted(text)} is not a steel fibre such as 65/60: lf/df, then lf in mm")
    shape = FIBRES.index(fibre.shape) if fibre.shape else math.nan
    return Written(text, _known(lf=fibre.lf, df=fibre.df, fibre=shape))


READERS: dict[str, Callable[[str, System], Written]] = {
    "bars": _bars,
    "bars_bottom": _bars,
    "bars_top": _bars,
    "side_bars": _side_bars,
    "web_bars": _web_bars,
    "links": _links,
    "concrete": _concrete,
    "fibre_class": _fibre_class,
    "fibre_size": _fibre_size,
}


@lru_cache(maxsize=4096)
def read_written(name: str, text: str, system: System) -> Written:
    """Raises InputError."""
    try:
        return READERS[name](" ".join(text.split()), system)
    except InputError as fault:
        raise InputError(f"{name}: {fault}") from None
