"""The national choices for EN 1992-1-1:2004 that we have. Any other is the recommended value.

To add an annex, put its name at the end of `NAMES`, and its choices beside the others'.
"""

from typing import NamedTuple

from shearxl.codes.ec2_2004 import equations
from shearxl.codes.parts import axial, german
from shearxl.codes.parts.settings import stronger_than
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, maximum, minimum, pick, where
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import fctm
from shearxl.models.record import option

NAMES = ("EN", "DE", "DK", "IT", "NO", "UK")
STEP = option("annex", "National annex: DE, DK, IT, NO or UK", "EN, for the recommended values", NAMES)


class Annex(NamedTuple):
    """Each beam's annex, as an index into `NAMES`, or None where no annex is named."""

    number: Array | None

    @classmethod
    def of(cls, beam: Beam) -> "Annex":
        """The annex that the beams name."""
        return cls(beam.choice("annex", "EN") if "annex" in beam.values else None)

    def is_(self, name: str) -> Array:
        """The beams under this annex."""
        return NO_BEAM if self.number is None else self.number == NAMES.index(name)

    def value(self, recommended: float, **national: float) -> Value:
        """For each beam, its annex's value, or else the recommended one."""
        if self.number is None:
            return recommended
        return pick([national.get(name, recommended) for name in NAMES], self.number)

    def gamma_c(self) -> Value:
        """γc (Table 2.1N)."""
        return self.value(1.5, DK=1.45)

    def gamma_s(self) -> Value:
        """γs (Table 2.1N)."""
        return self.value(1.15, DK=1.2)

    def alpha_cc(self) -> Value:
        """αcc in shear (3.1.6(1))."""
        return self.value(1.0, DE=german.ALPHA, IT=0.85, NO=0.85)

    def alpha_cc_in_struts(self) -> Value:
        """What αcc in shear is multiplied by for a strut-and-tie model, which takes that of bending (ours)."""
        return self.value(1.0, UK=0.85)

    def alpha_ct(self) -> Value:
        """αct (3.1.6(2))."""
        return self.value(1.0, DE=german.ALPHA, NO=0.85)

    def strength(self, fck: Array) -> Array:
        """The fck that may count in shear (3.1.2(2))."""
        return fck if self.number is None else minimum(fck, self.value(300, NO=60, UK=50))

    def concrete_coefficient(self, ag: Value) -> Value:
        """CRd,c γc, for the largest aggregate size `ag` (6.2.2(1))."""
        if self.number is None:
            return 0.18
        return where(self.is_("NO") & (ag < 16), 0.15, self.value(0.18, DE=0.15))

    def axial_coefficient(self, sigma_cp: Array) -> Value:
        """k1 (6.2.2(1))."""
        if self.number is None:
            return 0.15
        return where(self.is_("NO") & (sigma_cp < 0), 0.3, self.value(0.15, DE=0.12))

    def least_coefficient(self, d: Array, gamma_c: Array) -> Value:
        """vmin over k^1.5 √fck (6.2.2(1))."""
        if self.number is None:
            return 0.035
        others = where(self.is_("DK"), 0.051 / gamma_c, 0.035)
        return where(self.is_("DE"), german.least_coefficient(d, gamma_c), others)

    def strut_factor(self, fck: Array) -> Array:
        """ν in shear (6.2.2(6))."""
        nu = equations.nu(fck)
        if self.number is None:
            return nu
        nu = where(self.is_("IT"), where(stronger_than(fck, 70), nu, 0.5), nu)
        nu = where(self.is_("DK"), maximum(0.7 - fck / 200, 0.45), nu)
        return where(self.is_("DE"), german.strut_factor(fck), nu)

    def torsion_factor(self, fck: Array, nu: Array) -> Array:
        """ν in torsion, from that in shear (6.3.2(4))."""
        return where(self.is_("DK"), 0.7 * (0.7 - fck / 200), nu * self.value(1.0, DE=0.7))

    def flattest_strut(self, beam: Beam) -> Value:
        """The greatest cot θ, but for the German one, which depends on the shear (6.2.3(2))."""
        usual = self.value(2.5, DK=2)
        if self.number is None or not anywhere(pulled := axial.pulls(beam)):
            return usual
        cracked = -axial.force(beam) >= 0.7 * fctm(beam.fc) * axial.area(beam)
        return where((self.is_("UK") & pulled) | (self.is_("NO") & cracked), 1.25, usual)

    def web_ratio(self) -> Value:
        """The least bars on each face of a deep beam, over the web's area (9.7(1))."""
        return self.value(0.001, DE=0.00075, UK=0.002)
