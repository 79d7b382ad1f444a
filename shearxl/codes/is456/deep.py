"""A deep beam by IS 456:2000, clause 29. One on simple supports is deemed to pass in shear if its tie holds."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.is456 import equations
from shearxl.codes.is456.section import Section
from shearxl.codes.parts import axial, deep, links
from shearxl.codes.parts.deep import DEEP
from shearxl.codes.parts.settings import design_shear, stated_shear, withhold
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, row
from shearxl.core.arrays import NO_BEAM, Array, Value, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import LOADINGS

TIE = deep.TIE.at(Clause("29.2"))
TIE_ZONE = Rule(
    "tie_zone",
    LENGTH,
    "Height of the tie",
    "Height of the bars' centre above the soffit",
    "Depth of the zone for the tie",
    "the bars' centre is {demand} above the soffit, and a deep beam's tie must lie within {limit} {clause}",
    deep.TOPIC,
    source=Clause("29.3.1"),
)
BEARING = deep.BEARING.at(Clause("34.4"))
PLATE = deep.PLATE.at(Clause("34.4"))
WEB = deep.web_rules(area=Clause("29.3.4; 32.5"), spacing=Clause("32.5"))
RULES = (TIE, TIE_ZONE, BEARING, PLATE, *WEB)


@dataclass(kw_only=True)
class Arch(Working):
    """The tied arch within a deep beam."""

    L_eff: Array = row(LENGTH, "Effective span, at most 1.15 times the clear span", "29.2", "l")
    z_panel: Array = row(LENGTH, "Lever arm", "29.2", "z")
    F_tie: Array = row(FORCE, "Force in the tie, to be anchored at the support", "29.2", "F_t")
    plate_used: Array = row(LENGTH, "Length of the load's plate that serves this span", "ours", "l_p")
    sigma_bearing: Array = row(STRESS, "Design bearing strength, 0.45 fck", "34.4", "σ_br")
    checked: Array  # the deep beams that the clause covers
    tie: Array  # the force that the bars carry
    V: Array


def _effective_span(beam: Beam, clear_span: Array) -> Array:
    return minimum(beam.span, 1.15 * clear_span)


def is_deep(beam: Beam, width: Value) -> Array:
    """An effective span under 2 h, or 2.5 h where hogging shows that it is continuous (29.1)."""
    if "span" not in beam.values:
        return NO_BEAM
    slender = reaches(_effective_span(beam, beam.span - width), where(beam.MEd < 0, 2.5, 2.0) * deep.depth(beam))
    return known(beam.span) & np.logical_not(slender)


def is_deep_if_continuous(beam: Beam) -> Array:
    """An effective span under 2.5 h (29.1)."""
    return _effective_span(beam, deep.clear_span(beam)) < 2.5 * deep.depth(beam)


def _covered(beam: Beam, shear: Section, beams: Array, point_load: Array) -> Array:
    """The deep beams that the clause covers. Each of the others is told why it has no resistance."""
    obstacles = (
        (beam.h != beam.h, "this may be a deep beam: give h"),
        (beam.hogging, f"{DEEP} in hogging, and we have the rules only for one on simple supports"),
        (axial.matters(beam) | links.is_inclined(beam), f"{DEEP}, which we cannot check with NEd or inclined links"),
        (beam.MEd_max != beam.MEd_max, f"{DEEP}: give MEd_max, the span's greatest moment, for its tie"),
        (beam.fy != beam.fy, f"{DEEP}: give fy for its tie"),
        (beam.support_plate != beam.support_plate, f"{DEEP}: give bearing, the length of the support's bearing"),
        (
            point_load & np.logical_not(known(beam.a + beam.load_plate)),
            f"{DEEP}: give a and plate for its point load, or loading=uniform",
        ),
        (
            np.logical_not(reaches(shear.concrete.V_max, design_shear(beam))),
            f"{DEEP} whose shear stress is over τc,max, so it needs a strut-and-tie model or a wider web",
        ),
    )
    for lacking, text in obstacles:
        withhold(beam, beams & lacking, text)
        beams = beams & np.logical_not(lacking)
    return beams


def arch(beam: Beam, shear: Section, beams: Array) -> Arch:
    """The shear that the bearings carry, and that the tie does if the moment grows with it."""
    point_load = beam.loading != LOADINGS.index("uniform")
    L = _effective_span(beam, deep.clear_span(beam))
    z = equations.deep_lever_arm(L, beam.h)
    arm = where(point_load, beam.a, L / 4)  # the least moment for each unit of shear
    stated = maximum(abs(beam.MEd_max), fill(abs(beam.MEd), 0.0))
    M = maximum(stated, where(point_load, design_shear(beam) * beam.a, 0.0))
    tie = beam.Asl * shear.fyd(beam.fy)
    plate = beam.load_plate * (1 - beam.a / beam.span)
    sigma = 0.45 * shear.concrete.fck
    by_bearings = sigma * beam.b * where(point_load, minimum(beam.support_plate, plate), beam.support_plate)
    by_tie = tie * z / where(M > 0, fill(M / stated_shear(beam), arm), arm)
    found = Arch(
        L_eff=L,
        z_panel=z,
        F_tie=M / z,
        plate_used=where(point_load, plate, np.nan),
        sigma_bearing=sigma,
        checked=_covered(beam, shear, beams, point_load),
        tie=tie,
        V=minimum(minimum(by_tie, by_bearings), shear.concrete.V_max),
    )
    found.show(beam, found.checked)
    return found


def _web_bars(beam: Beam) -> deep.WebBars:
    """Bars over 16 mm, or under 415 MPa, must be more (32.5). A row of unknown size has a bar on each face."""
    fine_links = reaches(16.0, fill(links.bar_size(beam), 16.0)) & reaches(fill(beam.fyv, 415.0), 415.0)
    fine_bars = reaches(16.0, fill(beam.dbh, np.sqrt(2 / np.pi * fill(beam.Ash, 0.0)))) & reaches(
        fill(beam.fy, 415.0), 415.0
    )
    vertical = where(fine_links, 0.0012, 0.0015) * beam.b / 2
    horizontal = where(fine_bars, 0.002, 0.0025) * beam.b / 2
    apart = minimum(3 * beam.b, 450.0)
    return deep.WebBars(vertical, horizontal, apart, apart, inner_legs=True)


def check(beam: Beam, found: Arch, beams: Array) -> list[Outcome]:
    """Hold the deep `beams` to the least web bars, and those that the clause covers to its tie and bearings."""
    VEd = design_shear(beam)
    text = (
        f"{DEEP}, taken as simply supported from below and loaded on top, with no openings, and deemed to pass in "
        "shear; anchor its tie for {F} at the support"
    )
    beam.limit_verdict(Verdict.PASS, found.checked, text, F=FORCE(found.F_tie))
    under_load = found.checked & known(found.plate_used)
    return [
        TIE.compare(found.F_tie, found.tie, found.checked),
        TIE_ZONE.compare(beam.h - beam.d, 0.25 * beam.h - 0.05 * found.L_eff, found.checked),
        BEARING.compare(VEd / (beam.b * beam.support_plate), found.sigma_bearing, found.checked),
        PLATE.compare(VEd / (beam.b * found.plate_used), found.sigma_bearing, under_load),
        *deep.check_web(beam, WEB, _web_bars(beam), beams),
    ]
