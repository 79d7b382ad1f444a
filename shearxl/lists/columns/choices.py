"""What the user says of the columns: by `--map`, by `(ignore)` in a heading, on the Reading sheet, or by `--set`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from shearxl.catalogue import SETTINGS, all_inputs, did_you_mean, input_name, named_inputs
from shearxl.core.arrays import is_array
from shearxl.core.status import InputError
from shearxl.core.units import System
from shearxl.inputs.aliases import tidy
from shearxl.inputs.measures import SPELLINGS, Measure, find_measure, fits
from shearxl.inputs.reading import describe_bound, read_columns, within_bounds
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.headings import Heading, read_force
from shearxl.lists.columns.listing import Listing
from shearxl.lists.columns.values import unit_among_inches
from shearxl.lists.columns.vocabulary import ACTIONS, FACED, INGREDIENTS, ROLES, Meaning, meaning, meaning_of, spec_of
from shearxl.lists.columns.words import key
from shearxl.lists.read.grid import Grid, cell_text
from shearxl.lists.report import ASSUMED, NOT_READ
from shearxl.lists.request import Choice

_ROLES = (*ROLES, "remark", "harmless", "ignore")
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


def columns_headed(wanted: str, headings: Sequence[Heading], grid: Grid) -> list[Heading]:
    """Those that the user names by a heading, with or without the unit, or as `@C` by the letter."""
    wanted = cell_text(wanted)
    folded = key(tidy(wanted))
    return (
        [h for h in headings if wanted.upper() == f"@{grid.letter(h.index)}"]
        or [h for h in headings if wanted in (h.label, h.text)]
        or [h for h in headings if tidy(wanted) == h.words]
        or [h for h in headings if folded and folded in (key(tidy(h.label)), key(h.words))]
    )


def apply_maps(table: Listing, shared: bool) -> None:
    """With `shared`, the request is for two lists, and a heading that it names may be in the other."""
    request = table.request
    by_heading = {column.heading: column for column in table.columns}
    for target, wanted in (*request.maps.items(), *(("ignore", heading) for heading in request.ignore)):
        found = [by_heading[heading] for heading in columns_headed(wanted, list(by_heading), table.grid)]
        try:
            if len(found) == 1 and not found[0].mapped:
                negated = wanted.startswith("-") and not found[0].heading.words.startswith("-")
                _map(found[0], target, -1 if negated else 1, table)
            elif found or not shared:
                raise InputError(_why_not(target, wanted, found, table))
        except InputError as fault:
            table.problems.append(str(fault))
    for column in table.columns:
        if not column.mapped and re.search(r"\(ignored?\)", column.heading.label, re.IGNORECASE):
            _map(column, "ignore", 1, table)


def _why_not(target: str, wanted: str, found: Sequence[Column], table: Listing) -> str:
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


def _map(column: Column, target: str, sign: int, table: Listing) -> None:
    typed, stated = (part.strip(" ])") for part in re.split(r"[\[(]|$", target.strip(), maxsplit=1))
    column.mapped = True
    if typed.lower() in _ROLES:
        column.leave("as you said", typed.lower())
        return
    unit = find_measure(stated, certain=True)
    if stated and not unit:
        raise InputError(f'"{stated}" in "{target}" is not a unit that shearxl knows. Write one such as kN, tonf or cm')
    (name,), column.zone, column.face, column.layer = _target(typed)
    if sign == -1 and name not in _SIGNS:
        raise InputError(f"only NEd and MEd have a sign that can be reversed, not {name}")
    column.name = name
    column.role = ""
    column.sign = sign
    column.unit = unit or _own_unit(column, table)
    if column.unit and spec_of(name).is_number and not fits(column.unit, spec_of(name)) and name != "Asv":
        raise InputError(f"{column.title} is in {column.unit.label}, so it cannot be {name} ({meaning_of(name)})")


def _own_unit(column: Column, table: Listing) -> Measure | None:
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
        how = table.request.how_to_map(f"{column.name} [unit]", heading.label)
        raise InputError(
            f"{column.title} has two units, or what is not a unit that shearxl knows. State its unit: {how}"
        )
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


def apply_reading(table: Listing, own: Mapping[str, Choice]) -> dict[Column, Measure]:
    """Obey the rows of a Reading sheet that differ from `own`, which is our reading of each column by its letter.

    Gives the new unit of each column that keeps its meaning.
    """
    by_place = {(choice.letter, cell_text(choice.heading)): choice for choice in table.request.reading}
    by_heading = {heading: choice for (_, heading), choice in by_place.items() if heading}
    units = {}
    for column in table.columns:
        choice = by_place.get((column.letter, column.heading.label)) or by_heading.get(column.heading.label)
        ours = own.get(column.letter, Choice("", "", "", ""))
        if not choice or column.mapped:
            continue
        unit = "" if choice.unit == ours.unit or choice.unit.endswith(ASSUMED) else choice.unit.strip()
        if choice.meaning != ours.meaning or (unit and not find_measure(unit, certain=True)):
            _choose(column, choice.meaning.strip() or NOT_READ, unit, table)
        elif measure := find_measure(unit, certain=True):
            units[column] = measure
    return units


def _choose(column: Column, typed: str, unit: str, table: Listing) -> None:
    sign = next((sign for signs in _SIGNS.values() for sign, words in signs.items() if typed.endswith(words)), 1)
    if typed == NOT_READ:
        column.leave("", "unread")
        return
    try:
        _map(column, f"{typed.partition(' (')[0]} [{unit}]", sign, table)
    except InputError as fault:
        table.problems.append(f"On the Reading sheet, {fault}")


def give_unit(column: Column, unit: Measure, table: Listing) -> None:
    """A unit that the user chose on the Reading sheet."""
    column.unit = unit
    if column.name and spec_of(column.name).is_number and not fits(unit, spec_of(column.name)):
        table.problems.append(f"On the Reading sheet, {column.title} is {column.name}, which cannot be in {unit.label}")


def named_sets(given: Mapping[str, Any]) -> tuple[dict[str, Any], str]:
    """The values for every row by their inputs' names, and the decimal mark if the user names one."""
    decimal = next((str(value).strip().lower() for name, value in given.items() if name.lower() == "decimal"), "")
    if decimal not in ("", "point", "comma"):
        raise InputError(f'decimal = "{decimal}" is not point or comma')
    named = named_inputs((name, value) for name, value in given.items() if name.lower() != "decimal")
    named = {name: value for name, value in named.items() if value is not None and value != ""}
    return named, {"": "", "point": ".", "comma": ","}[decimal]


def read_sets(named: Mapping[str, Any], system: System) -> dict[str, Any]:
    """Checked, and in `system`. In a list in inches, a bare value that makes no sense in those is metric."""
    specs = all_inputs()
    given = dict(named)
    for name in named.keys() & specs.keys() if system == "US" and "units" not in named else ():
        kind = specs[name].kind
        number = number_in(named[name])
        if kind.si != kind.us and number and not re.search("[a-zA-Z]", str(named[name])):
            given[name] = f"{number} {(unit_among_inches(name, abs(number)) or kind.si).label}"
    sets = {name: value for name, value in given.items() if name in SETTINGS or name not in specs}
    for name, (values, faults, items) in read_columns(given, specs, system).items():
        spec = specs[name]
        if faults or is_array(values):
            raise InputError(faults.get(0) or f"{name} must be one value")
        if values == values and not spec.is_number:
            sets[name] = items[0].text if spec.written else given[name]
        elif values == values:
            sets[name] = float(values)
            value = values * spec.kind.unit(system).size
            if not within_bounds(spec, value) and (value != 0 or spec.zero == "error"):
                raise InputError(describe_bound(spec, float(value), system))
    return sets | ({"units": "US"} if system == "US" else {})


def set_in_place_of(name: str, sets: Mapping[str, Any]) -> str:
    """The value for every row that displaces a column of `name`: itself, or another way of giving the same thing."""
    return name if name in sets else next((other for other in sets if name in _DISPLACED.get(other, ())), "")
