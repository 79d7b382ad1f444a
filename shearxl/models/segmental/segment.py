"""The segment between two cracks: what both solutions need to know. Equation numbers are the paper's."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, anywhere, gauss, maximum, minimum, where
from shearxl.inputs.beam import Beam
from shearxl.materials import bond, concrete
from shearxl.models.defaults import bar_diameter, concrete_modulus, steel_modulus
from shearxl.models.section import Section

STEEPEST = np.radians(80.0)  # of the cracks that are tried (ours)
STRIPS = tuple(zip(*(part.tolist() for part in gauss(4)), strict=True))  # where smeared links are summed


class Stirrups(NamedTuple):
    """Stiffness and strength are per unit length of beam, and zero without any links."""

    stiffness: Array  # Es Asv/s
    strength: Array  # fyv Asv/s
    lambda1: Array
    spacing: Array
    places: tuple[Array, ...] = ()  # dst of each link that may cross a crack; none if they are smeared


class Strip(NamedTuple):
    """One link, or the smeared links that cross one stretch of the crack."""

    y: Array
    stiffness: Array  # force over θ (y − dNA)
    strength: Array

    def force(self, dNA: Array, theta: Array) -> Array:
        """Eq. 20."""
        return minimum(self.stiffness * theta * (self.y - dNA), self.strength)


class Segment(NamedTuple):
    section: Section
    h: Array
    d: Array
    a: Array  # the effective shear span a′
    Scr: Array
    Ec: Array
    ff: Array
    m: Array
    c: Array
    Krt: Array
    bar_strength: Array
    stirrups: Stirrups | None

    def web_alone(self) -> "Segment":
        """The same segment without its flanges."""
        return self._replace(section=Section(self.section.web, ()))

    def strip(self, y: Array, length: Array, sin: Array, cos: Array) -> Strip:
        """The links in a length of beam that cross the crack at depth y, with Kst from Eq. 17."""
        assert self.stirrups
        stiffness, strength, lambda1, _, _ = self.stirrups
        Kst = bond.opening_stiffness(stiffness, lambda1, maximum(y - (self.h - self.d), 0.0), self.d - y)
        return Strip(y, Kst * length / (sin * cos), strength * length)

    def strips(self, top: Array, sin: Array, cos: Array) -> tuple[Strip, ...]:
        """The links that cross a crack between the depth `top` and the bars."""
        if not self.stirrups:
            return ()
        depth = maximum(self.d - top, 0.0)
        cot = cos / sin
        if not self.stirrups.places:
            return tuple(self.strip(self.d - at * depth, share * depth * cot, sin, cos) for at, share in STRIPS)
        depths = [place / cot for place in self.stirrups.places]
        crossing = [(y, (y >= top) & (y < self.d)) for y in depths]
        return tuple(
            self.strip(where(crosses, y, self.d * 0.99), where(crosses, self.stirrups.spacing, 0.0), sin, cos)
            for y, crosses in crossing
            if anywhere(crosses)
        )


class Sliding(NamedTuple):
    """The state of a crack as it starts to slide. All NaN if it never does."""

    V_sliding: Array
    beta: Array  # in radians
    dNA: Array
    theta: Array
    Frt: Array
    Fst: Array
    Ff: Array
    Fc: Array
    Frc: Array
    S: Array
    M: Array  # the right-hand side of Eq. 3

    def crack_width(self, h: Array) -> Array:
        """wD (Eq. 4 at the bottom face)."""
        return 2 * self.theta * (h - self.dNA) / np.sin(self.beta)


def make_segment(beam: Beam, section: Section, ff: Array) -> Segment:
    """The geometry, crack spacing, friction and stiffnesses of each beam, with its defaults recorded."""
    b, h, d, fc, Asl = beam.b, beam.h, beam.d, beam.fc, beam.Asl
    Es = steel_modulus(beam)
    Ec = concrete_modulus(beam)
    fct = beam.default("fct", concrete.tensile_strength(fc))
    c = beam.default("c", 1.15 * fct)
    m = beam.default("m", (0.389 * fc - c) / (0.25 * fc))

    tau_max = beam.default("tau_max", bond.bond_strength(fc))
    delta1, alpha = beam.default("delta1", 1.5), beam.default("alpha", 0.3)
    Lper = beam.default("Lper", 4 * Asl / bar_diameter(beam))
    Act = beam.default("Act", b * minimum(2 * (h - d), h / 2))
    J = bond.compliance(Lper, Es * Asl, Ec * Act)
    lambda2 = tau_max / delta1**alpha * J
    lambda1 = np.sqrt(tau_max / delta1 * J)
    eps_cr = maximum(fct - ff, 0.1 * fct) / Ec
    Scr = beam.default("Scr", bond.crack_spacing(lambda2, alpha, eps_cr, Ec * Act / (Es * Asl)))
    Krt = beam.default("Krt", bond.opening_stiffness(Es * Asl, lambda1, Scr / 2, Scr / 2))
    a_eff = beam.a - Scr / 2
    beam.record(J=J, lambda2=lambda2, eps_cr=eps_cr, lambda1=lambda1, a_eff=a_eff)

    stirrups = None
    present = beam.has_stirrups
    if anywhere(present):
        Asv, s = beam.Asv, beam.s
        perimeter = np.sqrt(4 * np.pi * beam.default("legs", 2.0) * Asv)
        lambda1_st = np.sqrt(tau_max / delta1 * bond.compliance(perimeter, Es * Asv, Ec * b * s))
        beam.record(lambda1_st=lambda1_st)
        stiffness = where(present, Es * Asv / s, 0.0)
        q_sy = beam.stirrup_stress() * b
        stirrups = Stirrups(stiffness, q_sy, where(present, lambda1_st, 1.0), s)
    return Segment(section, h, d, a_eff, Scr, Ec, ff, m, c, Krt, Asl * beam.fy, stirrups)
