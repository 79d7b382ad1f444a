"""The rows of a list as stations along its beams, for each way in which a list may say where its forces act."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists import BeamList
from shearxl.members import Stations, relieved_shear
from shearxl.members.loads import ZONES
from shearxl.models.record import Model

# The stretches of the span over which the checker takes a shear that is given for a named part of the beam.
QUARTERS = {
    "left": (0.0, 0.25),
    "mid": (0.2501, 0.7499),
    "right": (0.75, 1.0),
    "support": (0.0, 0.25, 0.75, 1.0),
}


class Places(NamedTuple):
    """The stations to design for, and what to call some of their rows."""

    stations: Stations
    names: Callable[[Array], list[str]]


def places_of(beams: BeamList, code: Model) -> Places:
    """The list's forces, with any relief near the supports."""
    if len(beams.cases.sections) > 1:
        return _anywhere(beams, code)
    stations = beams.cases.stations()
    if "support_width" in stations.inputs:
        relieved = relieved_shear(stations, code)
        stations = stations.with_inputs({"VEd": np.where(np.isnan(relieved), stations.inputs["VEd"], relieved)})
    rows, x, named = _over_quarters(stations, beams.cases.loads.zone)
    if not named.any():
        return Places(stations, beams.cases.loads.names)
    taken = stations.take(rows)
    stations = Stations(taken.member, np.where(named, 0, taken.diagram), x, taken.inputs)
    return Places(stations, lambda some: beams.cases.loads.names(rows[some]))


def _anywhere(beams: BeamList, code: Model) -> Places:
    """Every case, at no known place. The list's own zones say where its bars are, so the links cannot have others."""
    cases = beams.cases.for_model(code, "design")
    rows = np.arange(len(cases.beam))
    stations = Stations(cases.beam, rows, np.full(len(rows), np.nan), cases.inputs(rows))
    span = np.fmax(beams.cases.stations().lengths[cases.beam], stations.numbers("span"))
    return Places(stations.with_inputs({"span": span}), cases.names)


def _over_quarters(stations: Stations, zone: Array) -> tuple[Array, Array, Array]:
    """Rows and their places, and which of them were spread over a named part of their beam.

    That is done for a beam with a span, and a shear for each end and for the middle, but no stations.
    """

    def has(*names: str) -> Array:
        found: Array = stations.greatest(np.isin(zone, [ZONES.index(name) for name in names])) > 0
        return found

    span = stations.greatest(stations.numbers("span"))
    whole = has("left", "support") & has("mid") & has("right", "support") & ~has("")
    named = (whole & (span > 0) & np.isnan(stations.greatest(stations.x)))[stations.member]
    rows = [np.flatnonzero(~named)]
    x = [stations.x[~named]]
    for name, shares in QUARTERS.items():
        some = np.flatnonzero(named & (zone == ZONES.index(name)))
        rows += [some] * len(shares)
        x += [share * span[stations.member[some]] for share in shares]
    every = np.concatenate(rows)
    return every, np.concatenate(x), named[every]
