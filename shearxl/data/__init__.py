"""The beam tests that ship with shearxl, with their credits. Nothing was checked against the test reports."""

import csv
import re
from dataclasses import dataclass
from functools import cached_property
from importlib import resources

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.table import INPUTS


@dataclass(frozen=True)
class Dataset:
    """A set of tests in SI units. Its `assumed` column names values that the source does not give."""

    name: str
    title: str
    credit: str
    cautions: str

    @cached_property
    def text(self) -> str:
        """The contents of the set's CSV file."""
        return resources.files(__name__).joinpath(f"{self.name}.csv").read_text(encoding="utf-8")

    @cached_property
    def columns(self) -> dict[str, Array]:
        """The file's values by heading, with one entry for each test."""
        return read_columns(self.text)

    @property
    def inputs(self) -> dict[str, Array]:
        """The columns that `evaluate` takes."""
        return {name: column for name, column in self.columns.items() if name in INPUTS}

    @property
    def sound(self) -> Array:
        """The rows that count in statistics: those not marked suspect."""
        return self.columns.get("suspect", np.zeros(len(self.columns["id"]))) == 0


def read_columns(text: str) -> dict[str, Array]:
    """Every column of a CSV, by its header without the unit: numbers with NaN for a blank, or text."""
    header, *rows = csv.reader(text.splitlines())
    names = (re.sub(r" \[.*", "", name) for name in header)
    return {name: _column(cells) for name, cells in zip(names, zip(*rows, strict=True), strict=True)}


def _column(cells: tuple[str, ...]) -> Array:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells, dtype=object)


DATASETS = {
    dataset.name: dataset
    for dataset in (
        Dataset(
            "spinella-2010",
            "Steel-fibre concrete without links",
            "Table 1 of Spinella, Colajanni and Recupero (2010), Journal of Structural Engineering 136(4)",
            "V_test is the printed stress times b d. The last 8 rows are suspect, because their short spans "
            "are weaker than their slender ones.",
        ),
        Dataset(
            "cuenca-2018",
            "Fibre concrete with measured fR1 and fR3",
            "Cuenca et al. (2018), Materials and Structures 51:11, by way of the FracHinge project (MIT licence)",
            "I-sections are given by their web.",
        ),
        Dataset(
            "sarkhosh-2014",
            "Reinforced concrete without links",
            "Sarkhosh (2014), TU Delft, mostly from the ACI-DAfStb database, by way of the FracHinge project "
            "(MIT licence)",
            "fc appears to be 0.95 times the cylinder strength.",
        ),
        Dataset(
            "jin-2024",
            "Reactive powder concrete",
            "Tables 5 to 8 of Jin et al. (2024), Advances in Concrete Construction 17(2); tests by Cao et al.",
            "b and d are worked back from the printed steel ratios. Two rows are suspect: LZ1 is printed as both "
            "1292 and 648 kN, and LL4 failed in flexure.",
        ),
        Dataset(
            "tabkhi-2021",
            "Reinforced concrete with and without links",
            "Table 1 of Tabkhi Wayghan and Sadeghian (2021), ACI Structural Journal 118(6)",
            "The table prints test/model ratios but no test loads.",
        ),
    )
}
