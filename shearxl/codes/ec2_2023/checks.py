"""The rules of EN 1992-1-1:2023."""

import numpy as np

from shearxl.codes.ec2_2023 import equations
from shearxl.codes.ec2_2023.resistance import SHARED_TRUSS, Section, resist
from shearxl.codes.parts import chords, deep, eurocode, near_load, section, spans, thin_wall, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome, reaches, recalled
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import Array, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.inputs.beam import Beam

SECTION = section.rules(
    strength=Clause("8.2.1"),
    crushing=Clause("8.2.3, Eq. 8.44"),
    tension=Clause("8.2.3, Eqs. 8.50 to 8.53"),
    other_face=Clause("8.2.3, Eq. 8.52"),
    least_links=Clause("12.2; Eq. L.32"),
    spacing=recalled("12.3"),
    leg_spacing=recalled("12.3"),
)
TORSION = torsion.rules(
    neglected=eurocode.NEGLECTED_TORSION.borrowed_from(eurocode.STANDARD),
    crushing=Clause("8.3.4, Eqs. 8.84 and 8.86"),
    links=Clause("8.3.4, Eq. 8.82"),
    bars=Clause("8.3.4, Eq. 8.83"),
    detailing=Clause("Table 12.1"),
)
NEAR_LOAD = near_load.Rules(near_load.REDUCED_SHEAR.at(Clause("Eqs. 8.29 and 8.55")))
PANEL = deep.panel_rules(tie=Clause("8.5.3"), strut=Clause("8.5.2"), nodes=recalled("8.5.4"))
DEEP_WEB = deep.web_rules(area=Clause("Table 12.4"), spacing=Clause("Table 12.4"))


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    bars = _chords(beam, found)
    outcomes = section.check(beam, SECTION, found, _limits(beam, found), bars)
    if "TEd" in beam.values:
        outcomes += torsion.check(beam, TORSION, found.torsion, thin_wall.detailing(beam), bars)
        leans_on(beam, found.torsion.torque.dropped, "leaving out compatibility torsion (8.3.1)")
    spans.note_weak_tests(beam, found.span)
    outcomes += spans.check_near_load(beam, NEAR_LOAD, found.span, bars)
    if anywhere(found.span.deep):
        least = 0.25 * equations.fctm(beam.fc) * beam.b
        web_bars = deep.WebBars(
            least / fill(found.section.links.fy, beam.fy), least / beam.fy, minimum(3 * beam.b, 400.0), 400.0
        )
        outcomes += deep.check_panel(beam, PANEL, found.span.panel) + deep.check_web(
            beam, DEEP_WEB, web_bars, found.span.deep
        )
    if anywhere(found.section.fibres.fFtu > 0):
        _mark_orientation(beam, found)
    if anywhere(beam.ag != beam.ag):
        _doubt_aggregate(beam, found)
    return outcomes


def _chords(beam: Beam, found: Resistance[Section]) -> chords.Chords:
    shear = found.section
    VEd = design_shear(beam)
    if shear.truss is None:
        pull = truss.shifted_pull(beam, VEd, shear.z)
    else:
        relied_on = shear.relies_on_links(beam)
        pull = truss.pull(beam, shear.truss, VEd, shear.z, shear.concrete.V, relied_on, eased=shear.links.slope.cot)
        if (relief := found.span.relief) is not None:  # Eq. 8.57, at the support
            direct = maximum(VEd - shear.link_ties(beam) * shear.truss.cot_theta, 0.0)
            by_links = found.span.relies_on_relief(beam) & (VEd > relief.bare)
            pull = pull + where(by_links, direct * beam.a / (2 * shear.z), 0.0)
    return chords.forces(beam, shear.z, thin_wall.pull(beam, found.torsion, VEd, pull), 1 / shear.materials.gamma_s)


def _limits(beam: Beam, found: Resistance[Section]) -> section.Limits:
    shear = found.section
    concrete = shear.concrete
    limits = section.Limits(
        crushing=concrete.V_crush,
        bare=concrete.V,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        least_closed=eurocode.least_link_ratio(beam) if "TEd" in beam.values else 0.0,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
    )
    if shear.truss is None:
        return limits
    VEd = design_shear(beam)
    in_truss = shear.links.counted & (VEd > concrete.V)
    if anywhere(with_fibres := in_truss & (shear.fibres.fFtu > 0) & np.logical_not(found.span.deep)):
        leans_on(beam, with_fibres & (VEd > _without_the_fibres(beam, shear, shear.truss)), SHARED_TRUSS)
    crushing = where(in_truss, shear.truss.crushing_limit(beam, VEd <= shear.V), concrete.V_crush)
    return limits.with_truss(shear.truss, shear.links.counted, VEd, crushing)._replace(
        links_used=_links_used(beam, shear, shear.truss)
    )


def _links_used(beam: Beam, shear: Section, web: truss.Truss) -> Array:
    """The share of the links that VEd needs. Beside fibres they count for three quarters, and need their minimum."""
    needed = design_shear(beam) / web.slope.across(web.cot_theta)
    alone = section.share_needed(needed, shear.link_ties(beam))
    if not anywhere(shear.fibres.fFtu > 0):
        return alone
    beside = section.share_needed(needed - shear.fibres.fFtud * beam.b * shear.z, 0.75 * shear.link_ties(beam))
    least = section.share_needed(eurocode.least_link_stress(beam.fc), shear.links.stress)
    return where(web.ties > shear.link_ties(beam), minimum(alone, maximum(beside, least)), alone)


def _without_the_fibres(beam: Beam, shear: Section, web: truss.Truss) -> Array:
    """The resistance of the truss with the links alone as its ties."""
    ties = shear.link_ties(beam)
    best = clip(truss.balanced_angle(ties, web.struts, web.slope), 1.0, web.cot_theta_max)
    return truss.VRds(ties, fill(beam.given("cot_theta"), best), web.slope)


def _mark_orientation(beam: Beam, found: Resistance[Section]) -> None:
    """Say so where a pass needs more of the fibres than the κO of 0.5 that holds for any concrete."""
    shear = found.section
    share = shear.fibres
    halved = 0.5 * share.kappa_G * share.fFtu
    plain = maximum(shear.concrete.tau_c, shear.concrete.tau_min)
    bare = (equations.eta(halved) * plain + halved / share.gamma_SF) * beam.b * shear.z
    least = eurocode.least_link_stress(beam.fc)
    tied = reaches(shear.links.stress, least)
    VRd = (
        bare if shear.truss is None else maximum(bare, where(tied, _without_the_fibres(beam, shear, shear.truss), 0.0))
    )
    needed = (design_shear(beam) > VRd) | (is_beam(beam) & np.logical_not(tied | reaches(halved, least)))
    assumed = (share.fFtu > 0) & np.logical_not(known(beam.given("kappa_O")) | found.span.deep)
    leans_on(beam, assumed & needed, "the fibres' orientation factor of 1 for concrete of consistence S2 to S5")


def _doubt_aggregate(beam: Beam, found: Resistance[Section]) -> None:
    shear = found.section
    concrete = shear.concrete
    rough = equations.ddg(section.FINEST_AGGREGATE, shear.materials.fck) / concrete.ddg
    bare = shear.without_links(beam, concrete.tau_c * np.cbrt(rough), concrete.tau_min * np.sqrt(rough))
    tied = 0.0 if shear.truss is None else where(shear.least.met, shear.truss.V, 0.0)
    section.doubt_aggregate(beam, found, maximum(bare, tied) / shear.V)


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *TORSION, *NEAR_LOAD, *PANEL, *DEEP_WEB),
    steps=(*truss.BarsAngle.steps(), *section.STEPS),
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS, *deep.BAR_INPUTS),
    printed=eurocode.SYMBOLS
    | {"gamma_V": "γ_V", "gamma_SF": "γ_SF", "kappa_O": "κ_O", "kappa_G": "κ_G", "k_tc": "k_tc"},
)
