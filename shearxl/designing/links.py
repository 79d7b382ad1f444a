"""The links of a whole beam list: chosen by `members.lightest`, and then proved by the list's own checker."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Verdict
from shearxl.core.units import AREA
from shearxl.designing.assumed import faces_without_bars, least_bars, usual_values, with_inputs
from shearxl.designing.places import places_of
from shearxl.inputs.reading import is_blank, read_number
from shearxl.inputs.table import PREFERENCES
from shearxl.lists import BeamList
from shearxl.lists.report import Doubt
from shearxl.lists.results.runs import Run, run_model
from shearxl.members import Stations
from shearxl.members.cases import Cases
from shearxl.members.layout import Layout, Members, count_links
from shearxl.members.lightest import lightest_links
from shearxl.members.remedies import remedies
from shearxl.models.record import Model
from shearxl.progress import Progress
from shearxl.sizing.provide import hindrances
from shearxl.sizing.search import Search
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.stock import LINKS, SIDE_BARS, Stock, one_value
from shearxl.sizing.trials import UNCHECKED, Trials

ZONES = ("left", "mid", "right")  # in the order of a layout's rows
REPLACED = (*LINKS, *SIDE_BARS)  # the inputs of a list that a design takes the place of


@dataclass
class Problem:
    """A list without its links, and its beams as members. Beams that share their links are one member."""

    beams: BeamList  # with the values that were assumed
    code: Model
    stock: Stock
    member: Array  # of each beam
    stations: Stations
    name_rows: Callable[[Array], list[str]]  # what to call some of the stations' rows
    beam_of_row: Array
    assumed: dict[str, Array]  # by input, each beam's value or NaN
    zones: bool
    bars_vary: bool  # along the beams, in zones of the list's own

    def members(self, stations: Stations | None = None) -> Members:
        """The members, ready to design."""
        stations = stations or self.stations
        return Members(stations, Search(Trials.of(self.code, stations.inputs, stations.member), self.stock))


def pose(beams: BeamList, code: Model, share: bool) -> Problem:
    """Raises InputError if the list as a whole cannot be designed."""
    if "VEd" not in beams.inputs:
        raise InputError(beams.unread_shear or "The list gives no design shear: add a column VEd, or give the forces")
    if str(beams.inputs.get("basis", "")).lower() == "mean":
        raise InputError("basis=mean sets the code's factors to 1, which is not a design")
    stock, zones = Stock.of(code.id, beams.system, beams.inputs), _wants_zones(beams.inputs.get("zones"))
    beams = _without_links(beams)
    assumed = usual_values(beams, stock)
    beams = with_inputs(beams, assumed)
    member = _like_beams(beams) if share else np.arange(beams.size)
    first = np.unique(member, return_index=True)[1]
    lacking = {name: rows[first] for name, rows in faces_without_bars(beams).items()}
    if any(rows.any() for rows in lacking.values()):
        bars = least_bars(_as_members(beams.cases.stations(), member), code, stock, lacking)
        assumed |= {name: areas[member] for name, areas in bars.items()}
        beams = with_inputs(beams, assumed)

    stations, name_rows = places_of(beams, code)
    bars_vary = len(beams.cases.sections) > 1
    grouped = _as_members(stations, member)
    return Problem(beams, code, stock, member, grouped, name_rows, stations.member, assumed, zones, bars_vary)


def _wants_zones(given: Any) -> bool:
    zones = one_value("zones", given)
    number = 3 if is_blank(zones) else read_number(PREFERENCES["zones"], zones)
    if number not in (1, 3):
        raise InputError(f"zones = {zones} is not 3, or 1 for one spacing to a beam")
    return number == 3


def _without_links(beams: BeamList) -> BeamList:
    """Zones that differed only in their links become one."""

    def kept(inputs: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in inputs.items() if name not in REPLACED}

    said = [~np.isnan(values) for name, values in beams.said.items() if name in REPLACED]
    if said:
        text = "a title or a remark describes the old links, and would contradict these: delete it"
        beams = replace(beams, doubts=[*beams.doubts, Doubt(np.flatnonzero(np.any(said, axis=0)), text)])
    sections = {zone: kept(section) for zone, section in beams.cases.sections.items()}
    first, *others = sections.values()
    if all(other.keys() == first.keys() and all(_same(other[n], first[n]) for n in first) for other in others):
        cases = replace(beams.cases, sections={"": first}, sets=kept(beams.cases.sets))
        return replace(beams, cases=cases)
    return replace(beams, cases=replace(beams.cases, sections=sections, sets=kept(beams.cases.sets)))


def _same(first: Array, second: Array) -> bool:
    return bool(((first == second) | ((first != first) & (second != second))).all())


def numbered(keys: Iterable[Hashable]) -> Array:
    """A number for each key, from 0 in the order in which they first come."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)


def section_keys(cases: Cases) -> list[str]:
    """For each beam, a text that is the same for beams with the same section, materials and steel."""
    columns = [values.tolist() for section in cases.sections.values() for values in section.values()]
    return [repr(row) for row in zip(*columns, strict=True)] or [""] * cases.size


def _like_beams(beams: BeamList) -> Array:
    """Beams with the same mark, section and length are alike. One with a fault stays apart, to spoil no other."""
    apart = [row if row in beams.cases.faults else -1 for row in range(beams.size)]
    lengths = map(str, beams.cases.stations().lengths.round().tolist())
    return numbered(zip(beams.names, section_keys(beams.cases), lengths, apart, strict=True))


def _as_members(stations: Stations, member: Array) -> Stations:
    diagram = stations.diagram * len(member) + stations.member
    return Stations(member[stations.member], diagram, stations.x, stations.inputs)


class DesignedLinks:
    """The links of each beam of a list, in the user's units. Each list and array has an entry for each beam."""

    def __init__(self, problem: Problem, progress: Progress | None = None) -> None:
        task, rows = f"Designing to {problem.code.id}", len(problem.stations)

        def tell(share: float) -> None:
            if progress:
                progress(task, round(share * rows), rows)

        tell(0)
        self.problem = problem
        self.members = members = problem.members()
        self.layout = lightest_links(members, problem.zones and not problem.bars_vary, tell)
        bare = self.layout.found & (self.layout.steps == 0).all(axis=0)
        self._undecided = bare & (members.search.trials.greatest(members.best) > Verdict.PASS)  # with links or without
        self.layout.found[self._undecided] = False
        own = Layout(*(values[..., problem.member] for values in self.layout))
        stock, search, at = problem.stock, members.search, problem.member
        self.found = own.found
        self.length = members.length[at] / members.unit
        self.left = np.where(own.found, own.left / members.unit, np.nan).round(6)
        self.right = np.where(own.found, own.right / members.unit, np.nan).round(6)
        self.spacings = np.where(own.found, own.steps * stock.step / members.unit, np.nan)
        self.counts = np.where(own.found, count_links(self.length, self.left, self.right, self.spacings), np.nan)
        self.links_kg = self.counts.sum(axis=0) * members.mass_of_one(self.layout.size, self.layout.legs)[at]
        self.side_bars_kg = members.mass_of_sides(self.layout.side, members.length)[at] * own.found
        choices = list(zip(own.found.tolist(), own.size.tolist(), own.legs.tolist(), search.fyv[at], strict=True))
        self.links = [
            [
                stock.text(size, legs, steps, fyv) if found else ""
                for (found, size, legs, fyv), steps in zip(choices, zone, strict=True)
            ]
            for zone in own.steps.tolist()
        ]
        sides = np.where(own.found, own.side, NO_SIDE_BARS).tolist()
        self.side_bars = list(map(search.sides.text, sides, search.fy[at].tolist()))
        self.run = self._proved(progress)

    def _proved(self, progress: Progress | None) -> Run:
        """The checker's verdicts on the list with these links, as `shearxl run` will give them."""
        beams, cases = self.problem.beams, self.problem.beams.cases
        texts = dict(zip(ZONES, (_cells(zone) for zone in self.links), strict=True))
        sides = {"side_bars": _cells(self.side_bars)} if any(self.side_bars) else {}
        if self.problem.bars_vary:
            sections = {zone: inputs | {"links": texts["mid"]} | sides for zone, inputs in cases.sections.items()}
            beams = replace(beams, cases=replace(cases, sections=sections))
        else:
            lengths = {"left": np.nan_to_num(self.left), "right": np.nan_to_num(self.right)}
            sections = {zone: cases.sections[""] | {"links": texts[zone]} | sides for zone in ZONES}
            beams = replace(beams, cases=replace(cases, sections=sections, lengths=lengths))
        return run_model(beams, self.problem.code, "design", progress)

    @cached_property
    def verdicts(self) -> Array:
        """Each beam's verdict, as a number. One that could not be designed is incomplete."""
        return np.where(self.undesigned, Verdict.INCOMPLETE, self.run.verdicts)

    @cached_property
    def undesigned(self) -> Array:
        """The beams that have an error, or of which the code cannot yet say what links they need."""
        best = self.members.search.trials.greatest(self.members.best)[self.problem.member]
        found: Array = self.run.unchecked | (best == UNCHECKED) | self._undecided[self.problem.member]
        return found

    def having(self, verdict: Verdict) -> Array:
        """The designed beams with a verdict."""
        found: Array = (self.verdicts == verdict) & ~self.undesigned
        return found

    @cached_property
    def reasons(self) -> list[str]:
        """The checker's, but for a beam that got no links: why that is, and what would save it."""
        members, at = self.members, self.problem.member
        undecided = set(np.flatnonzero(self._undecided).tolist())
        why = hindrances(members.search, np.unique(at[~self.found & ~self.run.unchecked]), undecided)
        cures = remedies(members, np.unique(at[~self.found & ~self.undesigned]))
        return [
            "; ".join(filter(None, (why[member], cures.get(member)))) if member in why and not unchecked else reason
            for member, reason, unchecked in zip(at.tolist(), self.run.reasons, self.run.unchecked, strict=True)
        ]

    @cached_property
    def Asl_required(self) -> Array:
        """The area of the bars that the design counts on at the beam's ends: the greater of the two."""
        members, stations = self.members, self.problem.stations
        first, last = -stations.greatest(-stations.x), stations.greatest(stations.x)
        rows = np.flatnonzero(~((stations.x > first[stations.member]) & (stations.x < last[stations.member])))
        found = members.search.trials.values(rows, members.search.ample(stations.member[rows]), "Asl")
        areas = np.full(len(stations), np.nan)
        areas[rows] = found["Asl"] / AREA.unit(stations.system).size
        most = np.where(self.found, stations.greatest(areas)[self.problem.member], np.nan)
        return most.round(0 if stations.system == "SI" else 2)

    @cached_property
    def types(self) -> list[str]:
        """A mark for each distinct design, such as LT3: beams of one length with the same section and steel."""
        rows = np.flatnonzero(self.found).tolist()
        keys = list(zip(section_keys(self.run.beams.cases), *self.links, self.left, self.right, strict=True))
        marks = dict(zip(rows, numbered((keys[row], f"{self.length[row]:.4g}") for row in rows) + 1, strict=True))
        return [f"LT{marks[row]}" if row in marks else "" for row in range(len(keys))]


def _cells(texts: list[str]) -> Array:
    return np.array([text or None for text in texts], object)
