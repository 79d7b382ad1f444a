"""AASHTO's guide specifications for UHPC, without prestress."""

from shearxl.codes.aashto_uhpc.checks import CHECKS
from shearxl.codes.aashto_uhpc.resistance import STRAINS, STRONGEST_CONCRETE, STRONGEST_LINKS, Shares
from shearxl.codes.parts import links, spans, strain, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, resistance_factor
from shearxl.core.units import AREA, NUMBER
from shearxl.inputs.table import FLANGES
from shearxl.models.record import Model, Range, constant, default

TENSION_SIDE = "b h/2, and any flange on that side"

MODEL = Model(
    id="aashto_uhpc",
    title="American bridge guide for ultra-high-performance concrete, without prestress",
    source="AASHTO Guide Specifications for Structural Design with UHPC",
    standard="AASHTO Guide Specifications for Structural Design with Ultra-High Performance Concrete",
    solve=CHECKS.resistance,
    required=("b", "h", "d", "Asl", "fc", "ft_cr", "ft_loc", "eps_loc"),
    optional=("a", "VEd", "MEd", "NEd", *FLANGES, *links.INPUTS, *torsion.THRESHOLD_INPUTS),
    steps=(
        resistance_factor("phi_v", "shear", "0.9", "unconfirmed"),
        resistance_factor("phi_f", "bending", "0.75, the least; a ductile section has up to 0.9", "ours"),
        constant("gamma_u", NUMBER, "Reduction factor on the tensile properties", "1; the owner may set less", 0.3, 1),
        strain.SHEAR_DEPTH,
        default("Ec", "2500 f′c^0.33, in ksi (unconfirmed)"),
        constant("Act", AREA, "Area of UHPC on the tension side of mid-depth", TENSION_SIDE, 100, 1e8),
        constant("eps_cr", NUMBER, "Cracking strain", "ft_cr/Ec", 1e-5, 0.002),
        *strain.action_steps(str(STRAINS)),
        *Shares.steps(),
        links.detailing_steps("", "0.25 dv cot θ, at most 24 in (7.2.6)")[1],
        *torsion.Torque.steps(T_cr="7.2.1 (unconfirmed)", T_design=None),
        GOVERNS,
    ),
    ranges=(
        concrete_range(120, STRONGEST_CONCRETE),
        Range("ft_cr", 5, None),
        Range("eps_loc", 0.0025, None),
        links.grade(STRONGEST_LINKS),
    ),
    bounds=(Range("fc", 100, None),),
    instead="for ordinary concrete, use aci318, or as3600 with fibres",
    conditions=(spans.SLENDER, "ft_loc at least ft_cr", "the bars' strain under γu eps_loc", "no prestress"),
    equation="φ (V_UHPC + Vs), at most φ Vn_max (unconfirmed)",
    basis="design",
    checks=CHECKS,
)
