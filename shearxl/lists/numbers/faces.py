"""Each beam's sections: one for each zone along it, with its bottom bars in tension and with its top bars."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.classes import read_shape
from shearxl.inputs.reading import Unreadable
from shearxl.lists.layout.vocabulary import BOTTOM, spec_of, split_part
from shearxl.lists.meanings.actions import ACTIONS
from shearxl.lists.meanings.column import NOISE, Column
from shearxl.lists.meanings.table import Table
from shearxl.lists.numbers.cases import HOGGING, SAGGING, Loads, Section, zones_meet
from shearxl.lists.numbers.reinforcement import NOTATIONS, Steel, set_in_place_of
from shearxl.lists.numbers.sections import read_sections
from shearxl.lists.numbers.values import Context, Values, broken
from shearxl.lists.read.grid import cell_text, is_void
from shearxl.lists.report import Doubt, RowNote

_PAIRS = {"bars": "top_bars", "Asl": "Asc", "bar_count": "top_bar_count", "db": "top_bar_diameter"}
_TURNED = _PAIRS | {"bf": "bf2", "tf": "tf2"}
_TURNED |= {top: bottom for bottom, top in _TURNED.items()}
_OF_BOTTOM_BARS = ("rho", "layers", "db_max", "dsc")
_OF_TOP_BARS = {"d_top": "d", "top_cover": "cover"}
_CANTILEVER = re.compile(r"(?i)cantilever\w*\??|overhang|krag(arm|träger)|voladizo|m[ée]nsula|sbalzo|porte.à.faux")
_AREAS = ("bars", "Asl", "bar_count", "rho")


def read_faces(table: Table, context: Context, loads: Loads, checked: bool) -> list[Section]:
    """The first has the bottom bars in tension, if the list gives any. `checked` says that there is a design shear."""
    columns = [column for column in table.read if column.name not in (*ACTIONS, "other_fc")]
    zones = list(dict.fromkeys(column.zone for column in columns if column.zone)) or [""]
    bottom = [column for column in columns if column.name in _AREAS]
    top = [column for column in columns if column.name in ("top_bars", "Asc", "top_bar_count") and _is_on_top(column)]
    has_top = bool(top) and not set_in_place_of("Asl", table.sets) and (checked or HOGGING in loads.face)
    may_hog = (loads.face == HOGGING) | (loads.face == 0) & (abs(loads.values.get("MEd", np.zeros(1))) > NOISE)
    if checked and "case" not in loads.texts:  # a cantilever's moment is mostly written without its sign
        overhangs = _cantilevers(table)[loads.beam]
        loads.face[overhangs & (loads.face == SAGGING)] = 0
        may_hog |= overhangs
    hogs = np.isin(np.arange(table.size), loads.beam[may_hog])
    all_beams, no_beams = np.ones(table.size, bool), np.zeros(table.size, bool)
    sections = []
    for zone in zones:
        chosen = _in_zone(columns, zone)
        place = {"": "", "mid": "in the span", "support": "at the supports"}.get(zone, f"at the {zone} end")
        given = np.any([column.filled() for column in top if column in chosen.values()] or [no_beams], axis=0) & has_top
        if bottom or not has_top:
            as_tension = any(re.search("tens", column.heading.words, re.IGNORECASE) for column in bottom)
            faces = {SAGGING: all_beams, 0: all_beams, HOGGING: ~given | as_tension}
            name = " ".join(filter(None, ("bottom bars" * has_top, place)))
            sections.append(Section(_inputs(chosen, table, context), zone, SAGGING, faces, name))
            _doubt_hogging(hogs & ~given, bottom, has_top, context)
            _doubt_primed(hogs, chosen, context)
        if has_top:
            faces = {SAGGING: no_beams, 0: given, HOGGING: given} if bottom else dict.fromkeys((0, 1, -1), all_beams)
            inputs = _inputs(_turned(chosen), table, context)
            sections.append(Section(inputs, zone, HOGGING, faces, f"top bars {place}".strip()))
    if has_top and not bottom:
        sags = np.isin(np.arange(table.size), loads.beam[loads.face != HOGGING])
        context.doubts.append(Doubt(sags, "the bottom face may be in tension, but only top bars are given"))
    elif has_top:
        unknown = np.isin(np.arange(table.size), loads.beam[loads.face == 0])
        context.notes.append(RowNote(unknown & given, "the face in tension is not known, so the worse is taken"))
    if len(zones) > 1 and not loads.zone.all():
        table.report.warnings.append(
            "The steel changes along the beams, but the shears do not say where they act, so the weakest zone is taken"
        )
    return sections


def _cantilevers(table: Table) -> Array:
    rows = np.zeros(table.size, bool)
    for column in table.columns:
        if column.name or column.mapped or not column.texts():
            continue
        if _CANTILEVER.fullmatch(column.heading.words):
            rows |= column.filled()
        elif re.search("type|span|support|condition|system|descr|member|art|tipo", column.key):
            rows |= column.where(lambda cell: _CANTILEVER.search(str(cell)))
    return rows


def _doubt_primed(hogs: Array, columns: Mapping[str, Column], context: Context) -> None:
    """`As'` is the compression steel to some, and to others the top steel, which a hogging moment puts in tension."""
    primed = columns.get("Asc")
    if primed and "Asl" in columns and "'" in primed.key and not primed.mapped and hogs.any():
        areas = context.numbers(primed).numbers
        text = (
            f"the moment is hogging, and {primed.title} may be the top steel: head it Top steel if it is, or else Asc"
        )
        context.doubts.append(Doubt(hogs & (areas > 0), text, lambda inputs: {"Asl": areas, "Asc": inputs["Asl"]}))


def _is_on_top(column: Column) -> bool:
    """Whether steel is named by where it lies, and not as being in compression."""
    words = column.heading.words
    return not re.search("compr", words, re.IGNORECASE) and (split_part(words)[0] == "top" or column.name != "Asc")


def _in_zone(columns: list[Column], zone: str) -> dict[str, Column]:
    """For each input, the column of that zone, or else the nearest thing to it."""

    def fitness(column: Column) -> tuple[bool, bool, bool]:
        return column.zone == zone, zones_meet(column.zone, zone), bool(column.zone)

    names = dict.fromkeys(column.name for column in columns)
    return {name: max((column for column in columns if column.name == name), key=fitness) for name in names}


def _turned(columns: Mapping[str, Column]) -> dict[str, Column]:
    """The same section upside down. The copies keep what is said of each column as it was."""
    turned = {_TURNED.get(name, name): replace(c) for name, c in columns.items() if name not in _OF_BOTTOM_BARS}
    return turned | {name: turned[top] for top, name in _OF_TOP_BARS.items() if top in turned}


def _doubt_hogging(rows: Array, bottom: list[Column], has_top: bool, context: Context) -> None:
    """Bars that are said to be at the bottom do not count under a hogging moment."""
    if has_top or any(re.search(rf"(?<![a-z])({BOTTOM})\b", c.heading.words, re.IGNORECASE) for c in bottom):
        context.doubts.append(Doubt(rows, "the moment is or may be hogging, but no top bars are given"))
    elif rows.any() and any(column.name in ("bars", "bar_count") for column in bottom):
        context.notes.append(RowNote(rows, "the bars are taken to be at the top where the moment is hogging"))


def _inputs(columns: Mapping[str, Column], table: Table, context: Context) -> dict[str, Array]:
    values: dict[str, Values] = {}
    words = {}
    for name, column in columns.items():
        if name in (*NOTATIONS, "section"):
            continue
        if spec_of(name).is_number:
            values[name] = context.numbers(column)
        else:
            words[name] = _words(column)
    values = {name: value for name, value in values.items() if name not in _OF_TOP_BARS}
    if angle := values.pop("strut_angle", None):
        cot = np.round(1 / np.tan(np.radians(angle.numbers)), 2)  # 21.8° is a cotangent of 2.5
        values["cot_theta"] = Values(np.where(angle.numbers == 0, np.nan, cot), angle.faults)
        columns["strut_angle"].how = "gives cot_theta"
    if "section" in columns:
        values = read_sections(columns["section"], values, table.sets, context)
    Steel(values, table.sets, table.size, context).derive(columns)
    filled = {name: value for name, value in values.items() if value.faults or not np.isnan(value.numbers).all()}
    return {name: value.for_engine() for name, value in filled.items()} | words


def _words(column: Column) -> Array:
    def read(cell: object) -> object:
        if is_void(cell):
            return None
        if reason := broken(cell):
            return Unreadable(reason)
        return read_shape(cell_text(cell)) if column.name == "fibre" else cell

    known = {cell: read(cell) for cell in set(column.cells)}
    return np.array([known[cell] for cell in column.cells], dtype=object)
