"""Deciding what each column is, from its heading and its cells. What is not decided here stops a pass."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from shearxl.catalogue import find_model
from shearxl.inputs.classes import read_class, read_fibre, read_shape
from shearxl.inputs.measures import fits
from shearxl.inputs.notation import is_stirrups, read_bars
from shearxl.inputs.section_names import read_section_name
from shearxl.lists.columns.harmless import settle_harmless
from shearxl.lists.columns.headings import Force, names_of, read_force
from shearxl.lists.columns.prose import class_in
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.vocabulary import ACTIONS, WEB, meaning, meaning_of, spec_of, split_zone
from shearxl.lists.columns.words import fold, whole
from shearxl.lists.read.grid import is_value, is_void, number_in

EMPTY = "empty"
UNFACTORED = "a shear that is not factored"
MOST_STRESS = 30  # MPa, in shear
_OF_TESTS = whole(
    r"specimens? authors? researchers? investigators? study source year series failure exp experiment\w* test measured"
)
_OF_DESIGN = whole(
    r"mark level floor store?y grid(line)? member pos position comb\w* load~case uls station design factored links "
    r"m~(f|ed|sd|\*|3) n~x phi~v~[nc] v~r~d f~[cy]~k v~(ed|sd|\*)"
)
_OF_FIBRES = whole(r"fib(re|er)s? dosage [ld]~f f~r\d v~c")  # beside these, Vf may be the fibres' share
_STRENGTHS = {"v", "vu", "vult", "vf", "vmax", "shearstrength", "ultimateshear"}  # which tests report too
_DEAD_AND_LIVE = {"vd", "vl"}
_OTHER_END = {"vl": "vr", "vr": "vl", "ml": "mr"}
_BY_UNIT = {  # what a column of reinforcement is, when it holds numbers in a unit of this dimension
    "bars": {"mm²": "Asl", "%": "rho"},
    "links": {"mm²": "Asv", "%": "rho_v", "mm²/m": "Asv_s"},
    "Asv": {"mm²/m": "Asv_s"},
    "fibre": {"%": "Vf", "kg/m³": "dosage"},
    "concrete": {"MPa": "fc"},
}


def assign(table: Table) -> None:
    """Give a meaning to each column that the user and a program's schema have left open."""
    _settle_by_name(table)
    _release_look_alikes(table)
    _settle_strips(table)
    _settle_actions(table)
    for left, column in pairwise(table.columns):
        _continue_from(left, column)
    for column in table.columns:
        if column.is_open:
            _settle_by_company(column, table)
        elif column.name and not column.mapped:
            _doubt_look_alike(column, table)
    settle_harmless(table)
    _settle_repeats(table)


def _settle_by_name(table: Table) -> None:
    unsure = {}
    for column in table.columns:
        if column.name and column.mapped:
            column.name = _by_content(column, column.name) or column.name
        elif column.is_open and all(map(is_void, column.cells)):
            column.leave(EMPTY)
        elif column.is_open and len(names := _candidates(column)) == 1:
            column.name = names[0]
        elif column.is_open and names:
            unsure[column] = names
    for column, names in unsure.items():
        _settle_either(column, names, table)


def _showing(pattern: re.Pattern[str], table: Table) -> str:
    """The first heading that matches, or empty text."""
    headings = (column.heading for column in table.columns)
    return next((heading.label for heading in headings if pattern.search(fold(re.sub("[_,]", " ", heading.words)))), "")


def is_table_of_tests(table: Table) -> bool:
    """Whether the list reports tests, and is no schedule of beams to check."""
    specimens = table.named("V_test") or _showing(whole("specimens? authors? failure measured"), table)
    return bool(specimens or (_showing(_OF_TESTS, table) and not _showing(_OF_DESIGN, table)))


def _by_content(column: Column, name: str) -> str:
    """A heading such as `Links` may stand over notation, areas, ratios or grades. Empty if its cells do not suit it."""
    texts = column.texts()
    unit = column.unit or column.unit_in_cells()
    dimension = unit.dimension if unit else ""

    def most(test: Callable[[str], object]) -> bool:
        return sum(bool(test(text)) for text in texts) > len(column.sample()) / 2

    if name in ("Asv", "links", "s", "dbv", "legs", "closed_links") and most(is_stirrups):
        return "links"
    if name in ("fc", "concrete") and most(class_in):
        return "concrete"
    if name in ("Asl", "fy_all") and texts and all(map(read_bars, map(str, column.sample()))):
        return "bars"
    of_steel = texts and all(read_class("fy", text) for text in texts)
    if (name in ("links", "bars") and (of_steel or dimension == "MPa")) or (name == "concrete" and of_steel):
        return "fyv" if name == "links" else "fy" if re.search("main|long|tens|top|bot", column.key) else "fy_all"
    if name == "links" and texts and all(re.fullmatch(r"\d\dM|#\d|[Øø] ?\d\d?", text.strip()) for text in texts):
        return "dbv"
    if name == "bars" and column.heading.label.startswith("#") and not texts:
        return "bar_count"
    if name == "fibre" and texts and all(map(read_fibre, texts)):
        return "fibre_size"
    return _BY_UNIT.get(name, {}).get(dimension) or (name if _suits(column, name) else "")


def _suits(column: Column, name: str) -> bool:
    """Whether the cells are of the kind that an input takes."""
    sample = column.sample()
    texts = column.texts()
    spec = spec_of(name)
    values = sum(is_value(cell) and not (name == "fibre" and read_shape(str(cell)) is None) for cell in sample)
    if name == "section":
        return any(map(read_section_name, texts))
    if name == "span":
        return values >= len(sample) / 2
    if spec.choices and name != "fibre":
        return any(text.strip().lower() in map(str.lower, spec.choices) for text in texts)
    is_mark = name == "bars" and column.key in ("bar", "barre") and not any(map(read_bars, texts))
    is_grade_beam = name == "concrete" and column.key.endswith("beam")
    return not (is_mark or is_grade_beam) and bool(spec.is_number or spec.axes or values <= len(sample) / 2)


def _candidates(column: Column) -> tuple[str, ...]:
    """The heading's meanings that its unit and its cells allow. Actions are settled later."""
    heading = column.heading
    if len(heading.units) > 1:
        column.how = f"it has two units, {' and '.join(unit.label for unit in heading.units)}"
        return ()
    column.unit = heading.unit
    names, column.zone, column.face, column.layer = meaning(heading.words)
    names = tuple(filter(None, (_by_content(column, name) for name in names if name not in ACTIONS)))
    if names == ("df", "tf"):  # a fibre's diameter, or a flange's depth
        names = ("tf",) if column.typical(column.unit) >= spec_of("tf").low else ("df",)
    return tuple(name for name in names if not spec_of(name).is_number or fits(column.unit, spec_of(name)))


def _settle_either(column: Column, names: Sequence[str], table: Table) -> None:
    """Of two meanings, take the one that no other column has."""
    taken = {*table.said_in, *(other.name for other in table.columns)} | table.sets.keys() & {"cover"}
    taken |= {"b", "h"} if "section" in taken and "b" not in taken else set()
    taken |= {"d"} if taken & {"cover", "effective_cover"} and "h" not in taken else set()
    free = [name for name in names if name not in taken]
    if len(free) == 1:
        column.name = free[0]
        other = next(meaning_of(name) for name in names if name != column.name)
        column.how = f"the {meaning_of(column.name)}, because the {other} follows from other columns"
    else:
        column.how = f"it could be {' or '.join(f'{name} ({meaning_of(name)})' for name in names)}"


def _release_look_alikes(table: Table) -> None:
    """`Fy` between `Fx` and `Fz` is a force, and so is CSA's `Vf` beside `Mf`."""
    keys = {column.heading.index: column.key for column in table.columns}
    for column in table.named():
        beside = {keys.get(column.heading.index + step) for step in (-1, 1)}
        among_forces = column.key == "fy" and not column.unit and beside & {"fx", "fz"}
        if not column.mapped and (among_forces or (column.key == "vf" and "mf" in keys.values())):
            column.name = ""


def _settle_strips(table: Table) -> None:
    """Actions per metre are read where every width is a metre."""
    widths = {
        (number_in(cell) or 0) * (c.unit.size if c.unit else 1) for c in table.named("b") for cell in set(c.cells)
    }
    for column in table.columns if ({number_in(table.sets["b"])} if "b" in table.sets else widths) == {1000} else ():
        whole = re.sub(r" ?/ ?m(?=\W*$)", "", column.heading.label)
        if column.is_open and set(names_of(whole)) & set(ACTIONS):
            column.heading.read_as(whole)


def _force_in(column: Column, table: Table) -> Force | None:
    """The action that an open column names, if its unit, its cells and the other headings allow."""
    heading = column.heading
    force = read_force(column.heading.words)
    if not (force and column.is_open) or len(heading.units) > 1 or not fits(heading.unit, spec_of(force.name)):
        return None
    keys = {other.key for other in table.columns}
    parts = column.key in _DEAD_AND_LIVE <= keys
    stress_or_count = column.typical() < MOST_STRESS if force.name == "VEd" else len(column.key) < 3
    unlikely = (
        force.small and not heading.unit and stress_or_count,
        _OTHER_END.get(column.key, column.key) not in keys and not parts,  # Vr alone is a resistance
        column.key == "vf" and "mf" not in keys and _showing(_OF_FIBRES, table),
        column.sample() and not any(map(is_value, column.sample())),
    )
    return None if any(unlikely) else force._replace(service=force.service or parts)


def _settle_actions(table: Table) -> None:
    """`Vu` is a design action in a schedule, and a measured strength in a table of tests."""
    forces = {column: force for column in table.columns if (force := _force_in(column, table))}
    sure = table.named("VEd") + [column for column in forces if meaning(column.heading.words).names == ("VEd",)]
    codes = table.request.models and all(find_model(name).basis == "design" for name in table.request.models)
    of_design = codes or _showing(_OF_DESIGN, table) or any(c.key == "vf" for c in forces)
    design = sure or "VEd" in table.sets or (of_design and not is_table_of_tests(table))
    for column, force in forces.items():
        by_name = meaning(column.heading.words).names == (force.name,)
        if design or by_name or (force.name in ("NEd", "TEd") and len(column.key) > 1 and column.key[0] != "p"):
            _read_action(column, force, [other for other in sure if other is not column])
    _settle_axes({column: force for column, force in forces.items() if column.name})
    _settle_strength(table)
    for column in (column for column, force in forces.items() if column.is_open and force.name == "VEd"):
        column.how = "it could be a measured strength (V_test) or a design shear (VEd)"


def _force_in_tests(column: Column) -> bool:
    likely = column.unit or column.typical() >= MOST_STRESS or column.heading.words[0] == "V"
    return bool(likely) and fits(column.unit, spec_of("V_test"))


def _settle_strength(table: Table) -> None:
    """In a table of tests, a lone `Vu` or `Vmax` is the measured strength, unless it could be a stress."""
    found = [c for c in table.columns if c.is_open and c.key in _STRENGTHS - {"v", "vf"} and _force_in_tests(c)]
    if is_table_of_tests(table) and len(found) == 1 and not table.named("V_test"):
        found[0].name = "V_test"
        found[0].how = "the measured strength, because this is a table of tests"


def _read_action(column: Column, force: Force, sure: Sequence[Column]) -> None:
    column.name = force.name
    column.zone = force.zone
    column.unit = column.heading.unit
    if force.axis == "minor":
        column.name = "side_shear" if force.name == "VEd" else "side_moment"
    elif force.name == "VEd" and (force.service or any(o.mapped or column.key in _STRENGTHS - {"vmax"} for o in sure)):
        column.name = "other_shear"
        column.how = UNFACTORED * force.service
    elif force.service and force.name == "MEd":
        column.leave("a moment in service")
    elif force.service:
        column.leave("it is not factored", "unread")
    elif force.name == "NEd":
        column.sign = int(bool(re.search("n[es]d", column.key)))
    elif force.name == "MEd" and (force.axis in ("z", "2") or re.search(r"abs|\||m[14]$", column.key)):
        column.sign = 0


def _settle_axes(forces: dict[Column, Force]) -> None:
    """Of actions about two axes, where nothing says which is the web's, the lesser is the one across the width."""
    for name, side in (("VEd", "side_shear"), ("MEd", "side_moment")):
        axes = {c: force.axis for c, force in forces.items() if c.name == name and force.axis not in ("", "major")}
        if len(set(axes.values())) > 1:
            main = axes[max(axes, key=lambda column: np.nan_to_num(column.typical()))]
            for column in (column for column, axis in axes.items() if axis != main):
                column.name = side


def _continue_from(left: Column, column: Column) -> None:
    """A heading that is only a place, such as `Support B` or `Zone 2`, goes on from the column to its left."""
    zone, rest = split_zone(column.heading.words)
    if not column.is_open or not ((zone and not rest and column.key != "span") or re.fullmatch(r"zone\w", column.key)):
        return
    unit = column.heading.unit
    shears = left.name == "VEd" and left.zone and zone and fits(unit, spec_of("VEd")) and column.typical() > 0
    if shears or (left.name == "links" and column.texts() and all(map(is_stirrups, column.texts()))):
        column.name = left.name
        column.zone = zone
        column.unit = unit or left.unit


def _least_depth(table: Table, column: Column) -> float:
    return min((other.typical(other.unit) for other in table.named("h", "d") if other is not column), default=400)


def _settle_by_company(column: Column, table: Table) -> None:
    """Short symbols, which mean an input only beside certain others."""
    names = {*table.sets, *(other.name for other in table.columns)}
    depth = _least_depth(table, column)
    texts = column.texts()
    symbols = (
        ("c", "cover", names & {"h", "section"} and not names & {"d", "cover"}),
        ("w", "b", not names & {"b", "section"}),
        ("shear", "links", texts and all(map(is_stirrups, texts))),
        ("area", "Asl", "bars" in names and column.unit),
        ("sl sw", "s", "dbv" in names),
        ("ns", "closed_links", "dbv" in names),
        ("z", "lever_arm", table.is_checked and 0.5 * depth < column.typical(column.unit) < depth),
        ("phi diameter", "dbv", "s" in names and names & {"bars", "Asl"} and not names & {"links", "dbv"}),
        ("type beamtype familyandtype description", "section", all(map(read_section_name, texts))),
        ("l ln leff length clearspan", "span", table.is_checked and "span" not in names),
    )
    for keys, name, suits in symbols:
        if column.key in keys.split() and suits and fits(column.unit, spec_of(name)) and _by_content(column, name):
            column.name = name


def _doubt_look_alike(column: Column, table: Table) -> None:
    """Symbols that name an input, but as often mean something else."""
    words = column.heading.words
    typical = column.typical(column.unit)
    capitals = all(other.heading.words.isupper() for other in table.named() if len(other.heading.words) == 1)
    if (column.name, column.face) == ("d", "top") and typical < 0.5 * _least_depth(table, column):
        column.name = "dsc"
        column.face = ""
    elif not column.unit and (words == "Ag" or (words == "A" and not capitals)):
        column.leave(f"it could be an area, or {column.name} ({meaning_of(column.name)})", "unread")
    elif column.name == "lambda" and words != "lambda" and not table.is_checked:
        column.leave("it could be a_d (the shear span over the depth), or lambda (for lightweight concrete)", "unread")
    elif _may_be_no_constant(column):
        column.leave(f"it could be the model constant {column.name}, or something else", "unread")
    elif column.name == "ff" and typical > 100:
        how = table.request.how_to_ignore(column.heading.label)
        column.leave(f"it must be the fibre's own tensile strength, which no model uses. To say so: {how}", "unread")
    elif column.name == "strut_angle" and not (table.is_checked and typical >= 10):
        column.leave("", "unread")


def _may_be_no_constant(column: Column) -> bool:
    """`γf` is more often a load factor, and `Web opening` a hole, than the constants of those names."""
    return column.name == "web_opening" or (column.key == "gammaf" and column.heading.words != column.name)


def _settle_repeats(table: Table) -> None:
    """Where columns claim one input, keep one. Several actions, or several sets of links, are all checked."""
    rivals: dict[tuple[object, ...], list[Column]] = {}
    for column in table.named():
        if column.name not in (*ACTIONS, "links"):
            rivals.setdefault((column.name, column.zone, column.face, column.layer), []).append(column)
    for same in (same for same in rivals.values() if len(same) > 1):
        name = same[0].name
        best = [c for c in same if c.mapped] or [c for c in same if c.key in WEB or c.key.startswith("designsect")]
        if name == "span" or all((c.unit, c.cells) == (same[0].unit, same[0].cells) for c in same):
            best = best or [min(same, key=lambda column: column.typical(column.unit))]
        if len(best) != 1:
            titles = " and ".join(column.title for column in same)
            how = "Rename all but one" if table.request.in_cells else f"Choose one by its letter: --map {name}=@LETTER"
            table.problems.append(f"{titles} could each be {name} ({meaning_of(name)}). {how}")
        for column in same:
            if column is not (best or same)[0]:
                column.leave(f"{(best or same)[0].title} is read as {name}")
