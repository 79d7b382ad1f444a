"""The comparisons with tests in Figs. 3, 4 and 6 of Spinella, Colajanni and Recupero (2010), on their Table 1."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from shearxl.core.arrays import Array
from shearxl.data import DATASETS
from shearxl.engine import evaluate
from shearxl.validation.ratios import Statistics, statistics

HIGH_STRENGTH = 50.0  # MPa, above which the paper calls concrete so
VARIANTS: dict[str, tuple[str, Mapping[str, float]]] = {
    "csmf, νs = 0.50": ("csmf", {"nu_s": 0.5}),
    "csmf, νs = 0.82": ("csmf", {}),
    "Constant factors of 0.8 (voo)": ("voo", {}),
}
OTHERS = ("csmf_simple", "sharma", "narayanan", "al_taan", "ashour", "imam", "khuntia", "kwak")


class Stresses(NamedTuple):
    """Shear stresses on b d at failure, in MPa."""

    model: Array
    test: Array

    @property
    def figures(self) -> Statistics:
        """Of test/model."""
        return statistics(self.test / self.model)


class Comparison(NamedTuple):
    """One model on the tests of normal and of high-strength concrete."""

    name: str
    normal: Stresses
    high: Stresses


def _stresses(rows: Array, model: str, options: Mapping[str, Any]) -> Stresses:
    """The bare formula, as the paper applies it, whatever our bounds."""
    beams = {name: column[rows] for name, column in DATASETS["spinella-2010"].inputs.items()}
    per_kilonewton = 1000 / (beams["b"] * beams["d"])
    V = evaluate(model, **beams, **options, extrapolate="yes").V
    return Stresses(V * per_kilonewton, beams["V_test"] * per_kilonewton)


def _compare(name: str, model: str, options: Mapping[str, float]) -> Comparison:
    data = DATASETS["spinella-2010"]
    high = data.columns["fc"] > HIGH_STRENGTH
    return Comparison(name, _stresses(data.sound & ~high, model, options), _stresses(data.sound & high, model, options))


def arch_effect() -> dict[str, Stresses]:
    """Fig. 3, on Cho and Kim's short beams of high-strength concrete. The paper's plain ones are not in its table."""
    data = DATASETS["spinella-2010"]
    rows = (data.columns["study"] == "Cho and Kim (2003)") & (data.columns["fc"] > HIGH_STRENGTH)
    steps = evaluate("csmf", **data.inputs).steps
    without = {"nu0": (steps["nu0"] / steps["arch"])[rows]}
    return {"Without the arch factor": _stresses(rows, "csmf", without), "With it": _stresses(rows, "csmf", {})}


def effectiveness_factors() -> list[Comparison]:
    """Fig. 4."""
    return [_compare(name, model, options) for name, (model, options) in VARIANTS.items()]


def all_models() -> list[Comparison]:
    """Fig. 6, but for Campione et al. (2006), whose formula the paper does not print."""
    return [*effectiveness_factors(), *(_compare(model, model, {}) for model in OTHERS)]
