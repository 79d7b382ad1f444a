"""The rules of EN 1992-1-1:2004."""

from dataclasses import replace

import numpy as np

from shearxl.codes.ec2_2004.resistance import Section, resist
from shearxl.codes.parts import chords, deep, eurocode, german, near_load, section, spans, thin_wall, torsion, truss
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, leans_on
from shearxl.codes.rules import Clause, Outcome
from shearxl.codes.verdict import Checks
from shearxl.core.arrays import Array, anywhere, fill, maximum, where
from shearxl.core.status import Verdict
from shearxl.inputs.beam import Beam

SECTION = section.rules(**eurocode.CLAUSES)
TORSION = torsion.rules(
    neglected=replace(eurocode.NEGLECTED_TORSION, recalled_for=("DE",)),
    crushing=Clause("6.3.2(4), Eq. 6.29", recalled_for=("DE", "UK")),
    links=Clause("6.3.2(2)"),
    bars=Clause("6.3.2(3), Eq. 6.28"),
    detailing=eurocode.TORSION_DETAILING,
)
NEAR_LOAD = near_load.Rules(near_load.REDUCED_SHEAR.at(Clause("6.2.2(6); 6.2.3(8), Eq. 6.19")))
PANEL = deep.panel_rules(
    tie=Clause("6.5.3"), strut=Clause("6.5.2, Eq. 6.56"), nodes=Clause("6.5.4, Eqs. 6.60 and 6.61")
)
DEEP_WEB = deep.web_rules(area=replace(eurocode.WEB_BARS, recalled_for=("DE", "UK")), spacing=eurocode.WEB_SPACING)


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    bars = _chords(beam, found)
    outcomes = section.check(beam, SECTION, found, _limits(beam, found), bars)
    if "TEd" in beam.values:
        outcomes += torsion.check(beam, TORSION, found.torsion, thin_wall.detailing(beam), bars)
    spans.note_weak_tests(beam, found.span)
    outcomes += spans.check_near_load(beam, NEAR_LOAD, found.span, bars)
    if anywhere(found.span.deep):
        least = eurocode.web_bars(beam, found.section.materials.annex.web_ratio())
        outcomes += deep.check_panel(beam, PANEL, found.span.panel) + deep.check_web(
            beam, DEEP_WEB, least, found.span.deep
        )
    _mark_unconfirmed(beam, found)
    return outcomes


def _chords(beam: Beam, found: Resistance[Section]) -> chords.Chords:
    """The moment takes a lever arm that the German annex's limit on the truss does not shorten."""
    shear = found.section
    VEd = design_shear(beam)
    z = fill(beam.given("lever_arm"), 0.9 * beam.d)
    if shear.truss is None:
        pull = truss.shifted_pull(beam, VEd, z)
    else:
        eased = where(shear.materials.annex.is_("DE"), 0.0, shear.links.slope.cot)
        pull = truss.pull(beam, shear.truss, VEd, z, shear.concrete.V, shear.relies_on_links(beam), eased=eased)
    return chords.forces(beam, z, thin_wall.pull(beam, found.torsion, VEd, pull), 1 / shear.materials.gamma_s)


def _limits(beam: Beam, found: Resistance[Section]) -> section.Limits:
    shear = found.section
    concrete = shear.concrete
    VEd = design_shear(beam)
    limits = section.Limits(
        crushing=concrete.V_crush,
        bare=concrete.V,
        compulsory=is_beam(beam),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=eurocode.leg_spacing(beam),
    )
    if anywhere(norwegian := shear.materials.annex.is_("NO")):
        _doubt_aggregate(beam, found, norwegian)
    if shear.truss is None:
        return limits
    in_truss = shear.links.counted & (VEd > concrete.V)
    if anywhere(in_germany := shear.materials.annex.is_("DE")):
        across = german.leg_spacing(beam, german.share_of_crushing(beam, shear.truss, shear.V))
        limits = limits._replace(across=where(in_germany, across, limits.across))
        german.check_guesses(
            beam, in_germany & in_truss & np.logical_not(found.span.deep), shear.truss, VEd, found.V_shear
        )
    crushing = where(in_truss, shear.truss.crushing_limit(beam, VEd <= shear.V), concrete.V_crush)
    return limits.with_truss(shear.truss, shear.links.counted, VEd, crushing)


def _doubt_aggregate(beam: Beam, found: Resistance[Section], norwegian: Array) -> None:
    """The Norwegian annex takes a sixth off the concrete's term for a fine aggregate."""
    shear = found.section
    concrete = shear.concrete
    lost = maximum(concrete.v_c, concrete.v_min) - maximum(concrete.v_c * 0.15 / 0.18, concrete.v_min)
    bare = maximum(concrete.V - lost * beam.b * beam.d, 0.0)
    tied = 0.0 if shear.truss is None else where(shear.least.met, shear.truss.V, 0.0)
    section.doubt_aggregate(beam, found, maximum(bare, tied) / maximum(shear.V, 1.0), norwegian)


def _mark_unconfirmed(beam: Beam, found: Resistance[Section]) -> None:
    shear = found.section
    annex = shear.materials.annex
    if annex.number is not None:
        leans_on(beam, annex.is_("NO"), "a second-hand account of the Norwegian annex")
        text = "the Danish annex's own rule for torsion with shear, bending and axial force (6.3.2(6)) is not checked"
        beam.limit_verdict(Verdict.PASS, annex.is_("DK") & found.torsion.torque.designed, text)
    leans_on(beam, shear.materials.light, "the factor η1 for lightweight concrete")
    leans_on(beam, found.torsion.torque.dropped, "leaving out compatibility torsion (6.3.1(2))")
    if (relief := found.span.relief) is not None:
        by_links = found.span.relies_on_relief(beam) & (design_shear(beam) > relief.bare)
        leans_on(beam, by_links, "counting the links in the middle three quarters of av (6.2.3(8))")


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *TORSION, *NEAR_LOAD, *PANEL, *DEEP_WEB),
    steps=(*truss.BarsAngle.steps(), *section.STEPS),
    inputs=(*section.INPUTS, *torsion.BAR_INPUTS, *deep.BAR_INPUTS),
    printed=eurocode.SYMBOLS,
)
