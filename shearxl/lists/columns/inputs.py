"""From columns to the engine's inputs. Bars and links stay as they are written, for the engine to read."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.measures import Measure, find_measure
from shearxl.inputs.notation import is_nothing, read_stirrups
from shearxl.inputs.reading import Unreadable, read_column
from shearxl.inputs.section_names import read_section_name
from shearxl.inputs.written import read_written
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.listing import Listing, instead
from shearxl.lists.columns.notes import SIGNS
from shearxl.lists.columns.values import Values, broken, numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS, FACED, spec_of
from shearxl.lists.read.grid import cell_text, is_void

SHALLOWEST = 100  # mm: a smaller depth in a section's name is in cm or inches
TOLERANCE = 0.02  # within which two values for one input agree
_COVERS = {
    "left": ("left", "support", ""),
    "right": ("right", "support", ""),
    "support": ("support", ""),
    "mid": ("mid", ""),
}


def zones_of(table: Listing) -> list[str]:
    """The places along the beams at which their steel differs."""
    steel = [column for column in table.read if column.name not in ACTIONS]
    given = {column.zone for column in steel} - {""}
    ends = ["left", "right"] if given & {"left", "right"} else ["support"]
    zoned = {(column.name, column.face) for column in steel if column.zone}
    elsewhere = any(not column.zone and (column.name, column.face) in zoned for column in steel)
    return [zone for zone in ("mid", *ends) if elsewhere or given.intersection(_COVERS[zone])] or [""]


def in_zone(table: Listing, zone: str) -> list[Column]:
    """For each input, the columns of that zone, or else the nearest thing to them."""
    groups: dict[tuple[object, ...], list[Column]] = {}
    for column in table.read:
        if column.name not in (*ACTIONS, "length_left", "length_right"):
            groups.setdefault((column.name, column.face, column.layer), []).append(column)
    chosen = []
    for group in groups.values():
        zones = [column.zone for column in group]
        nearest = next((one for one in _COVERS.get(zone, ()) if one in zones), zones[0])
        chosen += [column for column in group if column.zone == nearest]
    return chosen


class Assembly:
    """The inputs of every beam in one zone."""

    def __init__(self, table: Listing, zone: str) -> None:
        self.table = table
        self.numbers = partial(numbers_of, table)
        self.columns = in_zone(table, zone)
        self.inputs: dict[str, Array] = {}
        for face in ("", "top", "bottom"):
            self._bars(face)
        self._links(self._take("links"))
        derived = self._take("section", "Asv_s", "closed_links", "strut_angle")
        for column in self.columns:
            cells = self.numbers(column).for_engine() if spec_of(column.name).is_number else _words(column)
            self._offer(FACED.get((column.name, column.face), column.name), cells, column.title)
        for column in sorted(derived, key=lambda column: column.name != "section"):
            (self._section if column.name == "section" else self._derive)(column)
        for name, values in table.said.items():
            if name not in SIGNS:
                self._obey(name, values)

    def _take(self, *names: str) -> list[Column]:
        taken = [column for column in self.columns if column.name in names]
        self.columns = [column for column in self.columns if column not in taken]
        return taken

    def _given(self, name: str) -> Array:
        """An input's numbers so far. A class gives the concrete's strength."""
        given = self.table.sets | self.inputs
        numbers = read_column(spec_of(name), given.get(name), self.table.system).values
        if name == "fc" and "concrete" in given:
            index, _, items = read_column(spec_of("concrete"), given["concrete"], self.table.system)
            strengths = np.array([*({**item.implied, **item.stated}["fc"] for item in items), np.nan])
            size = spec_of("fc").kind.unit(self.table.system).size
            numbers = np.fmin(numbers, strengths[np.nan_to_num(index, nan=-1).astype(int)] / size)
        return np.broadcast_to(numbers, self.table.size)

    def _offer(self, name: str, cells: Array, source: str) -> None:
        """Fill an input's blanks. Where it has another value already, a pass must hold with both."""
        if not spec_of(name).is_number or (name not in self.inputs and name != "fc"):
            self.inputs[name] = cells
            return
        given = self._given(name)
        offered = read_column(spec_of(name), cells, self.table.system).values
        text = f"{source} gives another {name} than the rest of the list"
        self.table.doubt(abs(offered - given) > TOLERANCE * abs(given), text, instead(name, offered))
        own = self.inputs.get(name, np.full(self.table.size, np.nan))
        blank = np.isnan(given) & (own != own)
        if blank.any():
            self.inputs[name] = np.where(blank, cells, own)

    def _obey(self, name: str, values: Array) -> None:
        """What a note or a remark says. It comes before a value for every row only where it is the weaker."""
        table = self.table
        if table.request.ignore_rest:
            values = np.where(np.isnan(self._given(name)), values, np.nan)
        if name in table.sets:
            self.inputs[name] = np.full(table.size, table.sets[name])
        self._offer(name, values, f'"{table.said_in[name]}"')
        if name in table.sets and name in ("fy", "fyv", "fc", "legs"):
            self.inputs[name] = np.fmin(self._given(name), values)
            del table.sets[name]

    def _bars(self, face: str) -> None:
        """One text for a face, from its layers and from its counts and diameters."""
        own = [column for column in self.columns if column.face == face]
        sizes = {column.layer: column for column in own if column.name == "db"}
        written = [column for column in own if column.name == "bars"]
        counts = [c for c in own if c.name == "bar_count" and c.layer in sizes and (face or c.layer or not written)]
        layers = [(column.layer, _words(column)) for column in written]
        layers += [(count.layer, np.array(self._counted(count, sizes[count.layer]), object)) for count in counts]
        used = [*written, *counts, *(sizes[count.layer] for count in counts)]
        self.columns = [column for column in self.columns if column not in used]
        if layers:
            depths = [max(int(layer), 1) for layer, _ in layers]
            rows = list(zip(*(cells for _, cells in layers), strict=True))
            texts = {row: _one_text(row, depths) for row in set(rows)}
            self.inputs[FACED.get(("bars", face), "bars")] = np.array([texts[row] for row in rows], object)
        for column in [
            c for c in self.columns if c.face == face and c.name in ("db", "bar_count") and (face == "top" or c.layer)
        ]:
            self.columns.remove(column)
            self.table.doubt(column.filled(), f"{column.title} cannot be used without both a number and a diameter")

    def _counted(self, count: Column, size: Column) -> list[Any]:
        numbers = self.numbers(count).for_engine().tolist()
        sizes = self.numbers(size).for_engine().tolist()
        inches = self.table.system == "US" and size.unit_label == "in"

        def text(number: Any, diameter: Any) -> Any:
            if isinstance(number, Unreadable) or isinstance(diameter, Unreadable) or not number > 0:
                return next((part for part in (number, diameter) if isinstance(part, Unreadable)), None)
            if isinstance(diameter, str):
                return f"{number:g}-{diameter}"
            if inches and diameter >= 3 and not size.unit:
                return f"{number:g}#{diameter:g}"
            return f"{number:g}x{round(diameter * spec_of('db').kind.unit(self.table.system).size, 2):g}"

        return list(map(text, numbers, sizes))

    def _links(self, columns: Sequence[Column]) -> None:
        """Of several sets of links in one zone we take the weakest, and a pass must hold with each."""
        table = self.table
        sized = (column.unit.label for column in table.named("b", "h", "section") if column.unit)
        in_cm = bool({"cm", "m"}.intersection(sized))
        spacing = table.sets["s"] * spec_of("s").kind.unit(table.system).size if "s" in table.sets else None
        sets = [_words(column, partial(_respaced, column.unit, in_cm, spacing)) for column in columns]
        if len(sets) > 1:
            amounts = {cell: _amount(cell, table) for cells in sets for cell in cells}
            weakest = np.array([min(row, key=amounts.__getitem__) for row in zip(*sets, strict=True)], object)
            for column, cells in zip(columns, sets, strict=True):
                table.doubt(
                    column.filled() & (cells != weakest), f"{column.title} gives other links", instead("links", cells)
                )
            sets = [weakest]
        if sets:
            self.inputs["links"] = sets[0]

    def _derive(self, column: Column) -> None:
        values = self.numbers(column)
        system = self.table.system
        with np.errstate(all="ignore"):
            if column.name == "Asv_s":
                width = self._given("b") * spec_of("b").kind.unit(system).size
                name = "rho_v"
                numbers = 100 * values.numbers * spec_of("Asv_s").kind.unit(system).size / width
            elif column.name == "closed_links":
                name = "legs"
                numbers = USUAL_LEGS * values.numbers
            else:  # 21.8° is a cotangent of 2.5
                name = "cot_theta"
                numbers = np.round(1 / np.tan(np.radians(values.numbers)), 2)
        column.explain(f"gives {name}")
        self._offer(
            name, Values(np.where(np.isinf(numbers), np.nan, numbers), values.faults).for_engine(), column.title
        )

    def _section(self, column: Column) -> None:
        """`b`, `h` and any class from cells such as `300x600`. The width is first, unless the words say otherwise."""
        table = self.table
        depth_first = bool(re.search(r"[hd]x[bw]$", column.key))
        names = column.each(lambda cell: read_section_name(cell) if isinstance(cell, str) else None)
        pairs = [name and (name[1::-1] if depth_first and not name.ordered else name[:2]) for name in names]
        halves = [replace(column, name=name, cells=[pair and pair[i] for pair in pairs]) for i, name in enumerate("bh")]
        b, h = map(self.numbers, halves)
        column.unit_label = halves[0].unit_label
        column.how = "gives h, then b" if depth_first else "gives b, then h"
        unread = ~column.where(is_void) & np.array([pair is None for pair in pairs]) & np.isnan(self._given("b"))
        for row in np.flatnonzero(unread).tolist():
            b.faults[row] = f'"{cell_text(column.cells[row])}" is not a rectangular section such as 300x600'
        for row in np.flatnonzero((h.numbers < SHALLOWEST) & (table.system == "SI" and not column.unit)).tolist():
            how = table.request.how_to_map("section [unit]", column.heading.label)
            h.faults[row] = f'"{cell_text(column.cells[row])}" is too small for mm. State its unit: {how}'
        for name, values in (("b", b), ("h", h)):
            if name not in table.sets:
                self._offer(name, values.for_engine(), column.title)
        if not re.search(r"[bw][x/][hd]$|[hd]x[bw]$", column.key):
            wide = (b.numbers > h.numbers) & np.array([bool(name and not name.ordered) for name in names])
            text = f'{column.title} may give the depth first: head it "b x h" or "h x b"'
            table.doubt(wide, text, lambda inputs, _: {"b": inputs["h"], "h": inputs["b"]} if "d" not in inputs else {})
        self._grades(column, np.array([(name and name.grade) or None for name in names], object))

    def _grades(self, column: Column, grades: Array) -> None:
        if not grades.any() or self.table.sets.keys() & {"fc", "concrete"}:
            return
        named = np.not_equal(grades, None)  # type: ignore[call-overload]
        blank = np.isnan(self._given("fc"))
        text = f"{column.title} names another concrete"
        self.table.doubt(named & ~blank, text, lambda _, rows: {"concrete": grades[rows], "fc": None, "fcu": None})
        own = self.inputs.get("concrete", np.full(len(grades), None))
        if (named & blank).any():
            self.inputs["concrete"] = np.where(blank & np.equal(own, None), grades, own)  # type: ignore[call-overload]


def _words(column: Column, rewrite: Callable[[str], str] = str) -> Array:
    """The cells of a column of text, with None for a blank."""

    def read(cell: Any) -> Any:
        text = cell_text(cell)
        if (is_void(cell) or number_in(cell) == 0) and not (
            column.name == "links" and text.isalpha() and is_nothing(text)
        ):
            return None
        return Unreadable(reason) if (reason := broken(cell)) else rewrite(text)

    return np.array(column.each(read), object)


def _one_text(cells: Sequence[Any], depths: Sequence[int]) -> Any:
    given = [(cell, depth) for cell, depth in zip(cells, depths, strict=True) if cell is not None]
    if len(given) < 2 or any(isinstance(cell, Unreadable) for cell, _ in given):
        return min((cell for cell, _ in given), key=lambda cell: isinstance(cell, str), default=None)
    deepest = max(depth for _, depth in given)
    return " + ".join(cell for cell, _ in given) + f" ({deepest} layers)" * (deepest > 1)


def _respaced(unit: Measure | None, in_cm: bool, spacing: float | None, text: str) -> str:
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


def _amount(cell: Any, table: Listing) -> float:
    """The area of some links per length. Those that cannot be read count as least, and a blank as most."""
    with suppress(InputError):
        if isinstance(cell, str):
            links = read_written("links", cell, table.system)
            return float(np.nan_to_num(links.leg * links.stated.get("legs", USUAL_LEGS) / (links.stated.get("s") or 1)))
    return math.inf if cell is None else -1


def sizes_in_inches(table: Listing) -> bool:
    """Whether the widths or the depths are in inches, by their heading or their cells."""
    columns = table.named("b", "h", "section")
    units = (column.unit or find_measure(re.sub(r".*[\d\s]", "", "".join(column.texts()[:1]))) for column in columns)
    return any(unit and unit.label in ("in", "ft") for unit in units)
