"""The national choices for EN 1992-1-1:2004 that we have. Any other is the recommended value."""

from typing import NamedTuple

from shearxl.codes import common, german
from shearxl.core.arrays import NO_BEAM, Array, anywhere, maximum, minimum, pick, where
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import aggregate_size
from shearxl.models.record import option

NAMES = ("EN", "DE", "DK", "IT", "NO", "UK")
STEP = option("annex", "National annex: DE, DK, IT, NO or UK", "EN, for the recommended values", NAMES)


class Annex(NamedTuple):
    """Each beam's annex, as an index into `NAMES`, or None where no annex is named."""

    number: Array | None

    @classmethod
    def of(cls, beam: Beam) -> "Annex":
        return cls(beam.choice("annex", "EN") if "annex" in beam.values else None)

    def is_(self, name: str) -> Array:
        return NO_BEAM if self.number is None else self.number == NAMES.index(name)

    def value(self, recommended: float, **national: float) -> Array | float:
        if self.number is None:
            return recommended
        return pick([national.get(name, recommended) for name in NAMES], self.number)

    def strength(self, fck: Array) -> Array:
        """The fck that may count in shear."""
        return fck if self.number is None else minimum(fck, self.value(300, NO=60, UK=50))

    def concrete_coefficient(self, beam: Beam) -> Array | float:
        """CRd,c γc."""
        usual, norwegian = self.value(0.18, DE=0.15), self.is_("NO")
        if not anywhere(norwegian):
            return usual
        with common.steps_only_for(beam, norwegian):
            ag = aggregate_size(beam)
        return where(norwegian & (ag < 16), 0.15, usual)

    def axial_coefficient(self, sigma_cp: Array) -> Array:
        """k1."""
        return where(self.is_("NO") & (sigma_cp < 0), 0.3, self.value(0.15, DE=0.12))

    def least_coefficient(self, d: Array, gamma_c: Array) -> Array | float:
        """vmin over k^1.5 √fck."""
        if self.number is None:
            return 0.035
        return where(
            self.is_("DE"), german.least_coefficient(d, gamma_c), where(self.is_("DK"), 0.051 / gamma_c, 0.035)
        )

    def strut_factor(self, fck: Array) -> Array:
        """ν."""
        recommended = 0.6 * (1 - fck / 250)
        if self.number is None:
            return recommended
        others = where(self.is_("DK"), maximum(0.7 - fck / 200, 0.45), where(self.is_("IT"), 0.5, recommended))
        return where(self.is_("DE"), german.strut_factor(fck), others)

    def mark_unconfirmed(self, beam: Beam) -> None:
        common.leans_on(beam, self.is_("UK"), "our reading of the UK annex")
        common.leans_on(beam, self.is_("NO"), "a second-hand account of the Norwegian annex")
