"""The bars of both faces by IS 456:2000, 38.1. The code adds no tension for shear, and torsion adds a moment."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.is456 import equations
from shearxl.codes.is456.section import Section
from shearxl.codes.parts import axial, torsion
from shearxl.codes.parts.chords import STRONGEST, WEAKEST
from shearxl.codes.rules import Clause, Outcome, Rule, reaches
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import MOMENT, STRESS
from shearxl.inputs.bars import MILD_STEEL
from shearxl.inputs.beam import Beam

AXIAL_ARM = 0.45  # of d: axial tension adds its moment about each compression zone (ours)
TENSION = Rule(
    "tension",
    MOMENT,
    "Tension in the bars",
    "Moment on the bars, with that from any axial tension",
    "Moment of resistance",
    "the moment on the bars is {demand}, and they carry {limit} {clause}",
    printed=("M_u", "M_uR"),
    source=Clause("38.1"),
)
OTHER_FACE = Rule(
    "other_face",
    MOMENT,
    "Tension in the other face's bars",
    "Moment that axial tension puts on the bars of the compression face",
    "Moment of resistance of those bars",
    "with the axial tension, the bars of the compression face take a moment of {demand} and carry {limit}",
    printed=("M_u,2", "M_uR,2"),
)
LIMITING_MOMENT = Rule(
    "torsion_moment",
    MOMENT,
    "Compression zone under bending and torsion",
    "Equivalent moment",
    "Limiting moment of the web",
    "bending and torsion together make a moment of {demand}, over the limiting moment of {limit} {clause}",
    torsion.TOPIC,
    ("M_e1", "M_u,lim"),
    Clause("41.4.2; 38.1"),
)
UNCOUNTED = (
    "the moment of {demand} is over the {limit} that the web carries alone: "
    "check bending with the compression bars or the flange, which we do not count"
)


class Face(NamedTuple):
    """The bars of one face, in a rectangle as wide as the web."""

    fck: Array
    b: Array
    d: Array
    fyd: Array

    @property
    def limiting_axis(self) -> Array:
        """xu,max."""
        return equations.deepest_axis(self.d, self.fyd)

    def moment_at(self, xu: Array) -> Array:
        """The moment that a compression zone of this depth carries."""
        return equations.compression_force(self.fck, self.b, xu) * equations.lever_arm(self.d, xu)

    def axis(self, area: Array) -> Array:
        """xu with bars of this area, at most xu,max."""
        return minimum(self.fyd * area / (0.36 * self.fck * self.b), self.limiting_axis)

    def carries(self, area: Array) -> Array:
        """The moment that bars of this area carry."""
        return self.moment_at(self.axis(area))

    def force_for(self, M: Value) -> Array:
        """The force in the bars under a moment, at the limiting lever arm once it is over the limiting moment."""
        xu = minimum(equations.axis_for_moment(M, self.fck, self.b, self.d), self.limiting_axis)
        return M / equations.lever_arm(self.d, xu)


def tension_face(beam: Beam, shear: Section, blank: float = WEAKEST) -> Face:
    """The face of `Asl`. `blank` stands for a blank fy."""
    return Face(shear.concrete.fck, beam.b, beam.d, shear.fyd(beam.fy, blank))


def other_face(beam: Beam, shear: Section) -> Face:
    """The face of `Asc`, whose bars lie as deep as the others unless `dsc` says otherwise."""
    return Face(shear.concrete.fck, beam.b, fill(beam.h - beam.dsc, beam.d), shear.fyd(fill(beam.fyc, beam.fy)))


def axial_moment(beam: Beam) -> Array:
    """What axial tension adds to the moment on each face."""
    return where(axial.pulls(beam), -AXIAL_ARM * beam.d * axial.force(beam), 0.0)


def _has_compressed_flange(beam: Beam) -> Array:
    return where(beam.hogging, beam.bf2, beam.bf) > beam.b


def check(beam: Beam, shear: Section, beams: Array) -> list[Outcome]:
    """Hold both faces to the moment and any axial tension."""
    face = tension_face(beam, shear)
    M = fill(abs(beam.MEd), 0.0)
    tension = TENSION.compare(M + axial_moment(beam), face.carries(beam.Asl), beams & (M + axial_moment(beam) > 0))
    outcomes = [tension]
    if anywhere(tension.applies):
        _doubt_tension(beam, shear, face, tension)
    if anywhere(axial.pulls(beam)):
        M_other = axial_moment(beam) - M
        other = OTHER_FACE.compare(M_other, other_face(beam, shear).carries(fill(beam.Asc, 0.0)), beams & (M_other > 0))
        pulled = "the axial tension pulls on the bars of the compression face"
        other.unsure_if(beam.Asc != beam.Asc, f"{pulled}: give their area as Asc")
        other.unsure_if(beam.MEd != beam.MEd, f"{pulled}: give MEd, which relieves them")
        outcomes.append(other.unsure_if(np.logical_not(known(fill(beam.fyc, beam.fy))), f"{pulled}: give fy"))
    return outcomes


def _doubt_tension(beam: Beam, shear: Section, face: Face, tension: Outcome) -> None:
    fy_needed = face.force_for(tension.demand) / (beam.Asl * shear.phi_s)
    ungraded = (beam.fy != beam.fy) & tension.applies
    over_limit = tension.demand > face.moment_at(face.limiting_axis)
    strongest = tension_face(beam, shear, STRONGEST).fyd
    may_hold = reaches(beam.Asl * strongest * beam.d, tension.demand)
    tension.unsure_if(may_hold & (_has_compressed_flange(beam) | (over_limit & (beam.Asc > 0))), UNCOUNTED)
    text = "fy is not given, and the bars need at least {fy}"
    tension.unsure_if(ungraded & (fy_needed <= STRONGEST) & np.logical_not(over_limit), text, fy=STRESS(fy_needed))
    beam.limit_verdict(Verdict.PASS, ungraded & (fy_needed > MILD_STEEL), text, fy=STRESS(fy_needed))


@dataclass(kw_only=True)
class Moments(Working):
    """The moments that stand for bending and torsion together."""

    Mt: Array = row(MOMENT, "Moment that stands for the torsion", "41.4.2", "M_t")
    Me1: Array = row(MOMENT, "Equivalent moment on the tension face", "41.4.2", "M_e1")
    Me2: Array = row(MOMENT, "Equivalent moment on the other face", "41.4.2.1", "M_e2")


def check_with_torsion(beam: Beam, shear: Section, torque: torsion.Torque) -> tuple[Outcome, Array]:
    """Hold the compression zone to Me1. The area is that of the bars to add, half of which join each face.

    Without MEd, the tension bars are taken to have nothing to spare, and Mt acts at the limiting lever arm.
    """
    face = tension_face(beam, shear)
    Mt = equations.torsion_as_moment(torque.T, beam.b, beam.h)
    M = fill(abs(beam.MEd), 0.0)
    moments = Moments(Mt=Mt, Me1=Mt + M + axial_moment(beam), Me2=maximum(Mt - M + axial_moment(beam), 0.0))
    moments.show(beam, torque.designed)
    unspared = Mt / equations.lever_arm(beam.d, face.limiting_axis)
    lacking = where(known(beam.MEd), face.force_for(moments.Me1) - beam.Asl * face.fyd, unspared)
    other = other_face(beam, shear)
    lacking = maximum(lacking, other.force_for(moments.Me2) - fill(beam.Asc, 0.0) * other.fyd)
    limiting = LIMITING_MOMENT.compare(moments.Me1, face.moment_at(face.limiting_axis), torque.designed)
    helped = (beam.Asc > 0) | _has_compressed_flange(beam)
    limiting.unsure_if(helped, f"with the torsion, {UNCOUNTED}")
    return limiting, 2 * maximum(lacking, 0.0) / face.fyd
