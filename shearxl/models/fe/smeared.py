"""Concrete in plane stress with smeared cracks: total strain, fixed orthogonal cracks and a crack band.

A point has five strains: εx, εy, γxy and its element's two bending modes. Its material axes follow the principal
strains until it cracks, and then stay. Each axis has a secant modulus in tension and another in compression.
"""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, Value
from shearxl.materials.retention import retention
from shearxl.models.fe.problem import Concrete

PAIRS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2), (3, 3), (4, 4))

# What is left of a spent modulus, so that the stiffness matrix can still be factorised.
LEAST_TENSION, LEAST_COMPRESSION, LEAST_BENDING, LEAST_INTERLOCK = 1e-6, 1e-4, 1e-5, 1e-3


class State(NamedTuple):
    """Arrays with two rows have one for each material axis. The first axis is normal to the first crack."""

    cracked: Array
    cos2: Array  # of twice the angle from x to the first axis
    sin2: Array
    stretched: Array  # the greatest tensile strain so far; two rows
    squeezed: Array  # the greatest compressive strain so far; two rows
    secant: Array  # over Ec; two rows
    shear: Array  # the shear modulus over the elastic one
    width: Array  # the greatest crack width so far; two rows
    slip: Array  # the greatest shear strain so far

    @property
    def crack_angle(self) -> Array:
        """Of the wider crack to the x axis, from 0 to 180 degrees."""
        normal = np.degrees(np.arctan2(self.sin2, self.cos2)) / 2
        return (normal + 90 * (self.width[0] >= self.width[1])) % 180


class SmearedConcrete:
    """One point for each element, whose extent along x and y sets the width of the crack band."""

    pairs = PAIRS

    def __init__(self, concrete: Concrete, extent: Array) -> None:
        self.concrete = concrete
        self.extent = extent
        self.softening = concrete.softening.curve()
        self.cracking_strain = self.softening.y[0] / concrete.Ec
        self.peak_strain = 5 * concrete.fc / (3 * concrete.Ec)
        self.G = concrete.Ec / (2 * (1 + concrete.poisson))
        one, zero = np.ones_like(extent), np.zeros_like(extent)
        self.state = self._trial = State(zero[0] > 0, one[0], zero[0], zero, zero, one, one[0], zero, zero[0])

    def commit(self, converged: bool) -> None:
        """Keep the last trial's cracks and damage, whether or not the step converged."""
        self.state = self._trial

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """The stresses and moduli at these strains. New cracks and damage are only a trial until `commit`."""
        old = self.state
        driving = self._driving(strain)
        fixed = self._fixed()
        half = (driving[0] - driving[1]) / 2 + 1e-30
        twist = driving[2] / 2
        radius = np.sqrt(half * half + twist * twist)
        cos2, sin2 = np.where(fixed, old.cos2, half / radius), np.where(fixed, old.sin2, twist / radius)
        normal, gamma, uniaxial = local = self._on_axes(strain, cos2, sin2)
        _, sliding, opening = local if driving is strain else self._on_axes(driving, cos2, sin2)

        stretched = np.maximum(old.stretched, self._opening(opening, uniaxial))
        squeezed, slip = np.maximum(old.squeezed, -uniaxial), np.maximum(old.slip, np.abs(sliding))
        cos, sin = np.sqrt(np.abs([1 + cos2, 1 - cos2]) / 2)
        band = self.extent * cos + self.extent[::-1] * sin
        width, stress = self._tension(stretched, self._crack_band(band))
        stress, along = self._fibre_pull(stress, width, stretched, slip)
        tension = np.maximum(stress / (self.concrete.Ec * np.maximum(stretched, self.cracking_strain)), LEAST_TENSION)
        compression = self._compression(squeezed / self._weakening(stretched), band)
        secant = np.where(uniaxial > 0, tension, compression)

        cracked = stretched[0] > self.cracking_strain
        shear = np.minimum(old.shear, np.minimum(*compression))
        at = np.flatnonzero(cracked)
        crack = np.maximum(*stretched)[at], np.maximum(*width)[at], np.abs(sliding[at]), along[at]
        shear[at] = np.minimum(shear[at], self._crack_shear(*crack))
        self._trial = State(cracked, cos2, sin2, stretched, squeezed, secant, shear, width, slip)
        bending = self.concrete.Ec * np.maximum(np.minimum(shear, np.minimum(*tension)), LEAST_BENDING)
        return self._stress_and_moduli(normal, gamma, strain[3:], bending)

    @property
    def crushed(self) -> Array:
        """The points that are past the peak of their compression curve."""
        return np.logical_or(*(self.state.squeezed > self.peak_strain * self._weakening(self.state.stretched)))

    # What nonlocal concrete does otherwise.

    def _driving(self, strain: Array) -> Array:
        """The strain that cracks a point."""
        return strain

    def _opening(self, driving: Array, own: Array) -> Array:
        """The strain that opens a crack on each axis, given the driving strain there and the point's own."""
        return driving

    def _fibre_pull(self, stress: Array, width: Array, stretched: Array, slip: Array) -> tuple[Array, Array]:
        """The stress across a crack that has slipped, and the share of the fibres' stress that acts along it."""
        return stress, np.ones_like(slip)

    def _fixed(self) -> Array:
        """The points whose axes have stopped turning."""
        return self.state.cracked

    def _crack_band(self, element: Array) -> Array:
        """The length over which a crack's width is spread, given the element's width normal to the crack."""
        return element

    def _weakening(self, stretched: Array) -> Value:
        """The factor on the compression curve's stresses and strains."""
        return 1.0

    # The laws.

    def _on_axes(self, strain: Array, cos2: Array, sin2: Array) -> tuple[Array, Array, Array]:
        """The normal strains, the shear strain, and the strain that the stress on each axis would cause alone."""
        mean = (strain[0] + strain[1]) / 2
        half = (strain[0] - strain[1]) / 2
        twist = strain[2] / 2
        along = half * cos2 + twist * sin2
        normal = np.array([mean + along, mean - along])
        gamma = 2 * (twist * cos2 - half * sin2)
        nu = self.concrete.poisson  # whose effect fades with the moduli
        secant = self.state.secant
        return normal, gamma, (normal + nu * (secant * normal)[::-1]) / (1 - nu * nu * secant[0] * secant[1])

    def _tension(self, stretched: Array, band: Array) -> tuple[Array, Array]:
        """The crack width and the stress at which strain = stress/Ec + width/band."""
        widths, stresses = self.softening
        Ec = self.concrete.Ec
        width, stress = np.zeros_like(band), np.full_like(band, stresses[0])
        start = np.full_like(band, self.cracking_strain)
        for i in range(1, len(widths)):
            end = np.maximum(stresses[i] / Ec + widths[i] / band, start + 1e-9)  # too wide a band drops at once
            share = np.clip((stretched - start) / (end - start), 0, 1)
            width += share * (widths[i] - widths[i - 1])
            stress += share * (stresses[i] - stresses[i - 1])
            start = end
        width += np.maximum(stretched - start, 0) * band
        return width, stress

    def _compression(self, squeezed: Array, band: Array) -> Array:
        """The secant ratio on the parabolic curve: straight to fc/3, with G_crush under the falling part."""
        fc = self.concrete.fc
        peak = self.peak_strain
        strain = np.maximum(squeezed, peak / 5)
        rising = np.minimum((strain - peak / 5) / (0.8 * peak), 1)
        falling = np.maximum(strain - peak, 0) * band * (fc / (1.5 * self.concrete.G_crush))
        stress = fc * ((1 + 4 * rising - 2 * rising * rising) / 3 - falling * falling)
        return np.maximum(stress / (self.concrete.Ec * strain), LEAST_COMPRESSION)

    def _crack_shear(self, strain: Array, width: Array, gamma: Array, along: Array) -> Array:
        """The retention factor, lowered where it would put more shear on the crack than the crack can carry."""
        concrete = self.concrete
        ratio = self.concrete.band_ratio
        # The laws are in strains, so scale them to give one crack the same shear stiffness in any size of element.
        beta = retention(concrete.retention, strain + (ratio - 1) * (strain - self.cracking_strain), concrete.constants)
        beta = beta / (beta + (1 - beta) / ratio)
        if concrete.interlock_width is None:
            return beta
        limit = self._interlock(width) + along * concrete.softening.fibre_stress(width)
        return np.minimum(beta, limit / (self.G * gamma + 1e-12))

    def _interlock(self, width: Array) -> Array:
        concrete = self.concrete
        interlock = 0.18 * np.sqrt(concrete.fc) / (0.31 + 24 * width / (concrete.ag + 16))  # Vecchio and Collins
        return interlock * np.maximum(1 - width / (concrete.interlock_width or np.inf), LEAST_INTERLOCK)

    def _stress_and_moduli(self, normal: Array, gamma: Array, modes: Array, bending: Array) -> tuple[Array, Array]:
        """From the material axes to x and y."""
        trial = self._trial
        nu = self.concrete.poisson
        both = trial.secant[0] * trial.secant[1]
        scale = self.concrete.Ec / (1 - nu * nu * both)
        D1, D2 = scale * trial.secant
        D12 = scale * nu * both
        G = self.G * trial.shear
        s1 = D1 * normal[0] + D12 * normal[1]
        s2 = D12 * normal[0] + D2 * normal[1]
        tau = G * gamma
        cos2 = trial.cos2
        cc = (1 + trial.cos2) / 2
        ss = (1 - trial.cos2) / 2
        cs = trial.sin2 / 2
        stress = (
            cc * s1 + ss * s2 - 2 * cs * tau,
            ss * s1 + cc * s2 + 2 * cs * tau,
            cs * (s1 - s2) + cos2 * tau,
            *(bending * modes),
        )
        mixed = cs * cs * (D1 + D2 - 2 * D12 - 4 * G)
        coupled = cos2 * (D12 + 2 * G)
        moduli = (
            cc * D1 + ss * D2 - mixed,
            ss * D1 + cc * D2 - mixed,
            G + mixed,
            D12 + mixed,
            cs * (cc * D1 - ss * D2 - coupled),
            cs * (ss * D1 - cc * D2 + coupled),
            bending,
            bending,
        )
        return np.array(stress), np.array(moduli)
