"""Whether a beam satisfies a code: the rules that every code has, applied to the limits that each one sets.

The least stirrups and their spacing are held only where stirrups are needed, so adding some never spoils a beam.
"""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from shearxl.codes import axial, common, residual, torsion
from shearxl.codes.common import only, reaches
from shearxl.core.arrays import (
    BLANK,
    EVERY_BEAM,
    NO_BEAM,
    Array,
    Value,
    anywhere,
    everywhere,
    fill,
    known,
    maximum,
    minimum,
    where,
)
from shearxl.core.status import VERDICTS, InputError, Verdict
from shearxl.core.units import AREA_PER_LENGTH, FORCE, LENGTH, MOMENT, NUMBER, STRESS, TEXT
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.unpack import ROUNDED
from shearxl.models.record import Limits, Model, Rule, Step

INPUTS = ("VEd", "MEd", "MEd_max", "NEd", "TEd", "member", "h", "Asl", "fy", "legs", "dbv", "cover")
RULES = (
    Rule("strength", FORCE, "Shear strength", "Design shear force", "Design resistance"),
    Rule("crushing", FORCE, "Crushing of the web", "Design shear force", "Crushing limit"),
    Rule("tension", FORCE, "Tension in the bars", "Tension in the bars", "Design strength of the bars"),
    Rule("least_stirrups", AREA_PER_LENGTH, "Minimum stirrups", "Minimum stirrups", "Stirrups provided"),
    Rule("spacing", LENGTH, "Spacing along the beam", "Spacing of the stirrups", "Greatest spacing along the beam"),
    Rule("leg_spacing", LENGTH, "Spacing across the web", "Spacing of the legs", "Greatest spacing across the web"),
    Rule("torsion", MOMENT, "Torsion small enough to neglect", "Design torsion", "Torsion that may be neglected"),
)
OUTCOMES = (*VERDICTS, "")  # of one rule; the last is for one that does not apply
SHARES = (
    Step("F_shear", FORCE, "Bars' tension from the shear", ""),
    Step("F_moment", FORCE, "Bars' tension from the moment", ""),
    Step("F_axial", FORCE, "Bars' tension from axial force", ""),
    Step("F_most", FORCE, "Cap, from the greatest moment", ""),
)
SHEAR = RULES[0].symbols[0]  # the step that holds |VEd|
UTILISATION = Step("utilisation", NUMBER, "Design shear force over the design resistance", "")
VERDICT = Step("verdict", TEXT, "Whether the beam satisfies the code", "")

NO_RESISTANCE = 999.0  # the greatest utilisation, which stands for a resistance of nothing
MILD, WEAKEST, STRONGEST = 250.0, 400.0, 700.0  # MPa: any steel; then the grades that a blank fy may stand for
THINNEST_COVER, USUAL_COVER, THICKEST_COVER = 25.0, 35.0, 50.0  # mm: what a blank cover may stand for
CLOSEST_LINKS = 40.0  # mm: in any but a small beam, a closer spacing may be a slip, such as cm for mm
SOFTEST = 160_000.0  # MPa: the least modulus of any steel bar

_CHECKED: dict[int, tuple[Model, Model]] = {}  # by the id() of a code, which is held so that the id stays its own


def checked(code: Model) -> Model:
    """A code's record, with a `solve` that goes on to its rules and records the verdict."""
    if code.rules:
        return code
    if code.checks is None:
        raise InputError(f"{code.id} predicts mean strength and gives no verdict: use a code")
    if id(code) not in _CHECKED:
        rules = tuple(rule._replace(clause=code.checks.clauses[rule.name]) for rule in RULES)
        steps = [step for rule in rules for step in _steps_of(rule)]
        inputs = dict.fromkeys((*code.optional, *code.checks.inputs, *INPUTS))
        record = replace(
            code,
            solve=partial(_solve, code),
            optional=tuple(name for name in inputs if name not in code.required),
            steps=(*code.steps, *code.checks.steps, *SHARES, *torsion.STEPS, *steps, UTILISATION, VERDICT),
            ranges=(),
            conditions=(code.range_text(),),
            ignores=(),
            rules=rules,
            kept=(SHEAR, VERDICT.symbol),
        )
        _CHECKED[id(code)] = code, record
    return _CHECKED[id(code)][1]


def _steps_of(rule: Rule) -> tuple[Step, Step, Step]:
    demand, limit, verdict = rule.symbols
    return (
        Step(demand, rule.kind, rule.demand, rule.clause),
        Step(limit, rule.kind, rule.limit, rule.clause),
        Step(verdict, TEXT, rule.meaning, rule.clause),
    )


def _solve(code: Model, beam: Beam) -> Array:
    assert code.checks
    VRd = code.run(beam)
    loaded, VEd = known(beam.VEd), fill(abs(beam.VEd), 0.0)
    limits, clauses = code.checks.limits(beam, VEd, VRd), code.checks.clauses
    needed = (limits.compulsory & (limits.least > 0)) | (VEd > limits.bare)

    _strength(beam, loaded, VEd, VRd, limits.crushing)
    _tension(beam, VEd, limits)
    _least_stirrups(beam, needed, limits.least, _cited(clauses["least_stirrups"]))
    if code.checks.spares_slabs:
        _suggest_slab(beam, needed & (VEd <= limits.bare))
    if anywhere(beam.has_stirrups):
        _spacing(beam, needed & beam.has_stirrups, _cited(clauses["spacing"]))
        _leg_spacing(beam, needed & beam.has_stirrups, limits.across, _cited(clauses["leg_spacing"]))
    if "TEd" in beam.values:
        _torsion(beam, limits.torsion)
    if "Es" in beam.values:
        text = "Es = {Es} is not that of steel, and the code does not cover other bars"
        beam.limit_verdict(Verdict.INCOMPLETE, beam.Es < SOFTEST, text, Es=STRESS(beam.Es))
    beam.limit_verdict(Verdict.INCOMPLETE, np.logical_not(loaded), "VEd is not given, so the strength is not checked")
    if beam.basis == "design":
        beam.record(utilisation=only(loaded, minimum(VEd / maximum(VRd, 1e-9), NO_RESISTANCE)))
    else:
        beam.limit_verdict(
            Verdict.INCOMPLETE, EVERY_BEAM, "basis=mean sets the code's factors to 1, which is not a design"
        )
    residual.explain_uncounted(beam, code)

    doubted = where(beam.has_verdict(Verdict.INCOMPLETE), Verdict.INCOMPLETE, Verdict.PASS)
    beam.record(verdict=Words(VERDICTS, where(beam.has_verdict(Verdict.FAIL), Verdict.FAIL, doubted)))
    return VRd


def _cited(clause: str) -> str:
    """A clause, short enough for a reason. The table of rules has all of it."""
    first = re.split("; (?:in slabs|with fibres)", clause)[0]
    return f"({first.replace('; ', ' and ').replace(' (unconfirmed)', ', unconfirmed')})"


def _rule(beam: Beam, name: str, applies: Array, demand: Value, limit: Value, unsure: Array = NO_BEAM) -> Array:
    """Record a rule, and return the beams that break it. Those in `unsure` may or may not, and are left out."""
    broken = applies & np.logical_not(reaches(limit, demand) | unsure)
    outcome = where(broken, Verdict.FAIL, where(unsure, Verdict.INCOMPLETE, Verdict.PASS))
    if not everywhere(applies):
        outcome = where(applies, outcome, len(VERDICTS))
    beam.record(
        **{
            f"{name}_demand": only(applies, demand),
            f"{name}_limit": only(applies, limit),
            f"{name}_verdict": Words(OUTCOMES, outcome),
        }
    )
    return broken


def _strength(beam: Beam, loaded: Array, VEd: Array, VRd: Array, crushing: Array) -> None:
    weak = _rule(beam, "strength", loaded, VEd, VRd)
    crushed = _rule(beam, "crushing", loaded, VEd, maximum(crushing, VRd))
    text = "VEd = {VEd} crushes the web, whose limit is {most}"
    beam.limit_verdict(Verdict.FAIL, crushed, text, VEd=FORCE(VEd), most=FORCE(crushing))
    text = "VEd = {VEd} is over the resistance of {VRd}"
    beam.limit_verdict(Verdict.FAIL, weak & np.logical_not(crushed), text, VEd=FORCE(VEd), VRd=FORCE(VRd))


def _greatest_moment(beam: Beam) -> Array:
    """|MEd_max|. One that is under MEd is not the greatest, so it caps nothing."""
    if "MEd_max" not in beam.values:
        return BLANK
    M_most = abs(beam.MEd_max)
    short = M_most < (1 - ROUNDED) * abs(beam.MEd)
    text = "MEd_max = {most} is under MEd, so it is set aside"
    beam.limit_verdict(Verdict.PASS, short, text, most=MOMENT(M_most))
    return only(np.logical_not(short), M_most)


def _tension(beam: Beam, VEd: Array, limits: Limits) -> None:
    """The bars fail on either share alone, or on their sum as far as the greatest moment does not cap it."""
    z, F_shear = limits.z, limits.pull
    F_axial = -0.5 * axial.force(beam)
    M_load = VEd * beam.a  # under a point load, where the moment is greatest
    M = fill(abs(beam.MEd), only(known(beam.step("M_strain")), M_load))
    F_moment = fill(M / z, 0.0)
    M_most = fill(maximum(_greatest_moment(beam), fill(M, 0.0)), only(beam.MEd != beam.MEd, M))
    F_most = M_most / z + F_axial
    F_alone = maximum(F_moment, F_shear) + F_axial
    F_sum = F_moment + F_shear + F_axial
    capped = known(M_most)
    F_td = maximum(where(capped, maximum(minimum(F_sum, F_most), F_alone), F_sum), 0.0)
    F_sure = where(capped, F_td, F_alone)

    applies = (F_td > 0) & known(beam.Asl)
    beam.record(F_shear=only(applies, F_shear), F_moment=only(applies, M / z), F_most=only(applies, F_most))
    if "NEd" in beam.values:
        beam.record(F_axial=only(applies & (F_axial != 0), F_axial))
    area, graded = beam.Asl * limits.steel, known(beam.fy)
    F_Rd = area * fill(beam.fy, WEAKEST) + limits.helped
    F_best = area * fill(beam.fy, STRONGEST) + limits.helped
    unsure = applies & np.logical_not(reaches(F_Rd, F_td)) & reaches(F_best, F_sure)
    broken = _rule(beam, "tension", applies, F_td, F_Rd, unsure)

    F, most = FORCE(F_td), FORCE(F_Rd)
    by_moment = np.logical_not(reaches(F_best, F_moment + F_axial))
    text = "the bars need {F} for the moment and any axial force alone, and carry {most}"
    beam.limit_verdict(Verdict.FAIL, broken & by_moment, text, F=FORCE(F_moment + F_axial), most=most)
    text = "the bars need {F} with the tension from the shear, and carry {most}"
    beam.limit_verdict(Verdict.FAIL, broken & np.logical_not(by_moment), text, F=FORCE(F_sure), most=most)
    text = "moment and shear together put {F} into bars that carry {most}: give MEd_max, which caps this tension"
    beam.limit_verdict(Verdict.INCOMPLETE, unsure & graded, text, F=F, most=most)
    if "MEd_max" in beam.values:
        beam.limit_verdict(
            Verdict.INCOMPLETE, unsure & known(beam.MEd_max) & np.logical_not(capped), "MEd_max is under MEd"
        )
    if anywhere(strong := beam.fy > STRONGEST):
        text = "the bars rely on more than {fy} of their fy, which is beyond the codes' reinforcing steels"
        beam.limit_verdict(
            Verdict.INCOMPLETE, strong & (F_td > area * STRONGEST + limits.helped), text, fy=STRESS(STRONGEST)
        )
    if anywhere(np.logical_not(graded)):
        fy_needed = (F_td - limits.helped) / area
        text, fy = "fy is not given, and the bars need at least {fy}", STRESS(fy_needed)
        beam.limit_verdict(Verdict.INCOMPLETE, unsure & np.logical_not(graded), text, fy=fy)
        beam.limit_verdict(Verdict.PASS, applies & np.logical_not(graded) & (fy_needed > MILD), text, fy=fy)
    if "a" in beam.values:
        text = "VEd a = {M} would yield the bars: check bending, or give MEd"
        beam.limit_verdict(Verdict.PASS, (M != M) & (M_load / z + F_axial > F_Rd), text, M=MOMENT(M_load))


def _least_stirrups(beam: Beam, needed: Array, least: Array, clause: str) -> None:
    required, provided = least * beam.b, fill(beam.Asv / beam.s, 0.0)
    short = _rule(beam, "least_stirrups", needed & (least > 0), required, provided)
    amounts = {"least": AREA_PER_LENGTH(required)}
    text = f"the code requires stirrups here, and its minimum is {{least}} {clause}"
    beam.limit_verdict(Verdict.FAIL, short & np.logical_not(beam.has_stirrups), text, **amounts)
    text = f"stirrups of {{given}} are under the minimum of {{least}} {clause}"
    beam.limit_verdict(Verdict.FAIL, short & beam.has_stirrups, text, given=AREA_PER_LENGTH(provided), **amounts)
    if anywhere(beam.has_stirrups):
        lax = np.logical_not(reaches(provided, required) & reaches(beam.step("s_max"), beam.s))
        text = "no stirrups are needed, so those given are not held to the minimum or the spacing"
        beam.limit_verdict(Verdict.PASS, beam.has_stirrups & np.logical_not(needed) & lax, text)


def _suggest_slab(beam: Beam, by_rule: Array) -> None:
    """A strip of slab is taken for a beam unless `member` says otherwise."""
    wide = by_rule & (beam.b >= 4 * beam.d) & (beam.member != beam.member) & np.logical_not(beam.has_stirrups)
    beam.limit_verdict(Verdict.FAIL, wide, "this is checked as a beam: give member=slab for a slab")


def _spacing(beam: Beam, applies: Array, clause: str) -> None:
    s_max = beam.step("s_max")
    wide = _rule(beam, "spacing", applies, beam.s, s_max)
    beam.limit_verdict(Verdict.FAIL, wide, f"{common.TOO_WIDE} {clause}", s=LENGTH(beam.s), most=LENGTH(s_max))
    crowded = applies & np.logical_not(reaches(beam.s, minimum(CLOSEST_LINKS, beam.d / 5)))
    beam.limit_verdict(Verdict.PASS, crowded, "s = {s} is too close to build: check its unit", s=LENGTH(beam.s))


def _leg_spacing(beam: Beam, applies: Array, most: Array, clause: str) -> None:
    """An uncounted stirrup has at least two legs, so only a web too wide for two is in doubt."""
    legs = fill(beam.legs, USUAL_LEGS)
    gaps = maximum(legs - 1, 1.0)
    leg = fill(beam.dbv, np.sqrt(4 / np.pi * beam.Asv / legs))
    outer = maximum(beam.b - 2 * fill(beam.cover, USUAL_COVER) - leg, 0.0)
    closest = (beam.b - 2 * fill(beam.cover, THICKEST_COVER) - leg) / gaps
    counted, wide = known(beam.legs), applies & np.logical_not(reaches(most, outer / gaps))
    unsure = wide & (np.logical_not(counted) | reaches(most, closest))
    broken = _rule(beam, "leg_spacing", applies, outer / gaps, most, unsure)
    if anywhere(uncovered := applies & (beam.cover != beam.cover)):
        least_cover = (beam.b - leg - most * gaps) / 2
        text = "the legs are close enough across the web if the cover is at least {cover}"
        beam.limit_verdict(Verdict.PASS, uncovered & (least_cover > THINNEST_COVER), text, cover=LENGTH(least_cover))
    if anywhere(wide):
        amounts = {"apart": LENGTH(outer / gaps), "most": LENGTH(most)}
        text = f"{{apart}} apart across the web, over the limit of {{most}} {clause}"
        beam.limit_verdict(Verdict.FAIL, broken, f"the legs are {text}", **amounts)
        beam.limit_verdict(Verdict.INCOMPLETE, unsure & counted, f"the legs may be {text}: give cover", **amounts)
        text = f"two legs would be {text}: give legs, or links"
        beam.limit_verdict(Verdict.INCOMPLETE, unsure & np.logical_not(counted), text, **amounts)


def _torsion(beam: Beam, most: Array) -> None:
    TEd = fill(abs(beam.TEd), 0.0)
    unsure = np.logical_not(reaches(most, TEd)) & (TEd > 0)
    _rule(beam, "torsion", TEd > 0, TEd, most, unsure)
    text = "TEd = {T} is over the {most} that may be neglected, and torsion is not designed here"
    beam.limit_verdict(Verdict.INCOMPLETE, unsure, text, T=MOMENT(TEd), most=MOMENT(most))
