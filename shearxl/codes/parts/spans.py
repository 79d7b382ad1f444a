"""Short spans: which beams are deep, which are relieved of a load near the support, and which we cannot check."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shearxl.codes.parts import deep as deep_beams
from shearxl.codes.parts import near_load
from shearxl.codes.parts.chords import Chords
from shearxl.codes.parts.deep import Deep, Strengths
from shearxl.codes.parts.near_load import Relief, Site, Way
from shearxl.codes.parts.settings import design_shear
from shearxl.codes.rules import Outcome, reaches
from shearxl.core.arrays import NO_BEAM, Array, anywhere, known, where
from shearxl.core.status import Verdict
from shearxl.core.units import NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING

SLENDER = "a/d at least 2"  # for the conditions of a code without rules for short spans
SLENDER_OR_SPAN = "a/d at least 2, unless span is given"


class Span(NamedTuple):
    """What a code makes of the span of some beams."""

    V: Array  # the shear resistance
    deep: Array = NO_BEAM
    panel: Deep | None = None
    relieved: Array = NO_BEAM  # where the relief for a near load raises the resistance
    relief: Relief | None = None

    @property
    def modelled(self) -> Array:
        """The deep beams whose resistance is that of a strut and tie."""
        return NO_BEAM if self.panel is None else self.panel.modelled

    def relies_on_relief(self, beam: Beam) -> Array:
        """Where VEd is over the ordinary resistance, and the relief raises that."""
        if self.relief is None:
            return NO_BEAM
        return self.relieved & np.logical_not(reaches(self.relief.ordinary, design_shear(beam)))


def is_short(beam: Beam) -> Array:
    """Where a point load lies within 2 d of the support."""
    return beam.a < 2 * (1 - ROUNDING) * beam.d if "a" in beam.values else NO_BEAM


def slender_only(beam: Beam, V: Array) -> Span:
    """The span in a code whose rules for short spans we do not have."""
    text = "a/d = {a_d} is under 2: this is a check for slender beams, and a short span needs a strut-and-tie model"
    if anywhere(short := is_short(beam)):
        beam.outside(short, text, a_d=NUMBER(beam.a_d))
    return Span(V)


def assess(
    beam: Beam,
    V: Array,
    deep: Array,
    strengths: Callable[[], Strengths] | None,
    ways: Callable[[Site], tuple[Way, Way]] | None = None,
    special: Array = NO_BEAM,
) -> Span:
    """The span of beams whose section carries `V`, and that are `deep` by the code's own definition.

    `strengths` are those for a strut and tie, if the code checks deep beams so. `ways` are its reliefs for a near
    load, without links and with them, if it has any. `special` is concrete for which it has no strut and tie.
    """
    span = Span(V, deep)
    unknown = is_short(beam) & np.logical_not(deep | known(beam.span))
    if anywhere(unknown):
        text = "a/d = {a_d} is under 2, so this may be a deep beam, which needs a strut and tie: give span"
        beam.outside(unknown, text, a_d=NUMBER(beam.a_d))
    if strengths and anywhere(deep) and anywhere(beams := deep_beams.representable(beam, deep, special)):
        panel = deep_beams.solve(beam, beams, strengths())
        span = span._replace(V=where(panel.modelled, panel.V, V), panel=panel)
    if ways and (site := near_load.site(beam, deep, V)):
        relief = near_load.relief(beam, site, V, *ways(site))
        relieved = np.logical_not(reaches(V, relief.V))
        span = span._replace(V=where(relieved, relief.V, span.V), relieved=relieved, relief=relief)
    return span


def note_weak_tests(beam: Beam, span: Span) -> None:
    """Beside a close pass, recall the short beams with many links that fell short of a European code's design value."""
    if "a" in beam.values:
        like = (beam.a < 2.55 * beam.d) & (beam.rho_v > 0.004) & np.logical_not(span.deep)
        text = (
            "tests of like beams, with many links and a load within 2.5 d of the support, failed at down to 0.85 of "
            "the design value: check it to csa_a23 too, which was safe for them"
        )
        beam.limit_verdict(Verdict.PASS, like & (design_shear(beam) > 0.85 * span.V), text)


def check_near_load(beam: Beam, rules: near_load.Rules, span: Span, bars: Chords) -> list[Outcome]:
    """Hold the beams that rely on the relief to its rules."""
    if span.relief is None:
        return []
    return near_load.check(beam, rules, span.relief, span.relies_on_relief(beam), bars)
