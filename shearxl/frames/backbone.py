"""A shear hinge's force-displacement backbone, in the forms that frame programs take."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array

# Ours: the paper stops at its last point. A solver needs a finite slope, so the strength runs out at this multiple of
# the last displacement.
LOST_AT = 1.1


class Point(NamedTuple):
    name: str
    delta: float
    V: float


@dataclass(frozen=True)
class Backbone:
    """The points after the origin, by rising displacement. The hinge is the same in both directions."""

    points: tuple[Point, ...]
    stiffness: float  # before cracking

    @property
    def rising(self) -> tuple[Point, ...]:
        """The points up to the peak, which is the far end of any plateau."""
        strength = max(point.V for point in self.points)
        end = max(index for index, point in enumerate(self.points) if point.V == strength)
        return self.points[: end + 1]

    @property
    def peak(self) -> Point:
        """The last point of the rising branch."""
        return self.rising[-1]

    @property
    def falling(self) -> tuple[Point, ...]:
        """The points that follow the peak."""
        return self.points[len(self.rising) :]

    @property
    def to_zero(self) -> tuple[Point, ...]:
        """The points, and then the loss of all strength."""
        return (*self.points, Point("strength lost", LOST_AT * self.points[-1].delta, 0.0))

    def rising_branch(self) -> tuple[Array, Array]:
        """Displacements and forces from the origin to the peak."""
        delta, V = np.array([(0.0, 0.0), *((point.delta, point.V) for point in self.rising)]).T
        return delta, V

    def rigid_plastic(self) -> tuple[Point, ...]:
        """Points B to E of a SAP2000 or ETABS hinge, whose displacements leave out the elastic part.

        Ours: B stands for all the points before the peak, at the force that keeps the area under the curve up to C.
        """
        delta, V = self.rising_branch()
        plastic = np.maximum.accumulate(np.maximum(delta - V / self.stiffness, 0))
        C = Point("C", max(float(plastic[-1]), 0.01 * self.peak.delta), self.peak.V)  # B-C must not be vertical
        area = float(np.diff(plastic) @ (V[1:] + V[:-1])) / 2
        B = Point("B", 0.0, min(max(2 * area / C.delta - C.V, self.points[0].V), C.V))
        D, *others = self.to_zero[len(self.rising) :]
        E = others[-1] if others else D._replace(delta=2 * D.delta)
        return B, C, *(Point(name, p.delta - p.V / self.stiffness, p.V) for name, p in (("D", D), ("E", E)))


def asce41_backbone(V: float, a: float, b: float, c: float, shear_span: float, stiffness: float) -> Backbone:
    """The shape of ASCE 41's generalised curve: elastic to V, level for a plastic rotation a, then c V up to b.

    Ours: a rotation is the hinge's displacement over the shear span, and there is no hardening from B to C.
    """
    elastic = V / stiffness
    end_of_plateau = elastic + a * shear_span
    points = [Point("B", elastic, V)]
    if a > 0:
        points.append(Point("C", end_of_plateau, V))
    if b > a and c > 0:
        points += [Point("D", end_of_plateau, c * V), Point("E", elastic + b * shear_span, c * V)]
    return Backbone(tuple(points), stiffness)
