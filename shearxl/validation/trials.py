"""Running models on a set of tests."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import models
from shearxl.codes.parts.settings import SAFETY_FACTORS
from shearxl.core.arrays import Array
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, NUMBER, STRESS, Kind
from shearxl.data import DATASETS
from shearxl.engine import assess
from shearxl.models.record import Model
from shearxl.result import Result
from shearxl.validation.ratios import Statistics, statistics

ACTIONS = ("VEd", "MEd")  # a test's strain follows from its own load, not from a design action
AGAINST = {"d": ("Effective depth d", LENGTH), "fc": ("Strength fc", STRESS), "a_d": ("a/d", NUMBER)}  # the plots
LABELS = ("id", "assumed")  # the columns of a shipped set that a report shows
PAPERS_MODELS = ("estimate", "segmental", "csmf", "csmf_simple", "csm", "plastic", "stm", "rankine", "hinge")
HEADER = ("Model", "Basis", "Tests", "Range", "n", "Mean", "COV", "Lowest", "Unsafe")
LEGEND = (
    "Figures are of test/model. Unsafe is the share of tests under 1. A code's mean basis has its factors at 1. Its "
    "design basis has them all, with the measured strengths taken as characteristic."
)


def _read(name: str, inputs: Mapping[str, Any]) -> Result:
    """A property of the checked beams, as a result. It is blank where the property is zero or the beam has an error."""
    return assess(Model(name, "", "", lambda beam: getattr(beam, name) * 1.0, required=()), inputs)


def has(thing: str, inputs: Mapping[str, Any]) -> Array:
    """The beams with `fibres` or `stirrups`."""
    return _read(f"has_{thing}", inputs).V > 0


@dataclass(frozen=True)
class Series:
    """Tests as `evaluate` takes them, with `V_test`. Only the `sound` ones count in statistics."""

    name: str
    inputs: Mapping[str, Any]
    sound: Array
    labels: Sequence[tuple[str, Sequence[Any]]] = ()  # the columns to show beside the results, with their headings
    credit: str = ""
    bare: bool = False  # whether the models go beyond their outer bounds, as with `extrapolate=yes`

    @cached_property
    def beams(self) -> dict[str, Any]:
        """The inputs without any actions or basis, which a prediction of a test must not use."""
        return {name: value for name, value in self.inputs.items() if name not in (*ACTIONS, "basis")}

    @cached_property
    def V_test(self) -> Array:
        """In the user's units."""
        return np.broadcast_to(_read("V_test", self.beams).V, self.sound.shape)

    def quantity(self, name: str, kind: Kind) -> Array:
        """An input or a property of `Beam`, in the user's units, with stand-ins resolved."""
        found = _read(name, self.beams)
        return np.broadcast_to(found.V * FORCE.unit(found.units).size / kind.unit(found.units).size, self.sound.shape)


class Trial(NamedTuple):
    """One model on one series."""

    series: Series
    result: Result

    @property
    def ratios(self) -> Array:
        """Test/model for every test, blank where either is missing."""
        return self.series.V_test / self.result.V

    @property
    def inside(self) -> Array:
        """The mask of the sound tests whose status is `ok`."""
        return self.series.sound & (self.result.codes == Status.OK)

    @property
    def outside(self) -> Array:
        """The mask of the sound tests whose status is `outside range`."""
        return self.series.sound & (self.result.codes == Status.OUTSIDE_RANGE)


class Row(NamedTuple):
    """A line of the report."""

    model: str
    basis: str
    series: str
    range: str  # inside, outside or all
    figures: Statistics

    @property
    def cells(self) -> list[Any]:
        """In the order of HEADER, with None for a figure that is undefined."""
        return [*self[:-1], *(figure if figure == figure else None for figure in self.figures)]


def trial(model: Model, series: Series, basis: str = "mean") -> Trial:
    """A list's own safety factors count on the design basis alone."""
    beams = {name: value for name, value in series.beams.items() if basis == "design" or name not in SAFETY_FACTORS}
    if series.bare:
        beams["extrapolate"] = "yes"
    return Trial(series, assess(model, {**beams, "basis": basis}, Status.NOT_APPLICABLE))


def default_models() -> list[Model]:
    """Every model of shear strength that is quick enough for a cell."""
    return [model for model in models().values() if model.in_cells and model.id != "flexure"]


def run_trials(chosen: Iterable[Model], all_series: Iterable[Series]) -> list[Trial]:
    """Each model on each series, and each code on both bases."""
    all_series = list(all_series)
    return [
        trial(model, series, basis)
        for model in chosen
        for basis in dict.fromkeys(("mean", model.basis))
        for series in all_series
    ]


def by_model(trials: Iterable[Trial]) -> dict[str, list[Trial]]:
    """The trials grouped under their model's id, in the order in which they came."""
    groups: dict[str, list[Trial]] = {}
    for one in trials:
        groups.setdefault(one.result.model.id, []).append(one)
    return groups


def rows(trials: Iterable[Trial]) -> Iterator[Row]:
    """Statistics inside and outside each model's range, and of both together where there are both."""
    for one in trials:
        parts = {"inside": one.inside, "outside": one.outside, "all": one.inside | one.outside}
        figures = {label: statistics(one.ratios[mask]) for label, mask in parts.items()}
        for label, found in figures.items():
            if found.n and (label != "all" or found.n > max(figures["inside"].n, figures["outside"].n)):
                yield Row(one.result.model.id, one.result.basis, one.series.name, label, found)


@cache
def shipped_series() -> tuple[Series, ...]:
    """The shipped sets that have test loads. They show how the bare formulas do, even where they do not apply."""
    return tuple(
        Series(
            dataset.name,
            dataset.inputs,
            dataset.sound,
            [("Tests", [dataset.name] * len(dataset.sound)), *((key, dataset.columns[key].tolist()) for key in LABELS)],
            f"{dataset.title}. {dataset.credit}. {dataset.cautions}",
            bare=True,
        )
        for dataset in DATASETS.values()
        if "V_test" in dataset.columns
    )


@cache
def shipped_with(thing: str) -> Array:
    """Which of all the shipped tests have `fibres` or `stirrups`."""
    return np.concatenate([has(thing, series.beams) for series in shipped_series()])


def ratios_inside(trials: Iterable[Trial]) -> Array:
    """Test/model for all their tests, blank outside the model's range."""
    return np.concatenate([np.where(one.inside, one.ratios, np.nan) for one in trials])
