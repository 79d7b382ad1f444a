"""Where in an analysis each row of forces comes from, and what the rows of one beam say about each other."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias, TypeVar

import numpy as np

from shearxl.core.arrays import Array
from shearxl.lists.layout.vocabulary import is_compound_key, split_zone
from shearxl.lists.meanings.column import NOISE, Column
from shearxl.lists.meanings.programs import filled_down, in_role
from shearxl.lists.meanings.table import Table
from shearxl.lists.numbers.cases import HOGGING, SAGGING, ZONES, Loads, chained, most_of_each
from shearxl.lists.read.grid import cell_text, is_void

Key = TypeVar("Key")
Places: TypeAlias = dict[str, list[str]]  # each row's mark, storey, case, step and station

_UNFACTORED = re.compile(r"\b(s?dl|ll|sw|dead|sdead|live|wind|snow|self ?weight|modal|load case \d+)\b", re.IGNORECASE)
_IN_SERVICE = re.compile(r"(?<![a-z])(sls|els|sle|sgu|gzg|serv\w*)(?![a-z])", re.IGNORECASE)
_ULTIMATE = re.compile(r"uls|elu|ult|strength", re.IGNORECASE)
_MODE_SHAPE = re.compile(r"(lin)?(mod(al|eigen|ritz)|buckling)", re.IGNORECASE)
_FACTORED = re.compile(r"\d\.\d|uls|comb|ult|env|\(c\)|\+", re.IGNORECASE)
_STEP = re.compile(r"(?:^|\s)(max|min)$|(?<=[A-Z]{3})[-+]$", re.IGNORECASE)


def coded(texts: Sequence[Key]) -> tuple[list[Key], Array]:
    """The different texts, and each one's index among them."""
    index: dict[Key, int] = {}
    codes = np.fromiter((index.setdefault(text, len(index)) for text in texts), int, len(texts))
    return list(index), codes


def key_parts(column: Column) -> tuple[list[str], list[str], list[str]]:
    """The member, the point and the case of each key such as `1/ 2/ 101 (C)`."""
    texts = filled_down(column.cells)
    if not is_compound_key(column.heading.words):
        return texts, [], []
    split = [[part.strip() for part in text.split("/", 2)] for text in texts]
    return [p[0] for p in split], ["/".join(p[1:-1]) for p in split], [p[-1] * (len(p) > 1) for p in split]


def read_places(forces: Table) -> Places:
    found = {role: in_role(role, forces.columns) for role in ("case", "step", "storey", "station", "place")}
    for role, column in found.items():
        if column:
            column.part_of = role
    label = forces.label
    marks, points, cases = key_parts(label) if label else ([], [], [])
    if column := found["case"]:
        cases = filled_down(column.cells)
    if column := found["station"] or found["place"]:
        unit = f" {column.heading.unit.label}" if column.heading.unit else ""
        kind = "node " if column.key in ("node", "joint", "jt") else ""
        texts = {cell: f"{kind}{_short(cell)}{unit}" * (not is_void(cell)) for cell in set(column.cells)}
        points = [texts[cell] for cell in column.cells]
    elif points:
        points = [f"node {point}" if point.isdecimal() else point for point in points]
    blank = [""] * forces.size
    steps = {cell: cell_text(cell) for cell in set(found["step"].cells)} if found["step"] else {}
    return {
        "mark": marks or blank,
        "case": cases or blank,
        "station": points or blank,
        "step": [steps[cell] for cell in found["step"].cells] if found["step"] else blank,
        "storey": filled_down(found["storey"].cells) if found["storey"] else blank,
    }


def _short(cell: object) -> str:
    return f"{round(cell, 3):g}" if isinstance(cell, float) else cell_text(cell)


def locate(loads: Loads, places: Places) -> None:
    """Give each row's loads their case and their station, which may name a zone, as `End-I` does."""
    loads.texts |= {name: np.array(places[name], object)[loads.beam] for name in ("case", "station")}
    zones = {text: ZONES.index(split_zone(text)[0]) for text in set(places["station"])}
    loads.zone = np.where(loads.zone, loads.zone, np.array([zones[text] for text in places["station"]])[loads.beam])


def are_combinations(forces: Table, places: Places) -> Array:
    """The rows but those of cases such as Dead, Live and SLS, which are not factored."""
    if (case := in_role("case", forces.columns)) and case.mapped:
        return np.ones(forces.size, bool)
    kind = _case_type(forces)
    names, codes = coded(places["case"])
    marked = any("(C)" in name for name in names)  # as Robot marks its combinations

    def named(test: Callable[[str], object]) -> Array:
        rows: Array = np.array([bool(test(name)) for name in names])[codes]
        return rows

    if kind:
        rows = named(_FACTORED.search) | ~kind.where(lambda cell: re.match("(?i)lin|load case", str(cell)))
    else:
        rows = named(
            lambda name: _FACTORED.search(name) or not (_UNFACTORED.search(name) or (marked and name.isdecimal()))
        )
    return rows & ~named(lambda name: _IN_SERVICE.search(name) and not _ULTIMATE.search(name))


def _case_type(forces: Table) -> Column | None:
    return next((c for c in forces.columns if c.key in ("casetype", "resultfor")), None)


def are_mode_shapes(forces: Table, places: Places) -> Array:
    """The rows of modal and buckling cases, whose forces have no scale."""
    if kind := _case_type(forces):
        return kind.where(lambda cell: _MODE_SHAPE.fullmatch(str(cell)))
    names, codes = coded(places["case"])
    rows: Array = np.array([bool(re.fullmatch(r"(?i)modal( \d+)?", name)) for name in names])[codes]
    return rows


def widen_envelopes(loads: Loads, places: Places) -> Loads:
    """The Max and Min rows of an envelope mix their combinations, so each takes the worse shear and axial force."""
    enveloped = {text: bool(_STEP.search(text)) for text in {*places["step"], *places["case"]}}
    if not any(enveloped.values()):
        return loads
    cases = {text: _STEP.sub("", text) for text in set(places["case"])}
    keys = zip(places["mark"], places["storey"], map(cases.get, places["case"]), places["station"], strict=True)
    groups, codes = coded(list(keys))
    rows = [enveloped[step] or enveloped[case] for step, case in zip(places["step"], places["case"], strict=True)]
    within = np.array(rows)[loads.beam]
    group, values = codes[loads.beam][within], loads.values
    for name in values.keys() & {"VEd", "TEd"}:
        values[name][within] = most_of_each(group, abs(values[name][within]), len(groups))[group]
    if "NEd" not in values:
        return loads
    least = -most_of_each(group, -values["NEd"][within], len(groups))[group]
    pressed = loads.take(np.flatnonzero(within)[values["NEd"][within] > np.maximum(least, 0)])  # which may crush
    values["NEd"][within] = least
    return chained([loads, pressed])


def settle_faces(loads: Loads, size: int) -> None:
    """Give each load the greatest moment on its face, and a load with no moment the only face that its beam has."""
    if "MEd" not in loads.values:
        return
    moment = np.nan_to_num(abs(loads.values["MEd"]))
    most = {face: most_of_each(loads.beam, moment * (loads.face != -face), size) for face in (SAGGING, HOGGING)}
    for face in (SAGGING, HOGGING):
        one_way = (most[-face] <= NOISE) & (most[face] > NOISE)
        loads.face[(loads.face == 0) & one_way[loads.beam]] = face
    if "MEd_max" not in loads.values:
        _, stations = coded(loads.texts["station"].tolist())
        seen = np.bincount(
            np.unique(loads.beam * (stations.max() + 1) + stations) // (stations.max() + 1), minlength=size
        )
        in_span = seen > 2  # the ends alone do not show the greatest sagging moment
        sagging = np.where(in_span, most[SAGGING], np.nan)[loads.beam]
        hogging = np.where(seen > 1, most[HOGGING], np.nan)[loads.beam]
        by_face = np.select(
            [loads.face == SAGGING, loads.face == HOGGING], [sagging, hogging], np.maximum(sagging, hogging)
        )
        loads.values["MEd_max"] = by_face
