"""The resistance by IS 456:2000: that of the section, of its span if that is short, and beside any torsion."""

from functools import partial
from typing import NamedTuple

import numpy as np

from shearxl.codes.is456 import deep, section, torsion
from shearxl.codes.parts import axial, spans, support
from shearxl.codes.parts.branches import Branch
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.torsion import NONE
from shearxl.core.arrays import Array, anywhere, where
from shearxl.core.units import FORCE
from shearxl.inputs.beam import Beam


class Web(NamedTuple):
    """The code's own working."""

    shear: section.Section
    arch: deep.Arch | None  # None if no beam is deep


def resist(beam: Beam) -> Resistance[Web]:
    """In a deep beam, the tied arch takes the place of the section."""
    shear = section.section(beam)
    is_deep = support.deep_beams(beam, partial(deep.is_deep, beam))
    if "span" in beam.values:
        support.note_if_continuous(beam, deep.is_deep_if_continuous(beam), is_deep)
    span = spans.assess(beam, shear.V, is_deep, None, partial(section.near_load_ways, beam, shear))
    branch = shear.branch
    arch = None
    if anywhere(span.deep):
        arch = deep.arch(beam, shear, span.deep)
        span = span._replace(V=where(arch.checked, arch.V, span.V))
        branch = where(arch.checked, Branch.STRUT_AND_TIE, branch)
    _note_thick_member(beam, shear, span.deep)
    twist = torsion.design(beam, shear) if "TEd" in beam.values else NONE
    if "NEd" in beam.values:
        text = "NEd = {N} is over 0.32 fck on the section, which must be designed as a column"
        beam.outside(beam.NEd > 0.32 * shear.concrete.fck * axial.area(beam), text, N=FORCE(beam.NEd))
    return conclude(beam, Web(shear, arch), branch, span, twist)


def _note_thick_member(beam: Beam, shear: section.Section, is_deep: Array) -> None:
    """Table 19 has no size effect."""
    text = (
        "a test of a like member, thick and without links, failed at 0.97 of this code's design value: "
        "check it to csa_a23 too, which was safe for that test"
    )
    beam.note_beside_pass((beam.d >= 750) & np.logical_not(shear.links.counted | is_deep), text)
