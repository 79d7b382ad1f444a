"""ACI 318-19. With units=US it takes the constants of the inch-pound edition."""

from shearxl.codes.aci318.checks import CHECKS, PANEL, TORSION
from shearxl.codes.aci318.resistance import Concrete, Section, Strut
from shearxl.codes.parts import axial, deep, hoop, links, torsion
from shearxl.codes.parts.branches import GOVERNS
from shearxl.codes.parts.settings import concrete_range, resistance_factor
from shearxl.codes.rules import Clause
from shearxl.models.record import Model, Range

MODEL = Model(
    id="aci318",
    title="American building code",
    source="ACI 318-19",
    standard="ACI 318-19 Building Code Requirements for Structural Concrete",
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fc"),
    optional=(
        *("a", "VEd", *links.INPUTS, *axial.INPUTS, "link_angle", "density", "lambda"),
        *(*torsion.INPUTS, *deep.INPUTS, *deep.BAR_INPUTS),
    ),
    steps=(
        resistance_factor("phi_v", "shear, torsion, struts and ties", "0.75", "Table 21.2.1"),
        *axial.AxialStress.steps(sigma_cp="22.5.5.1.2"),
        *Concrete.steps(),
        links.usable_strength_step("fyv, at most 420 MPa or 60 ksi (22.5.3.3)"),
        *Section.steps(),
        *links.detailing_steps(
            "max(0.062 √f′c, 0.35 MPa)/fyt, or in psi max(0.75 √f′c, 50)/fyt (Table 9.6.3.4)",
            "d/2, at most 600 mm or 24 in; half that for heavy shear (Table 9.7.6.2.2)",
        ),
        *Strut.steps(),
        *deep.steps(PANEL),
        *hoop.steps(
            threshold=Clause("22.7.5.1"),
            compatibility=Clause("22.7.3"),
            crushing=TORSION.crushing.source,
            links=TORSION.outer_legs.source,
            bars=Clause("22.7.6.1"),
        ),
        GOVERNS,
    ),
    ranges=(concrete_range(17, None),),
    bounds=(Range("fc", 10, 140),),
    instead="for UHPC, use aashto_uhpc",
    conditions=("in a deep beam, one point load on a simple span",),
    ignores=("fibres",),
    equation="22.5.1: φ (Vc + Vs), at most φ Vn_max",
    basis="design",
    checks=CHECKS,
)
