"""AASHTO's guide specifications for UHPC, without prestress. The strains are confirmed; the resistance is not."""

from typing import NamedTuple

import numpy as np

from shearxl.codes import axial, common, residual, strain, torsion
from shearxl.codes.common import factor, only, setting
from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, ZERO, Array, anywhere, clip, fill, maximum, minimum, where
from shearxl.core.units import AREA, DEGREES, FORCE, INCH, KSI, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.defaults import steel_modulus
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant, default

STRAINS, RECALLED = "7.3.4", "7.3.3 (unconfirmed)"
LOCALISED = "the bars' strain reaches the localisation strain, so the tension steel cannot carry these actions"


class Web(NamedTuple):
    """The web as its crack localises. u stands for cot²θ."""

    eps_t: Array  # γu εt,loc
    A: Array  # 2 ft,loc/Ec
    Ec: Array
    Es: Array

    def stirrup_stress(self, eps_s: Array, rho_v: Array, fyv: Array) -> Array:
        """fv. With elastic stirrups, the strains' equations reduce to a quadratic in u."""
        n, spare = 2 * rho_v * self.Es / self.Ec, self.eps_t - eps_s / 2
        u = _positive_root(self.A + n * self.eps_t, (1 + n) * eps_s / 2, (1 + n) * spare)
        return clip(self.Es * (spare - self.A * u) / (1 + n * (1 + u)), 0.0, fyv)

    def cotangent(self, eps_s: Array, ties: Array) -> Array:
        """cot θ, for ρv fv = `ties`."""
        B = 2 * ties / self.Ec
        return np.sqrt(_positive_root(self.A + B, eps_s / 2 + B, self.eps_t - eps_s / 2))


def _positive_root(a: Array, b: Array, c: Array) -> Array:
    """Of a u² + b u = c."""
    return 2 * c / (b + np.sqrt(b * b + 4 * a * c))


def _web(beam: Beam) -> Web:
    Ec = beam.step("Ec")
    return Web(beam.step("gamma_u") * beam.eps_loc, 2 * beam.ft_loc / Ec, Ec, beam.step("Es"))


def _angle_required(beam: Beam, web: Web) -> Array:
    """cot θ with just the stirrups that the shear requires, so that spare ones do not tighten their own spacing."""
    eps_s, stress = beam.step("eps_s"), beam.step("V_strain") / (beam.step("phi_v") * beam.b * beam.step("dv"))
    cot = web.cotangent(eps_s, ZERO)
    for _ in range(3):
        cot = web.cotangent(eps_s, maximum(stress / cot - beam.step("gamma_u") * beam.ft_loc, 0.0))
    return cot


def _solve(beam: Beam) -> Array:
    b, h, fc, stirrups = beam.b, beam.h, beam.fc, beam.has_stirrups
    phi, gamma_u, dv = factor(beam, "phi_v", 0.9), beam.default("gamma_u", 1.0), strain.shear_depth(beam)
    Ec, Es = beam.default("Ec", 2500 * (fc / KSI) ** 0.33 * KSI), steel_modulus(beam)
    Act = setting(beam, "Act", b * h / 2 + fill((beam.bf2 - b) * minimum(beam.tf2, h / 2), 0.0))
    eps_cr, web = beam.default("eps_cr", beam.ft_cr / Ec), _web(beam)
    beam.need("fyv", stirrups, "with stirrups")
    Vn_max = 0.25 * fc * b * dv

    def resistance(_: Array, chord: Array) -> Array:
        cracked = (chord - gamma_u * beam.ft_cr * Act) / (Es * beam.Asl)
        eps_s = clip(where(cracked < eps_cr, chord / (Es * beam.Asl + Ec * Act), cracked), 0.0, web.eps_t)
        ties = ZERO
        if anywhere(stirrups):
            fv = web.stirrup_stress(eps_s, beam.rho_v, beam.fyv)
            ties = where(stirrups, beam.rho_v * fv, 0.0)
            beam.record(fv=only(stirrups, fv))
        cot = web.cotangent(eps_s, ties)
        V_UHPC, Vs = gamma_u * beam.ft_loc * b * dv * cot, ties * b * dv * cot
        beam.record(eps_s=eps_s, cot_strut=cot, theta=np.degrees(np.arctan(1 / cot)))
        beam.record(V_UHPC=V_UHPC, Vs=only(stirrups, Vs), Vn_max=Vn_max)
        return phi * common.up_to_crushing(beam, V_UHPC + Vs, common.sum_of(stirrups, fibres=True), Vn_max)

    V = strain.at_the_actions(beam, dv, resistance, least_span=dv)
    strain.beyond_the_method(beam, beam.step("eps_s") >= web.eps_t, LOCALISED)
    residual.at_least(beam, "ft_loc", beam.ft_loc, beam.ft_cr, "the cracking strength ft_cr, which UHPC must sustain")
    if anywhere(stirrups):
        cot_required = _angle_required(beam, web)
        beam.record(cot_required=only(stirrups, cot_required))
        common.check_spacing(beam, minimum(0.25 * dv * cot_required, 24 * INCH), "7.2.6, unconfirmed")
    common.short_span(beam)
    axial.flag_column(beam)
    return V


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    phi, dv, gamma_u, Vn_max = beam.step("phi_v"), beam.step("dv"), beam.step("gamma_u"), beam.step("Vn_max")
    alone = gamma_u * beam.ft_loc * beam.b * dv * _web(beam).cotangent(beam.step("eps_s"), ZERO)
    bare = phi * minimum(alone, Vn_max)
    common.leans_on(beam, EVERY_BEAM, "our reading of the guide specification's resistance")
    return Limits(
        crushing=phi * Vn_max,
        bare=bare,
        compulsory=NO_BEAM,
        least=ZERO,
        across=minimum(beam.d, 24 * INCH),
        z=dv,
        pull=common.pull_with_stirrups(beam, VEd, bare, phi * beam.step("Vs")),
        steel=phi,
        torsion=torsion.threshold(beam, minimum(gamma_u * beam.ft_cr, 0.33 * np.sqrt(beam.fc)), phi),
        helped=phi * gamma_u * beam.ft_cr * beam.step("Act"),
    )


CLAUSES = {
    "strength": RECALLED,
    "crushing": RECALLED,
    "tension": "7.3.5 (unconfirmed)",
    "least_stirrups": "none is required",
    "spacing": "7.2.6 (unconfirmed)",
    "leg_spacing": "taken from ACI 318-19, Table 9.7.6.2.2",
    "torsion": "7.2.1 (unconfirmed)",
}

MODEL = Model(
    id="aashto_uhpc",
    title="American bridge guide for ultra-high-performance concrete, without prestress",
    source="AASHTO Guide Specifications for Structural Design with UHPC",
    standard="AASHTO Guide Specifications for Structural Design with Ultra-High Performance Concrete",
    solve=_solve,
    required=("b", "h", "d", "Asl", "fc", "ft_cr", "ft_loc", "eps_loc"),
    optional=("a", "VEd", "MEd", "NEd", "bf2", "tf2", *STIRRUPS),
    steps=(
        common.resistance_factor("phi_v", "shear", "0.9", "unconfirmed"),
        constant("gamma_u", NUMBER, "Reduction factor on the tensile properties", "1; the owner may set less", 0.3, 1),
        strain.SHEAR_DEPTH,
        default("Ec", "2500 f′c^0.33, in ksi (unconfirmed)"),
        constant(
            "Act", AREA, "Area of UHPC on the tension side of mid-depth", "b h/2, and any bottom flange", 100, 1e8
        ),
        constant("eps_cr", NUMBER, "Cracking strain", "ft_cr/Ec", 1e-5, 0.002),
        *strain.action_steps(STRAINS),
        Step("eps_s", NUMBER, "Strain of the tension bars", STRAINS),
        Step("fv", STRESS, "Stress in the stirrups as the crack localises", STRAINS),
        Step("cot_strut", NUMBER, "cot θ, from the strains of the web", STRAINS),
        Step("theta", DEGREES, "Strut angle", STRAINS),
        Step("V_UHPC", FORCE, "Share of the UHPC", RECALLED),
        Step("Vs", FORCE, "Share of the stirrups", RECALLED),
        Step("Vn_max", FORCE, "Crushing limit", RECALLED),
        Step("cot_required", NUMBER, "cot θ with just the stirrups required", "ours"),
        common.detailing_steps("", "0.25 dv cot θ, at most 24 in (unconfirmed)")[1],
        common.GOVERNS,
    ),
    ranges=(Range("fc", 120, 250), Range("ft_cr", 5, None), Range("eps_loc", 0.0025, None), common.stirrup_grade(690)),
    conditions=(common.SLENDER, "ft_loc at least ft_cr", "the bars' strain under γu eps_loc", "no prestress"),
    equation="φ (V_UHPC + Vs), at most φ Vn_max (unconfirmed)",
    basis="design",
    checks=Checks(_limits, CLAUSES),
)
