"""Each input that models share, described once. A model's own constants stand in its record."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Literal, NamedTuple

from shearxl.core.units import (
    AREA,
    DEGREES,
    DENSITY,
    DOSAGE,
    FORCE,
    LENGTH,
    MODULUS,
    MOMENT,
    NUMBER,
    PERCENT,
    STRESS,
    TEXT,
    Kind,
    System,
)

SLACK = 1 + 1e-9  # so that a value on a bound survives a change of units


class Effect(NamedTuple):
    """What an input does to a beam, which decides what happens in a model that does not use it.

    It has no effect while it is blank or lies within `neutral`, which is in SI user units, or in multiples of the
    input `per`. Otherwise it stops a pass. One that is a `cause` of another strength also puts the beam outside the
    range, and leaves no number where it `lowers` the strength.
    """

    neutral: tuple[float, float] | None = None
    cause: str = ""
    lowers: Literal["below", "always"] = "always"
    per: str = ""
    instead: str = "use a code that does"


HARMLESS = None  # the effect of an input that a model is safe to ignore: it describes the beam, or only adds strength
CHANGES_VERDICT = Effect()  # the default, so that a new input is never ignored in silence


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
    symbol: str = ""  # as it is printed, with any subscript after an underscore
    also: str = ""  # its other names, between semicolons. Case, spaces, underscores, commas and stops do not count
    effect: Effect | None = CHANGES_VERDICT
    stands_for: str = ""  # the input that this ratio or dosage fills, where that one is blank
    leads_to: tuple[str, ...] = ()  # the inputs that can be worked out with its help
    mean_of: str = ""  # the input that this mean strength is, in a mean prediction
    takes: str = ""  # the written input whose text may be typed here, as `4H25` may for `Asl`

    @cached_property
    def aliases(self) -> tuple[str, ...]:
        """The other names that engineers give to it."""
        return tuple(name.strip() for name in self.also.split(";") if name)

    @cached_property
    def is_number(self) -> bool:
        """Whether it is a number, and not a word, a curve or drawing text."""
        return not (self.choices or self.axes or self.written)

    @cached_property
    def unit_size(self) -> dict[System, float]:
        """One of the user's units, in the engine's, for each system."""
        return {"SI": self.kind.si.size, "US": self.kind.us.size}

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """In the engine's units."""
        size = self.kind.si.size
        return self.low * size * (SLACK if self.low < 0 else 1 / SLACK), self.high * size * SLACK


def _curve(name: str, meaning: str, x: Input, y: Input) -> Input:
    return Input(name, TEXT, meaning, axes=(x, y), effect=HARMLESS)


def _written(name: str, meaning: str, *parts: str, also: str = "") -> Input:
    return Input(name, TEXT, meaning, written=parts, also=also)


def _residual(number: int, opening: float, takes: str = "") -> Input:
    name, meaning = f"fR{number}", f"Residual flexural strength at CMOD {opening} mm (EN 14651)"
    return Input(name, STRESS, meaning, 0, 60, symbol=f"f_R{number}", also=f"{name}k", effect=HARMLESS, takes=takes)


def _mean(name: str, of: str, low: float, high: float, also: str = "") -> Input:
    meaning = f"Mean value of {of}; the papers' models take it, and the codes take {of} itself"
    return Input(name, STRESS, meaning, low, high, symbol=f"f_{name[1:]}", also=also, effect=HARMLESS, mean_of=of)


STEEL_DENSITY = 7850.0  # kg/m³
FIBRES = ("hooked", "crimped", "straight")
MEMBERS = ("beam", "slab")
FACES = ("bottom", "top")
LOADINGS = ("point", "uniform")
TORSION_KINDS = ("equilibrium", "compatibility")
DUCTILITIES = ("normal", "low")

# fmt: off
GROUPS: dict[str, tuple[Input, ...]] = {
    "Section": (
        Input("b", LENGTH, "Web width", 20, 20_000, symbol="b_w",
              also="bw; bv; width; breadth; web width; web thickness; Breite; Stegbreite"),
        Input("h", LENGTH, "Overall depth", 40, 10_000, symbol="h", effect=HARMLESS,
              also="height; overall depth; total depth; overall height; total height; section depth; Höhe"),
        Input("d", LENGTH, "Effective depth", 20, 10_000, symbol="d",
              also="effective depth; eff depth; deff; effective height; h0; do; Nutzhöhe; statische Nutzhöhe"),
        Input("cover", LENGTH, "Cover to the links", 5, 200, symbol="c_nom", effect=HARMLESS, leads_to=("d",),
              also="cnom; cc; clear cover; nominal cover; concrete cover; Betondeckung"),
        Input("bf", LENGTH, "Width of the top flange", 20, 20_000, "blank", symbol="b_f", also="beff", effect=HARMLESS),
        Input("tf", LENGTH, "Thickness of the top flange", 10, 5000, "blank", symbol="h_f", also="hf", effect=HARMLESS),
        Input("bf2", LENGTH, "Width of the bottom flange", 20, 20_000, "blank", symbol="b_f2", effect=HARMLESS),
        Input("tf2", LENGTH, "Thickness of the bottom flange", 10, 5000, "blank", symbol="h_f2", effect=HARMLESS),
        Input("member", TEXT, "Kind of member: beam (the default) or slab", choices=MEMBERS, effect=HARMLESS),
    ),
    "Span": (
        Input("a", LENGTH, "Shear span: from the support to a point load", 20, 100_000, symbol="a",
              also="shear span; shear span length", effect=Effect((2, inf), per="d")),
        Input("a_d", NUMBER, "Shear span over effective depth", 0.1, 100, symbol="a/d", stands_for="a", effect=HARMLESS,
              also="a/d; av/d; a/d ratio; shear span ratio; shear span to depth ratio; shear span/depth; "
              "shear span/depth ratio"),
        Input("loading", TEXT, "Kind of load: point (the default), or uniform, which takes span in place of a",
              choices=LOADINGS, effect=HARMLESS, leads_to=("a",)),
        Input("span", LENGTH, "Span between the centres of the supports", 40, 200_000, symbol="L",
              effect=Effect((3, inf), per="h")),
        Input("support_width", LENGTH, "Width of a support, along the beam", 5, 10_000, "blank", symbol="t",
              effect=HARMLESS),
        Input("support_plate", LENGTH, "Length of the support's bearing, along the beam", 5, 3000, symbol="l_b",
              also="bearing; bearing length", effect=HARMLESS),
        Input("load_plate", LENGTH, "Length of the load's plate, along the beam", 5, 3000, symbol="l_t",
              also="plate; plate length", effect=HARMLESS),
    ),
    "Bars": (
        _written("bars", "Tension bars, such as 4H25, 2H25+2H20, 3#8 or H16@150", "Asl", "db", "fy",
                 also="reinforcement; rebar; steel; Bewehrung; Längsbewehrung"),
        Input("Asl", AREA, "Area of the tension steel", 10, 2e6, symbol="A_sl", takes="bars", effect=HARMLESS,
              also="As; Ast; As1; steel area; area of steel; reinforcement area"),
        Input("rho", PERCENT, "Tension steel ratio Asl/(b d), in per cent", 0.085, 20, symbol="ρ_l", stands_for="Asl",
              effect=HARMLESS,
              also="rho l; rho s; rho sl; reinforcement ratio; steel ratio; As/bd; 100As/bd; 100Ast/bd"),
        Input("bar_count", NUMBER, "Number of tension bars", 1, 500, "blank", symbol="n", effect=HARMLESS,
              leads_to=("Asl",)),
        Input("db", LENGTH, "Diameter of the tension bars", 4, 75, symbol="φ", effect=HARMLESS),
        Input("db_max", LENGTH, "Diameter of the largest tension bar, where sizes are mixed", 4, 75, "blank",
              symbol="φ_max", effect=HARMLESS),
        Input("layers", NUMBER, "Layers of tension bars; blank for as few as fit", 1, 10, "blank", effect=HARMLESS),
        Input("fy", STRESS, "Yield strength of the tension steel", 150, 2500, symbol="f_y",
              also="fyk; fsy; fyl; yield; yield strength; yield stress; steel strength; steel yield strength; "
              "steel grade; rebar grade; Betonstahl"),
        Input("Es", MODULUS, "Elastic modulus of the reinforcement", 30_000, 300_000, symbol="E_s",
              also="steel modulus",
              effect=Effect((160_000, inf), "bars that are not steel", instead="segmental and hinge do")),
        Input("Asc", AREA, "Area of the compression steel", 10, 2e6, "blank", symbol="A_sc", also="As'; A's; As2",
              effect=HARMLESS),
        Input("dsc", LENGTH, "Depth of the compression steel below the compressed face", 10, 2000, "blank",
              symbol="d_sc", also="d'", effect=HARMLESS),
        Input("fyc", STRESS, "Yield strength of the compression steel", 150, 2500, "blank", symbol="f_yc",
              also="fy'; f'y", effect=HARMLESS),
    ),
    "Both faces": (
        _written("bars_bottom", "Bottom bars, as for bars", "Asl", "db", "fy", also="bottom bars"),
        _written("bars_top", "Top bars, as for bars", "Asl", "db", "fy", also="top bars"),
        Input("As_bottom", AREA, "Area of the bottom bars", 10, 2e6, "blank", symbol="A_s,bot", takes="bars_bottom",
              leads_to=("Asl",)),
        Input("As_top", AREA, "Area of the top bars", 10, 2e6, "blank", symbol="A_s,top", takes="bars_top",
              leads_to=("Asl",)),
        Input("d_bottom", LENGTH, "Effective depth to the bottom bars", 20, 10_000, symbol="d_bot", leads_to=("d",)),
        Input("d_top", LENGTH, "Effective depth to the top bars", 20, 10_000, symbol="d_top", leads_to=("d",)),
        Input("cover_top", LENGTH, "Cover at the top, where it differs from cover", 5, 200, symbol="c_top"),
        Input("face", TEXT, "Face in tension: bottom or top; blank follows the sign of MEd", choices=FACES,
              effect=HARMLESS),
    ),
    "Links": (
        _written("links", "Links, such as H10@275, 4L-#3@8 or none", "Asv", "s", "dbv", "legs", "fyv", also="stirrups"),
        Input("Asv", AREA, "Area of all legs of one link; blank or 0 for none", 0, 50_000, "blank", symbol="A_sw",
              also="Asw", takes="links", effect=HARMLESS),
        Input("s", LENGTH, "Spacing of the links", 20, 1e12, "blank", symbol="s", also="sv; spacing", effect=HARMLESS),
        Input("rho_v", PERCENT, "Link ratio Asv/(b s), in per cent", 0.03, 10, "blank", symbol="ρ_w",
              also="rho sv; rho sw", stands_for="Asv", effect=HARMLESS),
        Input("dbv", LENGTH, "Diameter of the links' bar", 3, 40, "blank", symbol="φ_w", leads_to=("Asv", "legs"),
              also="link diameter; stirrup diameter; dbs; dsw", effect=HARMLESS),
        Input("legs", NUMBER, "Number of legs of one link", 1, 100, "blank", also="number of legs; no of legs; n legs",
              effect=HARMLESS),
        Input("fyv", STRESS, "Yield strength of the links", 150, 2500, "blank", symbol="f_yw",
              also="fyw; fywk; fyt; fsy.f; fyvk", effect=HARMLESS),
        Input("link_ductility", TEXT, "Ductility of the links: normal (the default), or low for class A or L",
              choices=DUCTILITIES, effect=HARMLESS),
        Input("link_angle", DEGREES, "Angle of the links to the beam's axis; blank for 90", 45, 90, symbol="α",
              effect=Effect((90, 90), "inclined links")),
    ),
    "Bars for torsion and deep beams": (
        _written("side_bars", "Bars for torsion, beyond those for bending, such as 2H16 EF (on each face)",
                 "Asl_T", "side_count", "db_side"),
        Input("Asl_T", AREA, "Whole area of the bars for torsion, beyond those for bending; 0 for none", 0, 2e6,
              symbol="A_sl,T", takes="side_bars", effect=HARMLESS),
        Input("side_count", NUMBER, "Number of bars for torsion, on both faces together", 1, 200, "blank",
              effect=HARMLESS),
        Input("db_side", LENGTH, "Diameter of the bars for torsion", 4, 75, "blank", symbol="φ_T", effect=HARMLESS),
        _written("web_bars", "Horizontal bars in the web, such as H12@200 EF", "Ash", "sh", "dbh"),
        Input("Ash", AREA, "Area of one row of horizontal web bars, on both faces together; 0 for none", 0, 50_000,
              symbol="A_sh", takes="web_bars", effect=HARMLESS),
        Input("sh", LENGTH, "Spacing of the horizontal web bars", 20, 5000, "blank", symbol="s_h", effect=HARMLESS),
        Input("dbh", LENGTH, "Diameter of the horizontal web bars", 3, 40, "blank", symbol="φ_h", effect=HARMLESS),
    ),
    "Concrete": (
        _written("concrete", "Strength class of the concrete, such as C35/45, LC30/33 or N40", "fc", "fcu",
                 also="concrete grade"),
        Input("fc", STRESS, "Cylinder strength of the concrete", 8, 300, symbol="f_c", takes="concrete",
              also="f'c; fc'; fck; fc cyl; concrete strength; compressive strength; cylinder strength; "
              "compression strength; concrete compression strength; concrete compressive strength; "
              "concrete class; strength class; fc28"),
        Input("fcu", STRESS, "Cube strength of the concrete", 8, 360, symbol="f_cu", effect=HARMLESS,
              also="fc cube; cube fc; fck cube; cube strength; cube compressive strength; "
              "compressive strength cube; concrete cube strength"),
        Input("fct", STRESS, "Tensile strength of the concrete", 0.5, 25, symbol="f_ct", effect=HARMLESS,
              also="fctm; concrete tensile strength"),
        Input("Ec", MODULUS, "Elastic modulus of the concrete", 5000, 90_000, symbol="E_c", effect=HARMLESS,
              also="Ecm; concrete modulus"),
        Input("ag", LENGTH, "Largest aggregate size", 0.1, 150, symbol="d_g", effect=HARMLESS,
              also="dg; dmax; aggregate size; max aggregate size; maximum aggregate size; max aggregate; agg size"),
        Input("density", DENSITY, "Oven-dry density of lightweight concrete", 800, 6000, symbol="ρ",
              also="concrete density; dry density", effect=Effect((2200, inf), "lightweight concrete")),
        Input("lambda", NUMBER, "North American factor for lightweight concrete", 0.5, 1, symbol="λ",
              effect=Effect((1, 1), "lightweight concrete")),
    ),
    "Fibres": (
        _written("fibre_class", "Model Code 2010 class, such as 3c", "fR1", "fR3"),
        _residual(1, 0.5, "fibre_class"),
        _residual(2, 1.5),
        _residual(3, 2.5, "fibre_class"),
        _residual(4, 3.5),
        Input("fL", STRESS, "Limit of proportionality (EN 14651)", 0.5, 40, symbol="f_L", also="fLk", effect=HARMLESS),
        Input("ff", STRESS, "Fibre stress across the crack", 0, 25, symbol="f_f", effect=HARMLESS),
        Input("Vf", PERCENT, "Fibre volume, in per cent", 0.08, 8, "value", symbol="V_f", also="volume fraction",
              effect=HARMLESS),
        Input("dosage", DOSAGE, "Steel fibre content", 5, 630, "value", stands_for="Vf", effect=HARMLESS),
        _written("fibre_size", "Fibre size as suppliers write it, such as 65/60: lf/df, then lf in mm", "lf", "df"),
        Input("lf", LENGTH, "Fibre length", 3, 150, "blank", symbol="l_f", takes="fibre_size", effect=HARMLESS),
        Input("df", LENGTH, "Fibre diameter", 0.05, 3, "blank", symbol="d_f", effect=HARMLESS),
        Input("lf_df", NUMBER, "Fibre length over diameter", 10, 500, "blank", symbol="l_f/d_f", stands_for="df",
              also="lf/df; aspect ratio", takes="fibre_size", effect=HARMLESS),
        Input("fibre", TEXT, "Fibre shape: hooked, crimped or straight; blank is hooked, or straight under 25 mm long",
              choices=FIBRES, also="fibres; fibre type", takes="fibre_size", effect=HARMLESS),
        Input("ft_loc", STRESS, "Crack localisation strength of UHPC", 1, 25, symbol="f_t,loc", effect=HARMLESS),
        Input("ft_cr", STRESS, "Effective cracking strength of UHPC", 1, 25, symbol="f_t,cr", effect=HARMLESS),
        Input("eps_loc", NUMBER, "Crack localisation strain of UHPC", 0.0005, 0.02, symbol="ε_t,loc", effect=HARMLESS),
    ),
    "Mean strengths": (
        _mean("fcm", "fc", 8, 300),
        _mean("fcum", "fcu", 8, 360, "fcm cube"),
        _mean("fym", "fy", 150, 2500),
        *(_mean(f"fR{number}m", f"fR{number}", 0, 60) for number in range(1, 5)),
    ),
    "Actions": (
        Input("VEd", FORCE, "Design shear force, of either sign", -1e5, 1e5, symbol="V_Ed", effect=Effect((0, 0)),
              also="V*; Vsd; VEd max; design shear; design shear force; factored shear; applied shear; "
              "factored shear force; ULS shear; VzEd; VEdz"),
        Input("VEd_near", FORCE, "Part of VEd that comes from the point load at a; blank claims no relief", -1e5, 1e5,
              symbol="V_Ed,near", effect=HARMLESS),
        Input("MEd", MOMENT, "Design moment at the section, positive in sagging", -1e6, 1e6, symbol="M_Ed",
              effect=Effect((0, 0)),
              also="M*; Msd; design moment; factored moment; applied moment; ULS moment; MyEd; MEdy"),
        Input("MEd_max", MOMENT, "Greatest design moment along the beam on this face, of either sign", -1e6, 1e6,
              symbol="M_Ed,max", effect=HARMLESS),
        Input("NEd", FORCE, "Design axial force, positive in compression", -1e6, 1e6, symbol="N_Ed", also="Nsd",
              effect=Effect((0, 0), "axial force", "below")),
        Input("TEd", MOMENT, "Design torsion, of either sign", -1e6, 1e6, symbol="T_Ed", also="Tsd; T*; Tu",
              effect=Effect((0, 0), "torsion")),
        Input("torsion_kind", TEXT, "Kind of torsion: equilibrium (the default), or compatibility where the "
              "structure stands without it", choices=TORSION_KINDS, effect=HARMLESS),
    ),
    "Tests and research": (
        Input("V_test", FORCE, "Measured shear strength", 0.1, 5e4, symbol="V_test", effect=HARMLESS,
              also="Vexp; Vu exp; Vu test; V experimental; test shear; test strength; measured shear strength"),
        Input("extrapolate", TEXT, "Whether to give a model's bare formula beyond its outer bounds: no or yes",
              choices=("no", "yes"), effect=HARMLESS),
        _curve("tension_curve", "Measured stress across a crack, as points width:stress",
               Input("crack width", LENGTH, "", 0, 100), Input("stress", STRESS, "", 0, 25)),
        _curve("compression_curve", "Measured compression curve, as points strain:stress",
               Input("strain", NUMBER, "", 0, 0.1), Input("stress", STRESS, "", 0, 300)),
        _curve("shear_curve", "Measured shear strength of uncracked concrete, as points normal stress:shear strength",
               Input("normal stress", STRESS, "", 0, 300), Input("shear strength", STRESS, "", 0, 300)),
    ),
}
# fmt: on
INPUTS = {entry.name: entry for group in GROUPS.values() for entry in group}

# An office's preferences for what to provide. They may stand among a beam's inputs, and no model reads them.
PREFERENCES = {
    entry.name: entry
    for entry in (
        Input("link_sizes", TEXT, "The bars that the office uses for links, such as 10 12 16"),
        Input("spacing_step", LENGTH, "Spacings of links are multiples of this", 1, 200),
        Input("spacing_min", LENGTH, "Links are no closer than this", 20, 600),
        Input("zones", NUMBER, "Zones of links along a beam: 3 (the default), or 1 for one spacing", 1, 3),
    )
}

BEAM = ("b", "h", "d", "a", "Asl", "fy", "fc")
STIRRUPS = ("Asv", "s", "fyv")
FIBRE_DOSAGE = ("Vf", "lf", "df", "fibre")
RESIDUALS = ("fR1", "fR2", "fR3", "fR4")
FLANGES = ("bf", "tf", "bf2", "tf2")
COMPRESSION_STEEL = ("Asc", "dsc", "fyc")

# Each stand-in, and the input that it is turned into where that one is blank.
STAND_INS = {name: spec.stands_for for name, spec in INPUTS.items() if spec.stands_for}

# Each mean strength, and the input that it is the mean of.
MEANS = {name: spec.mean_of for name, spec in INPUTS.items() if spec.mean_of}

# The parts of a drawing's description, and the inputs that each of them leads to.
PARTS = {name: parts for name, spec in INPUTS.items() if (parts := spec.leads_to or spec.written)}


def derivable(names: Iterable[str]) -> set[str]:
    """The names, and the inputs that can follow from them. A grade follows only from some bars' letters."""
    found = set(names)
    found |= {target for name, target in (STAND_INS | MEANS).items() if name in found}
    return found | {part for name in found for part in PARTS.get(name, ())}
