"""The resistance of a beam: its section's, as the span changes it and as far as any torsion leaves it."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from shearxl.codes.parts import torsion as torsions
from shearxl.codes.parts.branches import Branch, choose, governs
from shearxl.codes.parts.spans import Span
from shearxl.codes.parts.torsion import NONE, Torsion
from shearxl.core.arrays import Array, anywhere, where
from shearxl.inputs.beam import Beam

Section = TypeVar("Section")


@dataclass
class Resistance(Generic[Section]):
    """All that a code has worked out before it turns to its rules."""

    V: Array
    V_shear: Array  # the same if there were no torsion
    section: Section  # the code's own working
    span: Span
    torsion: Torsion


def conclude(beam: Beam, section: Section, branch: Array, span: Span, torsion: Torsion = NONE) -> Resistance[Section]:
    """Put the parts together, and record what governs. Torsion over the threshold forfeits any relief."""
    over = torsion.torque.over | torsion.torque.dropped
    if span.relief is not None:
        V = where(over & span.relieved, span.relief.ordinary, span.V)
        span = span._replace(V=V, relieved=span.relieved & np.logical_not(over))
        assert span.relief is not None
        span.relief.show(beam, span.relieved)
        branch = choose(span.relieved, Branch.NEAR_LOAD, branch)
    if anywhere(span.deep):
        branch = choose(span.modelled, Branch.STRUT_AND_TIE, branch)
        torsion = torsion.without(
            span.deep, "this is a deep beam with torsion, which one strut and tie cannot represent"
        )
    V = span.V if torsion is NONE else torsions.resistance(beam, torsion, span.V)
    if beam.keeps_working and anywhere(torsion.torque.designed):
        branch = choose(torsion.torque.designed & (V < span.V), Branch.TORSION, branch)
    governs(beam, branch)
    return Resistance(V, span.V, section, span, torsion)
