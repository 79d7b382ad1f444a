"""Rectangular, T and I sections, as a web with overhanging flanges."""

from collections.abc import Callable
from typing import NamedTuple

from shearxl.core.arrays import ZERO, Array, Value, anywhere, clip, maximum, minimum, where
from shearxl.inputs.beam import Beam


class Band(NamedTuple):
    """A rectangle of concrete between two depths."""

    width: Array
    top: Array
    bottom: Array


class Section(NamedTuple):
    web: Band  # over the whole depth
    overhangs: tuple[Band, ...]  # none, or top and bottom

    @classmethod
    def of(cls, beam: Beam) -> "Section":
        """The beam's web over its whole depth, and the overhang of each flange that is wider than the web."""
        web = Band(beam.b, ZERO, beam.h)
        if not anywhere(beam.has_flanges):
            return cls(web, ())
        top, bottom = beam.bf > beam.b, beam.bf2 > beam.b
        upper = Band(where(top, beam.bf - beam.b, 0.0), ZERO, where(top, beam.tf, 0.0))
        lower = Band(where(bottom, beam.bf2 - beam.b, 0.0), beam.h - where(bottom, beam.tf2, 0.0), beam.h)
        return cls(web, (upper, lower))

    def above(self, depth: Array) -> list[Band]:
        """The parts of the web and the overhangs between the top face and this depth."""
        return [Band(b.width, b.top, clip(depth, b.top, b.bottom)) for b in (self.web, *self.overhangs)]

    def below(self, depth: Array) -> list[Band]:
        """The parts of the web and the overhangs between this depth and the bottom face."""
        return [Band(b.width, clip(depth, b.top, b.bottom), b.bottom) for b in (self.web, *self.overhangs)]

    def layer(self, lies_above: Callable[[Array], Array]) -> tuple[Array, Value, Value, Value]:
        """The width w at some depth x, and the e0, e1 and e2 that hold around it: the area above x is w x + e0, and
        its first and second moments are w x²/2 + e1 and w x³/3 + e2. `lies_above` says whether x is above a depth."""
        if not self.overhangs:
            return self.web.width, 0.0, 0.0, 0.0
        upper, lower = self.overhangs
        passed = where(lies_above(upper.bottom), 0.0, upper.width)
        entered = where(lies_above(lower.top), 0.0, lower.width)
        e0, e1, e2 = ((passed * upper.bottom**power - entered * lower.top**power) / power for power in (1, 2, 3))
        return self.web.width + upper.width - passed + entered, e0, e1, e2

    def area(self, depth: Array) -> Array:
        """The area above a depth within the section."""
        A_above = self.web.width * depth
        for outstand, y_top, y_bottom in self.overhangs:
            A_above = A_above + outstand * maximum(minimum(depth, y_bottom) - y_top, 0.0)
        return A_above

    def moment(self, depth: Array) -> Array:
        """The first moment, about the top face, of the area above a depth within the section."""
        return self.moments(depth)[1]

    def moments(self, depth: Array) -> tuple[Array, Array, Array]:
        """The area above a depth within the section, and its first and second moments about the top face."""
        A_above = self.web.width * depth
        first = A_above * depth
        second = first * depth
        for outstand, y_top, y_bottom in self.overhangs:
            end = clip(depth, y_top, y_bottom)
            A_above = A_above + outstand * (end - y_top)
            first = first + outstand * (end**2 - y_top**2)
            second = second + outstand * (end**3 - y_top**3)
        return A_above, first / 2, second / 3
