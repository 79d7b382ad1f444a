"""Each model's accuracy on the shipped tests inside its range, worked out when first asked for."""

from functools import cache
from typing import NamedTuple

import numpy as np

from shearxl.catalogue import find_model
from shearxl.validation.ratios import Statistics, statistics
from shearxl.validation.trials import default_models, ratios_inside, shipped_series, shipped_with, trial


class Accuracy(NamedTuple):
    """Test/model for one kind of concrete. A code's `mean` has its factors at 1, and its `design` has them all."""

    fibres: bool
    stirrups: bool  # whether any of the tests has them
    mean: Statistics
    design: Statistics | None

    @property
    def tests(self) -> str:
        """Such as `27 fibre tests without stirrups`."""
        kind = "fibre" if self.fibres else "plain"
        return f"{self.mean.n} {kind} test{'s' * (self.mean.n != 1)}{'' if self.stirrups else ' without links'}"

    @property
    def safe(self) -> int:
        """How many of the tests carried at least the design resistance, or the mean prediction if there is none."""
        figures = self.design or self.mean
        return round(figures.n * (1 - figures.unsafe))

    def __str__(self) -> str:
        text = f"{self.tests}: mean {self.mean.mean:.2f}, COV {self.mean.cov:.2f}"
        return f"{text}, design value safe for {self.safe}" if self.design else f"{text}, lowest {self.mean.lowest:.2f}"


@cache
def accuracy(model: str) -> tuple[Accuracy, ...]:
    """The figures for fibre concrete and then plain, where shipped tests of that kind are in the model's range."""
    record = find_model(model)
    if record not in default_models():
        return ()
    mean = ratios_inside([trial(record, series) for series in shipped_series()])
    design = None
    if record.basis == "design":
        design = ratios_inside([trial(record, series, "design") for series in shipped_series()])
    found = []
    for fibres in (True, False):
        counted = (shipped_with("fibres") == fibres) & np.isfinite(mean)
        if counted.any():
            stirrups = bool(shipped_with("stirrups")[counted].any())
            factored = None if design is None else statistics(design[counted])
            found.append(Accuracy(fibres, stirrups, statistics(mean[counted]), factored))
    return tuple(found)


def summary(model: str) -> str:
    """One line, of under 255 characters, on how far to trust a model."""
    record = find_model(model)
    if not record.in_cells:
        return f"Measured in docs/finite-elements.md; or run shearxl validate --models {record.id}, which is slow"
    if record not in default_models():
        return "Not a shear strength, so not compared with the shear tests"
    found = accuracy(record.id)
    if not found:
        return "Not measured: no shipped test is in this model's range"
    factors = ", with factors of 1" if record.basis == "design" else ""
    return f"Test/model in range{factors}. " + ". ".join(map(str, found))
