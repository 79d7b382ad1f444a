"""The forces in the bars of the two faces, from the moment, the shear and any axial force."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts import axial
from shearxl.codes.rules import Outcome, Rule, reaches
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import BLANK, ZERO, Array, Value, anywhere, everywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, MOMENT, STRESS
from shearxl.inputs.bars import MILD_STEEL
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING

INPUTS = ("MEd", "MEd_max", "Asl", "fy", "Asc", "fyc")
WEAKEST, STRONGEST = 400.0, 700.0  # MPa: the grades that a blank fy may stand for
SAME_MOMENT = 0.03 + ROUNDING  # by which a greatest moment may have been rounded down

TENSION = Rule(
    "tension",
    FORCE,
    "Tension in the bars",
    "Tension in the bars",
    "Design strength of the bars",
    "the bars need {demand} with the tension from the shear, and carry {limit}",
    printed=("F_td", "F_Rd"),
)
OTHER_FACE = Rule(
    "other_face",
    FORCE,
    "Tension in the other face's bars",
    "Tension in the bars of the compression face",
    "Design strength of those bars",
    "with the axial tension, the bars of the compression face need {demand} and carry {limit} {clause}",
    topic="the compression face",
    printed=("F_td,2", "F_Rd,2"),
)


@dataclass(kw_only=True)
class Chords(Working):
    """The tension in the bars, and its parts."""

    F_shear: Array = row(FORCE, "Bars' tension from the shear", "{tension}", "ΔF")
    F_moment: Array = row(FORCE, "Bars' tension from the moment", "{tension}", "F_M")
    F_axial: Array = row(FORCE, "Bars' tension from axial force", "{tension}", "F_N")
    F_most: Array = row(FORCE, "Cap, from the greatest moment", "{tension}", "F_max")
    z: Array
    steel: Value  # the bars' design strength over fy
    helped: Value  # the tension that the concrete takes from the bars
    tension: Array  # in the tension face, as far as the greatest moment is known to cap it
    least_tension: Array  # the same, if the unknown greatest moment were the kindest

    def strength(self, beam: Beam, grade: float = WEAKEST) -> Array:
        """What the tension face carries. `grade` stands for a blank fy."""
        return beam.Asl * self.steel * fill(beam.fy, grade) + self.helped

    def other_tension(self) -> Array:
        """The force in the compression face, positive in tension. A blank moment gives it no relief."""
        return self.F_shear + self.F_axial - fill(self.F_moment, 0.0)

    def other_strength(self, beam: Beam) -> Array:
        """What the bars of the compression face carry in tension."""
        if "Asc" not in beam.values:
            return ZERO
        return fill(beam.Asc, 0.0) * self.steel * minimum(fill(beam.fyc, fill(beam.fy, WEAKEST)), STRONGEST)


def forces(beam: Beam, z: Array, pull: Array, steel: Value, helped: Value = 0.0, M_span: Array = BLANK) -> Chords:
    """The chords, where the shear adds `pull` to each. `M_span` is the moment that the code takes for a blank MEd."""
    F_axial = -0.5 * axial.force(beam)
    M = fill(abs(beam.MEd), M_span)
    F_moment = M / z
    M_most = fill(maximum(_greatest_moment(beam), fill(M, 0.0)), only(beam.MEd != beam.MEd, M))
    F_most = M_most / z + F_axial
    F_alone = maximum(fill(F_moment, 0.0), pull) + F_axial
    F_sum = fill(F_moment, 0.0) + pull + F_axial
    capped = known(M_most)
    tension = maximum(where(capped, maximum(minimum(F_sum, F_most), F_alone), F_sum), 0.0)
    return Chords(
        F_shear=pull,
        F_moment=F_moment,
        F_axial=F_axial,
        F_most=F_most,
        z=z,
        steel=steel,
        helped=helped,
        tension=tension,
        least_tension=where(capped, tension, F_alone),
    )


def _greatest_moment(beam: Beam) -> Array:
    """|MEd_max|. One that is under MEd is not the greatest, so it caps nothing."""
    if "MEd_max" not in beam.values:
        return BLANK
    M_most = abs(beam.MEd_max)
    short = M_most < (1 - SAME_MOMENT) * abs(beam.MEd)
    beam.limit_verdict(Verdict.PASS, short, "MEd_max = {most} is under MEd, so it is set aside", most=MOMENT(M_most))
    return only(np.logical_not(short), M_most)


def pull_with_concrete(VEd: Array, concrete: Array, cot: Value) -> Array:
    """The tension that shear adds to the bars where the concrete has a share: 0.5 (V + Vc) cot θ, at most V cot θ."""
    return 0.5 * (VEd + minimum(concrete, VEd)) * cot


def pull_with_links(VEd: Array, Vs: Array, cot: Value) -> Array:
    """The same from the links' share: (V − 0.5 Vs) cot θ, with Vs at most V."""
    return (VEd - 0.5 * minimum(Vs, VEd)) * cot


def check_tension(beam: Beam, rule: Rule, chords: Chords, beams: Array) -> Outcome:
    """The bars fail on either share alone, or on their sum as far as the greatest moment does not cap it."""
    applies = beams & (chords.tension > 0) & known(beam.Asl)
    chords.show(beam, applies, F_axial=chords.F_axial != 0)
    outcome = rule.compare(chords.tension, chords.strength(beam), applies)
    graded = known(beam.fy)
    fy_needed = (chords.tension - chords.helped) / (beam.Asl * chords.steel)
    ungraded = "fy is not given, and the bars need at least {fy}"
    if anywhere(outcome.broken):
        at_best = chords.strength(beam, STRONGEST)
        may_hold = reaches(at_best, chords.least_tension)
        outcome.unsure_if(may_hold & np.logical_not(graded), ungraded, fy=STRESS(fy_needed))
        together = "moment and shear together put {demand} into bars that carry {limit}"
        if "MEd_max" in beam.values:
            outcome.unsure_if(may_hold & known(beam.MEd_max), f"{together}, and MEd_max is under MEd: correct it")
        outcome.unsure_if(may_hold, f"{together}: give MEd_max, which caps this tension")
        by_moment = fill(chords.F_moment, 0.0) + chords.F_axial
        text = "the bars need {F} for the moment and any axial force alone, and carry {limit}"
        outcome.fails_as(np.logical_not(reaches(at_best, by_moment)), text, F=FORCE(by_moment))
        outcome.fails_as(applies, rule.failure, demand=FORCE(chords.least_tension))

    if anywhere(strong := beam.fy > STRONGEST):
        text = "the bars rely on more than {fy} of their fy, which is beyond the codes' reinforcing steels"
        beam.limit_verdict(Verdict.INCOMPLETE, applies & strong & (fy_needed > STRONGEST), text, fy=STRESS(STRONGEST))
    if not everywhere(graded):
        guessed = applies & np.logical_not(graded) & (fy_needed > MILD_STEEL)
        beam.limit_verdict(Verdict.PASS, guessed, ungraded, fy=STRESS(fy_needed))
    if "a" in beam.values:
        M_load = abs(beam.VEd) * beam.a
        yields = np.logical_not(known(chords.F_moment)) & (M_load / chords.z + chords.F_axial > outcome.limit)
        text = "VEd a = {M} would yield the bars: check bending, or give MEd"
        beam.limit_verdict(Verdict.PASS, beams & yields, text, M=MOMENT(M_load))
    return outcome


def check_other_face(beam: Beam, rule: Rule, chords: Chords, beams: Array) -> Outcome:
    """Axial tension can put the compression face into tension too."""
    tension = chords.other_tension()
    outcome = rule.compare(tension, chords.other_strength(beam), beams & axial.pulls(beam) & (tension > 0))
    needs = "with the axial tension, the bars of the compression face"
    outcome.unsure_if(beam.Asc != beam.Asc, f"{needs} need {{demand}}: give their area as Asc")
    ungraded = np.logical_not(known(beam.fy) | known(beam.fyc))
    outcome.unsure_if(
        ungraded & reaches(outcome.limit * STRONGEST / WEAKEST, tension), f"{needs} need {{demand}}: give fy"
    )
    text = f"{needs} may need {{demand}} and carry {{limit}}: give MEd, which relieves them"
    return outcome.unsure_if(np.logical_not(known(chords.F_moment)), text)
