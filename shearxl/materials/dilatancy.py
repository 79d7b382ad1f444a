"""Aggregate interlock: the shear and normal stress on a rough crack of width w whose faces have slipped.

These are the four models that Araújo et al. (2023) compare. Their paper does not print the equations, so the
first two come from secondary sources and the last two are unconfirmed. Lengths are in mm and stresses in MPa.
The normal stress is positive in compression.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, Value, gauss

FRICTION = 0.4  # between aggregate and matrix
AGGREGATE_FRACTION = 0.75
GRADING = ((0.532, 0.5), (-0.212, 4), (-0.072, 6), (-0.036, 8), (-0.025, 10))  # factor, and power of D/ag
SIZES = 12  # Gauss points over the particle sizes
# The outer bounds (ours). The push-off tests behind the laws reach about 60 MPa, a width of 1 mm and a slip of 2 mm.
STRONGEST, WIDEST, LONGEST_SLIP = 80.0, 1.5, 5.0
MOST_SHEAR = 0.4  # of the cube strength, which is more than any of those cracks carried


class Mix(NamedTuple):
    fc: Value
    fcc: Value  # cube strength
    ag: Value


class Stresses(NamedTuple):
    tau: Array
    sigma: Array


def _walraven_reinhardt(w: Array, slip: Array, mix: Mix) -> Stresses:
    fcc = mix.fcc
    k_tau = 1.8 * w**-0.8 + (0.234 * w**-0.707 - 0.20) * fcc
    k_sigma = 1.35 * w**-0.63 + (0.191 * w**-0.552 - 0.15) * fcc
    return Stresses(-fcc / 30 + k_tau * slip, -fcc / 20 + k_sigma * slip)


def _gambarova_karakoc(w: Array, slip: Array, mix: Mix) -> Stresses:
    r = slip / w
    tau0 = 0.25 * mix.fc
    a3 = 2.45 / tau0
    a4 = np.maximum(2.44 * (1 - 4 / tau0), 0)  # a4 < 0, below fc = 16, would give a pole
    tau_w = tau0 * (1 - np.sqrt(2 * w / mix.ag))
    tau = tau_w * r * (a3 + a4 * r**3) / (1 + a4 * r**4)
    return Stresses(tau, 0.62 * np.sqrt(w) * r * tau / (1 + r**2) ** 0.25)


def _li_maekawa(w: Array, slip: Array, mix: Mix) -> Stresses:
    r = slip / w
    strength = 3.83 * np.cbrt(mix.fc)
    return Stresses(strength * r**2 / (1 + r**2), strength * (np.arctan(r) - r / (1 + r**2)))


def particle_contact(D: Array, w: Array, slip: Array) -> tuple[Array, Array]:
    """The contact of a circle of diameter D with the far face, projected along and across the crack.

    These are means over the depth at which the circle is embedded. Contact runs round the circle from the far
    face to the point (x, y) where it leaves its own cavity, or to its crown once it has slid out of that.
    """
    R = D / 2
    travel = np.hypot(w, slip)
    half_chord = np.sqrt(np.maximum(R**2 - travel**2 / 4, 0))
    x = np.maximum(half_chord * w / travel - slip / 2, 0)
    y = np.where(x > 0, half_chord * slip / travel + w / 2, R)
    face = np.minimum(w, y)

    def under_arc(height: Array) -> Array:
        sine = np.minimum(height / R, 1)
        return R**2 * (np.arcsin(sine) + sine * np.sqrt(1 - sine**2)) / 2

    return (under_arc(y) - under_arc(face) - x * (y - face)) / R, (y - face) ** 2 / D


def contact_of_size(w: Array, slip: Array, ag: Array, position: Array, weight: Array) -> tuple[Array, Array]:
    """One Gauss point's share of the contact areas Ax and Ay, among the sizes that touch the far face."""
    smallest = np.minimum(np.where(slip < w, (w**2 + slip**2) / slip, 2 * w), ag)
    D = smallest * (ag / smallest) ** position
    dD = D * np.log(ag / smallest) * weight
    per_length = 4 / np.pi * AGGREGATE_FRACTION * sum(c * (D / ag) ** n for c, n in GRADING) / D**2
    along, across = particle_contact(D, w, slip)
    return per_length * along * dD, per_length * across * dD


def contact_stresses(Ax: Array, Ay: Array, mix: Mix) -> Stresses:
    """The shear and normal stress in MPa, from the projected areas over which aggregate bears on the matrix."""
    sigma_pu = 6.39 * mix.fcc**0.56
    return Stresses(sigma_pu * (Ay + FRICTION * Ax), sigma_pu * (Ax - FRICTION * Ay))


def _two_phase(w: Array, slip: Array, mix: Mix) -> Stresses:
    """Rigid spheres on a Fuller curve, in a rigid-plastic matrix."""
    w, slip, ag = (np.asarray(value)[..., None] for value in (w, np.maximum(slip, 1e-12), mix.ag))
    Ax, Ay = (share.sum(axis=-1) for share in contact_of_size(w, slip, ag, *gauss(SIZES)))
    return contact_stresses(Ax, Ay, mix)


LAWS: dict[str, Callable[[Array, Array, Mix], Stresses]] = {
    "walraven_reinhardt": _walraven_reinhardt,
    "gambarova_karakoc": _gambarova_karakoc,
    "li_maekawa": _li_maekawa,
    "two_phase": _two_phase,
}


def beyond_bounds(law: str, w: Value, slip: Value, mix: Mix) -> dict[str, Array]:
    """Each reason for which a law may not apply to a crack, with the cracks for which it holds."""
    reasons = {
        "in concrete over 80 MPa the cracks cut through the aggregate, so no law of interlock applies": np.greater(
            mix.fc, STRONGEST
        ),
        "the slip is over 5 mm, far beyond the tests behind the laws": np.abs(slip) > LONGEST_SLIP,
    }
    if law in ("walraven_reinhardt", "li_maekawa"):
        reasons["the law is not for cracks over 1.5 mm wide: use two_phase"] = np.greater(w, WIDEST)
    if law == "walraven_reinhardt":
        too_high = np.abs(crack_stress(law, w, slip, mix).tau) > MOST_SHEAR * mix.fcc
        reasons["the law is a straight line, which here gives more than a crack can carry: use two_phase"] = too_high
    return reasons


def crack_stress(law: str, w: Value, slip: Value, mix: Mix) -> Stresses:
    """For w > 0. The shear stress has the sign of the slip, and the faces never pull on each other."""
    tau, sigma = LAWS[law](np.multiply(w, 1.0), np.abs(slip), mix)
    return Stresses(np.sign(slip) * np.maximum(tau, 0), np.maximum(sigma, 0))
