"""The five points of the shear hinge. Equation numbers are the paper's, and angles are in degrees."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import (
    BLANK,
    NO_BEAM,
    ZERO,
    Array,
    anywhere,
    clip,
    engine_only,
    fill,
    is_nan,
    maximum,
    minimum,
    where,
)
from shearxl.core.roots import find_root
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam, Words
from shearxl.materials import concrete
from shearxl.models import ceilings
from shearxl.models.defaults import aggregate_size, concrete_modulus, peak_strain, steel_modulus

# The suffix of each point's steps, and its name.
POINTS = {"fcr": "flexural cracking", "scr": "shear cracking", "y": "stirrup yield", "u": "ultimate", "f": "failure"}
SYMBOLS = {key: (f"V_{key}", f"gamma_{key}", f"delta_{key}") for key in POINTS}
BRANCHES = ("shear (Eq. 12)", "yield of bars and links (Eq. 13)", "shear without the links (Eq. 12)")
LEAST_STIRRUPS = 0.06  # ρv fyv/√fc, from which CSA A23.3, whose sze this is, lets links control the cracks
CLOSE_CRACKS = 300.0  # mm: sze with at least those links
FAR_OVER_CRUSHING = 1.5  # ours: the outer bound on the strength, over CSA A23.3's crushing limit
DEEP = 750.0  # mm: CSA A23.3 allows no deeper beam with less


class Point(NamedTuple):
    V: Array
    gamma: Array


class Peak(NamedTuple):
    """The ultimate strength, and what the other points need from its working."""

    V: Array
    stirrups: Array  # whether they count
    ductile: Array  # whether there is a failure point
    dv: Array
    alpha: Array
    q: Array
    sze: Array
    k1: Array
    k15: Array


def _tan(degrees: Array) -> Array:
    return np.tan(np.radians(degrees))


def _equation_12(k1: Array, k2: Array, k3: Array, k4: Array) -> tuple[Array, Array]:
    """Its first term, and the strength."""
    half = (k1 * k3 - k4) / (2 * k1 * k4)
    return half, half + np.sqrt(half * half + (k2 + k3) / (k1 * k4))


def _crack_spacings(beam: Beam, dv: Array, light: Array) -> tuple[Array, Array]:
    """sze without links, and with them. Under the least links the cracks are as far apart as without any."""
    ag = aggregate_size(beam) * clip((70 - beam.fc) / 10, 0.0, 1.0)  # cracks pass through the stones of strong concrete
    plain = maximum(35 / (15 + ag), 0.85) * dv
    given = beam.given("sze")
    beam.record(ag_ef=ag, sze_0=plain)
    return fill(given, plain), fill(given, where(light, maximum(plain, CLOSE_CRACKS), CLOSE_CRACKS))


def ultimate(beam: Beam) -> Peak:
    """The shear strength (Eqs. 12 and 13)."""
    b, fc = beam.b, beam.fc
    dv = beam.default("dv", maximum(0.9 * beam.d, 0.72 * beam.h))
    alpha = beam.default("alpha_M", maximum((beam.a - dv) / dv, 1.0))
    k1 = 750 * (1 + alpha) / (beam.Asl * steel_modulus(beam))
    stress = beam.stirrup_stress()
    least = LEAST_STIRRUPS * np.sqrt(fc)
    light = (stress < least) & is_nan(beam.given("sze"))
    sze_plain, sze_stirrups = _crack_spacings(beam, dv, light)

    k2_sze = 0.4 * np.sqrt(fc) * b * dv * 1300

    def k2(sze: Array) -> Array:
        return k2_sze / (1000 + sze)

    V_half, V = _equation_12(k1, k2(sze_plain), ZERO, ZERO + 1)
    V_12 = V
    stirrups, branch, sze, q, k15 = NO_BEAM, ZERO, sze_plain, BLANK, BLANK
    linked = beam.has_stirrups
    if anywhere(linked):
        q = where(linked, stress / (0.1 * fc), BLANK)
        k15 = stress * b * dv
        q = where(light & (beam.h > DEEP), 1.0, q)  # which leaves the crack at CSA A23.3's own angle
        xi = k15 / q**0.23
        k3 = 1.73 * xi
        k4 = 1 + 0.2 * xi * k1
        _, V_elastic = _equation_12(k1, k2(sze_stirrups), k3, k4)
        V_13 = np.sqrt((alpha * k15) ** 2 + 2 * k15 * beam.Asl * beam.fy) - alpha * k15
        V_stirrups = minimum(V_elastic, V_13)
        stirrups = linked & (V_stirrups >= V)
        idle = linked & np.logical_not(stirrups)
        beam.note_beside_pass(
            idle,
            "the links are left out, because with them the model gives less ({V}) than without",
            V=FORCE(V_stirrups),
        )
        beam.outside(
            stirrups & light,
            "the links are under ρv fyv = 0.06 √fc = {least}, too few to control the cracks: the size effect stays "
            "(ours), and the strength steps up at that minimum",
            least=STRESS(least),
        )
        sze = where(stirrups, sze_stirrups, sze)
        V_half, V_12 = _equation_12(k1, k2(sze), where(stirrups, k3, 0.0), where(stirrups, k4, 1.0))
        V, branch = where(stirrups, minimum(V_12, V_13), V_12), where(idle, 2, where(stirrups & (V_13 < V_12), 1, 0))
        steps = {"q": q, "k15": k15, "k3": k3, "k4": k4, "V_13": V_13}
        beam.record(**{symbol: where(stirrups, value, BLANK) for symbol, value in steps.items()})
    beam.note_beside_pass(
        (fc > 60) & (light | np.logical_not(stirrups)) & is_nan(beam.given("sze")),
        "in concrete this strong the cracks cut the aggregate, so the strength can fall as fc rises",
    )
    beam.record(sze=sze, k1=k1, k2=k2(sze), V_half=V_half, V_12=V_12, governs=Words(BRANCHES, branch))
    return Peak(V, stirrups, stirrups & (branch == 0), dv, alpha, q, sze, k1, k15)


def _note_limits(beam: Beam, peak: Peak, fc2u: Array) -> None:
    limit = ceilings.CRUSHING_STRESS * beam.fc * beam.b * peak.dv
    if anywhere(peak.V > limit):
        beam.beyond(
            peak.V > FAR_OVER_CRUSHING * limit,
            "the web would crush at about {V}, long before the model's strength: use fewer links, or estimate",
            V=FORCE(limit),
        )
        beam.outside(
            peak.V > limit,
            "the web would crush first: the model has no such limit, its strut is at {ratio} fc, and CSA A23.3's "
            "0.25 fc b dv is {V}",
            ratio=NUMBER(fc2u / beam.fc),
            V=FORCE(limit),
        )
    ceilings.note_flexure(beam, peak.V, steel_modulus(beam))


def _compression_depth(beam: Beam, peak: Peak) -> Array:
    """Xu (Eq. 15)."""
    block = where(peak.stirrups, 0.72, 56 * (beam.h * np.sqrt(beam.fc)) ** -0.7)
    tension = minimum((peak.alpha + where(peak.stirrups, 1.0, 0.0)) * peak.V, beam.Asl * beam.fy)
    beam.record(k_block=block, T=tension)
    return minimum(tension / (block * beam.fc * beam.b), beam.h / 2)


def _crack_angle(beam: Beam, peak: Peak, eps_x: Array) -> Array:
    """θu (Eq. 11)."""
    k7 = 440 - 206 / (1 + (peak.sze / 450) ** 5) ** 18
    beam.record(k7=where(peak.stirrups, BLANK, k7))
    plain = maximum((29 + k7 * np.sqrt(eps_x)) * minimum(0.88 + peak.sze / 2500, 1.3), 29.0)
    return where(peak.stirrups, (29 + 7000 * eps_x) * minimum(peak.q, 1.0) ** 0.2, plain)


def _k8(beam: Beam, r: Array, cot: Array, eps0: Array, eps_x: Array) -> Array:
    """ε2u/ε0 (Eq. 18), with the printed form rearranged to remove its pole at 45°."""
    lead = 85 * r * cot * cot * eps0 - 1
    beam.record(k8_lead=lead)
    return lead + np.sqrt(lead * lead + 0.8 * r + 170 * r * eps_x * (1 + cot * cot))


def _linear_yield(beam: Beam, peak: Peak, k10: Array, theta_u: Array, n: Array) -> tuple[Array, Array]:
    """Vy (Eq. 22), the smaller root of k12 V² − k11 V + k10 in a form that holds at k12 = 0; and θy (Eq. 21)."""
    k11, k12 = (400 - theta_u) / 360, (45 - theta_u) / (36 * peak.V)
    beam.record(k11=where(peak.stirrups, k11, BLANK), k12=where(peak.stirrups, k12, BLANK))
    discriminant = k11 * k11 - 4 * k12 * k10
    root = where(discriminant >= 0, 2 * k10 / (k11 + np.sqrt(maximum(discriminant, 0.0))), k11 / (2 * k12))
    Vy = where(peak.stirrups, minimum(root, peak.V), BLANK)
    return Vy, 45 - (45 - theta_u) * (1.11 * Vy / peak.V - 0.11)


def _curved_yield(beam: Beam, peak: Peak, k10: Array, theta_u: Array, n: Array) -> tuple[Array, Array]:
    """Vy and θy from Eqs. 19 and 20, with tan θ made linear as in Eq. 22. Without a root, the nearest approach."""

    def angle(V: Array) -> Array:
        return 45 - (45 - theta_u) * (1 - minimum(1.11 * (1 - V / peak.V), 1.0) ** n) ** (1 / n)

    def shortfall(V: Array) -> Array:
        return k10 - V * (angle(V) / 1.11 - 5) / 36

    nearest = peak.V
    for share in np.linspace(0.995, 0.1, 180):
        nearest = where(shortfall(share * peak.V) < shortfall(nearest), share * peak.V, nearest)
    Vy = where(peak.stirrups, fill(find_root(shortfall, 0 * peak.V, nearest), nearest), BLANK)
    return Vy, angle(Vy)


def _cracking_points(beam: Beam, peak: Peak, theta_u: Array, fct: Array, Ec: Array) -> tuple[Point, Point]:
    b = beam.b
    dv = peak.dv
    stiffness = beam.default("G", Ec / 2.4) * b * dv
    V_fcr = fct * b * beam.h**2 / (6 * peak.alpha * dv)
    theta_scr = where(peak.stirrups, 30 + 0.33 * theta_u, 15 + 0.67 * theta_u)
    tan = _tan(1.5 * theta_scr)
    fc2 = 7.7 * beam.fc / (peak.alpha * beam.fc) ** 1.6
    V_scr = 2 / 3 * (fct + fc2) / (tan + 1 / tan) * b * dv
    beam.record(theta_scr=theta_scr, fc2=fc2)
    return Point(V_fcr, V_fcr / stiffness), Point(V_scr, V_scr / (0.75 * stiffness))


def solve(beam: Beam) -> Array:
    """The peak shear in N, with the hinge's points recorded. A `shape_n` below 1 takes the curved solution."""
    if "shape_n" not in beam.values:
        return _solve(beam, _linear_yield)
    curved = beam.given("shape_n") < 1
    V = beam.on(~curved, lambda part: _solve(part, _linear_yield))
    return where(curved, beam.on(curved, _solve_curved), V)


@engine_only("a sheet takes only the paper's shape factor of 1")
def _solve_curved(beam: Beam) -> Array:
    return _solve(beam, _curved_yield)


def _solve(beam: Beam, yield_point: Callable[[Beam, Peak, Array, Array, Array], tuple[Array, Array]]) -> Array:
    h, d = beam.h, beam.d
    Ec = concrete_modulus(beam)
    fct = beam.default("fct", concrete.cracking_strength(beam.fc))
    eps0 = peak_strain(beam, Ec)
    peak = ultimate(beam)
    Vu = peak.V
    Xu = _compression_depth(beam, peak)
    eps_bars = peak.k1 * Vu / 750
    eps_xu, eps_top = eps_bars * (h / 2 - Xu) / (d - Xu), eps_bars * Xu / (d - Xu)  # Eqs. 16 and 25
    theta_u = _crack_angle(beam, peak, eps_xu)
    cot = 1 / _tan(theta_u)
    fc2u = Vu / (beam.b * peak.dv) * (cot + 1 / cot)
    k8 = _k8(beam, fc2u / beam.fc, cot, eps0, eps_xu)
    gamma_u = 2 * (eps_xu + k8 * eps0) * cot * h / (d - Xu)
    beam.not_applicable(
        np.logical_not((gamma_u > 0) & (theta_u < 90) & (d > Xu)),
        "the strains at the peak are beyond the model's equations (too little tension steel, or too shallow a d)",
    )
    beam.record(Xu=Xu, eps_xu=eps_xu, eps_top=eps_top, cot_u=cot, theta_u=theta_u, fc2u=fc2u, k8=k8)
    _note_limits(beam, peak, fc2u)

    def strains(V: Array) -> tuple[Array, Array]:
        """The strain at mid-depth (Eqs. 24 and 38), and the depth factor k13 or k14."""
        eps_bottom = peak.k1 * V / 750
        return abs(eps_bottom - eps_top) / 2, h / (d - d * eps_top / (eps_top + eps_bottom))

    k10 = peak.k15 + 0.2 * fct * beam.b * peak.dv
    Vy, theta_y = yield_point(beam, peak, k10, theta_u, beam.default("shape_n", 1.0))
    eps_xy, k13 = strains(Vy)
    eps_2y = k8 * eps0 * (1 - np.sqrt(1 - Vy / Vu)) ** 2
    gamma_y = minimum(2 * (minimum(eps_xy, eps_xu) + eps_2y) / _tan(theta_y) * k13, gamma_u)
    beam.record(k10=where(peak.stirrups, k10, BLANK), theta_y=theta_y, eps_xy=eps_xy, eps_2y=eps_2y, k13=k13)

    Vf = where(peak.ductile, 0.8 * Vu, BLANK)
    eps_xf, k14 = strains(Vf)
    gamma_f = 2 * (maximum(eps_xf, eps_xu) + eps0) / _tan(10 + 0.78 * theta_u) * k14
    beam.record(eps_xf=eps_xf, k14=k14)

    rising = (*_cracking_points(beam, peak, theta_u, fct, Ec), Point(Vy, gamma_y))
    _record_backbone(beam, dict(zip(POINTS, (*rising, Point(Vu, gamma_u), Point(Vf, gamma_f)), strict=True)))
    return Vu


def _record_backbone(beam: Beam, points: dict[str, Point]) -> None:
    """Record every point as computed, and a displacement for those that keep the backbone in order.

    A frame program needs displacements that strictly increase, and a force that rises all the way to the peak.
    """
    length = beam.default("hinge_length", 1.5 * beam.h)
    peak = points["u"]
    last_V = last_gamma = ZERO
    steps = {}
    for key, (V, gamma) in points.items():
        if key in ("u", "f"):
            kept = gamma > last_gamma
        else:
            kept = (V > last_V) & (V < peak.V) & (gamma > last_gamma) & (gamma < peak.gamma)
        dropped = (V == V) & np.logical_not(kept)
        if anywhere(dropped):
            beam.note_beside_pass(dropped, f"the {POINTS[key]} point is out of order, and is left off the backbone")
        last_V, last_gamma = where(kept, V, last_V), where(kept, gamma, last_gamma)
        shear, strain, displacement = SYMBOLS[key]
        steps[shear] = V
        steps[strain] = gamma
        steps[displacement] = where(kept, gamma * length, BLANK)
    beam.record(**steps)
