"""The analytical solution: Eq. 31 = Eq. 34, solved for the depth of the neutral axis. Equation numbers are the paper's.

The paper's Appendices S2 (flanges) and S3 (yield) are not available, so both equations are written here from Eqs. 29
and 33, with the area and moments of the compressed concrete. For a rectangle with elastic steel they are the paper's
polynomials. `coefficients` gives the quartic that holds at the root, for any section and any state of the steel.
"""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, NO_BEAM, ZERO, Array, Value, anywhere, clip, maximum, minimum, put, take, where
from shearxl.core.roots import find_root
from shearxl.models.segmental.segment import Segment, Sliding, Strip

SHALLOWEST = 1e-4  # of d: without fibres, or with the bars yielded, dNA = 0 is a trivial root


class Crack(NamedTuple):
    """The critical crack, and the factors that Eqs. 32 and 35 share."""

    segment: Segment
    beta: Array
    sin: Array
    cos: Array
    cot: Array
    K: Array  # Krt/sin²β
    g: Array  # of the concrete's force in horizontal equilibrium
    p: Array  # of the concrete's force in moment equilibrium
    q: Array  # of the concrete's own moment
    strips: tuple[Strip, ...]


class Root(NamedTuple):
    dNA: Array
    theta: Array
    yielded: Array  # whether the bars yield before the crack slides. If there is then no root, it never does


def crack_angle(segment: Segment) -> Array:
    """β in radians (Eq. 44), at least βmin (Eq. 10)."""
    span = segment.a / segment.d
    R_beta = (segment.m * span - 1) / (segment.m + span)
    return np.arctan(maximum(np.sqrt(1 + R_beta * R_beta) - R_beta, segment.h / segment.a))


def critical_crack(segment: Segment) -> Crack:
    """The crack's angle, the links that cross it, and the coefficients that follow from them."""
    beta = crack_angle(segment)
    sin, cos = np.sin(beta), np.cos(beta)
    cot, E = cos / sin, segment.Ec / (segment.Scr / 2)
    strips = segment.strips(segment.h / 2, sin, cos)
    g = E * (segment.m * cot + 1)
    p = E * segment.a * (segment.m - cot)
    return Crack(segment, beta, sin, cos, cot, segment.Krt / sin**2, g, p, E / sin**2, strips)


def _root(crack: Crack, yielded: bool) -> tuple[Array, Array]:
    """dNA and θ, with the bars elastic or yielded. Each strip of links yields when it must.

    Eq. 31's θ is positive only between the zero of its numerator and that of its denominator, so the root is sought
    there. That also keeps its digits where P4 passes through zero, as it does at ordinary fibre stresses.
    """
    segment, _, sin, _, cot, K, g, p, q, strips = crack
    section, h, d, a, ff = segment.section, segment.h, segment.d, segment.a, segment.ff
    cohesion = segment.c * cot + ff
    fibre_arm = ff / sin**2
    pull = ff * section.area(h)
    turn = a * cot * pull - fibre_arm * section.moment(h)
    turn_per_area = a * (segment.c - ff * cot)
    if yielded:
        pull = pull + segment.bar_strength
        turn = turn - segment.bar_strength * d
    arms = [(y, stiffness * (arm := a - y * cot), strength * arm) for y, stiffness, strength in strips]

    def terms(x: Array) -> tuple[Array, Array, Array, Array]:
        """The numerators and denominators of Eqs. 31 and 34, without the links."""
        area, first, second = section.moments(x)
        wedge = x * area - first
        bars = 0.0 if yielded else K * (d - x)
        B = bars - g * wedge
        D = bars * d - p * wedge - q * (x * first - second)
        return cohesion * area - pull, B, turn + turn_per_area * area + fibre_arm * first, D

    def unbalanced(x: Array) -> Array:
        """Eq. 33, cleared of Eq. 31's denominator."""
        A, B, C, D = terms(x)
        A, B = abs(A), abs(B)
        moment = A * D - B * C
        for y, stiffness, strength in arms:
            moment = moment - minimum(stiffness * (y - x) * A, strength * B)
        return moment / (x * x if yielded else x)  # which makes it nearly straight

    shallowest = SHALLOWEST * d
    width, e0, _, _ = section.layer(lambda depth: cohesion * section.area(depth) > pull)
    start = clip((pull / cohesion - e0) / width, shallowest, d)
    end = shallowest
    if not yielded:
        width, e0, e1, _ = section.layer(lambda depth: terms(depth)[1] < 0)
        B0 = K * d + g * e1
        B1 = K + g * e0
        end = maximum((np.sqrt(B1 * B1 + 2 * g * width * B0) - B1) / (g * width), shallowest)
    x = find_root(unbalanced, start, end, 1e-9)
    A, B, _, _ = terms(x)
    admissible = A * B > 0
    return where(admissible, x, BLANK), where(admissible, A / B, BLANK)


def _yielded_root(crack: Crack, yielded: Array) -> tuple[Array, Array]:
    if type(yielded) is not np.ndarray:
        return _root(crack, yielded=True)
    rows = np.flatnonzero(yielded)  # a short cut for arrays, in which they are few
    x, theta = _root(take(crack, rows), yielded=True)
    return put(BLANK, rows, x, yielded.size), put(BLANK, rows, theta, yielded.size)


def solve(crack: Crack) -> Root:
    """Solve with the bars elastic and, as the paper says, again where they then yield."""
    x, theta = _root(crack, yielded=False)
    yielded = crack.K * theta * (crack.segment.d - x) > crack.segment.bar_strength
    if anywhere(yielded):
        x_yielded, theta_yielded = _yielded_root(crack, yielded)
        x, theta = where(yielded, x_yielded, x), where(yielded, theta_yielded, theta)
    return Root(x, theta, yielded)


def sliding_shear(crack: Crack, root: Root) -> Array:
    """The shear in N that the crack carries for this neutral axis and rotation (Eq. 30)."""
    return _vertical(crack, root)[0]


def _vertical(crack: Crack, root: Root) -> tuple[Array, ...]:
    """V, and the forces that make it up: Fst, Ff, Fc and S."""
    segment = crack.segment
    sin = crack.sin
    cos = crack.cos
    x = root.dNA
    theta = root.theta
    section = segment.section
    Fst = ZERO
    for strip in crack.strips:
        Fst = Fst + strip.force(x, theta)
    Ac, first_moment, _ = section.moments(x)
    Fc = crack.q * theta * (x * Ac - first_moment)  # Eq. 24
    Ff = segment.ff * (section.area(segment.h) - Ac) / sin
    S = Fc * (segment.m * sin - cos) + segment.c * Ac / sin  # Eq. 28
    V = Fst + Ff * cos + S * sin
    return where(V > 0, V, BLANK), Fst, Ff, Fc, S


def forces(crack: Crack, root: Root) -> Sliding:
    """The forces on the crack for this neutral axis and rotation, their moment, and the shear that they carry."""
    segment = crack.segment
    sin = crack.sin
    x = root.dNA
    theta = root.theta
    section, h = segment.section, segment.h
    V, Fst, Ff, Fc, S = _vertical(crack, root)
    Frt = minimum(crack.K * theta * (segment.d - x), segment.bar_strength)  # Eq. 19
    Mst = ZERO
    for strip in crack.strips:
        Mst = Mst + strip.force(x, theta) * strip.y * crack.cot
    _, first_moment, second_moment = section.moments(x)
    gradient = crack.q * theta  # of the stress over the depth (Eq. 24)
    M_fibres = segment.ff * (section.moment(h) - first_moment) / sin**2
    M = Frt * segment.d + M_fibres + Mst - gradient * (x * first_moment - second_moment)
    return Sliding(V, crack.beta, x, theta, Frt, Fst, Ff, Fc, BLANK, S, M)


def elastic_sliding(segment: Segment) -> Array:
    """The shear at which the crack slides if the bars stay elastic, as the paper first solves it. NaN with no root."""
    crack = critical_crack(segment)
    return sliding_shear(crack, Root(*_root(crack, yielded=False), NO_BEAM))


def coefficients(crack: Crack, root: Root) -> dict[str, Value]:
    """Eqs. 32, 35 and 37 at the root, and their terms. Yielded steel moves from the stiffnesses to the forces."""
    segment, _, sin, _, cot, K, g, p, q, strips = crack
    section, h, d, a, ff, c = segment.section, segment.h, segment.d, segment.a, segment.ff, segment.c
    w, e0, e1, e2 = section.layer(lambda depth: root.dNA < depth)
    K, Fy = where(root.yielded, 0.0, K), where(root.yielded, segment.bar_strength, 0.0)
    fibres = ff * (section.area(h) - e0)
    A0 = c * cot * e0 - fibres - Fy
    A1 = w * (c * cot + ff)
    B0 = K * d + g * e1
    B1 = -K - g * e0
    B2 = -g * w / 2
    C0 = a * cot * fibres - ff * (section.moment(h) - e1) / sin**2 + a * c * e0 - Fy * d
    C1 = a * w * (c - ff * cot)
    C2 = ff * w / (2 * sin**2)
    D0 = K * d * d + p * e1 + q * e2
    D1 = -K * d - p * e0 - q * e1
    D2 = -p * w / 2
    D3 = -q * w / 6
    M_sy = K_s1 = K_s2 = ZERO
    for strip in strips:
        plastic = strip.force(root.dNA, root.theta) >= strip.strength
        lever = strip.y * cot - a
        stiffness = where(plastic, 0.0, strip.stiffness * lever)
        M_sy, K_s1, K_s2 = (
            M_sy + where(plastic, strip.strength * lever, 0.0),
            K_s1 + stiffness,
            K_s2 + stiffness * strip.y,
        )
    C0 = C0 - M_sy
    D0 = D0 + K_s2
    D1 = D1 - K_s1
    P = (
        A0 * D0 - B0 * C0,
        A0 * D1 + A1 * D0 - B0 * C1 - B1 * C0,
        A0 * D2 + A1 * D1 - B0 * C2 - B1 * C1 - B2 * C0,
        A0 * D3 + A1 * D2 - B1 * C2 - B2 * C1,
        A1 * D3 - B2 * C2,
    )
    series = {"A": (A0, A1), "B": (B0, B1, B2), "C": (C0, C1, C2), "D": (D0, D1, D2, D3), "P": P}
    terms: dict[str, Value] = {"cot_beta": cot, "K_bars": crack.K, "g_h": g, "g_m": p, "g_c": q, "Fy": Fy}
    terms |= {"Ag": section.area(h), "Qg": section.moment(h), "b_NA": w, "Ac": section.area(root.dNA)}
    terms |= {"e0": e0, "e1": e1, "e2": e2} if section.overhangs else {}
    terms |= {"M_sy": M_sy, "K_s1": K_s1, "K_s2": K_s2} if strips else {}
    return terms | {f"{letter}{n}": value for letter, values in series.items() for n, value in enumerate(values)}
