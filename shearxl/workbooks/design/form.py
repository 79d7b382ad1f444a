"""Which inputs a design sheet asks for, and the lists of classes and sizes that stand for numbers."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from shearxl.codes.parts.settings import SAFETY_FACTORS
from shearxl.core.units import AREA, LENGTH, System
from shearxl.inputs.bars import ASTM, CSA, Bar
from shearxl.inputs.table import FIBRE_DOSAGE, FLANGES, INPUTS, MEANS, RESIDUALS, STAND_INS, STIRRUPS
from shearxl.models.record import Model
from shearxl.sizing.stock import CLASSES

ORDER = (
    *("b", "h", "cover", "d", *FLANGES, "bar_count", "bar_size", "db", "db_max", "layers", "Asl", "rho", "fy"),
    *(
        "link_size",
        "dbv",
        "legs",
        "s",
        "Asv",
        "rho_v",
        "fyv",
        "link_angle",
        "concrete",
        "fc",
        "fcu",
        "ag",
        "fibre_class",
        *RESIDUALS,
        "ff",
    ),
    *("dosage", *FIBRE_DOSAGE, "lf_df", "ft_cr", "ft_loc", "eps_loc"),
    *("VEd", "MEd", "MEd_max", "NEd", "TEd", "torsion_kind", "a", "a_d", "VEd_near", "member", "annex"),
)
ALWAYS = ("h", "cover", "Asl", "fy", "dbv", "legs", *STIRRUPS, "fR1", "fR3", "VEd", "MEd", "MEd_max", "member")
DRAWN = {"bar_count", "db", "db_max", "layers", "ag", *FLANGES, *FIBRE_DOSAGE, *RESIDUALS, "ff", *STAND_INS}
FACTORS = (*SAFETY_FACTORS, "gamma_u", "alpha_cc", "k_tc")
SIZES = {"bar_size": ("db", "bar_count", "Asl"), "link_size": ("dbv", "legs", "Asv")}  # with their counts and areas
ASKED_FOR = {"mc2010": {"cot_theta"}, "dafstb": {"fcflk_L2"}}  # by a verdict's reason
UHPC = ("afgc", "aashto_uhpc")
CUBES = (15, 20, 25, 30, 35, 37, 40, 45, 50, 55, 60, 67, 75, 85, 95, 105)  # EN 206, with C28/35 and C32/40 of BS 8500
CYLINDERS = (12, 16, 20, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 70, 80, 90)
GRADES = range(15, 85, 5)  # M15 to M80, of IS 456
CUBE_TO_CYLINDER = 0.8  # for those grades
IN_PSI = (2500, 3000, 3500, 4000, 4500, 5000, 6000, 7000, 8000, 10000, 12000)


class Listing(NamedTuple):
    """Words to choose from. Each stands for values of `gives`, in the user's units."""

    gives: tuple[str, ...]
    rows: Mapping[str, tuple[float, ...]]

    def word_for(self, *values: Any) -> str | None:
        """The first word that stands for these values, or None if none does."""
        return next((word for word, row in self.rows.items() if all(map(_same, row, values))), None)


class Form(NamedTuple):
    """The cells with the values that they start with, those that must hold a number, and the lists among them."""

    values: dict[str, Any]
    required: set[str]
    listings: dict[str, Listing]
    system: System = "SI"
    further: tuple[str, ...] = ()  # those that stand beside the page, and are printed only when they are given
    example: bool = False  # whether the values are a worked example's, and not the user's

    @property
    def numbers(self) -> list[str]:
        """The engine's inputs."""
        listed = (name for listing in self.listings.values() for name in listing.gives if name in INPUTS)
        return [name for name in dict.fromkeys((*self.values, *listed)) if name not in self.listings]


def _same(first: float, second: Any) -> bool:
    return second is not None and math.isclose(first, second, rel_tol=1e-9)


def _concretes(code: Model, system: System) -> Listing:
    if system == "SI" and "fcu" in code.inputs:  # a code that is written for cubes
        return Listing(("fc", "fcu"), {f"M{fcu}": (CUBE_TO_CYLINDER * fcu, fcu) for fcu in GRADES})
    if system == "US":
        return Listing(("fc",), {f"{psi} psi": (psi / 1000,) for psi in IN_PSI})
    return Listing(("fc",), {f"C{fc}/{fcu}": (fc,) for fc, fcu in zip(CYLINDERS, CUBES, strict=True)})


def _sizes(bars: Collection[Bar], gives: tuple[str, str], system: System) -> Listing:
    length = LENGTH.unit(system).size
    area = AREA.unit(system).size
    return Listing(gives, {bar.name: (round(bar.diameter / length, 9), round(bar.area / area, 9)) for bar in bars})


def _as_drawn(values: dict[str, Any], typed: Collection[str], system: System, word: str) -> dict[str, Listing]:
    """Leave an area blank where it follows from a count and a size, and name a size that is known by its number."""
    size, count, area = SIZES[word]
    each = values[area] / values[count] if values.get(area) and values.get(count) else None
    if values.get(size) and _same(math.pi / 4 * values[size] ** 2, each):
        del values[area]
        return {}
    undrawn = size not in values and (area == "Asv" or not {"Asl", "rho"} & values.keys())
    for stock in (ASTM, CSA):
        listing = _sizes(stock.values(), (size, f"{word}_area"), system)
        name = listing.word_for(values.get(size), each)
        if (name and area not in typed) or (system == "US" and undrawn):
            values.pop(size, None)
            values |= {word: name, area: None} if name else {word: None}
            return {word: listing}
    return {}


def _classes(
    code: Model, values: dict[str, Any], typed: Collection[str], system: System, cube: float | None
) -> dict[str, Listing]:
    """Leave a strength blank where it came from a class that is on the list."""
    found = {}
    concretes = _concretes(code, system)
    word = concretes.word_for(*(values.get(name) for name in concretes.gives))
    listed = word and not {"fc", "fcu"} & set(typed)
    if listed and word and "/" in word:
        listed = word.endswith(f"/{cube or 0:g}")
    if listed or (not {"fc", "fcu", "fcm"} & values.keys() and code.id not in UHPC):
        found["concrete"] = concretes
        values |= {"concrete": word} | dict.fromkeys(concretes.gives)
    classes = Listing(("fR1", "fR3"), {name: (*strengths,) for name, *strengths in CLASSES})
    word = classes.word_for(values.get("fR1"), values.get("fR3"))
    listed = word and not {"fR1", "fR3"} & set(typed)
    if "fR3" in code.inputs and system == "SI" and (listed or not {"fR1", "fR3"} & values.keys()):
        found["fibre_class"] = classes
        values |= {"fibre_class": word, "fR1": None, "fR3": None}
    return found


def asked_for(code: Model, reason: str) -> list[str]:
    """The inputs that a verdict's reason tells the user to give, which therefore need cells."""
    words = set(re.findall(r"\w+", " ".join(re.findall(r"\bgive ([^;]*)", reason))))
    named = [spec for spec in code.specs.values() if words & {spec.name, *spec.aliases}]
    return [name for spec in named for name in spec.written or [spec.name] if name in code.inputs]


def further_inputs(code: Model) -> tuple[str, ...]:
    """The inputs for the rarer beams, such as torsion and flanges, as far as a code uses them."""
    usual = {*ALWAYS, *code.required, *FACTORS, *STAND_INS, *FIBRE_DOSAGE, *RESIDUALS, "ff", "fcu", "db", "bar_count"}
    names = [
        name
        for name, spec in INPUTS.items()
        if name in {*code.inputs, "layers"} - usual and (spec.is_number or spec.choices)
    ]
    if "Vf" in code.inputs:
        names.append("dosage")
    return tuple(name for name in names if name not in ("loading", "face", "extrapolate"))


def form_for(
    code: Model, given: Mapping[str, Any], typed: Collection[str], system: System, further: Collection[str] = ()
) -> Form:
    """`given` holds numbers and words. `typed` names those that did not come from a drawing's text.

    Every input that was typed gets a cell, so that the sheet's checks see all that the engine's do.
    """
    none = {name for name in ("Asv", "s", "rho_v", "fR1", "fR3") if given.get(name) == 0 and name not in typed}
    values = {
        name: value
        for name, value in given.items()
        if name in code.specs and name not in none and not code.specs[name].axes
        if name in {*code.inputs, *DRAWN, *typed} or code.specs[name].effect
    }
    listings = _classes(code, values, typed, system, given.get("fcu"))
    for word in SIZES:
        listings |= _as_drawn(values, typed, system, word)
    follows = {name for name in ("d", "Asl") if values.get(name) is None}
    follows |= {name for mean, name in MEANS.items() if mean in values}
    wanted = {*code.required, *(name for name in (*ALWAYS, *FACTORS) if name in code.inputs), *values}
    wanted |= ASKED_FOR.get(code.id, set()) | ({"db"} if "d" in follows else set())
    wanted |= {"bar_count", "db"} if "Asl" in follows and "rho" not in values else set()
    wanted |= {"annex"} & code.specs.keys()
    if code.id in UHPC:
        wanted |= set(FLANGES) & set(code.inputs)
    wanted |= {name for pair in (FLANGES[:2], FLANGES[2:]) if wanted & set(pair) for name in pair}
    beside = tuple(name for name in further if name not in wanted)
    wanted = (wanted | set(beside)) - {size for word, (size, _, _) in SIZES.items() if word in listings}
    names = [name for name in dict.fromkeys((*ORDER, *code.specs)) if name in wanted]
    return Form({name: values.get(name) for name in names}, set(code.required) - follows, listings, system, beside)
