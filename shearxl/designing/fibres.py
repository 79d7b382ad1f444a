"""Fibres against links: the beams that a class or a supplier's mix frees of links, and the steel that it saves."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import all_inputs, input_name
from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Verdict
from shearxl.core.units import DOSAGE
from shearxl.designing.links import DesignedLinks
from shearxl.inputs.reading import read_column
from shearxl.lists.read import opened
from shearxl.lists.read.grid import cell_text, is_void
from shearxl.members import Stations
from shearxl.members.layout import count_links
from shearxl.members.lightest import lightest_links
from shearxl.members.samples import likely_to_govern
from shearxl.models.record import Model
from shearxl.progress import Progress
from shearxl.sizing.span import fibre_mass
from shearxl.sizing.stock import CLASSES, FIBRES

OF_A_MIX = (*FIBRES, "fL", "dosage", "Vf")
MOST_MIXES = 50
_UNIT = re.compile(r"\s*(?:\(([^)]*)\)|\[([^]]*)\])\s*$")


class Mix(NamedTuple):
    """A supplier's mix. `inputs` are its dosage and its strengths, and `price` is as the table's heading says."""

    name: str
    inputs: dict[str, Any]
    price: float = np.nan
    price_per_kg: bool = False  # of fibres; otherwise it is for each cubic metre of concrete


class Saving(NamedTuple):
    """What a mix or a class does for the job. Masses are in kg, and each array has an entry for each beam."""

    name: str
    freed: Array  # the beams that pass with no links
    links_saved: Array
    fibres: Array  # NaN for a class, whose dosage is the supplier's to say
    cost: Array
    dosage: float = np.nan
    remark: str = ""


def counts_fibres(code: Model) -> bool:
    """Whether a code gives fibres any strength."""
    return not set(FIBRES).isdisjoint(code.inputs)


def read_mixes(path: str | Path) -> list[Mix]:
    """A supplier's table, with a row for each mix. Raises InputError."""
    with opened(Path(path)) as book:
        rows = book.grid(book.names(None)[0]).rows
        start = next((at for at, row in enumerate(rows[:20]) if "dosage" in map(_meaning, row)), None)
        if start is None:
            raise InputError("it has no column dosage. Give each mix a name, dosage, and fR1 and fR3 or fibre_class")
        header, filled = rows[start], [row for row in rows[start + 1 :] if _is_a_row(row)]
        if filled and any(cell_text(cell).strip("[]()") in ("MPa", "ksi", "kg/m³", "kg/m3") for cell in filled[0]):
            units = (cell_text(cell).strip("[]()") for cell in filled.pop(0))
            header = [f"{head} [{unit}]" if unit else head for head, unit in zip(header, units, strict=False)]
        if not 0 < len(filled) <= MOST_MIXES:
            raise InputError(f"it has {len(filled)} mixes, and must have from 1 to {MOST_MIXES}")
        return [_mix(header, row, number) for number, row in enumerate(filled, start=1)]


def _is_a_row(row: Sequence[Any]) -> bool:
    texts = [cell_text(cell) for cell in row if not is_void(cell)]
    return bool(texts) and texts[0].lower() not in ("total", "mean", "average")


def _meaning(heading: object) -> str:
    words = _UNIT.sub("", cell_text(heading)).strip()
    if re.search("price|cost", words, re.IGNORECASE):
        return "price"
    try:
        return input_name("fibre_class" if words.lower() == "class" else words)
    except InputError:
        return "dosage" if re.match("(?i)(fib(re|er) )?(dos|content)", words) else ""


def _mix(header: Sequence[Any], row: Sequence[Any], number: int) -> Mix:
    cells = [
        (cell_text(head), _meaning(head), cell) for head, cell in zip(header, row, strict=False) if not is_void(cell)
    ]
    named = (cell_text(cell) for _, meaning, cell in cells if meaning not in (*OF_A_MIX, "price"))
    mix = Mix(next(named, f"Mix {number}"), {})
    for heading, meaning, cell in cells:
        if meaning == "price":
            mix = _priced(mix, heading, cell_text(cell))
        elif meaning in OF_A_MIX:
            unit = _UNIT.search(heading)
            text = cell_text(cell).replace(",", ".")
            mix.inputs[meaning] = f"{text} {unit[1] or unit[2]}" if unit and text[-1].isdigit() else text
            if faults := read_column(all_inputs()[meaning], mix.inputs[meaning], "SI").faults:
                raise InputError(f"{mix.name}: {faults[0]}")
    if "dosage" not in mix.inputs or mix.inputs.keys().isdisjoint(FIBRES):
        raise InputError(f"{mix.name} needs its dosage, and characteristic strengths: fR1 and fR3, or fibre_class")
    return mix


def _priced(mix: Mix, heading: str, text: str) -> Mix:
    """A price is for a cubic metre of concrete, unless it says that it is for a kg or a tonne of fibres."""
    amount = re.search(r"\d[\d.,]*", text)
    if not amount or not re.fullmatch(r"\d+([.,]\d\d?|\.\d{4,})?", amount[0]):
        raise InputError(f'{mix.name}: write the price "{text}" as a plain number, such as 1200 or 1.25')
    per = re.search(r"(?:per |/) ?(kg|t|tonne)\b", f"{heading} {text}".lower())
    price = float(amount[0].replace(",", "."))
    return mix._replace(price=price / 1000 if per and per[1] != "kg" else price, price_per_kg=bool(per))


def least_classes(design: DesignedLinks) -> list[str]:
    """For each beam that has links, the class with the least fR1 + fR3 that passes without them, if there is one."""
    members, at = design.members, design.problem.member
    trials = members.search.trials.without(OF_A_MIX)
    hardest = trials.take(np.flatnonzero(likely_to_govern(members.stations, by_place=False)), {})
    left = np.flatnonzero(design.layout.found & (design.layout.steps > 0).any(axis=0))
    found = np.full(members.search.count, "", object)
    for name, fR1, fR3 in CLASSES if "fR3" in design.problem.code.inputs else ():
        strengths = {"fR1": np.array(fR1), "fR3": np.array(fR3)}
        likely = left[hardest.outcomes(left, strengths) == Verdict.PASS]
        found[likely[trials.outcomes(likely, strengths) == Verdict.PASS]] = name
        left = left[found[left] == ""]
    return np.where(design.run.doubted, "", found[at]).tolist()


def savings_by_class(design: DesignedLinks, classes: Sequence[str]) -> list[Saving]:
    """For each class that is the least for some beam, all the beams that it frees."""
    trials, at = design.members.search.trials.without(OF_A_MIX), design.problem.member
    possible = np.array([bool(name) for name in classes])
    groups, unknown, savings = np.unique(at[possible]), np.full(len(at), np.nan), []
    for name, fR1, fR3 in (entry for entry in CLASSES if entry[0] in classes):
        passes = trials.outcomes(groups, {"fR1": np.array(fR1), "fR3": np.array(fR3)}) == Verdict.PASS
        freed = possible & np.isin(at, groups[passes])
        savings.append(Saving(name, freed, np.where(freed, design.links_kg, 0.0), unknown, unknown))
    return savings


def saving_of_mix(design: DesignedLinks, mix: Mix, progress: Progress | None = None) -> Saving:
    """The job designed again with a mix in every beam. A beam keeps its own links unless it passes with lighter."""
    problem, at = design.problem, design.problem.member
    given, rows = problem.stations, len(problem.stations)
    inputs = {name: value for name, value in given.inputs.items() if name not in OF_A_MIX} | mix.inputs
    members = problem.members(Stations(given.member, given.diagram, given.x, inputs))

    def tell(share: float) -> None:
        if progress:
            progress(f"Designing with {mix.name}", round(share * rows), rows)

    layout = lightest_links(members, problem.zones and not problem.bars_vary, tell)
    search = members.search
    passes = members.passing(layout)[at] & ~design.run.doubted
    counts = count_links(members.length, layout.left, layout.right, layout.steps * problem.stock.step)
    links_kg = (counts.sum(axis=0) * members.mass_of_one(layout.size, layout.legs))[at]
    saved = np.where(passes & design.found, np.maximum(design.links_kg - links_kg, 0.0), 0.0)
    dosage = float(read_column(all_inputs()["dosage"], mix.inputs["dosage"], given.system).values)
    volume = fibre_mass(search.b, members.depth, members.length, 1.0)[at]
    fibres = volume * dosage * DOSAGE.unit(given.system).size
    remark = ""
    if not passes.any():
        first = np.flatnonzero(search.trials.counts)[:1]
        remark = f"no beam passes with this mix: {search.trials.governing(first, search.ample(first)).reason[0]}"
    freed = passes & (layout.steps[:, at] == 0).all(axis=0) & (design.spacings != 0).any(axis=0)
    return Saving(mix.name, freed, saved, fibres, mix.price * (fibres if mix.price_per_kg else volume), dosage, remark)
