"""Each input that models share, once. A model's own constants stand in its record."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from shearxl.core.units import AREA, DOSAGE, FORCE, LENGTH, MODULUS, MOMENT, NUMBER, PERCENT, STRESS, TEXT, Kind

SLACK = 1 + 1e-9  # so that a value on a bound survives a change of units


@dataclass(frozen=True)
class Input:
    """An input. `low` and `high`, in SI user units, bound what is plausible, not what a model covers.

    `zero` says what a zero below `low` means: an error, the value nought, or the same as a blank. An input
    with `choices` is one of those words. One with `axes` is a curve of points, within the axes' bounds.
    One that is `written` is text from a drawing, which stands for those inputs.
    """

    name: str
    kind: Kind
    meaning: str
    low: float = 0.0
    high: float = 0.0
    zero: Literal["error", "value", "blank"] = "error"
    choices: tuple[str, ...] = ()
    axes: "tuple[Input, Input] | None" = None
    written: tuple[str, ...] = ()

    @cached_property
    def is_number(self) -> bool:
        return not (self.choices or self.axes or self.written)

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """In the engine's units."""
        size = self.kind.si.size
        return self.low * size * (SLACK if self.low < 0 else 1 / SLACK), self.high * size * SLACK


def _curve(name: str, meaning: str, x: Input, y: Input) -> Input:
    return Input(name, TEXT, meaning, axes=(x, y))


def _written(name: str, meaning: str, *parts: str) -> Input:
    return Input(name, TEXT, meaning, written=parts)


STEEL_DENSITY = 7850.0  # kg/m³
FIBRES = ("hooked", "crimped", "straight")
MEMBERS = ("beam", "slab")

INPUTS = {
    entry.name: entry
    for entry in (
        Input("b", LENGTH, "Web width", 20, 20_000),
        Input("h", LENGTH, "Overall depth", 40, 10_000),
        Input("d", LENGTH, "Effective depth", 20, 10_000),
        Input("a", LENGTH, "Shear span: from the support to a point load", 20, 100_000),
        Input("Asl", AREA, "Area of the tension steel", 10, 2e6),
        Input("fy", STRESS, "Yield strength of the tension steel", 150, 2500),
        Input("fc", STRESS, "Cylinder strength of the concrete", 8, 300),
        Input("Asv", AREA, "Area of all legs of one stirrup; blank or 0 for none", 0, 50_000, "blank"),
        Input("s", LENGTH, "Stirrup spacing", 20, 1e12, "blank"),
        Input("fyv", STRESS, "Yield strength of the stirrups", 150, 2500, "blank"),
        Input("Vf", PERCENT, "Fibre volume, in per cent", 0.08, 8, "value"),
        Input("lf", LENGTH, "Fibre length", 3, 150, "blank"),
        Input("df", LENGTH, "Fibre diameter", 0.05, 3, "blank"),
        Input("fibre", TEXT, "Fibre shape: hooked (the default), crimped or straight", choices=FIBRES),
        Input("fR1", STRESS, "Residual flexural strength at CMOD 0.5 mm (EN 14651)", 0, 60),
        Input("fR2", STRESS, "Residual flexural strength at CMOD 1.5 mm (EN 14651)", 0, 60),
        Input("fR3", STRESS, "Residual flexural strength at CMOD 2.5 mm (EN 14651)", 0, 60),
        Input("fR4", STRESS, "Residual flexural strength at CMOD 3.5 mm (EN 14651)", 0, 60),
        Input("ff", STRESS, "Fibre stress across the crack", 0, 25),
        Input("bf", LENGTH, "Width of the top flange", 20, 20_000, "blank"),
        Input("tf", LENGTH, "Thickness of the top flange", 10, 5000, "blank"),
        Input("bf2", LENGTH, "Width of the bottom flange", 20, 20_000, "blank"),
        Input("tf2", LENGTH, "Thickness of the bottom flange", 10, 5000, "blank"),
        Input("Asc", AREA, "Area of the compression steel", 10, 2e6, "blank"),
        Input("dsc", LENGTH, "Depth of the compression steel below the top face", 10, 2000, "blank"),
        Input("fyc", STRESS, "Yield strength of the compression steel", 150, 2500, "blank"),
        Input("fct", STRESS, "Tensile strength of the concrete", 0.5, 25),
        Input("fcu", STRESS, "Cube strength of the concrete", 8, 360),
        Input("Ec", MODULUS, "Elastic modulus of the concrete", 5000, 90_000),
        Input("Es", MODULUS, "Elastic modulus of the reinforcement", 30_000, 300_000),
        Input("ag", LENGTH, "Largest aggregate size", 0.1, 150),
        Input("db", LENGTH, "Diameter of the tension bars", 4, 75),
        Input("rho", PERCENT, "Tension steel ratio Asl/(b d), in per cent", 0.085, 20),
        Input("rho_v", PERCENT, "Stirrup ratio Asv/(b s), in per cent", 0.03, 10, "blank"),
        Input("a_d", NUMBER, "Shear span over effective depth", 0.1, 100),
        Input("lf_df", NUMBER, "Fibre length over diameter", 10, 500, "blank"),
        Input("dosage", DOSAGE, "Steel fibre content", 5, 630, "value"),
        Input("VEd", FORCE, "Design shear force; its sign is ignored", -1e5, 1e5),
        Input("MEd", MOMENT, "Design moment at the section; its sign is ignored", -1e6, 1e6),
        Input("MEd_max", MOMENT, "Greatest design moment along the beam on this face; its sign is ignored", -1e6, 1e6),
        Input("NEd", FORCE, "Design axial force, positive in compression", -1e6, 1e6),
        Input("TEd", MOMENT, "Design torsion; its sign is ignored", -1e6, 1e6),
        Input("member", TEXT, "Kind of member: beam (the default) or slab", choices=MEMBERS),
        Input("cover", LENGTH, "Cover to the stirrups", 5, 200),
        Input("legs", NUMBER, "Number of legs of one stirrup", 1, 100, "blank"),
        Input("dbv", LENGTH, "Diameter of the stirrups' bar", 3, 40, "blank"),
        Input("bar_count", NUMBER, "Number of tension bars", 1, 500, "blank"),
        Input("db_max", LENGTH, "Diameter of the largest tension bar, where sizes are mixed", 4, 75, "blank"),
        Input("layers", NUMBER, "Layers of tension bars; blank for as few as fit", 1, 10, "blank"),
        _written("bars", "Tension bars, such as 4H25, 2H25+2H20, 3#8 or H16@150", "Asl", "db", "fy"),
        _written("links", "Stirrups, such as H10@275, 4L-#3@8 or none", "Asv", "s", "dbv", "legs", "fyv"),
        _written("concrete", "Strength class of the concrete, such as C35/45 or N40", "fc", "fcu"),
        _written("fibre_class", "Model Code 2010 class, such as 3c (its ratios are unconfirmed)", "fR1", "fR3"),
        _written("fibre_size", "Fibre size as suppliers write it, such as 65/60: lf/df, then lf in mm", "lf", "df"),
        Input("ft_loc", STRESS, "Crack localisation strength of UHPC", 1, 25),
        Input("ft_cr", STRESS, "Effective cracking strength of UHPC", 1, 25),
        Input("eps_loc", NUMBER, "Crack localisation strain of UHPC", 0.0005, 0.02),
        Input("V_test", FORCE, "Measured shear strength", 0.1, 5e4),
        _curve(
            "tension_curve",
            "Measured stress across a crack, as points width:stress",
            Input("crack width", LENGTH, "", 0, 100),
            Input("stress", STRESS, "", 0, 25),
        ),
        _curve(
            "compression_curve",
            "Measured compression curve, as points strain:stress",
            Input("strain", NUMBER, "", 0, 0.1),
            Input("stress", STRESS, "", 0, 300),
        ),
        _curve(
            "shear_curve",
            "Measured shear strength of uncracked concrete, as points normal stress:shear strength",
            Input("normal stress", STRESS, "", 0, 300),
            Input("shear strength", STRESS, "", 0, 300),
        ),
    )
}

BEAM = ("b", "h", "d", "a", "Asl", "fy", "fc")
STIRRUPS = ("Asv", "s", "fyv")
FIBRE_DOSAGE = ("Vf", "lf", "df", "fibre")
RESIDUALS = ("fR1", "fR2", "fR3", "fR4")
FLANGES = ("bf", "tf", "bf2", "tf2")
COMPRESSION_STEEL = ("Asc", "dsc", "fyc")

# Each stand-in, and the input that it is turned into where that one is blank.
STAND_INS = {"rho": "Asl", "a_d": "a", "rho_v": "Asv", "lf_df": "df", "dosage": "Vf"}

# The parts of a drawing's description, and the inputs that each of them leads to.
PARTS = {"cover": ("d",), "bar_count": ("Asl",), "dbv": ("Asv", "legs")} | {
    name: spec.written for name, spec in INPUTS.items() if spec.written
}


def derivable(names: Iterable[str]) -> set[str]:
    """The names, and the inputs that can follow from them. A grade follows only from some bars' letters."""
    found = set(names)
    found |= {STAND_INS[name] for name in found & STAND_INS.keys()}
    return found | {part for name in found for part in PARTS.get(name, ())}
