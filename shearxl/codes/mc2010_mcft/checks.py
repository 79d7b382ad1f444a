"""The rules of Model Code 2010's compression field method."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.mc2010_mcft import equations
from shearxl.codes.mc2010_mcft.resistance import Section, resist
from shearxl.codes.parts import chords, deep, eurocode, model_code, section, strain, thin_wall, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import cotangent, design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome
from shearxl.codes.verdict import Checks
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, anywhere, clip, fill, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER
from shearxl.inputs.beam import Beam

SECTION = section.rules(strength=Clause("7.3.3; 7.7.3.2"), crushing=Clause("Eq. 7.3-26"), **model_code.CLAUSES)


@dataclass(kw_only=True)
class SteepestStrut(Working):
    """The strut at Level III that asks least of the bars."""

    VRdc_bars: Array = row(FORCE, "Share of the concrete, for the bars' tension", "Eq. 7.3-17", "V_Rd,c")
    cot_bars: Array = row(NUMBER, "Least cot θ at which the web carries VEd", printed="cot θ")
    pull: Array


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    shear = found.section
    shares = shear.shares
    VEd = design_shear(beam)
    limits = section.Limits(
        crushing=shear.crushing,
        bare=shear.bare,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        least_closed=eurocode.least_link_ratio(beam) if "TEd" in beam.values else 0.0,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
        cot=shares.cot_strut,
        links_used=section.share_needed(VEd - shares.VRdc - fill(shares.VRdf, 0.0), shares.VRds),
    )
    if anywhere(shear.web.with_fibres):
        weak = shear.web.with_fibres & (VEd > shares.VRdc + shares.VRds) & np.logical_not(found.span.deep)
        leans_on(beam, weak, "the fibres' term of the Model Code's commentary")
        model_code.note_weak_tests(beam, shear.web.with_fibres & np.logical_not(shear.links.counted), shares.V)
    if anywhere(beam.ag != beam.ag):
        _doubt_aggregate(beam, found)
    pull = thin_wall.pull(beam, found.torsion, VEd, _pull(beam, shear, VEd))
    bars = chords.forces(beam, shear.web.z, pull, 1 / shear.materials.gamma_s, M_span=strain.moment_from_span(beam))
    return section.check(beam, SECTION, found, limits, bars) + model_code.check_further(beam, found, bars)


def _pull(beam: Beam, shear: Section, VEd: Array) -> Array:
    """The tension that shear adds to the bars. The concrete's share counts against them only if it is needed."""
    web = shear.web
    shares = shear.shares
    relied_on = shear.relies_on_links(beam)
    pull = truss.shifted_pull(beam, VEd, web.z)
    if anywhere(tied := relied_on & web.tied & np.logical_not(web.with_fibres)):
        strut = _steepest_strut(shear, VEd)
        strut.show(beam, tied)
        pull = where(tied, where(VEd <= shear.bare, minimum(strut.pull, pull), strut.pull), pull)
    if anywhere(web.with_fibres):
        ties = shares.VRdf + where(relied_on, shares.VRds, 0.0)
        VRdc = where(VEd <= ties + shear.VRdc_bare, minimum(shear.VRdc_bare, shares.VRdc), shares.VRdc)
        concrete = where(VEd <= ties, 0.0, VRdc)
        pull = where(web.with_fibres, chords.pull_with_concrete(VEd, concrete, shares.cot_strut), pull)
    return pull


def _steepest_strut(shear: Section, VEd: Array) -> SteepestStrut:
    """The steepest strut that will do, with the concrete's share or without it."""
    web = shear.web
    flattest = cotangent(shear.shares.theta_min)
    VRdc = equations.kv_with_links(shear.strain.eps_x, VEd, shear.shares.V_flattest) * web.concrete
    cot_shared = clip(truss.needed_angle(VEd - VRdc, web.ties, web.slope), 1.0, flattest)
    cot_alone = maximum(truss.needed_angle(VEd, web.ties, web.slope), 1.0)
    shared = chords.pull_with_concrete(VEd, VRdc, cot_shared)
    alone = (cot_alone <= flattest) & (0.5 * VEd * cot_alone < shared)
    return SteepestStrut(
        VRdc_bars=VRdc, cot_bars=where(alone, cot_alone, cot_shared), pull=where(alone, 0.5 * VEd * cot_alone, shared)
    )


def _doubt_aggregate(beam: Beam, found: Resistance[Section]) -> None:
    shear = found.section
    web = shear.web
    fine = strain.size_effect(equations.k_dg(section.FINEST_AGGREGATE, beam.fc) * web.z)
    lost = shear.VRdc_bare * (1 - fine / web.size())
    section.doubt_aggregate(beam, found, 1 - lost / shear.shares.V, np.logical_not(web.tied))


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *model_code.FURTHER_RULES),
    steps=(*SteepestStrut.steps(), *section.STEPS),
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS, *deep.BAR_INPUTS),
    printed=eurocode.SYMBOLS,
)
