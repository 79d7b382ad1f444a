"""fib Model Code 2010 by the modified compression field theory.

Plain concrete follows 7.3.3: Level II without the minimum stirrups and Level III with them. Fibre concrete follows the
commentary to 7.7.3.2.
"""

from typing import NamedTuple

import numpy as np

from shearxl.codes import common, eurocode, mc2010, residual, strain
from shearxl.codes.common import Branch, cotangent, factor, setting
from shearxl.core.arrays import Array, anywhere, clip, fill, known, maximum, minimum, scalar, where
from shearxl.core.status import Status
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.defaults import AG, aggregate_size, steel_modulus
from shearxl.models.record import Checks, Limits, Model, Step, constant

CONCRETE_FOR_BARS = Step("VRdc_bars", FORCE, "Share of the concrete, for the bars' tension", "Eq. 7.3-17")


class Web(NamedTuple):
    """The web's strengths, each as a force on b z."""

    z: Array
    concrete: Array  # √fck/γc
    ties: Array  # ρv fywd
    struts: Array  # ηfc fck/γc

    @classmethod
    def of(cls, beam: Beam) -> "Web":
        z, gamma_c = eurocode.lever_arm(beam), factor(beam, "gamma_c", 1.5)
        ties = common.stirrup_stress(beam) / factor(beam, "gamma_s", 1.15)
        stresses = strain.root_of_strength(beam.fc) / gamma_c, ties, mc2010.strut_strength(beam, gamma_c)
        return cls(z, *(stress * beam.b * z for stress in stresses))

    def crushing(self, eps_x: Array, cot: Array) -> Array:
        """VRd,max (Eq. 7.3-26)."""
        return _strain_factor(eps_x, cot) * self.struts / (cot + 1 / cot)

    def balanced_angle(self, eps_x: Array) -> Array:
        """The cot θ at which VRd,s equals VRd,max. With u = cot²θ, that is (1 + u)/kε = struts/ties."""
        ratio, p, q = self.struts / self.ties, 1.2 + 55 * eps_x, 55 * (eps_x + 0.002)
        u = (np.sqrt((p - q) ** 2 + 4 * q * ratio) - p - q) / (2 * q)
        return np.sqrt(maximum(minimum(u, 0.65 * ratio - 1), 0.0))


def _strain_factor(eps_x: Array, cot: Array) -> Array:
    """kε (Eqs. 7.3-40 and 7.3-41)."""
    eps_1 = eps_x + (eps_x + 0.002) * cot * cot
    return minimum(1 / (1.2 + 55 * eps_1), 0.65)


def _size_effect(beam: Beam, z: Array) -> Array:
    k_dg = maximum(32 / (16 + where(beam.fc > 70, 0.0, aggregate_size(beam))), 0.75)
    beam.record(k_dg=k_dg)
    return strain.size_effect(k_dg * z)


def _level_two(beam: Beam) -> Array:
    web = Web.of(beam)
    size = _size_effect(beam, web.z)

    def resistance(_: Array, eps_x: Array) -> Array:
        kv = strain.interlock(eps_x) * size
        beam.record(kv=kv, VRdc=kv * web.concrete)
        return kv * web.concrete

    common.governs(beam, Branch.CONCRETE)
    return strain.at_mid_depth(beam, web.z, resistance)


def _level_three_factor(eps_x: Array, V: Array, VRdmax: Array) -> Array:
    """kv (Eq. 7.3-43)."""
    return maximum(strain.interlock(eps_x) * (1 - V / VRdmax), 0.0)


def _level_three(beam: Beam) -> Array:
    web = Web.of(beam)

    def resistance(V: Array, eps_x: Array) -> Array:
        theta_min = minimum(20 + 10_000 * eps_x, 45.0)
        flattest = cotangent(theta_min)
        flat_crushing = web.crushing(eps_x, flattest)
        kv = _level_three_factor(eps_x, V, flat_crushing)
        balanced = web.balanced_angle(eps_x)
        steeper = clip(balanced, 1.0, flattest)  # Level II, where stirrups alone would crush the web
        truss = steeper < flattest
        VRdc, VRds = where(truss, 0.0, kv * web.concrete), web.ties * steeper
        VRdmax = web.crushing(eps_x, steeper)
        theta = np.degrees(np.arctan(1 / steeper))
        beam.record(theta_min=theta_min, theta=theta, kv=where(truss, 0.0, kv), VRdc=VRdc, VRds=VRds, VRdmax=VRdmax)
        beam.record(V_flattest=flat_crushing, cot_balanced=balanced, cot_strut=steeper)
        beam.record(k_eps=_strain_factor(eps_x, steeper))
        one = where(VRdmax < VRdc + VRds, Branch.CRUSHING, Branch.CONCRETE_AND_STIRRUPS)
        common.governs(beam, where(truss & (steeper > 1), Branch.STIRRUPS_AND_CRUSHING, one))
        return minimum(VRdc + VRds, VRdmax)

    return strain.at_mid_depth(beam, web.z, resistance)


def _with_fibres(beam: Beam) -> Array:
    web, direct, stirrups = Web.of(beam), known(beam.ff), beam.has_stirrups
    fR1, fR3 = residual.first_and_third(beam, np.logical_not(direct))
    residual.check_class(beam, "5.6.3")
    size = where(_level_three_applies(beam), 1.0, _size_effect(beam, web.z))
    fibres = setting(beam, "k_f", 0.8) / factor(beam, "gamma_F", 1.5) * beam.b * web.z

    def resistance(_: Array, eps_x: Array) -> Array:
        wu, theta = 0.2 + 1000 * minimum(eps_x, strain.GREATEST), strain.crack_angle(eps_x)
        fFtuk, cot = fill(beam.ff, residual.linear_law(fR1, fR3, wu)), cotangent(theta)
        kv = strain.interlock(eps_x) * size
        VRdc, VRdf, VRds, VRdmax = kv * web.concrete, fibres * fFtuk * cot, web.ties * cot, web.crushing(eps_x, cot)
        beam.record(wu=wu, fFtuk=fFtuk, theta=theta, kv=kv, VRdc=VRdc, VRdf=VRdf, VRdmax=VRdmax)
        beam.record(VRds=common.only(stirrups, VRds), cot_strut=cot, k_eps=_strain_factor(eps_x, cot))
        return common.up_to_crushing(beam, VRdc + VRdf + VRds, common.sum_of(stirrups, fibres=True), VRdmax)

    return strain.at_mid_depth(beam, web.z, resistance)


def _without_the_fibres(beam: Beam) -> Array:
    """Level III, on a copy that keeps its working and findings out of the result."""
    return _level_three(beam.scratch())


def _level_three_applies(beam: Beam) -> Array:
    least = fill(beam.given("rho_v_min"), 0.08 * np.sqrt(beam.fc) / beam.fyv)
    return beam.has_stirrups & common.reaches(beam.rho_v, least)


def _fibres_for_minimum(beam: Beam) -> Array:
    """fFtuk at wu = 1.5 mm. The minimum guards against a sudden failure, so it takes no credit for a light load."""
    return fill(beam.ff, fill(residual.linear_law(beam.fR1, beam.fR3, 1.5), 0.0))


def _solve(beam: Beam) -> Array:
    fibres = (beam.ff > 0) | residual.sources(beam, "fR1 and fR3")[1]
    residual.check_direct(beam, mc2010.LEAST_FF)
    plain, tied, shared = np.logical_not(fibres), _level_three_applies(beam), beam.scratch()
    Web.of(shared), steel_modulus(shared)
    beam.record(**shared.steps)  # the same for every method
    V = beam.on(fibres, _with_fibres)
    for group, method in ((plain & tied, _level_three), (plain & np.logical_not(tied), _level_two)):
        V = where(group, beam.on(group, method), V)
    without = beam.on(fibres & tied & beam.live, _without_the_fibres)
    beam.note_beside_pass(
        without > V, "the rules for plain concrete give more: {V} without the fibres", V=FORCE(without)
    )
    enough = mc2010.check_detailing(beam, _fibres_for_minimum(beam))
    beam.note_only(
        Status.OUTSIDE_RANGE, plain & beam.has_stirrups & np.logical_not(enough), "the stirrups were ignored"
    )
    return V


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    trial = beam.scratch()
    web, eps_x, VRdf = Web.of(trial), beam.step("eps_x"), beam.step("VRdf")
    VRdc_bare = strain.interlock(eps_x) * _size_effect(trial, web.z) * web.concrete
    fibres, crushing = known(VRdf), fill(beam.step("VRdmax"), web.crushing(eps_x, scalar(1.0)))
    bare = where(fibres, minimum(VRdc_bare + VRdf, crushing), VRdc_bare)
    pull, counted = VEd * beam.d / web.z, common.stirrups_count(beam, VEd, bare)
    if anywhere(fibres):
        ties = VRdf + where(counted, beam.step("VRds"), 0.0)
        VRdc = where(VEd <= ties + VRdc_bare, minimum(VRdc_bare, beam.step("VRdc")), beam.step("VRdc"))
        concrete = where(VEd <= ties, 0.0, VRdc)
        pull = where(fibres, common.pull_with_concrete(VEd, concrete, cotangent(beam.step("theta"))), pull)
        weak = VEd > beam.step("VRdc") + fill(beam.step("VRds"), 0.0)
        common.leans_on(beam, fibres & weak, "the fibres' term of the Model Code's commentary")
    tied = counted & known(beam.step("theta_min"))
    if anywhere(tied):
        in_truss = _level_three_pull(beam, web, VEd)
        pull = where(tied, where(VEd <= bare, minimum(in_truss, pull), in_truss), pull)
    return Limits(
        crushing=crushing,
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, beam.step("least_stress")),
        across=eurocode.leg_spacing(beam),
        z=web.z,
        pull=pull,
        steel=1 / beam.step("gamma_s"),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd),
    )


def _level_three_pull(beam: Beam, web: Web, VEd: Array) -> Array:
    """The shear's tension in the bars at the steepest strut that will do, with or without the concrete's share."""
    eps_x, flattest = beam.step("eps_x"), cotangent(beam.step("theta_min"))
    VRdc = _level_three_factor(eps_x, VEd, web.crushing(eps_x, flattest)) * web.concrete
    cot_shared, cot_alone = clip((VEd - VRdc) / web.ties, 1.0, flattest), maximum(VEd / web.ties, 1.0)
    shared = common.pull_with_concrete(VEd, VRdc, cot_shared)
    alone = (cot_alone <= flattest) & (0.5 * VEd * cot_alone < shared)
    beam.record(VRdc_bars=VRdc, cot_bars=common.only(known(flattest), where(alone, cot_alone, cot_shared)))
    return where(alone, 0.5 * VEd * cot_alone, shared)


MODEL = Model(
    id="mc2010_mcft",
    title="Model Code 2010 by compression field theory: plain (Levels II and III) and fibre concrete",
    source=mc2010.SOURCE,
    standard=mc2010.STANDARD,
    solve=_solve,
    required=("b", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, "fR1", "fR3", "ff", *STIRRUPS),
    steps=(
        *eurocode.material_factors("4.5.2"),
        common.partial_factor("gamma_F", "the fibres", 1.5, "5.6.6"),
        eurocode.lever_arm_step(),
        *strain.steps("Eq. 7.3-16"),
        AG,
        Step("k_dg", NUMBER, "Aggregate factor", "Eq. 7.3-20"),
        Step("theta_min", DEGREES, "Flattest strut", "Eq. 7.3-39"),
        mc2010.BRITTLENESS,
        Step("V_flattest", FORCE, "Crushing limit at the flattest strut", "Eq. 7.3-26"),
        Step("cot_balanced", NUMBER, "cot θ at which stirrups and struts fail together", "7.3.3.3"),
        Step("theta", DEGREES, "Strut angle", "7.3.3.3; 7.7.3.2"),
        Step("cot_strut", NUMBER, "Cotangent of the strut angle", ""),
        Step("kv", NUMBER, "Factor on the concrete's share", "Eqs. 7.3-21 and 7.3-43"),
        Step("VRdc", FORCE, "Share of the concrete", "Eq. 7.3-17"),
        Step("wu", LENGTH, "Crack width", "7.7.3.2 (unconfirmed)"),
        mc2010.FFTUK,
        constant("k_f", NUMBER, "Fibre dispersion factor", "0.8 (7.7.3.2, unconfirmed)", 0.1, 1),
        Step("VRdf", FORCE, "Share of the fibres", "7.7.3.2 (unconfirmed)"),
        eurocode.stirrup_step("Eq. 7.3-29"),
        Step("k_eps", NUMBER, "Factor on the struts for the strain", "Eqs. 7.3-40 and 7.3-41"),
        Step("VRdmax", FORCE, "Crushing limit of the struts", "Eq. 7.3-26"),
        *mc2010.DETAILING,
        common.GOVERNS,
    ),
    ranges=mc2010.RANGES,
    conditions=(common.SLENDER, mc2010.FIBRE_CONDITION, "εx under 0.003"),
    equation="7.3.3 and 7.7.3.2: VRdc + VRdf + VRds, at most VRdmax",
    basis="design",
    checks=Checks(
        _limits,
        mc2010.CLAUSES | {"strength": "7.3.3; 7.7.3.2", "crushing": "Eq. 7.3-26"},
        (CONCRETE_FOR_BARS, eurocode.COT_BARS),
    ),
)
