"""What the user says of the columns: by `--map`, by `(ignore)` in a heading, on the Reading sheet, or by `--set`."""

import re
from collections.abc import Sequence
from itertools import product

from shearxl.catalogue import SETTINGS, all_inputs, did_you_mean, input_name, named_inputs
from shearxl.core.arrays import is_array
from shearxl.core.status import InputError
from shearxl.inputs.aliases import tidy
from shearxl.inputs.measures import SPELLINGS, Measure, find_measure, fits
from shearxl.inputs.reading import describe_bound, read_columns, within_bounds
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns.headings import read_force, split_brackets
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.units import how_to_state, named_units, unit_among_inches
from shearxl.lists.columns.vocabulary import ACTIONS, FACED, INGREDIENTS, ROLES, Meaning, meaning, meaning_of, spec_of
from shearxl.lists.columns.words import key
from shearxl.lists.read.grid import cell_text, number_in
from shearxl.lists.request import ASIDE, ASSUMED, NOT_READ, Reading

_ROLES = (*ROLES, *ASIDE)
_SIGNS = {"NEd": {-1: " (tension +)", 0: " (either sign)"}, "MEd": {-1: " (hogging +)", 0: " (either sign)"}}
_ZONED = [f"{name} {zone}" for name in ("links", "bars_top", "bars_bottom", "VEd") for zone in ("left", "mid", "right")]
UNITS = tuple(spellings.split()[0] for units in SPELLINGS.values() for spellings in units)
_DISPLACED = {  # the columns that a value for every row replaces, beside its own
    "bars": ("Asl", "rho", "db", "db_max", "bar_count", "layers"),
    "links": ("Asv", "Asv_s", "rho_v", "s", "dbv", "legs", "closed_links"),
    "Asl": ("rho", "bars", "bar_count"),
    "rho": ("Asl", "bars", "bar_count"),
    "Asv": ("rho_v", "links", "Asv_s"),
    "rho_v": ("Asv", "links", "Asv_s"),
    "concrete": ("fc", "fcu"),
    "fc": ("concrete",),
    "a": ("a_d",),
    "a_d": ("a",),
    "Vf": ("dosage",),
    "dosage": ("Vf",),
    "VEd": ("other_shear",),
}


def columns_headed(wanted: str, table: Table) -> list[Column]:
    """Those that the user names by a heading, with or without the unit, or as `@C` by the letter."""
    wanted = cell_text(wanted)
    folded = key(tidy(wanted))
    return (
        [c for c in table.columns if wanted.upper() == f"@{c.letter}"]
        or [c for c in table.columns if wanted in (c.heading.label, c.heading.text)]
        or [c for c in table.columns if wanted == split_brackets(c.heading.label)[0] or tidy(wanted) == c.heading.words]
        or [
            c
            for c in table.columns
            if folded and folded in (key(tidy(c.heading.label)), key(tidy(split_brackets(c.heading.label)[0])), c.key)
        ]
    )


def apply_maps(table: Table, shared: bool) -> None:
    """With `shared`, the request is for two lists, and a heading that it names may be in the other."""
    request = table.request
    for target, wanted in (*request.maps.items(), *(("ignore", heading) for heading in request.ignore)):
        found = columns_headed(wanted, table)
        if len(found) == 1 and not found[0].mapped:
            negated = wanted.startswith("-") and not found[0].heading.words.startswith("-")
            _map(found[0], target, -1 if negated else 1, table)
        elif found or not shared:
            table.problems.append(_why_not(target, wanted, found, table))
    for column in table.columns:
        if not column.mapped and re.search(r"\(ignored?\)", column.heading.label, re.IGNORECASE):
            _map(column, "ignore", 1, table)


def _why_not(target: str, wanted: str, found: Sequence[Column], table: Table) -> str:
    labels = [column.heading.label for column in table.columns if column.heading.label]
    if len(found) > 1:
        letters = " or ".join(f"@{column.letter}" for column in found)
        return f'more than one column is headed "{wanted}": name it by its letter, as {letters}'
    if found:
        return f'the column "{wanted}" is mapped twice'
    if target in labels and meaning(wanted).names:
        return f"the input comes before the heading: {table.request.how_to_map(wanted, target)}"
    return f'no column is headed "{wanted}".' + (did_you_mean(wanted, labels) or f" There are {', '.join(labels)}")


def _target(typed: str) -> Meaning:
    """What the left side of a mapping names."""
    found = meaning(typed)
    force = read_force(typed)
    if typed in INGREDIENTS or (typed in all_inputs() and typed not in FACED.values()):
        return Meaning((typed,))
    if force and force.zone:
        return Meaning((force.name,), force.zone)
    if len(found.names) == 1:
        return found
    if (name := input_name(typed)) not in all_inputs():
        raise InputError(f"{name} is a setting for the whole list, and cannot come from a column")
    return Meaning((name,))


def _map(column: Column, target: str, sign: int, table: Table, where: str = "") -> None:
    """Read a column as the user says, or else add to the problems."""
    typed, stated = (part.strip(" ])") for part in re.split(r"[\[(]|$", target.strip(), maxsplit=1))
    column.mapped = True
    if typed.lower() in _ROLES:
        column.leave("as you said", typed.lower())
        return
    try:
        unit = find_measure(stated, certain=True)
        if stated and not unit:
            raise InputError(f'"{stated}" in "{target}" is not a unit that shearxl knows, such as kN, tonf or cm')
        (column.name,), column.zone, column.face, column.layer = _target(typed)
        if sign == -1 and column.name not in _SIGNS:
            raise InputError(f"only NEd and MEd have a sign that can be reversed, not {column.name}")
        column.role = ""
        column.sign = sign
        give_unit(column, unit or _own_unit(column, table), table)
    except InputError as fault:
        table.problems.append(where + str(fault))


def give_unit(column: Column, unit: Measure | None, table: Table) -> None:
    """A unit that the user chose, or that of a column which the user named."""
    column.unit = unit
    if (
        unit
        and column.name not in ("", "Asv")
        and spec_of(column.name).is_number
        and not fits(unit, spec_of(column.name))
    ):
        table.problems.append(
            f"{column.title} is in {unit.label}, so it cannot be {column.name} ({meaning_of(column.name)})"
        )


def _own_unit(column: Column, table: Table) -> Measure | None:
    """A mapped column's. What follows its name may be a unit that we do not know, which is never taken for ours."""
    heading = column.heading
    spec = spec_of(column.name)
    tail = re.search(r"[\s_,/]([^\W\d_]{1,4})$", heading.words) if column.name in ACTIONS else None
    unit = find_measure(tail[1], certain=True) if tail and not heading.names else None
    if len(heading.units) == 1 or (unit and fits(unit, spec)):
        return heading.unit or unit
    bracket = re.search(r"\[[^]]*\w[^]]*]$|\([^)]{1,12}\)$" if column.name in ACTIONS else r"\[.+]$", heading.words)
    strange = bracket or (tail and read_force(heading.words[: tail.start()]) and tail[1].islower())
    if heading.units or (strange and spec.kind.si.label and not heading.names):
        cause = f"{column.title} has two units, or what is not a unit that shearxl knows"
        raise InputError(f"{cause}. {how_to_state(table, column)}")
    return None


def meanings() -> list[str]:
    """What the Reading sheet offers for a column."""
    signed = [name + words for name, signs in _SIGNS.items() for words in signs.values()]
    return [NOT_READ, *reversed(_ROLES), *INPUTS, *_ZONED, *signed, *INGREDIENTS]


def label_of(column: Column) -> str:
    """What the Reading sheet calls a column's meaning."""
    if not column.name:
        return "" if column.is_unread else column.role
    name = FACED.get((column.name, column.face)) or f"{column.face} {column.name}"
    sign = _SIGNS.get(column.name, {}).get(column.sign, "") if isinstance(column.sign, int) else ""
    return " ".join(f"{name} {column.zone} {f'layer {column.layer:.0f}' * (column.layer > 1.5)}".split()) + sign


def apply_reading(table: Table, ours: Sequence[Reading]) -> dict[Column, Measure]:
    """Obey the rows of a Reading sheet that differ from `ours`. Gives the units that alone were changed."""
    by_place = {(choice.letter, cell_text(choice.heading)): choice for choice in table.request.reading}
    by_heading = {heading: choice for (_, heading), choice in by_place.items() if heading}
    units: dict[Column, Measure] = {}
    for column, own in zip(table.columns, ours, strict=False):
        choice = by_place.get((column.letter, column.heading.label)) or by_heading.get(column.heading.label)
        if not choice or column.mapped:
            continue
        unit = "" if choice.unit == own.unit or choice.unit.endswith(ASSUMED) else choice.unit
        measure = find_measure(unit, certain=True)
        if choice.meaning == own.meaning and (measure or not unit):
            units |= {column: measure} if measure else {}
        elif choice.meaning in ("", NOT_READ):
            column.leave("", "unread")
        else:
            signs = (sign for one in _SIGNS.values() for sign, words in one.items() if choice.meaning.endswith(words))
            _map(
                column, f"{choice.meaning.partition(' (')[0]} [{unit}]", next(signs, 1), table, "On the Reading sheet, "
            )
    return units


def name_sets(table: Table) -> None:
    """Give the table the values for every row by their inputs' names, and the decimal mark if the user names one."""
    request = table.request
    marks = {"": "", "point": ".", "comma": ","}
    if (decimal := request.setting("decimal").lower()) not in marks:
        raise InputError(f'decimal = "{decimal}" is not point or comma')
    table.decimal = marks[decimal]
    own = ("decimal", "units") if named_units(request) else ("decimal",)
    named = named_inputs((name, value) for name, value in request.sets.items() if name.lower() not in own)
    table.sets = {name: value for name, value in named.items() if value is not None and value != ""}


def read_sets(table: Table) -> None:
    """Check them, and put them in the table's units. Among inches, a bare value that makes no sense so is metric."""
    specs = all_inputs()
    system = table.system
    given = dict(table.sets)
    for name in given.keys() & specs.keys() if system == "US" and "units" not in given else ():
        kind = specs[name].kind
        if kind.si != kind.us and (number := number_in(given[name])) and not re.search("[a-zA-Z]", str(given[name])):
            given[name] = f"{number} {(unit_among_inches(name, abs(number)) or kind.si).label}"
    table.sets = {name: value for name, value in given.items() if name in SETTINGS or name not in specs}
    for name, (values, faults, items) in read_columns(given, specs, system).items():
        spec = specs[name]
        if faults or is_array(values):
            table.problems.append(faults.get(0) or f"{name} must be one value")
        elif values == values:
            table.sets[name] = float(values) if spec.is_number else items[0].text if spec.written else given[name]
            value = values * spec.kind.unit(system).size
            if spec.is_number and not within_bounds(spec, value) and (value != 0 or spec.zero == "error"):
                table.problems.append(describe_bound(spec, float(value), system))
    table.sets |= {"units": "US"} if system == "US" else {}


def give_way_to_sets(table: Table) -> None:
    """A value for every row displaces a column of the same input, and any other way of giving the same thing."""
    for column, name in product(table.named(), table.sets):
        if column.name in (name, *_DISPLACED.get(name, ())):
            table.report.warnings.append(f"{name} is set for every row, in place of {column.title}")
            column.leave(f"{name} is set for every row", "ignore")
