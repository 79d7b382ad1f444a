"""What the methods in Jin et al. (2024) for reactive powder concrete have in common."""

import numpy as np

from shearxl.core.arrays import Array, known, where
from shearxl.core.units import NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.record import Range, Step, constant

SOURCE = "Jin et al. (2024)"
SPAN = Step("lambda", NUMBER, "Shear span ratio a/d", "Eq. 14")
STEPS = (SPAN, constant("alpha1", NUMBER, "Flange factor", "1.1 with a top flange, otherwise 1", 1, 1.5))


def _ranges(steel: Range) -> tuple[Range, ...]:
    """The paper's 23 beams. Their d is 200 or 219 mm and all have 2 % of fibres: the margins on those two are ours."""
    return Range("fc", 117, 127), steel, Range("a_d", 1, 3.5), Range("d", 150, 270), Range("Vf", 1.5, 2.5)


RANGES = _ranges(Range("rho", 4.45, 9.9))
# Section 7.5 keeps two of the methods to the beams of four and five bars, whose ratios it prints as 6.58 and 8.18 %.
NARROW_RANGES = _ranges(Range("rho", 6.5, 8.2))
# The outer bounds (ours): UHPC with fibres. The narrow ones are for the formulas that take the strength of so small and
# heavily reinforced a section for granted, and so give other beams several times their flexural strength.
BOUNDS = (Range("fc", 100, 220), Range("Vf", 1, 4), Range("a_d", 0.9, 6), Range("d", None, 1500))
SMALL_AND_HEAVY = (Range("Vf", 1, 4), Range("a_d", 0.9, 4), Range("d", None, 500), Range("rho", 4, None))
NARROW_BOUNDS = (Range("fc", 100, 160), *SMALL_AND_HEAVY)


def span_ratio(beam: Beam) -> Array:
    """λ."""
    beam.record(**{"lambda": (span := beam.a_d)})
    described_otherwise = beam.has_fibres & np.logical_not(known(beam.Vf))
    beam.outside(described_otherwise, "the model ignores ff, fR1 and fR3: it was fitted to 2 % of steel fibres")
    return span


def flange_factor(beam: Beam) -> Array:
    """α1."""
    beam.note_beside_pass(
        (beam.bf > beam.b) & ~known(beam.given("alpha1")), "any top flange adds a tenth, whatever its size"
    )
    return beam.default("alpha1", where(beam.bf > beam.b, 1.1, 1.0))


def tensile_strength(beam: Beam) -> Array:
    """ft, as the paper's Section 6.2 takes it."""
    return beam.default("fct", 0.05 * beam.fc)
