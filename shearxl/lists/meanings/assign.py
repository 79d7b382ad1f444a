"""Deciding which column is which input."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain

from shearxl.catalogue import all_inputs, input_name
from shearxl.core.status import InputError
from shearxl.inputs.aliases import key_of
from shearxl.inputs.classes import is_lightweight, read_class, read_fibre
from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.inputs.notation import is_stirrups, read_bars
from shearxl.inputs.table import INPUTS, MEMBERS
from shearxl.lists.layout.forces import read_force
from shearxl.lists.layout.header import is_value
from shearxl.lists.layout.headings import parse
from shearxl.lists.layout.section_names import read_section_name
from shearxl.lists.layout.vocabulary import CLASSES, INGREDIENTS, READ_AS, is_mark, spec_of
from shearxl.lists.meanings.actions import ACTIONS, may_be_stress, settle_actions
from shearxl.lists.meanings.column import EMPTY, Column, meaning_of
from shearxl.lists.meanings.programs import Program, apply_program
from shearxl.lists.meanings.steel import (
    count_links,
    join_layers,
    name_zones,
    settle_cover,
    settle_top_depth,
    settle_truss,
)
from shearxl.lists.read.grid import is_void
from shearxl.lists.request import Request

MARK = "mark"  # in --map, the column that names the beams
_NO_UNITS = r"(?i)red|test|exp|fail|new|old|net|tot|calc|used?|des|dsgn|crit|sup|ext|int|gov|peak|eq|[a-jl-su-z]"
WEB = ("bw", "webwidth", "ribwidth", "stemwidth", "webthickness", "stegbreite")
# What a column of reinforcement is, when it holds numbers in a unit of this dimension.
BY_UNIT = {
    "bars": {"mm²": "Asl", "%": "rho"},
    "top_bars": {"mm²": "Asc"},
    "stirrups": {"mm²": "Asv", "%": "rho_v", "mm²/m": "Asv_s"},
    "Asv": {"mm²/m": "Asv_s"},
    "fibre": {"%": "Vf", "kg/m³": "dosage"},
}


def split_target(target: str) -> tuple[str, Measure | None]:
    """The input and the unit in the left side of a mapping, such as `s [cm]`."""
    typed, unit = re.split(r"[\[(]|$", target.strip(), maxsplit=1)
    measure = find_measure(unit) if unit else None
    if unit and measure is None:
        raise InputError(f'"{unit.rstrip("])")}" in "{target}" is not a unit that shearxl knows')
    typed = typed.strip()
    if typed in INGREDIENTS or typed in READ_AS:
        return READ_AS.get(typed, typed), measure
    try:
        name = input_name(typed)
    except InputError:
        if len(parse(typed).names) != 1 or typed == "A":
            raise
        name = parse(typed).names[0]
    if name not in all_inputs():
        raise InputError(f"{name} is a setting for the whole list, and cannot come from a column")
    return READ_AS.get(name, name), measure


def assign(
    columns: Sequence[Column], mapped: dict[int, str], program: Program | None, sets: Collection[str], request: Request
) -> list[Column]:
    """Give each column its input, and return the columns that are put together from several.

    `mapped` has the user's own choices, where empty text means none.
    """
    for column in columns:
        if column.heading.index in mapped:
            _as_mapped(column, mapped[column.heading.index], request)
    chosen = {column.name for column in columns if column.name}
    if program:
        apply_program(program, columns)
    name_zones(columns)
    unsure = {}
    for column in columns:
        if column.is_open and column.heading.names:
            names = _candidates(column, request)
            if len(names) == 1 and names[0] in chosen and names[0] not in ACTIONS:
                column.drop(f"another column is mapped to {names[0]}")
            elif len(names) == 1:
                column.name = "other_shear" if names[0] == "VEd" and "VEd" in chosen else names[0]
            elif names:
                unsure[column.heading.index] = names
    for column in columns:
        if column.name and not (column.mapped or column.unit):
            _doubt_look_alike(column, columns, request)
    settle_top_depth(columns)
    settle_cover(columns, sets)
    taken = {column.name for column in columns}
    taken |= {"b", "h"} if "section" in taken and "b" not in taken else set()
    taken |= {"d"} if "cover" in taken and "h" not in taken else set()
    for column in columns:
        if column.heading.index in unsure:
            _settle(column, unsure[column.heading.index], taken, request)
    settle_actions(columns, program, sets, request)
    derived = [*join_layers(columns), *count_links(columns)]
    if "VEd" in sets or any(column.name == "VEd" for column in columns):
        settle_truss(columns)
    _settle_repeats(columns, request)
    if {"b", "h"} <= {column.name for column in columns}:
        for column in (column for column in columns if column.name == "section"):
            if not any(name.grade for name in map(read_section_name, column.texts()) if name):
                column.drop("other columns are b and h")
    return derived


def _as_mapped(column: Column, target: str, request: Request) -> None:
    column.mapped = True
    if not target:
        column.how = "ignored as asked"
        return
    if target.lower() == MARK:
        column.part_of = MARK
        return
    name, unit = split_target(target.removeprefix("-"))
    if target.startswith("-"):
        if name not in ("NEd", "MEd"):
            raise InputError(f"only NEd and MEd have a sign that can be reversed, not {name}")
        column.sign, column.how = -1, "with its sign reversed"
    column.unit = unit or column.heading.unit or _last_word_as_unit(column, name)
    column.name = _by_content(column, name) or name
    if not fits(column.unit, spec_of(column.name)):
        assert column.unit
        raise InputError(f"{column.title} is in {column.unit.label}, so it cannot be {name} ({meaning_of(name)})")
    if not column.unit and (label := spec_of(column.name).kind.si.label):
        _look_for_unit(column, request.how_to_map(f"{name} [{label}]", column.heading.label))


def _last_word_as_unit(column: Column, name: str) -> Measure | None:
    """Such as the tonnes of `Load_t`, once the user has said that the column is an action."""
    last = re.search(r"[\s_,/]([^\s_,/)]+)$", column.heading.words)
    if not last or name not in ACTIONS or read_force(column.heading.words):
        return None
    unit = find_measure(last[1], certain=True)
    return unit if fits(unit, spec_of(name)) else None


def _look_for_unit(column: Column, how: str) -> None:
    """What follows a mapped column's name may be a unit that we do not know. A force is then never taken as kN."""
    words, is_force = column.heading.words, spec_of(column.name).kind.si.label in ("kN", "kN·m")
    understood = bool(column.heading.names or read_force(words))
    aside = None if understood else re.search(r"\(([^)]*\w[^)]*)\)$", words)
    unknown = re.search(r"\[([^]]*\w[^]]*)\]$", words)
    if is_force and not (unknown or understood):
        tail = re.search(r"[\s_,/]([^\W\d_]{1,4})$", words)
        tail = tail if tail and read_force(words[: tail.start()]) and not re.fullmatch(_NO_UNITS, tail[1]) else None
        unknown = aside if aside and len(aside[1]) <= 12 and not read_force(f"V {aside[1]}") else tail
    if unknown:
        raise InputError(f'"{unknown[1]}" in {column.title} is not a unit that shearxl knows. State the unit: {how}')
    if aside and column.name in INPUTS:
        column.guess = f'is read as if it had no unit, because "{aside[0]}" is not understood. If it is one: {how}'


def _by_content(column: Column, name: str) -> str:
    """A heading such as `Stirrups` may stand over notation, areas or ratios. Empty if we cannot tell."""
    sample = column.sample()
    texts = [cell for cell in sample if isinstance(cell, str)]
    if name in ("Asv", "stirrups", "s", "dbv") and sum(map(is_stirrups, texts)) > len(sample) / 2:
        column.unit = column.unit if column.unit and column.unit.dimension == "mm" else None
        return "stirrups"
    if name == "section":
        return name if any(map(read_section_name, texts)) else ""
    if by_unit := column.unit and BY_UNIT.get(name, {}).get(column.unit.dimension):
        return by_unit
    if name in ("bars", "top_bars"):
        column.unit = None  # bar sizes carry their own
        return name if any(map(read_bars, texts)) else ""
    if name == "member":
        return name if column.mapped or any(text.strip().lower() in MEMBERS for text in texts) else ""
    if name == "fibre" and texts and all(map(read_fibre, texts)):
        return "fibre_size"
    if name in ("stirrups", "fibre") and sum(map(is_value, sample)) > len(sample) / 2:
        return ""
    return name


def _candidates(column: Column, request: Request) -> tuple[str, ...]:
    """The heading's meanings that its unit and its cells allow."""
    heading, label = column.heading, column.heading.label
    column.unit = heading.unit
    if all(map(is_void, column.cells)):
        column.drop(EMPTY)
        return ()
    if len(heading.units) > 1:
        column.drop(doubt=f"it has two units, {' and '.join(unit.label for unit in heading.units)}")
        return ()
    only_classes = key_of(heading.words) in map(key_of, CLASSES.split(";"))
    if only_classes or (heading.names == ("fc",) and not column.unit):
        texts = column.texts()
        kinds: Iterator[str] = (name for name in ("fc", "fcu", "fy") if any(read_class(name, text) for text in texts))
        kinds = chain(kinds, ("fc" for text in texts if re.match(r"LC ?\d", text) and is_lightweight(text)))
        if (kind := next(kinds, "")) or only_classes:
            return (kind,) if kind else ()
    names = [_by_content(column, name) for name in heading.names]
    if not any(names) and (heading.names[0] in ("section", "member") or is_mark(heading.words)):
        return ()
    if not any(names):
        options = [f"{name} [{unit}]" for unit, name in BY_UNIT[heading.names[0]].items()]
        hows = " or ".join(request.how_to_map(option, label) for option in options)
        column.drop(doubt=f"its cells are not in a notation that shearxl knows, and it has no unit: {hows}")
        return ()
    fitting = tuple(name for name in names if name and fits(column.unit, spec_of(name)))
    if not fitting:
        assert column.unit
        doubt = f"it is in {column.unit.label}, so it is not {names[0]} ({meaning_of(names[0])})"
        if column.unit.dimension == "kN":
            doubt += f". If it is the design shear force: {request.how_to_map('VEd', label)}"
        column.drop(doubt=doubt)
    return fitting


def _doubt_look_alike(column: Column, columns: Sequence[Column], request: Request) -> None:
    """With no unit, `A` and `Ag` may be areas, `vEd` a stress, and `Vf` beside `Mf` a Canadian design force."""
    words, others = column.heading.words, [other.heading for other in columns]
    in_capitals = all(other.words.isupper() for other in others if other.names and len(other.words) == 1)
    if words == "Ag" or (words == "A" and not in_capitals):
        meaning = "an area"
    elif key_of(words) == "vf" and any(key_of(other.words) == "mf" for other in others):
        meaning = f"the design shear force ({request.how_to_map('VEd', column.heading.label)})"
    elif column.name in ("VEd", "V_test") and may_be_stress(column):
        meaning = "a stress"
    else:
        return
    how = request.how_to_map(f"{column.name} [unit]" if request.in_cells else column.name, column.heading.label)
    doubt = f"it could be {meaning}. If it is the {meaning_of(column.name)}: {how}"
    column.drop(doubt=doubt, harmless=meaning in ("an area", "a stress"))


def _settle(column: Column, names: tuple[str, ...], taken: set[str], request: Request) -> None:
    """Of two meanings, take the one that no other column has. A shear force is never settled in that way."""
    free = [name for name in names if name not in taken]
    if len(free) == 1 and "VEd" not in names:
        other = next(name for name in names if name in taken)
        column.name, column.how = free[0], f"the {meaning_of(free[0])}, because another column gives {other}"
    elif free:
        hows = [f"the {meaning_of(name)} ({request.how_to_map(name, column.heading.label)})" for name in free]
        column.drop(doubt=f"it could be {' or '.join(hows)}")
    elif "VEd" not in names:
        column.drop(f"other columns are {' and '.join(names)}")


def _settle_repeats(columns: Sequence[Column], request: Request) -> None:
    """Where columns claim one input, keep one. Raises InputError, which names every clash that cannot be settled."""
    clashes = []
    for name, zone in dict.fromkeys((column.name, column.zone) for column in columns):
        rivals = [column for column in columns if (column.name, column.zone) == (name, zone)]
        if not name or name in (*ACTIONS, "other_fc"):
            continue
        first = rivals[0]
        if all(rival.unit == first.unit and rival.cells == first.cells for rival in rivals[1:]):
            for rival in rivals[1:]:
                rival.drop(f"the same as column {first.letter}")
            continue
        best = _best_of(rivals, name)
        if len(best) != 1 or any(rival.mapped for rival in rivals):
            titles = " and ".join(rival.title for rival in rivals)
            how = "Rename all but one" if request.in_cells else f"Choose one, such as --map {name}=@{first.letter}"
            clashes.append(f"{titles} could each be {name} ({meaning_of(name)}). {how}")
            continue
        for rival in (rival for rival in rivals if rival is not best[0]):
            known = best[0].key in WEB or name == "section" or re.search(r"(fc|fy|fr\d)m", rival.key)
            if name == "fc" and not known:
                rival.name = "other_fc"
                continue
            how = request.how_to_map(name, rival.heading.label)
            rival.drop(doubt=f"{best[0].title} is read as {name}. To use this one instead: {how}", harmless=bool(known))
    if clashes:
        raise InputError("\n  ".join(clashes))


def _best_of(rivals: Sequence[Column], name: str) -> list[Column]:
    """The web's width; or else the input's own symbol; or else the characteristic strength; or the design section."""
    return (
        [rival for rival in rivals if rival.key in WEB]
        or [rival for rival in rivals if rival.heading.words == name and name in INPUTS]
        or [rival for rival in rivals if re.fullmatch(r"(fc|fy|fr\d)k|f'c|fc'|designsect.*", rival.key)]
    )
