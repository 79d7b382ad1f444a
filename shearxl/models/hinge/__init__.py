"""The shear hinge of Tabkhi Wayghan and Sadeghian (2021). Equation numbers are the paper's."""

from shearxl.core.arrays import BLANK, Array, where
from shearxl.core.units import DEGREES, FORCE, LENGTH, MODULUS, NUMBER, STRESS, TEXT, Kind, Unit
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import BEAM, STIRRUPS
from shearxl.models import ceilings
from shearxl.models.advice import USE_ESTIMATE
from shearxl.models.defaults import AG, EC, EPS0, ES, STEEL_BARS
from shearxl.models.hinge.points import POINTS, solve
from shearxl.models.record import Model, Range, Step, constant, default

PER_FORCE = Kind(Unit("1/kN", 1e-3), Unit("1/kip", 1 / FORCE.us.size))
WHEN = {key: f"at {name}" for key, name in POINTS.items()} | {"y": "when the links yield"}

STEPS = (
    ES,
    EC,
    default("fct", "0.33 √fc"),
    AG,
    EPS0,
    constant("G", MODULUS, "Shear modulus", "Ec/2.4", 1000, 50_000),
    constant("dv", LENGTH, "Effective shear depth", "max(0.9 d, 0.72 h)", 15, 10_000),
    constant("alpha_M", NUMBER, "Moment ratio α = M/(V dv) at the hinge", "(a − dv)/dv, at least 1", 1, 100),
    Step("q", NUMBER, "Link index ρv fyv/(0.1 fc)", "Appendix; 1 in a deep beam under the minimum links (ours)"),
    Step("ag_ef", LENGTH, "Aggregate size that counts", "ag, falling to 0 from fc = 60 to 70 MPa"),
    Step("sze_0", LENGTH, "Crack spacing without links", "Appendix"),
    constant(
        "sze",
        LENGTH,
        "Crack spacing",
        "sze_0; 300 mm with links of ρv fyv at least 0.06 √fc (ours)",
        15,
        30_000,
    ),
    Step("k1", PER_FORCE, "Strain in the bars for a unit shear, times 750", "Appendix"),
    Step("k2", FORCE, "Share of the concrete at zero strain", "Appendix"),
    Step("k15", FORCE, "Strength of the links within dv", "Appendix"),
    Step("k3", FORCE, "Share of the links at zero strain", "Appendix"),
    Step("k4", NUMBER, "Factor for the links' loss as the crack steepens", "Appendix"),
    Step("V_half", FORCE, "First term of Eq. 12", "Eq. 12"),
    Step("V_12", FORCE, "Shear strength with the bars elastic", "Eq. 12"),
    Step("V_13", FORCE, "Shear strength when bars and links both yield", "Eq. 13"),
    Step("governs", TEXT, "What sets the strength", "the lesser of Eqs. 12 and 13"),
    Step("V_u", FORCE, "Shear at the peak", "Eqs. 12 and 13"),
    *ceilings.STEPS,
    Step("k_block", NUMBER, "Mean compressive stress over fc", "Eq. 15"),
    Step("T", FORCE, "Force in the tension steel", "Eq. 15"),
    Step("Xu", LENGTH, "Depth of the compression zone at the peak", "Eq. 15, at most h/2 (ours)"),
    Step("eps_xu", NUMBER, "Strain at mid-depth at the peak", "Eq. 16"),
    Step("eps_top", NUMBER, "Strain at the top face", "Eq. 25"),
    Step("k7", NUMBER, "Factor on √εxu without links", "Appendix (exponents unconfirmed)"),
    Step("theta_u", DEGREES, "Crack angle at the peak", "Eq. 11"),
    Step("cot_u", NUMBER, "Its cotangent", ""),
    Step("fc2u", STRESS, "Principal compression at the peak", "Eq. 17"),
    Step("k8_lead", NUMBER, "First term of k8", "Eq. 18"),
    Step("k8", NUMBER, "Principal compressive strain at the peak over ε0", "Eq. 18"),
    Step("gamma_u", NUMBER, "Shear strain at the peak", "Eq. 14"),
    Step("V_fcr", FORCE, "Shear at flexural cracking", "Eq. 29"),
    Step("gamma_fcr", NUMBER, "Shear strain at flexural cracking", "Eq. 30"),
    Step("theta_scr", DEGREES, "Mean crack angle at shear cracking", "Eq. 35"),
    Step("fc2", STRESS, "Principal compression at mid-depth", "Eq. 33"),
    Step("V_scr", FORCE, "Shear at shear cracking", "Eq. 32"),
    Step("gamma_scr", NUMBER, "Shear strain at shear cracking", "Eq. 36"),
    constant("shape_n", NUMBER, "Shape factor n of crack angle against shear (Eq. 20)", "1", 0.5, 1),
    Step("k10", FORCE, "Strength of the links and the cracked concrete within dv", "Appendix"),
    Step("k11", NUMBER, "Linear term of Eq. 22", "Appendix"),
    Step("k12", PER_FORCE, "Quadratic term of Eq. 22", "Appendix"),
    Step("V_y", FORCE, "Shear when the links yield", "Eq. 22"),
    Step("theta_y", DEGREES, "Crack angle when they yield", "Eqs. 20 and 21"),
    Step("eps_xy", NUMBER, "Strain at mid-depth", "Eq. 24"),
    Step("eps_2y", NUMBER, "Principal compressive strain", "Eq. 28"),
    Step("k13", NUMBER, "Depth factor h/(d − X)", "Appendix"),
    Step("gamma_y", NUMBER, "Shear strain when they yield", "Eq. 23"),
    Step("V_f", FORCE, "Shear at failure", "0.8 Vu"),
    Step("eps_xf", NUMBER, "Strain at mid-depth", "Eq. 38"),
    Step("k14", NUMBER, "Depth factor h/(d − X)", "Appendix"),
    Step("gamma_f", NUMBER, "Shear strain at failure", "Eq. 37"),
    constant("hinge_length", LENGTH, "Length over which the shear strain acts", "1.5 h", 20, 30_000),
    *(Step(f"delta_{key}", LENGTH, f"Displacement {when}", "γ × hinge length") for key, when in WHEN.items()),
)


def _link_spacing(beam: Beam) -> Array:
    return where(beam.has_stirrups, beam.s / beam.d, BLANK)


MODELS = (
    Model(
        id="hinge",
        title="Shear hinge for reinforced concrete",
        source="Tabkhi Wayghan and Sadeghian (2021)",
        solve=solve,
        required=BEAM,
        optional=STIRRUPS,
        steps=STEPS,
        ranges=(
            Range("fc", 20, 100),
            Range("fy", 300, 600),
            Range("h", 200, 2000),
            Range("h/b", 0.8, 8, value=lambda beam: beam.h / beam.b),
            Range("rho_v", None, 2.25),
            Range("a_d", 2.4, None),  # ours: a sectional model knows nothing of arching
            Range("s/d", None, 1, value=_link_spacing),  # ours: links further apart may miss the crack
            STEEL_BARS,
        ),
        conditions=(
            "links, if any, of ρv fyv at least 0.06 √fc",
            "V at most 0.25 fc b dv",
        ),
        bounds=(
            Range("a_d", 0.9, None),
            Range("fc", 12, 200),
            Range("h", 100, 5000),
            Range("s/d", None, 2, value=_link_spacing),
        ),
        kind_of_beam="V at most 0.375 fc b dv",
        instead=USE_ESTIMATE,
        ignores=("fibres", "flanges"),
        equation="Eqs. 12 and 13",
    ),
)
