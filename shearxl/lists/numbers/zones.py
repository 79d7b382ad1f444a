"""Links that change along a beam: which loads each zone must carry, and what is left in doubt."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.columns import Table, spec_of
from shearxl.lists.numbers.cases import Cases
from shearxl.lists.numbers.loads import MEET, ZONES, chained
from shearxl.lists.report import Doubt
from shearxl.members import split_into_zones

ENDS = ("left", "right")


def least_zones(inputs: Mapping[str, Any], rows: Array) -> dict[str, Any]:
    """Marks a doubt whose other reading changes no input, but lays out the zones with `cautious`."""
    return {}


def zone_lengths(table: Table) -> dict[str, Array]:
    """For each end, the length of its zone in every beam, or NaN."""
    lengths = {end: np.full(table.size, np.nan) for end in ENDS}
    for column in table.read:
        if (end := column.name.removeprefix("length_")) in ENDS:
            values = table.numbers(column)
            lengths[end] = values.numbers
            faults = values.faults | dict.fromkeys(np.flatnonzero(values.numbers < 0).tolist(), "it is below zero")
            table.faults |= {row: f"{column.name}: {fault}" for row, fault in faults.items()}
    return lengths


def in_zones(cases: Cases, lengths: Mapping[str, Array], cautious: bool) -> Cases:
    """Give each station's load its zone, and add the loads at the zones' boundaries.

    An end zone whose length is not given is a third of the beam. With `cautious` it is a quarter, and at most twice the
    depth, and a zone for which the list has no shear takes every shear of its beam.
    """
    loads = cases.loads
    stations = cases.stations()
    usual = stations.lengths / 3
    if cautious:
        usual = np.fmin(stations.lengths / 4, 2 * stations.greatest(np.fmax(*map(stations.numbers, ("h", "d")))))
    placed = np.isfinite(loads.x + stations.lengths[loads.beam])
    named = loads.take(np.flatnonzero(~placed))
    for end in ENDS:  # a design table's ends are the quarters of its beam
        named.zone[(named.zone == ZONES.index(end)) & (lengths[end][named.beam] < named.get("span") / 4)] = 0
    if cautious:
        named.zone[_unloaded(cases)[named.beam]] = 0
    if not placed.any():
        return cases.under(named)
    zoned = split_into_zones(stations, *(np.where(np.isnan(lengths[end]), usual, lengths[end]) for end in ENDS))
    kept = placed[zoned.row]
    located = loads.take(zoned.row[kept])
    located.zone = zoned.zone[kept] + ZONES.index("left")
    located.values |= {name: values[kept] for name, values in zoned.actions.items() if name in located.values}
    if "VEd_near" in located.values:
        located.values["VEd_near"] = np.minimum(located.values["VEd_near"], abs(located.values["VEd"]))
    between = np.flatnonzero(zoned.x[kept] != located.x)
    unit = spec_of("span").kind.unit(stations.system).label
    places, which = np.unique(zoned.x[kept][between].round(), return_inverse=True)
    located.texts["station"][between] = np.array([f"{x:g} {unit}, where the links change" for x in places], object)[
        which
    ]
    return cases.under(chained([named, located]))


def _unloaded(cases: Cases) -> Array:
    """The beams with a zone that none of their loads meets."""
    loads = cases.loads
    found = np.zeros(cases.size, bool)
    for zone in cases.sections:
        met = np.bincount(loads.beam, MEET[ZONES.index(zone)][loads.zone], cases.size) > 0
        found |= ~met & ~cases.absent.get(zone, found & False)
    return found


def doubts_of_zones(cases: Cases, lengths: Mapping[str, Array]) -> Iterator[Doubt]:
    """Each is settled if the beam passes with its zones at their worst."""
    if len(cases.sections) > 1:
        placed = np.bincount(cases.loads.beam, np.isfinite(cases.loads.x), cases.size) > 0
        text = (
            "the end zones' lengths are not given, and may be as little as a quarter of the beam or twice its depth: "
            "give length_left and length_right"
        )
        yield Doubt(placed & np.isnan(lengths["left"] + lengths["right"]), text, least_zones)
        text = "one zone has no shear of its own, and may have to carry the greatest: give the shear in every zone"
        yield Doubt(_unloaded(cases), text, least_zones)
