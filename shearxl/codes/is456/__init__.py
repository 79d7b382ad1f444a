"""IS 456:2000, by the limit state method. Its fck is the cube strength."""

from shearxl.codes.is456.checks import CHECKS
from shearxl.codes.is456.deep import Arch
from shearxl.codes.is456.section import STRONGEST_CONCRETE, Concrete, Raised, Section, cube_strength
from shearxl.codes.is456.torsion import Demand, Equivalent
from shearxl.codes.parts import axial, deep, links, near_load, spans, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import resistance_factor
from shearxl.models.record import Model, Range, default

MODEL = Model(
    id="is456",
    title="Indian standard",
    source="IS 456:2000",
    standard="IS 456:2000 Plain and Reinforced Concrete: Code of Practice",
    solve=CHECKS.resistance,
    required=("b", "d", "Asl"),
    optional=(
        *("fc", "a", *links.INPUTS, *axial.INPUTS, "member", "link_angle", "MEd_max"),
        *(*torsion.INPUTS, *near_load.INPUTS, *deep.INPUTS),
    ),
    steps=(
        default("fcu", "fc/0.8 (ours)"),
        resistance_factor("phi_s", "steel", "0.87", "36.4.2"),
        *axial.AxialStress.steps(sigma_cp="40.2.2"),
        *Concrete.steps(),
        links.usable_strength_step("fyv, at most 415 MPa (40.4)"),
        *Section.steps(),
        *links.detailing_steps("0.4/(0.87 fy) (26.5.1.6)", "0.75 d, or d at 45°; at most 300 mm (26.5.1.5)"),
        *Raised.steps(),
        *near_load.Relief.steps(beta_near="ours", VRd_near="40.4", V_limit="40.2.3"),
        *Arch.steps(),
        *Equivalent.steps(),
        *torsion.Torque.steps(T_cr=None, T_design="41.1"),
        *Demand.steps(q_T="41.4.3", q_V="41.4.3", crushing_sum="41.3.1", Asl_T_required=None),
        GOVERNS,
    ),
    ranges=(Range("fcu", 15, STRONGEST_CONCRETE, value=cube_strength),),
    bounds=(Range("fcu", 15, 150, value=cube_strength),),
    instead="the code's tables start at M15; for UHPC, use afgc or aashto_uhpc",
    conditions=(spans.SLENDER_OR_SPAN,),
    ignores=("fibres",),
    equation="40.4: τc b d + Vus, at most τc,max b d",
    basis="design",
    checks=CHECKS,
)
