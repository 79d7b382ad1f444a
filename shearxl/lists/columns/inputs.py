"""From columns to the engine's inputs. Bars and links stay as they are written, for the engine to read."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import AREA_PER_LENGTH, LENGTH, STRESS
from shearxl.inputs.bars import GRADES, USUAL_LEGS
from shearxl.inputs.measures import Measure
from shearxl.inputs.notation import is_nothing, read_stirrups
from shearxl.inputs.reading import Unreadable, read_column
from shearxl.inputs.section_names import read_section_name
from shearxl.inputs.table import BEAM, derivable
from shearxl.inputs.written import read_written
from shearxl.lists.columns.assign import EMPTY
from shearxl.lists.columns.prose import class_in
from shearxl.lists.columns.statements import SIGNS
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.units import how_to_state
from shearxl.lists.columns.values import Values, broken, numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS, BARS, FACED, LINKS, spec_of
from shearxl.lists.read.grid import cell_text, is_void, number_in
from shearxl.members.stations import numbers_in

SHALLOWEST = 100  # mm: a smaller depth in a section's name is in cm or inches
TOLERANCE = 0.02  # within which two values for one input agree
_GRADED = {"fy": ("bars", "bars_top", "bars_bottom"), "fyv": ("links",)}  # the texts whose letters give each
_DEPTH_FIRST = "[hd]x[bw]$|depthx"
_NEAREST = {
    "left": ("left", "support", ""),
    "right": ("right", "support", ""),
    "support": ("support", ""),
    "mid": ("mid", ""),
}


def zones_of(table: Table) -> list[str]:
    """The places along the beams at which their steel differs."""
    steel = [column for column in table.named() if column.name not in ACTIONS]
    given = {column.zone for column in steel} - {""}
    ends = ["left", "right"] if given & {"left", "right"} else ["support"]
    zoned = {(column.name, column.face) for column in steel if column.zone}
    elsewhere = any(not column.zone and (column.name, column.face) in zoned for column in steel)
    return [zone for zone in ("mid", *ends) if elsewhere or given.intersection(_NEAREST[zone])] or [""]


def _in_zone(table: Table, zone: str) -> list[Column]:
    """For each input, the columns of that zone, or else the nearest thing to them."""
    groups: dict[tuple[object, ...], list[Column]] = {}
    for column in table.named():
        if column.name not in (*ACTIONS, "length_left", "length_right"):
            groups.setdefault((column.name, column.face, column.layer), []).append(column)
    chosen = []
    for group in groups.values():
        zones = [column.zone for column in group]
        nearest = next((one for one in _NEAREST.get(zone, ()) if one in zones), zones[0])
        chosen += [column for column in group if column.zone == nearest]
    return chosen


def leave_unused_zones(table: Table) -> None:
    """A column of steel that holds in no zone is not read."""
    used = {column for zone in zones_of(table) for column in _in_zone(table, zone)}
    for column in set(table.named(*BARS, *LINKS)) - used:
        column.leave("other columns give this for every zone", "unread")


def inputs_in(table: Table, zone: str) -> dict[str, Array]:
    """Every beam's inputs in a zone, but for its actions and the values that are set."""
    inputs = _Assembly(table, _in_zone(table, zone)).inputs
    empty = {name for c in table.columns if c.how == EMPTY and len(c.heading.names) == 1 for name in c.heading.names}
    blank = empty - derivable({*inputs, *table.sets}) if inputs else ()  # an error in each row, if it is needed
    return inputs | {name: np.full(table.size, np.nan) for name in BEAM if name in blank}


class _Assembly:
    def __init__(self, table: Table, columns: list[Column]) -> None:
        self.table = table
        self.inputs: dict[str, Array] = {}
        used = [column for face in ("", "top", "bottom") for column in self._bars(face, columns)]
        self._links([column for column in columns if column.name == "links"])
        later = dict.fromkeys(("Asv_s", "closed_links", "strut_angle", "effective_cover"), self._derive)
        later |= {"section": self._section, "fy_all": self._steel}
        for column in (column for column in columns if column not in used and column.name not in (*later, "links")):
            cells = numbers_of(table, column).for_engine() if spec_of(column.name).is_number else _words(column)
            cells = _words(column, lambda text: class_in(text) or text) if column.name == "concrete" else cells
            self._offer(FACED.get((column.name, column.face), column.name), cells, column.title)
        for column in (column for column in columns if column.name == "dbv"):
            self._link_letters(column)
        for column in sorted((c for c in columns if c.name in later), key=lambda column: column.name != "section"):
            later[column.name](column)
        for name in (name for name in table.said if name not in SIGNS):
            self._obey(name, table.said[name], f'"{table.said_in[name]}"')
        if "brittle" in table.said:
            self.inputs["link_ductility"] = np.where(
                table.said["brittle"] > 0, np.array("low", object), self.inputs.get("link_ductility", np.nan)
            )

    def _given(self, name: str) -> Array:
        """An input's numbers so far. A class gives the concrete's strength."""
        numbers = numbers_in(self.table.sets | self.inputs, name, self.table.size)
        return np.fmin(numbers, self._written(name, "concrete")) if name == "fc" else numbers

    def _written(self, name: str, *texts: str) -> Array:
        """The least strength that each beam's class of concrete, or the letters of its bars or links, stand for."""
        table = self.table
        given = table.sets | self.inputs
        least = np.full(table.size, np.nan)
        for text in given.keys() & texts:
            index, _, items = read_column(spec_of(text), given[text], table.system)
            strengths = np.array([*({**item.implied, **item.stated}.get(name, np.nan) for item in items), np.nan])
            least = np.fmin(least, strengths[np.nan_to_num(index, nan=-1).astype(int)])
        return least / STRESS.unit(table.system).size

    def _offer(self, name: str, cells: Array, source: str) -> None:
        """Fill an input's blanks. Where it has another value already, a pass must hold with both."""
        if not spec_of(name).is_number or (name not in self.inputs and name != "fc"):
            self.inputs[name] = cells
            return
        given = self._given(name)
        offered = read_column(spec_of(name), cells, self.table.system).values
        text = f"{source} gives another {name} than the rest of the list"
        self.table.doubt(abs(offered - given) > TOLERANCE * abs(given), text, lambda _, rows: {name: offered[rows]})
        own = self.inputs.get(name, np.full(self.table.size, np.nan))
        if (blank := np.isnan(given) & (own != own)).any():
            self.inputs[name] = np.where(blank, cells, own)

    def _obey(self, name: str, values: Array, source: str) -> None:
        """What a note or a remark says. It comes before a value for every row only where it is the weaker."""
        table = self.table
        if name in _GRADED:  # a letter such as R speaks for its own bars
            values = np.where(self._written(name, *_GRADED[name]) < values, np.nan, values)
        if table.request.ignore_rest:
            values = np.where(np.isnan(self._given(name)), values, np.nan)
        if name in table.sets:
            self.inputs[name] = np.full(table.size, table.sets[name])
        self._offer(name, values, source)
        if name in table.sets and name in ("fy", "fyv", "fc", "legs"):
            self.inputs[name] = np.fmin(self._given(name), values)
            del table.sets[name]

    def _steel(self, column: Column) -> None:
        """A grade that is not said to be of the bars or of the links is that of both, where they have none."""
        cells = numbers_of(self.table, replace(column, name="fy")).for_engine()
        grades = read_column(spec_of("fy"), cells, self.table.system).values
        for name in _GRADED:
            has_own = ~np.isnan(self._given(name)) | (self._written(name, *_GRADED[name]) < grades)
            self.inputs[name] = np.where(has_own, self.inputs.get(name, np.nan), cells)
        column.how = "gives fy and fyv"

    def _bars(self, face: str, columns: Sequence[Column]) -> list[Column]:
        """One text for a face, from its layers and from its counts and diameters. Gives the columns that it took."""
        own = [column for column in columns if column.face == face]
        sizes = {column.layer: column for column in own if column.name == "db"}
        written = [column for column in own if column.name == "bars"]
        counts = [c for c in own if c.name == "bar_count" and c.layer in sizes and (face or c.layer or not written)]
        layers = [*map(_words, written), *(self._counted(count, sizes[count.layer]) for count in counts)]
        if layers:
            one_text = cache(partial(_one_text, [max(int(column.layer), 1) for column in (*written, *counts)]))
            self.inputs[FACED.get(("bars", face), "bars")] = np.array(list(map(one_text, *layers)), object)
        used = [*written, *counts, *(sizes[count.layer] for count in counts)]
        lone = [c for c in own if c not in used and c.name in ("db", "bar_count") and (face == "top" or c.layer)]
        for column in lone:
            self.table.doubt(column.filled(), f"{column.title} cannot be used without both a number and a diameter")
        return used + lone

    def _counted(self, count: Column, size: Column) -> Array:
        numbers, sizes = (numbers_of(self.table, column).for_engine().tolist() for column in (count, size))
        by_number = self.table.system == "US" and size.unit_label == "in" and not size.unit  # 8 is a #8 bar

        def text(number: Any, diameter: Any) -> Any:
            if isinstance(number, Unreadable) or isinstance(diameter, Unreadable) or not number > 0:
                return next((part for part in (number, diameter) if isinstance(part, Unreadable)), None)
            if isinstance(diameter, str):
                return f"{number:g}-{diameter}"
            if by_number and diameter >= 3:
                return f"{number:g}#{diameter:g}"
            return f"{number:g}x{round(diameter * LENGTH.unit(self.table.system).size, 2):g}"

        return np.array(list(map(text, numbers, sizes)), object)

    def _links(self, columns: Sequence[Column]) -> None:
        """Of several sets of links in one zone we take the weakest, and a pass must hold with each."""
        table = self.table
        in_cm = any(column.unit and column.unit.label in ("cm", "m") for column in table.named("b", "h", "section"))
        spacing = table.sets.get("s", 0) * LENGTH.unit(table.system).size
        sets = [_words(column, partial(_respaced, column.unit, in_cm, spacing)) for column in columns]
        if sets:
            amount = cache(partial(_amount, table))
            self.inputs["links"] = np.array([min(row, key=amount) for row in zip(*sets, strict=True)], object)
        for column, cells in zip(columns, sets, strict=True):
            other = partial(lambda cells, _, rows: {"links": cells[rows]}, cells)
            table.doubt(column.filled() & (cells != self.inputs["links"]), f"{column.title} gives other links", other)

    def _link_letters(self, column: Column) -> None:
        """A size such as H10 gives the grade, as it does in a whole text."""
        grades = column.each(lambda cell: GRADES.get(cell_text(cell).rstrip("0123456789 "), (np.nan,))[0])
        if not np.isnan(grades).all() and "fyv" not in self.table.sets:
            self._offer("fyv", np.array(grades) / STRESS.unit(self.table.system).size, column.title)

    def _derive(self, column: Column) -> None:
        numbers, others = numbers_of(self.table, column)
        system = self.table.system
        if column.name == "Asv_s":
            name = "rho_v"
            numbers = 100 * numbers * AREA_PER_LENGTH.unit(system).size / (self._given("b") * LENGTH.unit(system).size)
        elif column.name == "closed_links":
            name = "legs"
            numbers = USUAL_LEGS * numbers
        elif column.name == "effective_cover":
            name = "d"
            numbers = self._given("h") - numbers
        else:  # 21.8° is a cotangent of 2.5
            name = "cot_theta"
            numbers = np.round(1 / np.tan(np.radians(numbers)), 2)
        column.how = f"gives {name}"
        self._offer(name, Values(np.where(np.isinf(numbers), np.nan, numbers), others).for_engine(), column.title)

    def _section(self, column: Column) -> None:
        """`b`, `h` and any class from cells such as `300x600`. The width is first, unless the words say otherwise."""
        table = self.table
        depth_first = bool(re.search(_DEPTH_FIRST, column.key))
        names = column.each(lambda cell: read_section_name(cell) if isinstance(cell, str) else None)
        pairs = [name and (name[1::-1] if depth_first and not name.ordered else name[:2]) for name in names]
        if not column.unit and all(not pair or (number_in(pair[1]) or 0) < SHALLOWEST for pair in pairs):
            column.unit = next((c.unit for c in table.named("d") if c.unit and c.unit.label == "cm"), None)
        halves = [replace(column, name=name, cells=[pair and pair[i] for pair in pairs]) for i, name in enumerate("bh")]
        b, h = (numbers_of(table, half) for half in halves)
        column.unit_label = halves[0].unit_label
        column.how = "gives h, then b" if depth_first else "gives b, then h"
        unread = ~column.where(is_void) & np.array([pair is None for pair in pairs]) & np.isnan(self._given("b"))
        small = (h.numbers < SHALLOWEST) & (table.system == "SI" and not column.unit)
        for name, values, rows, why in (
            ("b", b, unread, "is not a rectangular section such as 300x600"),
            ("h", h, small, f"is too small for mm. {how_to_state(table, column)}"),
        ):
            faults = {
                row: Unreadable(f'"{cell_text(column.cells[row])}" {why}') for row in np.flatnonzero(rows).tolist()
            }
            if name not in table.sets:
                self._offer(name, Values(values.numbers, values.others | faults).for_engine(), column.title)
        if not re.search(rf"[bw][x/][hd]$|(wid|bread)thx|{_DEPTH_FIRST}", column.key):
            wide = (b.numbers > h.numbers) & np.array([bool(name and not name.ordered) for name in names])
            text = f'{column.title} may give the depth first: head it "b x h" or "h x b"'
            table.doubt(wide, text, lambda inputs, _: {"b": inputs["h"], "h": inputs["b"]} if "d" not in inputs else {})
        grades = np.array([(name and name.grade) or None for name in names], object)
        if grades.any() and not table.sets.keys() & {"fc", "concrete"}:
            blank = np.isnan(self._given("fc"))
            text = f"{column.title} names another concrete"
            other = partial(lambda _, rows: {"concrete": grades[rows], "fc": None, "fcu": None})
            table.doubt(grades.astype(bool) & ~blank, text, other)
            own = self.inputs.get("concrete", np.full(len(grades), None))
            self.inputs["concrete"] = np.where(blank & ~own.astype(bool), grades, own)


def _words(column: Column, rewrite: Callable[[str], str] = str) -> Array:
    """The cells of a column of text, with None for a blank."""

    def read(cell: Any) -> Any:
        text = cell_text(cell)
        no_links = column.name == "links" and text.isalpha() and is_nothing(text)
        return None if (is_void(cell) or number_in(cell) == 0) and not no_links else broken(cell) or rewrite(text)

    return np.array(column.each(read), object)


def _one_text(layers: Sequence[int], *cells: Any) -> Any:
    given = [(cell, layer) for cell, layer in zip(cells, layers, strict=True) if cell is not None]
    if len(given) < 2 or any(isinstance(cell, Unreadable) for cell, _ in given):
        return min((cell for cell, _ in given), key=lambda cell: isinstance(cell, str), default=None)
    deepest = max(layer for _, layer in given)
    return " + ".join(cell for cell, _ in given) + f" ({deepest} layers)" * (deepest > 1)


def _respaced(unit: Measure | None, in_cm: bool, spacing: float, text: str) -> str:
    """Links whose spacing has its unit in the heading, or is in cm as the section is, or is set for every row."""
    with suppress(InputError):
        links = read_stirrups(text, unit if unit and unit.dimension == "mm" else None, in_cm)
        with suppress(InputError):
            if not spacing and (math.isnan(links.spacing) or links.spacing == read_stirrups(text).spacing):
                return text
        size = re.search(r"# ?\d+|\d[05]M(?!M)", text.upper())
        bar = size[0] if size else f"{links.letter or 'Ø'}{links.diameter:g}"
        return f"{f'{links.legs:g}L-' * (links.legs > 0)}{bar}@{round(spacing or links.spacing, 2):g}mm"
    return text


def _amount(table: Table, cell: Any) -> float:
    """The area of some links per length. Those that cannot be read count as least, and a blank as most."""
    with suppress(InputError):
        if isinstance(cell, str):
            links = read_written("links", cell, table.system)
            return float(np.nan_to_num(links.leg * links.stated.get("legs", USUAL_LEGS) / (links.stated.get("s") or 1)))
    return math.inf if cell is None else -1
