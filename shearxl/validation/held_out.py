"""The accuracy of `estimate` on tests that had no part in setting its factor or its range.

Each study is left out in turn, where the tests name their studies. Otherwise alternate tests make two halves.
"""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import Status
from shearxl.data import DATASETS, Dataset
from shearxl.engine import evaluate
from shearxl.models.estimate.strength import STRONG
from shearxl.validation.like_tests import middle_range
from shearxl.validation.ratios import Statistics, statistics

GROUPS = {"plain": ("sarkhosh-2014",), "fibre": ("spinella-2010", "cuenca-2018"), "UHPC": ("jin-2024",)}
FITTED = ("plain", "UHPC")  # the groups whose panels have a factor


class HeldOut(NamedTuple):
    """How `estimate` did on one group of tests."""

    figures: Statistics  # of test/V_shear
    in_range: float  # the share of the tests with the status `ok`
    covered: float  # the share within the 90 % range of the other tests; NaN if those are too few


def _parts(data: Dataset, group: str) -> Array:
    """A name for each test's part. Cuenca's fibre tests name no studies, and are left out together."""
    if "study" in data.columns:
        return data.columns["study"]
    count = len(data.sound)
    return np.arange(count) % 2 if group in FITTED else np.full(count, data.name, dtype=object)


def _columns(data: Dataset, group: str) -> list[Array]:
    result = evaluate("estimate", **data.inputs)
    V_test = data.columns["V_test"]
    strong = (data.columns["fc"] > STRONG) & (group == "plain")  # these have a range of their own
    ok = result.codes == Status.OK
    columns = V_test / result.steps["V_shear"], V_test / result.V, ok, _parts(data, group), strong
    return [column[data.sound] for column in columns]


def held_out(group: str) -> HeldOut:
    """The figures for one of `GROUPS`."""
    sets = (_columns(DATASETS[name], group) for name in GROUPS[group])
    in_shear, overall, ok, parts, strong = map(np.concatenate, zip(*sets, strict=True))
    ratios, covered = np.empty_like(in_shear), np.empty_like(in_shear)
    for part in set(parts):
        out = parts == part
        ratios[out] = in_shear[out] / (in_shear[~out].mean() if group in FITTED else 1.0)
        for like in (strong, ~strong):
            low, high = middle_range(overall[like & ~out])
            tried = overall[like & out]
            covered[like & out] = np.nan if np.isnan(low) else (tried >= low) & (tried <= high)
    return HeldOut(statistics(ratios), float(ok.mean()), float(covered.mean()))
