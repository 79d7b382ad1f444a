"""The relief for a point load near a support, part of which a strut carries straight down. Only that load gains."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.codes.parts.chords import STRONGEST, WEAKEST, Chords
from shearxl.codes.rules import Outcome, Rule
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING

TOPIC = "a load near the support"
INPUTS = ("VEd", "VEd_near", "a", "support_plate", "load_plate")
TINY = 1e-9

REDUCED_SHEAR = Rule(
    "near_shear",
    FORCE,
    "Shear with the relief for a near load",
    "Shear after the relief",
    "Resistance between the load and the support",
    "with the relief for the near load the shear is {demand}, over the resistance of {limit} {clause}",
    TOPIC,
    ("V_Ed,red", "V_Rd"),
)
TIE = Rule(
    "near_tie",
    FORCE,
    "Tie of the strut from a near load",
    "Tie force VEd a/z",
    "Design strength of the bars",
    "the strut from the near load needs a tie of {demand}, and the bars carry {limit}",
    TOPIC,
    ("F_t", "F_Rd"),
)


class Rules(NamedTuple):
    """A code's rules for a load near a support."""

    shear: Rule
    tie: Rule = TIE


class Site(NamedTuple):
    """Where the user claims the relief, and the clear distance from the support to the load there."""

    claimed: Array
    av: Array

    def whole_links(self, beam: Beam) -> Array:
        """The area of the whole links within the middle three quarters of av."""
        return fill(beam.Asv * np.floor(0.75 * self.av / beam.s + ROUNDING), 0.0)


def site(beam: Beam, deep: Array, VRd: Array) -> Site | None:
    """Where there is a near load, or None if there is nowhere. `VRd` is the resistance without any relief."""
    if "VEd_near" not in beam.values:
        return None
    opposed = (beam.VEd > 0) & (beam.VEd_near < 0)  # a load that acts against the shear
    stated = (abs(beam.VEd_near) > 0) & known(beam.VEd) & np.logical_not(deep | opposed)
    av = beam.a - beam.support_plate / 2 - beam.load_plate / 2
    text = (
        "the bearing and the plate overlap: a = {a} runs between their centres, so it must be at least half their sum"
    )
    beam.error(stated & (av < 0), text, a=LENGTH(beam.a))
    text = "the relief for VEd_near needs a, bearing and plate, so none is given"
    beam.limit_verdict(
        Verdict.FAIL, stated & np.logical_not(known(av)) & (abs(beam.VEd) > VRd * (1 + 2 * ROUNDING)), text
    )
    claimed = stated & (av >= 0)
    return Site(claimed, only(claimed, av)) if anywhere(claimed) else None


class Way(NamedTuple):
    """One way in which a code relieves the near load."""

    beta: Value  # the factor on that load's shear; 1 where there is no relief
    resistance: Array  # to the reduced shear
    limit: Array  # on the whole shear

    @classmethod
    def raising(cls, ordinary: Array, raised: Array, limit: Array) -> "Way":
        """The way of a code that raises a resistance, which only the near load may then use."""
        return cls(minimum(ordinary / maximum(raised, TINY), 1.0), ordinary, limit)

    def reduced(self, beam: Beam) -> Array:
        """The shear that is left to check."""
        return abs(beam.VEd) - (1 - self.beta) * abs(beam.VEd_near)

    def carried(self, beam: Beam) -> Array:
        """The whole shear that this way carries, with the same share of it near."""
        return minimum(self.resistance * abs(beam.VEd) / maximum(self.reduced(beam), TINY), self.limit)


@dataclass(kw_only=True)
class Relief(Working):
    """The better of a code's ways."""

    av: Array = row(LENGTH, "Clear distance from the support to the load", printed="a_v")
    beta_near: Value = row(NUMBER, "Factor on the near load's shear", printed="β")
    V_reduced: Array = row(FORCE, "Shear after the relief", printed="V_Ed,red")
    VRd_near: Array = row(FORCE, "Resistance to that shear", printed="V_Rd")
    V_limit: Array = row(FORCE, "Crushing limit on the whole shear", printed="V_Rd,max")
    V: Array  # the whole shear that is carried; 0 where no relief is claimed
    bare: Array  # the same without links
    ordinary: Array  # the resistance without any relief


def relief(beam: Beam, at: Site, VRd: Array, bare: Way, tied: Way) -> Relief:
    """The relief of the way without links or of the way with them, whichever carries more."""
    V_bare = where(at.claimed, fill(bare.carried(beam), 0.0), 0.0)
    V_tied = where(at.claimed, fill(tied.carried(beam), 0.0), 0.0)
    best = Way(*(where(V_tied > V_bare, with_links, without) for with_links, without in zip(tied, bare, strict=True)))
    return Relief(
        av=at.av,
        beta_near=best.beta,
        V_reduced=best.reduced(beam),
        VRd_near=best.resistance,
        V_limit=best.limit,
        V=maximum(V_bare, V_tied),
        bare=V_bare,
        ordinary=VRd,
    )


def check(beam: Beam, rules: Rules, found: Relief, needed: Array, bars: Chords) -> list[Outcome]:
    """Hold the beams that have `needed` the relief to its rules."""
    tie_force = abs(beam.VEd) * beam.a / bars.z + maximum(bars.F_axial, 0.0)
    tie = rules.tie.compare(tie_force, beam.Asl * bars.steel * minimum(fill(beam.fy, WEAKEST), STRONGEST), needed)
    text = (
        "the relief takes the load to be on top, the bearing to be rigid and underneath, and the bars to be anchored "
        "there for {F}; check the beam beyond the load too"
    )
    beam.limit_verdict(Verdict.PASS, needed, text, F=FORCE(tie_force))
    return [
        rules.shear.compare(found.V_reduced, found.VRd_near, needed),
        tie.unsure_if(beam.fy != beam.fy, "the strut from the near load needs a tie of {demand}: give fy"),
    ]
