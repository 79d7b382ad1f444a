"""The cases that a beam is checked for: each of its loads, on the section of each zone that the load may meet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.core.arrays import BLANK, Array
from shearxl.core.groups import greatest_of_each
from shearxl.core.units import LENGTH
from shearxl.inputs.reading import Unreadable
from shearxl.members.loads import MEET, ZONES, Loads, chained, stacked
from shearxl.members.stations import Stations
from shearxl.members.supports import relieved_shear
from shearxl.members.zones import split_into_zones
from shearxl.models.record import Model

ENDS = ("left", "right")
NEAR = 2.5  # overall depths from a support's centre: no code has a rule for a load that is farther off
_PLACES = {"": "", "mid": "in the span", "support": "at the supports"}


@dataclass
class Cases:
    """`beam`, `section` and `load` have an entry for each case. `faults` are by beam: an input's name, and why."""

    size: int
    sections: Mapping[str, dict[str, Array]]  # every beam's inputs, by zone
    loads: Loads
    sets: Mapping[str, Any]
    faults: Mapping[int, tuple[str, str]]
    lengths: Mapping[str, Array]  # of the zone at each end: NaN where it is not known, and 0 where there is none

    def __post_init__(self) -> None:
        loads = self.loads
        meets = np.array([MEET[ZONES.index(zone)][loads.zone] for zone in self.sections])
        there = np.array([self._has(zone)[loads.beam] for zone in self.sections])
        nowhere = ~(meets & there).any(axis=0)  # such a load meets every section
        self.section, self.load = np.nonzero((meets | nowhere) & (there | ~there.any(axis=0)))
        self.beam = loads.beam[self.load]
        self._faulty = np.isin(np.arange(self.size), list(self.faults))

    def _has(self, zone: str) -> Array:
        return self.lengths[zone] != 0 if zone in self.lengths else np.ones(self.size, bool)

    @cached_property
    def _stacked(self) -> dict[str, Array]:
        return stacked(list(self.sections.values()), [self.size] * len(self.sections))

    def inputs(self, index: Array) -> dict[str, Any]:
        """Those of some cases."""
        return self._inputs(self.section[index], self.load[index])

    def stations(self) -> Stations:
        """Every load on the section of the middle zone, or else of the first, before any relief near the supports."""
        loads = self.loads
        zones = list(self.sections)
        section = np.full(len(loads.beam), zones.index("mid") if "mid" in zones else 0)
        return Stations(loads.beam, loads.diagram, loads.x, self._inputs(section, np.arange(len(section))))

    def at_greatest_shear(self) -> dict[str, Any]:
        """The inputs of each beam."""
        return self.inputs(greatest_of_each(self.beam, abs(self.loads.get("VEd"))[self.load], self.size))

    def _inputs(self, section: Array, load: Array) -> dict[str, Any]:
        beam = self.loads.beam[load]
        inputs = {name: values[section * self.size + beam] for name, values in self._stacked.items()}
        for name, values in self.loads.values.items():
            inputs[name] = np.where(np.isnan(values[load]), inputs.get(name, np.nan), values[load])
        for entry in np.flatnonzero(self._faulty[beam]).tolist():
            name, reason = self.faults[beam[entry]]
            if not name:  # none of the row's values can be trusted
                name = next(iter(inputs), "b")
                for values in inputs.values():
                    values[entry] = np.nan
            inputs[name] = inputs.get(name, np.full(len(beam), np.nan)).astype(object, copy=False)
            inputs[name][entry] = Unreadable(reason)
        return inputs | dict(self.sets)

    def names(self, index: Array, face: Array = BLANK) -> list[str]:
        """What to call some cases, such as `ULS2 at 5.8 m, top bars at the left end`.

        `face` is the one that the engine found to govern, where the moment does not say.
        """
        places = [_PLACES.get(zone, f"at the {zone} end") for zone in self.sections]
        faces = ("", "bottom bars ", "top bars ") if self._stacked.keys() & {"bars_top", "As_top"} else ("",) * 3
        moments = np.where(np.isnan(face), self.loads.get("MEd")[self.load[index]], 1 - 2 * face)
        signs = np.sign(np.nan_to_num(moments)).astype(int)
        return [
            ", ".join(filter(None, (name, f"{faces[sign]}{places[section]}".strip())))
            for name, sign, section in zip(self.loads.names(self.load[index]), signs, self.section[index], strict=True)
        ]

    def keep_near_loads(self, depth: Array, bears: Array) -> None:
        """Keep `a` for a step in the shear that is near a support, and its relief only where the load `bears` on top.

        An export cannot tell a load on the top face from a beam that hangs in the side, for which there is no relief.
        """
        values = self.loads.values
        given = not {*self.sets, *self._stacked}.isdisjoint(("a", "a_d"))
        near = (values["a"] < NEAR * depth[self.loads.beam]) & (not given)
        for name, kept in (("a", near), ("VEd_near", near & bears[self.loads.beam])):
            values[name] = np.where(kept, values[name], np.nan)
            if np.isnan(values[name]).all():
                del values[name]

    def for_model(self, model: Model, basis: str, cautious: bool = False) -> "Cases":
        """What one model must cover: the loads in their zones, and for a code with its relief near the supports."""
        values = self.loads.values
        if basis != "design":  # to a prediction, `a` is the shear span of the whole beam
            values = {name: cells for name, cells in values.items() if name not in ("a", "VEd_near")}
        elif "support_width" in {*self.sets, *self._stacked} and "VEd" in values and model.checks:
            values = values | {"VEd": relieved_shear(self.stations(), model)}
        cases = replace(self, loads=replace(self.loads, values=values))
        return cases if len(self.sections) == 1 else replace(cases, loads=cases._in_zones(cautious))

    def with_unloaded_zone(self) -> Array:
        """The beams with a zone that none of their loads meets."""
        loads = self.loads
        met = {zone: np.bincount(loads.beam, MEET[ZONES.index(zone)][loads.zone], self.size) for zone in self.sections}
        return np.any([(count == 0) & self._has(zone) for zone, count in met.items()], axis=0)

    def _in_zones(self, cautious: bool) -> Loads:
        """Give each station's load its zone, and add the loads at the zones' boundaries.

        An end zone whose length is not given is a third of the beam. With `cautious` it is a quarter, and at most twice
        the depth, and a zone for which the list has no shear takes every shear of its beam.
        """
        loads = self.loads
        lengths = self.lengths
        stations = self.stations()
        usual = stations.lengths / 3
        placed = np.isfinite(loads.x + stations.lengths[loads.beam])
        named = loads.take(np.flatnonzero(~placed))
        for end in ENDS:  # a design table's ends are the quarters of its beam
            named.zone[(named.zone == ZONES.index(end)) & (lengths[end][named.beam] < named.get("span") / 4)] = 0
        if cautious:
            usual = np.fmin(stations.lengths / 4, 2 * stations.greatest(np.fmax(*map(stations.numbers, ("h", "d")))))
            named.zone[self.with_unloaded_zone()[named.beam]] = 0
        if not placed.any():
            return named
        zoned = split_into_zones(stations, *(np.where(np.isnan(lengths[end]), usual, lengths[end]) for end in ENDS))
        zoned = zoned.take(placed[zoned.row])
        located = loads.take(zoned.row)
        located.zone = zoned.zone + ZONES.index("left")
        located.values |= {name: values for name, values in zoned.actions.items() if name in located.values}
        if "VEd_near" in located.values:
            located.values["VEd_near"] = np.minimum(located.values["VEd_near"], abs(located.values["VEd"]))
        between = zoned.x != located.x
        places, which = np.unique(zoned.x[between].round(), return_inverse=True)
        names = [f"{x:g} {LENGTH.unit(stations.system).label}, where the links change" for x in places]
        located.texts["station"][between] = np.array(names, object)[which]
        return chained([named, located])
