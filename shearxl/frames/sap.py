"""What SAP2000 and ETABS need, besides a hinge's points, to let it lose strength as fast as it should.

CSI's Hinge FAQ says that they limit a hinge's falling slope to a tenth of the elastic stiffness of the frame element
that holds it. Hinge Overwrites puts the hinge in a short element of its own, which is stiffer.
"""

import math
from itertools import pairwise

from shearxl.frames.backbone import Point
from shearxl.frames.members import Member

SLOPE_LIMIT = 0.1
CRACKED = 0.35  # ours: the least modifier on a beam's moment of inertia that models commonly use


def element_length(member: Member, points: tuple[Point, ...]) -> float:
    """The longest element, in mm, in which the steepest fall between these points is not flattened.

    Ours: the element is a cracked cantilever with a shear area of b dv, which is the softest that it is likely to be.
    """
    values = member.values
    slope = max((first.V - second.V) / (second.delta - first.delta) for first, second in pairwise(points))
    flexibility = SLOPE_LIMIT / slope
    bending = 4 / (CRACKED * values["Ec"] * values["b"] * values["h"] ** 3)  # times the length cubed
    shear = 1 / (values["G"] * values["b"] * values["dv"])  # times the length
    root = math.sqrt(shear / (3 * bending))  # the cubic has one real root
    return 2 * root * math.sinh(math.asinh(flexibility / (2 * bending * root**3)) / 3)


def relative_length(member: Member, element: float) -> float:
    """The element's share of the member, rounded down to two figures."""
    share = min(element / member.length, 1.0)
    places = 1 - math.floor(math.log10(share))
    return float(math.floor(share * 10**places) / 10**places)
