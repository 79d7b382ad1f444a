"""Reinforcement that takes several columns: zones along the beam, layers, and the top face."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from shearxl.inputs.measures import fits
from shearxl.inputs.notation import read_bars, read_section
from shearxl.lists.layout.vocabulary import ZONED, meanings, spec_of, split_layer, split_part, split_zone
from shearxl.lists.meanings.column import Column, number_in
from shearxl.lists.read.grid import cell_text, is_void

_PAIRED = re.compile(r"(?:^|\s)(n|db)[ _]?([1-4])$", re.IGNORECASE)


class Layer(NamedTuple):
    number: int  # from the face
    bars: list[str]
    sources: list[Column]


def name_zones(columns: Sequence[Column]) -> None:
    """Give a heading such as `Links at supports` the meaning of its other words, and its zone."""
    for column in columns:
        zone, rest = split_zone(column.heading.words)
        names = meanings(rest) if zone and column.is_open and not column.heading.names else ()
        if names and ZONED.issuperset(names):
            column.heading, column.zone = replace(column.heading, names=names), zone


def join_layers(columns: Sequence[Column]) -> list[Column]:
    """New columns of bars, each from those that give one face's layers, or its counts and diameters."""
    parts: dict[tuple[str, str], list[Layer]] = {}
    numbered = {
        (match[1].lower(), int(match[2])): column
        for column in columns
        if not (column.name or column.mapped) and (match := _PAIRED.search(column.heading.words))
    }
    for (kind, number), count in numbered.items():
        if kind == "n" and (size := numbered.get(("db", number))):
            name = "top_bars" if split_part(count.heading.words)[0] == "top" else "bars"
            face = parts.setdefault((name, ""), [])
            second = number > 2 and any(layer.sources[0].key.endswith("1") for layer in face)  # n3 and n4 above n1
            face.append(Layer(1 + second, _counted(count, size), [count, size]))
    for column in columns:
        zone, rest = split_zone(column.heading.words)
        layer, rest = split_layer(rest)
        if layer and column.is_open and any(map(read_bars, column.texts())):
            top = re.search(r"\bT\d", column.heading.words) or split_part(rest)[0] == "top"
            if not rest or meanings(rest) in (("bars",), ("top_bars",)):
                texts = ["" if is_void(cell) or cell in (0, "0") else cell_text(cell) for cell in column.cells]
                parts.setdefault(("top_bars" if top else "bars", zone), []).append(Layer(layer, texts, [column]))
    taken = {(column.name, column.zone) for column in columns}
    return [_joined(name, zone, layers) for (name, zone), layers in parts.items() if (name, zone) not in taken]


def _counted(count: Column, size: Column) -> list[str]:
    scale = size.heading.unit.size if size.heading.unit else 1

    def text(number: Any, diameter: Any) -> str:
        if is_void(number) or number_in(number) == 0:
            return ""
        value = number_in(diameter)
        return f"{cell_text(number)}x{cell_text(diameter) if value is None else format(round(value * scale, 2), 'g')}"

    return list(map(text, count.cells, size.cells))


def _joined(name: str, zone: str, layers: Sequence[Layer]) -> Column:
    cells = []
    for texts in zip(*(texts for _, texts, _ in layers), strict=True):
        given = [(layer, text) for (layer, _, _), text in zip(layers, texts, strict=True) if text]
        deepest = max((layer for layer, _ in given), default=1)
        cells.append(" + ".join(text for _, text in given) + (f" ({deepest} layers)" if deepest > 1 else ""))
    sources = [column for _, _, some in layers for column in some]
    for column in sources:
        column.part_of = name
    return Column(sources[0].heading, sources[0].letter, cells, name, zone=zone)


def count_links(columns: Sequence[Column]) -> list[Column]:
    """Beside `dbs`, `sl` is the links' spacing, and `ns` the number of closed links, each with two legs."""
    by_symbol = {column.heading.text: column for column in columns if not column.mapped}
    if "dbs" not in by_symbol:
        return []
    if (spacing := by_symbol.get("sl")) and spacing.is_open:
        spacing.name, spacing.unit = "s", spacing.heading.unit
    count = by_symbol.get("ns")
    if not count or not count.is_open:
        return []
    count.part_of, count.how = "legs", "the number of closed links, each with two legs"
    legs = [cell if (number := number_in(cell)) is None else 2 * number for cell in count.cells]
    return [Column(count.heading, count.letter, legs, "legs")]


def settle_top_depth(columns: Sequence[Column]) -> None:
    """`d_top` is the effective depth for hogging if it is most of the section's depth, and otherwise `dsc`."""
    depths = [column.typical() for column in columns if column.name in ("d", "h")]
    for column in columns:
        if column.name == "section":
            pairs = filter(None, map(read_section, column.texts()))
            scale = column.heading.unit.size if column.heading.unit else 1
            depths += [(number_in(pair[1]) or 0) * scale for pair in pairs][:1]
    for column in columns:
        on_top = column.name == "dsc" and not column.mapped and split_part(column.heading.words)[0] == "top"
        if on_top and column.typical() > 0.5 * min(depths, default=400):
            column.name = "d_top"


def settle_cover(columns: Sequence[Column], sets: Collection[str]) -> None:
    """`c` is the cover in a list that has no other way to its effective depth."""
    given = {*sets, *(column.name for column in columns)}
    for column in columns:
        wanted = column.heading.words == "c" and column.is_open and given & {"h", "section"}
        if wanted and not given & {"d", "cover"} and fits(column.heading.unit, spec_of("cover")):
            column.name, column.unit = "cover", column.heading.unit
            column.guess = "is read as the cover to the stirrups, because no column gives d"


def settle_truss(columns: Sequence[Column]) -> None:
    """A design schedule's own strut angle and lever arm. Beside `x` and `y`, `z` is a coordinate."""
    keys, names = {column.key for column in columns}, {column.name for column in columns}
    depth = next((column.typical() for column in columns if column.name in ("d", "h")), 0.0)
    for column in filter(lambda column: column.is_open, columns):
        if column.key in ("theta", "strutangle") and "cot_theta" not in names:
            name, plausible = "strut_angle", column.typical() >= 10
        elif column.key in ("z", "leverarm", "leverarmz") and not keys & {"x", "y"} and "lever_arm" not in names:
            name, plausible = "lever_arm", 0.5 * depth < column.typical() < depth
        else:
            continue
        if plausible and fits(column.heading.unit, spec_of(name)):
            column.name, column.unit = name, column.heading.unit
