"""What the codes descended from Eurocode 2 share. Equation numbers are those of EN 1992-1-1:2004."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts import deep
from shearxl.codes.parts.chords import STRONGEST
from shearxl.codes.parts.settings import design_shear, is_slab, partial_factor, setting
from shearxl.codes.rules import Clause, reaches, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, Array, Value, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import NUMBER, PERCENT, STRESS
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import fctm
from shearxl.models.record import Step, constant, default

STANDARD = "EN 1992-1-1:2004"
FCTM = default("fct", "fctm = 0.3 fck^(2/3); above 50 MPa, 2.12 ln(1 + (fck + 8)/10)")
FCTK = constant("fctk", STRESS, "Characteristic tensile strength", "0.7 fct", 0.3, 25)
LONG_TERM = constant("alpha_cc", NUMBER, "Long-term factor on strength", "", 0.5, 1)
STRUT_FACTOR = constant("nu_strut", NUMBER, "Factor ν for cracked concrete", "", 0.1, 1)
LEAST_STRESS = constant("v_min", STRESS, "Least shear stress on b d", "", 0, 3)
COEFFICIENT = constant("CRdc", NUMBER, "Coefficient for the concrete", "", 0.05, 0.3)

CLAUSES = {
    "strength": Clause("6.2.1"),
    "crushing": Clause("6.2.2(6); 6.2.3(3), Eq. 6.9"),
    "tension": Clause("6.2.3(7), Eq. 6.18", more="without links 6.2.2(5)"),
    "other_face": Clause("taken from EN 1992-1-1:2023, Eq. 8.52"),
    "least_links": Clause("9.2.2(5); 6.2.1(4)"),
    "spacing": Clause("9.2.2(6)"),
    "leg_spacing": Clause("9.2.2(8)", more="in slabs 9.3.2(5) (unconfirmed)"),
}
BORROWED = {name: clause.borrowed_from(STANDARD) for name, clause in CLAUSES.items()}
BORROWED["other_face"] = CLAUSES["other_face"]
NEGLECTED_TORSION = Clause("6.3.2(5), Eq. 6.31")
TORSION_DETAILING = recalled("9.2.3")
WEB_BARS = Clause("9.7")
WEB_SPACING = recalled("9.7")

SYMBOLS = {
    "fc": "f_ck",
    "fy": "f_yk",
    "fyv": "f_ywk",
    "gamma_c": "γ_c",
    "gamma_s": "γ_s",
    "gamma_F": "γ_F",
    "alpha_cc": "α_cc",
    "nu_strut": "ν",
    "CRdc": "C_Rd,c",
    "v_min": "v_min",
    "fct": "f_ctm",
    "fctk": "f_ctk",
    "rho_v_min": "ρ_w,min",
    "s_max": "s_l,max",
    "T_cr": "T_Rd,c",
}


def material_factors(clause: str) -> tuple[Step, Step]:
    """The steps for γc and γs."""
    return partial_factor("gamma_c", "concrete", 1.5, clause), partial_factor("gamma_s", "steel", 1.15, clause)


@dataclass(kw_only=True)
class Size(Working):
    """The section's part in Eq. 6.2.a."""

    k: Array = row(NUMBER, "Size factor", printed="k")
    rho_l: Array = row(PERCENT, "Tension steel ratio that counts", printed="ρ_l")

    def stress(self, fck: Array) -> Array:
        """k (100 ρl fck)^(1/3)."""
        return self.k * np.cbrt(100 * self.rho_l * fck)

    def least_stress(self, fck: Array, coefficient: Value = 0.035) -> Array:
        """vmin = 0.035 k^1.5 √fck (Eq. 6.3N)."""
        return coefficient * self.k * np.sqrt(self.k * fck)


def size(beam: Beam) -> Size:
    """k and ρl, with the caps of 6.2.2(1)."""
    found = Size(k=minimum(1 + np.sqrt(200 / beam.d), 2.0), rho_l=minimum(beam.rho, 0.02))
    found.show(beam)
    return found


def mean_tensile_strength(beam: Beam, fck: Array) -> Array:
    """fctm (Table 3.1), which is also Model Code 2010's, or the user's `fct`."""
    return setting(beam, "fct", fctm(fck))


def fctd(fck: Array, gamma_c: Array, alpha_ct: Value = 1.0) -> Array:
    """The design tensile strength (3.1.6(2))."""
    return alpha_ct * 0.7 * fctm(fck) / gamma_c


def note_weak_tests(beam: Beam, by_concrete: Array) -> None:
    """Eq. 6.2.a has too weak a size effect for thick members of strong concrete, where it sets the resistance."""
    text = (
        "a test of a like member, thick and of strong concrete without links, failed at 0.84 of this formula's design "
        "value: check it to ec2_2023 too, which was safe for that test"
    )
    beam.note_beside_pass(by_concrete & (beam.d >= 750) & (beam.fc > 45), text)


def least_link_stress(fck: Array) -> Array:
    """The least ρw fyk (Eq. 9.5N)."""
    return 0.08 * np.sqrt(fck)


def least_link_ratio(beam: Beam) -> Array:
    """The same as a ratio, in the links' grade or else the usual one."""
    return least_link_stress(beam.fc) / minimum(fill(beam.fyv, 500.0), 600.0)


def leg_spacing(beam: Beam) -> Array:
    """The greatest spacing across the web (9.2.2(8) and 9.3.2(5))."""
    return where(is_slab(beam), 1.5 * beam.d, minimum(0.75 * beam.d, 600.0))


def thick_enough_for_links(beam: Beam, VRdc: Array) -> Array:
    """Links count in a slab only if it is at least 200 mm thick (9.3.2(1)). `VRdc` is what it carries without them."""
    if "member" not in beam.values:
        return EVERY_BEAM
    slab = is_slab(beam) & beam.has_stirrups
    thin = slab & known(beam.h) & np.logical_not(reaches(beam.h, 200.0))
    text = "the links do not count, as the slab is under 200 mm thick (9.3.2(1))"
    beam.note_beside_pass(thin, text)
    beam.limit_verdict(Verdict.FAIL, thin & np.logical_not(reaches(VRdc, design_shear(beam))), text)
    text = "links count in a slab only if it is at least 200 mm thick (9.3.2(1)): give h"
    beam.stop_pass(slab & np.logical_not(known(beam.h)) & (beam.d < 180), text)
    return np.logical_not(thin)


def is_deep(beam: Beam) -> Array:
    """A span under three times the depth (5.3.1(3))."""
    if "span" not in beam.values:
        return NO_BEAM
    return known(beam.span) & np.logical_not(reaches(beam.span, 3 * deep.depth(beam)))


def tie_strength(beam: Beam, gamma_s: Array) -> Array:
    """Asl fyd."""
    return beam.Asl * minimum(beam.fy, STRONGEST) / gamma_s


def web_bars(beam: Beam, ratio: Value = 0.001) -> deep.WebBars:
    """On each face and each way, `ratio` of the section and 150 mm²/m, at most 2 b and 300 mm apart (9.7)."""
    area = maximum(ratio * beam.b, 0.15)
    apart = minimum(2 * beam.b, 300.0)
    return deep.WebBars(area, area, apart, apart)
