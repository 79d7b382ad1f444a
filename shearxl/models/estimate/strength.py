"""From the panels to one strength, with the range in which like tests fell. All of this is ours."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, ZERO, Array, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.units import NUMBER
from shearxl.inputs.beam import Beam, Words
from shearxl.models import ceilings, fibre_stress
from shearxl.models.defaults import STEEL_BARS
from shearxl.models.estimate import panels
from shearxl.models.flexure import flexural_shear
from shearxl.models.record import Range
from shearxl.models.section import Section

FIBRES_IN_FULL = 0.06  # ff/√fc, from about 25 kg/m³, the least of the tests: with less, they count in proportion
UHPC_IN_FULL = 3.0  # MPa of ff, which is what 1.5 % of the usual fibres give in UHPC
STRONG = 50.0  # MPa, above which plain tests scatter more
SHORTEST_PLAIN = 2.4  # a/d of the plain tests
MODELS_USED = (
    "hinge",
    "hinge, segmental, csmf, kwak, narayanan",
    "segmental, csmf, kwak, narayanan",
    "segmental, csmf, kwak, narayanan, rankine",
    "segmental, csmf, rankine",
)
RANGES = (
    Range("d", 100, 2000),
    Range("a_d", 1, 8.3),
    Range("fc", 19, 130),
    Range("rho", 0.35, 10),
    Range("Vf", None, 2.5),
)


class LikeTests(NamedTuple):
    """Test/estimate at the ends of the range that held 90 % of the tests of one kind."""

    n: int
    low: float
    high: float


PLAIN = LikeTests(203, 0.84, 1.22)
STRONG_PLAIN = LikeTests(55, 0.76, 1.36)
FIBRE = LikeTests(126, 0.77, 1.52)
PLAIN_WITH_LINKS = LikeTests(51, 0.73, 1.46)  # of tests that are not shipped: see benchmarks/outside_tests.py
LIKE_TESTS = {  # by whether the beams have (fibres, links)
    (False, False): PLAIN,
    (True, False): FIBRE,
    (False, True): PLAIN_WITH_LINKS,
    (True, True): LikeTests(0, np.nan, np.nan),
}


class Concrete(NamedTuple):
    """The concrete's share of the strength, and how far the fibre and the UHPC panel count in it, from 0 to 1."""

    V: Array
    fibre_weight: Array
    uhpc_weight: Array


def _raised(V: Array, panel: Array, weight: Array) -> Array:
    """V moved towards a stronger panel. It never falls, so fibres cannot make a beam weaker."""
    return where(weight > 0, V + weight * maximum(panel - V, 0.0), V)


def _concrete(beam: Beam, ff: Array) -> Concrete:
    arch = panels.arch_factor(beam)
    beam.record(arch=arch)
    V = panels.plain_panel(beam, arch)
    if not anywhere(ff > 0):
        return Concrete(V, ZERO, ZERO)
    fibre_weight = minimum(ff / (FIBRES_IN_FULL * np.sqrt(beam.fc)), 1.0)
    uhpc_weight = fibre_stress.uhpc_share(beam) * minimum(ff / UHPC_IN_FULL, 1.0)
    found = panels.fibre_panels(beam, ff, panels.dosage_for(beam, ff), arch, uhpc_weight > 0)
    beam.not_applicable(
        (ff > 0) & ~known(found.ordinary),
        "no diagonal crack can slide in a beam of these proportions: check h, d, Asl and the fibres",
    )
    beam.record(fibre_weight=where(ff > 0, fibre_weight, BLANK), uhpc_weight=where(ff > 0, uhpc_weight, BLANK))
    V = _raised(_raised(V, found.ordinary, fibre_weight), found.uhpc, uhpc_weight)
    return Concrete(V, fibre_weight, uhpc_weight)


def _links(beam: Beam) -> Array:
    """The links at yield across a 45° crack. Those over d apart may miss it, and count for nothing at 2 d."""
    if not anywhere(beam.has_stirrups):
        return ZERO
    crossed = minimum(ceilings.LEVER_ARM * beam.d, 0.75 * beam.a)
    counted = fill(clip(2 - beam.s / beam.d, 0.0, 1.0), 0.0)
    beam.note_beside_pass(
        beam.has_stirrups & (counted < 1),
        "the links are more than d apart and may miss the crack, so only {share} of their strength is counted",
        share=NUMBER(counted),
    )
    Vs = beam.stirrup_stress() * beam.b * crossed * counted
    beam.record(Vs=where(beam.has_stirrups, Vs, BLANK))
    return Vs


def _untested(beam: Beam, ff: Array, concrete: Concrete) -> Array:
    """The beams outside the range. Those that `RANGES` do not describe get their note here."""
    short = (concrete.fibre_weight < 0.5) & (beam.a_d < SHORTEST_PLAIN)
    beam.outside(
        short,
        f"without fibres the estimate is too low under a/d = {SHORTEST_PLAIN}: such tests carried 1.7 times as much, "
        "or 1.3 times with links",
    )
    outside = short | fibre_stress.check_tested(beam, ff)
    for limit in RANGES:
        outside = outside | limit.excludes(beam)
    return outside


def _record_range(beam: Beam, V: Array, concrete: Concrete, outside: Array) -> None:
    links = beam.has_stirrups
    weight = concrete.fibre_weight
    uhpc = (concrete.uhpc_weight > 0.5) & ~outside
    both = links & (weight > 0) & ~uhpc & ~outside
    beam.note_beside_pass(uhpc, "there is no 90 % range, because our only UHPC tests are one series of 21 small beams")
    beam.note_beside_pass(both, "there is no 90 % range, because none of our tests has both ordinary fibres and links")
    V = where(outside | uhpc | both, BLANK, V)
    strong = clip((beam.fc - STRONG) / 10 + 0.5, 0.0, 1.0)  # from 45 to 55 MPa, so that the range does not jump

    def between(plain: float, strong_plain: float, fibre: float, with_links: float) -> Array:
        without_fibres = plain + strong * (strong_plain - plain)
        return where(links, with_links, without_fibres + weight * (fibre - without_fibres))

    kinds = PLAIN, STRONG_PLAIN, FIBRE, PLAIN_WITH_LINKS
    n = where(links, PLAIN_WITH_LINKS.n, where(weight > 0.5, FIBRE.n, where(strong > 0.5, STRONG_PLAIN.n, PLAIN.n)))
    beam.record(like_tests=where(known(V), n, BLANK))
    beam.record(V_low=between(*(one.low for one in kinds)) * V, V_high=between(*(one.high for one in kinds)) * V)


def solve(beam: Beam) -> Array:
    """The lesser of the strengths in shear and in flexure."""
    beam.beyond(STEEL_BARS.excludes(beam), "estimate is for steel bars: for FRP bars use segmental or hinge")
    ff = fibre_stress.fibre_stress(beam)
    concrete = _concrete(beam, ff)
    V_crushing = ceilings.crushing_shear(beam)
    V_sum = concrete.V + _links(beam)
    V_shear = minimum(V_sum, V_crushing)
    V_flexure = flexural_shear(beam, Section.of(beam), ff)
    V = minimum(V_shear, V_flexure)

    in_shear = V_shear < V_flexure
    beam.note_beside_pass(~in_shear, "flexure governs")
    beam.note_beside_pass(in_shear & (V_sum > V_crushing), "web crushing governs")
    beam.note_beside_pass(beam.has_flanges, "the flanges count in flexure, but not in shear")
    used = where(ff > 0, 1, 0) + where(concrete.fibre_weight >= 1, 1, 0)
    used = where(concrete.uhpc_weight >= 1, 4, where(concrete.uhpc_weight > 0, 3, used))
    beam.record(Vc=concrete.V, V_crushing=V_crushing, V_shear=V_shear, V_flexure=V_flexure)
    beam.record(governs=Words(("flexure", "shear"), in_shear), models=Words(MODELS_USED, used))
    _record_range(beam, V, concrete, _untested(beam, ff, concrete))
    return V
