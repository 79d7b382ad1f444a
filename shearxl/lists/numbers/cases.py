"""The cases that a beam is checked for: each of its loads, on the section of each zone that the load may meet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.core.arrays import BLANK, Array
from shearxl.inputs.reading import Unreadable
from shearxl.lists.numbers.loads import MEET, ZONES, Loads, greatest_of_each, stacked
from shearxl.members import Stations

_PLACES = {"": "", "mid": "in the span", "support": "at the supports"}


@dataclass
class Cases:
    """`beam`, `section` and `load` have an entry for each case. `faults` are by beam: an input's name, and why."""

    size: int
    sections: Mapping[str, dict[str, Array]]  # every beam's inputs, by zone
    loads: Loads
    sets: Mapping[str, Any]
    faults: Mapping[int, tuple[str, str]]
    absent: Mapping[str, Array]  # by zone, the beams in which it has no length

    def __post_init__(self) -> None:
        loads = self.loads
        chosen = []
        meets = [MEET[ZONES.index(zone)][loads.zone] for zone in self.sections]
        there = [~self.absent.get(zone, np.zeros(self.size, bool))[loads.beam] for zone in self.sections]
        nowhere = ~np.any(np.logical_and(meets, there), axis=0)  # such a load meets every section
        for met, exists in zip(meets, there, strict=True):
            chosen.append(np.flatnonzero((met | nowhere) & (exists | ~np.any(there, axis=0))))
        self.load = np.concatenate(chosen)
        self.section = np.repeat(np.arange(len(chosen)), [len(part) for part in chosen])
        self.beam = loads.beam[self.load]
        self._faulty = np.isin(np.arange(self.size), list(self.faults))

    @cached_property
    def _stacked(self) -> dict[str, Array]:
        return stacked(list(self.sections.values()), [self.size] * len(self.sections))

    def under(self, loads: Loads) -> "Cases":
        """The same beams under other loads."""
        return replace(self, loads=loads)

    def inputs(self, index: Array) -> dict[str, Any]:
        """Those of some cases."""
        return self._inputs(self.section[index], self.load[index])

    def stations(self) -> Stations:
        """Every load on the section of the middle zone, or else of the first."""
        loads = self.loads
        zones = list(self.sections)
        section = np.full(len(loads.beam), zones.index("mid") if "mid" in zones else 0)
        return Stations(loads.beam, loads.diagram, loads.x, self._inputs(section, np.arange(len(section))))

    def plainest(self) -> dict[str, Any]:
        """Each beam under its greatest shear."""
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

    def texts(self, name: str, index: Array) -> list[str]:
        """The storey, case or station of some cases."""
        cells = self.loads.texts.get(name)
        return [""] * len(index) if cells is None else cells[self.load[index]].tolist()

    def load_names(self, load: Array) -> list[str]:
        """What to call some loads, such as `ULS2 at 5.8 m`."""
        blank = np.full(len(self.loads.beam), "", object)
        names = ("storey", "case", "station", "shear", "moment", "axial")
        return [
            ", ".join(filter(None, (storey, f"{case} at {station}".strip() if station else case, *hows)))
            for storey, case, station, *hows in zip(*(self.loads.texts.get(n, blank)[load] for n in names), strict=True)
        ]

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
            for name, sign, section in zip(self.load_names(self.load[index]), signs, self.section[index], strict=True)
        ]
