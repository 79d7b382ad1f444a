"""The rules of ACI 318-19."""

from dataclasses import dataclass, replace

import numpy as np

from shearxl.codes.aci318 import equations, resistance
from shearxl.codes.aci318.resistance import PHI_BARS, Section, resist
from shearxl.codes.parts import axial, chords, deep, hoop, links, section, torsion
from shearxl.codes.parts.resistance import Resistance
from shearxl.codes.parts.settings import design_shear, is_beam, stronger_than
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.verdict import Checks
from shearxl.codes.working import Working, row
from shearxl.core.arrays import ZERO, Array, anywhere, fill, known, maximum, minimum
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, DOSAGE, FORCE
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FIBRES, STEEL_DENSITY

BENDING = Clause("22.2", more="with φ = 0.9. For the shear's share, extend the bars by 9.7.3.3")
SECTION = section.rules(
    strength=Clause("9.5.1.1"),
    crushing=Clause("22.5.1.2"),
    tension=BENDING,
    other_face=Clause("22.2"),
    least_links=Clause("9.6.3", more="with torsion 9.6.4.2"),
    spacing=Clause("Table 9.7.6.2.2"),
    leg_spacing=Clause("Table 9.7.6.2.2"),
)
TORSION = torsion.rules(
    neglected=Clause("22.7.4.1"),
    crushing=Clause("22.7.7.1"),
    links=Clause("22.7.6.1"),
    bars=Clause("22.7.6.1; 9.6.4.3"),
    detailing=Clause("9.7.5; 9.7.6.3"),
)
BAR_SIZE = hoop.BAR_SIZE.at(Clause("9.7.5.2"))
DEEP_LIMIT = Rule(
    "deep_shear",
    FORCE,
    "Greatest shear on a deep beam",
    "Design shear force",
    "Greatest shear",
    "VEd = {demand} is over the {limit} that a deep beam of this size may carry {clause}",
    deep.TOPIC,
    ("V_u", "φV_n,max"),
    Clause("9.9.2.1"),
)
PANEL = deep.panel_rules(tie=Clause("23.7.2"), strut=Clause("23.4.3"), nodes=Clause("23.9.2"))
TIE_FACE = deep.TIE_FACE.at(Clause("23.9.2"))
DEEP_WEB = deep.web_rules(area=Clause("9.9.3.1"), spacing=Clause("9.9.4.3"))


@dataclass(kw_only=True)
class Minima(Working):
    """Where the least steel is needed, and how much."""

    V_compulsory: Array = row(FORCE, "Shear above which most beams require the minimum links", "9.6.3.1", "V_u,lim")
    Asl_T_min: Array = row(AREA, "Least longitudinal bars for torsion", "9.6.4.3", "A_l,min")


def check(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    """Hold the beams to the rules for their section, their span and any torsion."""
    bars = chords.forces(beam, _bending_lever_arm(beam, found.section), ZERO, PHI_BARS)
    outcomes = []
    if anywhere(found.span.deep):
        found = _await_web_bars(beam, found)
        outcomes += _deep_beam(beam, found)
    if "TEd" in beam.values:
        outcomes += _torsion(beam, found, bars)
    return section.check(beam, SECTION, found, _limits(beam, found), bars) + outcomes


def _bending_lever_arm(beam: Beam, shear: Section) -> Array:
    """d − a/2 with the bars at yield, and at least 0.9 d: the compression zone may be wider than the web."""
    block = beam.Asl * fill(beam.fy, shear.edition.strongest_links) / (0.85 * beam.fc * beam.b)
    return maximum(beam.d - block / 2, 0.9 * beam.d)


def _limits(beam: Beam, found: Resistance[Section]) -> section.Limits:
    shear = found.section
    bare = shear.phi * shear.concrete.Vc_bare
    return section.Limits(
        crushing=shear.phi * shear.Vn_max,
        bare=bare,
        compulsory=_compulsory(beam, found, bare),
        least=shear.least.ratio,
        s_max=shear.s_max,
        across=minimum(beam.d, shear.edition.widest) * shear.halving,
        links_used=section.share_needed(design_shear(beam) / shear.phi - shear.concrete.Vc, shear.Vs),
        least_closed=shear.least.ratio * links.leg_count(beam) / 2,  # in the outer link alone
    )


def _compulsory(beam: Beam, found: Resistance[Section], bare: Array) -> Array:
    """Table 9.6.3.1: over the threshold, unless the beam is shallow or of steel-fibre concrete."""
    shear = found.section
    VEd = design_shear(beam)
    threshold = shear.threshold(beam)
    Minima(V_compulsory=threshold).show(beam, is_beam(beam))
    open_question = np.logical_not(found.span.deep | found.torsion.closed)
    over = is_beam(beam) & (VEd > threshold) & (VEd <= bare) & open_question
    exempt = reaches(shear.edition.shallow, axial.depth(beam))
    if anywhere(beam.has_fibres):
        exempt = exempt | _exempt_by_fibres(beam, shear, over & np.logical_not(exempt))
    if anywhere(unsized := over & exempt & (beam.h != beam.h)):
        apart = (beam.b - 2 * fill(beam.cover, 0.0)) / maximum(links.leg_count(beam) - 1, 1.0)
        detailed = shear.least.met & reaches(shear.s_max, beam.s) & (apart <= beam.d)
        text = "whether Table 9.6.3.1 exempts this beam from the minimum links depends on its depth: give h"
        beam.limit_verdict(Verdict.INCOMPLETE, unsized & np.logical_not(detailed), text)
    return over & np.logical_not(exempt)


def _exempt_by_fibres(beam: Beam, shear: Section, otherwise_compulsory: Array) -> Array:
    edition = shear.edition
    eligible = (
        otherwise_compulsory
        & beam.has_fibres
        & (shear.concrete.lambda_c >= 1)
        & reaches(edition.widest, axial.depth(beam))
        & np.logical_not(stronger_than(beam.fc, edition.strongest_with_fibres))
        & (design_shear(beam) <= shear.threshold(beam) * edition.simple / edition.threshold)
    )
    deformed = fill(beam.fibre, 0.0) != FIBRES.index("straight")
    exempt = eligible & deformed & reaches(beam.Vf * STEEL_DENSITY, edition.dosage)
    beam.limit_verdict(
        Verdict.PASS,
        exempt,
        "the fibres stand in for the minimum links (Table 9.6.3.1), if the mix meets the ASTM C1609 criteria; "
        "those and the least dosage are unconfirmed",
    )
    beam.limit_verdict(
        Verdict.FAIL,
        eligible & np.logical_not(exempt | beam.has_stirrups),
        "fibres stand in for the minimum links only with a dosage of at least {least} of deformed steel fibres",
        least=DOSAGE(edition.dosage),
    )
    return exempt


def _torsion(beam: Beam, found: Resistance[Section], bars: chords.Chords) -> list[Outcome]:
    shear = found.section
    edition = shear.edition
    torque = found.torsion.torque
    if found.torsion.demand is None:
        return [torsion.check_neglected(TORSION.neglected, found.torsion)]
    link = hoop.hoop(beam)
    leg = link.flow(torque.T_design) / shear.phi
    force = equations.least_torsion_bars(edition, shear.root, hoop.flanged_outline(beam).area, beam.b, link.ph, leg)
    least = Minima(Asl_T_min=force / resistance.torsion_grade(beam))
    least.show(beam, torque.designed)
    detailing = torsion.Detailing(minimum(link.ph / 8, edition.close), edition.close, least.Asl_T_min)
    thinnest = minimum(fill(beam.db_side, beam.db), fill(beam.db, beam.db_side))
    return [
        *torsion.check(beam, TORSION, found.torsion, detailing, bars),
        hoop.check_bar_size(beam, BAR_SIZE, torque, maximum(0.042 * beam.s, edition.thinnest_bar), thinnest),
    ]


def _await_web_bars(beam: Beam, found: Resistance[Section]) -> Resistance[Section]:
    """A blank `web_bars` weakens the strut. Where the least bars might save the panel, it is not failed."""
    panel = found.span.panel
    if panel is None:
        return found
    VEd = design_shear(beam)
    blank = np.logical_not(known(beam.Ash / beam.sh) | (beam.Ash == 0))
    at_best = minimum(panel.V * resistance.REINFORCED_STRUT / resistance.PLAIN_STRUT, panel.panel.tie * beam.d / beam.a)
    waiting = panel.modelled & blank & (VEd > panel.V) & (VEd <= at_best)
    text = "without horizontal web bars the strut and tie carry {V}, and with them the strut is stronger: give web_bars"
    beam.limit_verdict(Verdict.INCOMPLETE, waiting, text, V=FORCE(panel.V))
    panel = panel._replace(modelled=panel.modelled & np.logical_not(waiting))
    return replace(found, span=found.span._replace(panel=panel))


def _deep_beam(beam: Beam, found: Resistance[Section]) -> list[Outcome]:
    span = found.span
    limited = span.deep & known(beam.VEd) & known(beam.h)
    return [
        DEEP_LIMIT.compare(design_shear(beam), found.section.deep_limit(beam), limited),
        *deep.check_panel(beam, PANEL, span.panel),
        *([] if span.panel is None else [deep.check_tie_face(beam, TIE_FACE, span.panel)]),
        *deep.check_web(beam, DEEP_WEB, resistance.web_bars(beam), span.deep),
    ]


CHECKS = Checks(
    resist,
    check,
    rules=(*SECTION, *TORSION, BAR_SIZE, DEEP_LIMIT, *PANEL, TIE_FACE, *DEEP_WEB),
    steps=(*Minima.steps(), *section.STEPS),
    inputs=(*section.INPUTS, "Vf", "fibre", *torsion.BAR_INPUTS, "db_side"),
    printed={
        "b": "b_w",
        "fc": "f′_c",
        "Asl": "A_s",
        "Asv": "A_v",
        "Asl_T": "A_l",
        "fyv": "f_yt",
        "fyv_usable": "f_yt,eff",
        "VEd": "V_u",
        "MEd": "M_u",
        "NEd": "N_u",
        "TEd": "T_u",
        "phi_v": "φ",
        "Ac": "A_g",
        "rho_v_min": "ρ_v,min",
        "s_max": "s_max",
        "links_required": "A_v/s",
        "T_design": "T_u",
        "q_T": "(A_t/s)",
        "q_V": "(A_v/s)",
        "Asl_T_required": "A_l",
        "sigma_strut": "φf_ce",
        "strength_demand": "V_u",
        "strength_limit": "φV_n",
        "crushing_demand": "V_u",
        "crushing_limit": "φV_n,max",
        "tension_demand": "T",
        "tension_limit": "φA_s f_y",
        "least_stirrups_demand": "A_v,min/s",
        "least_stirrups_limit": "A_v/s",
        "spacing_limit": "s_max",
        "torsion_demand": "T_u",
        "torsion_limit": "φT_th",
        "torsion_bars_demand": "A_l,req",
        "torsion_bars_limit": "A_l",
        "tie_demand": "F_ut",
        "tie_limit": "φF_nt",
    },
)
