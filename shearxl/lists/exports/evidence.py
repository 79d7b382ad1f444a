"""What an export must show before a beam may pass: its units, and that its cases are factored."""

import re
from collections.abc import Callable, Sequence
from enum import IntEnum
from fnmatch import fnmatchcase

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import groups_of
from shearxl.core.status import InputError
from shearxl.lists.columns.table import GOVERNING, Table
from shearxl.lists.columns.vocabulary import ACTIONS
from shearxl.lists.exports.places import Places
from shearxl.lists.read.grid import cell_text
from shearxl.lists.report import some
from shearxl.lists.request import Request


class Kind(IntEnum):
    """What a row's case is known to be."""

    LEFT_OUT = 0  # a mode shape, whose forces have no scale, or a case that --cases does not name
    UNFACTORED = 1
    UNKNOWN = 2
    FACTORED = 3


def _words(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])({words})(?![a-z])", re.IGNORECASE)


_ULTIMATE = _words(r"uls\w*|elu|slu|gzt|sgn|ugt|ult|ultimate|str|strength|lrfd|factored|u?dconu?(?=\d)")
_IN_SERVICE = _words(r"sls\w*|els|sle|sgu|gzg|bgt|asd|serv\w*|char\w*|quasi|freq\w*|(un|non|not)\W?factored|working")
_LOAD_CASE = _words("s?dl|ll|sw|s?dead|live|imposed|self ?weight|^(wind|snow|[gq]k?|[dlw])(?=\\d?$)")
_FACTOR = re.compile(r"(?<![\w.,])(1[.,][2-9]\d?|0[.,]9)0*\s*[*x×·]?\s*[a-z(]", re.IGNORECASE)
_SUM = re.compile(r"[a-z)]\d*\s*([-+±&]\s*[\w(+-]|\s\d[.,]\d+\s*[a-z])", re.IGNORECASE)
_COMBINATION = re.compile(r"comb|(?<![a-z])co ?\d", re.IGNORECASE)
_MODE_SHAPE = re.compile(r"(lin)?(mod(al|eigen|ritz)|buckling)( \d+)?", re.IGNORECASE)
_DESIGN_SHEAR = re.compile(r"(?<![a-z])v[ _,]?[yz]?[ _,]?([es]?d|u|f)(?![a-x])|v\*|design|factored|ult|uls", re.I)


def kinds_of_rows(table: Table, places: Places) -> Array:
    """The `Kind` of each row, from `--cases`, the program, the case's category, its type or its name."""
    cases = places.case
    patterns = [pattern.casefold() for pattern in table.request.cases]
    kinds = cases.each(lambda name: _kind_of(table.categories.get(name) or name))
    if table.program and table.program.design_cases:
        kinds[kinds == Kind.UNKNOWN] = Kind.FACTORED
    if types := table.in_role("case_type"):
        single = types.where(lambda cell: re.match("(?i)lin|load case", cell_text(cell)))
        kinds[single & ~cases.each(_has_factors)] = Kind.UNFACTORED
        kinds[types.where(lambda cell: _MODE_SHAPE.fullmatch(cell_text(cell)))] = Kind.LEFT_OUT
    if patterns == ["all"]:
        return np.where(kinds == Kind.LEFT_OUT, kinds, Kind.FACTORED)
    if patterns:
        return np.where(cases.each(lambda name: any(_matches(name, one) for one in patterns)), Kind.FACTORED, 0)
    if not table.program and not any(cases.names) and _says_design(table):
        kinds[:] = Kind.FACTORED
    return kinds


def _kind_of(name: str) -> Kind:
    if _MODE_SHAPE.fullmatch(name):
        return Kind.LEFT_OUT
    if _IN_SERVICE.search(name):
        return Kind.UNFACTORED
    if _LOAD_CASE.search(name) and not _SUM.search(name):  # "ULS live" may be one factored load, or lead a combination
        return Kind.UNKNOWN if _ULTIMATE.search(name) else Kind.UNFACTORED
    return Kind.FACTORED if _ULTIMATE.search(name) or _has_factors(name) else Kind.UNKNOWN


def _has_factors(name: str) -> bool:
    return bool(_FACTOR.search(name) and _SUM.search(name))


def _matches(name: str, pattern: str) -> bool:
    """A pattern may leave out an envelope's Max or Min, and the title or `(C)` after a case's number."""
    name = name.casefold()
    number = re.match(r"\d+(?=\s)", name)
    spellings = (name, re.sub(r"[\s(]+(max|min)\)?$", "", name), number[0] if number else name)
    return any(fnmatchcase(spelling, pattern.replace("[", "[[]")) for spelling in spellings)


def check_cases(request: Request, names: Sequence[str]) -> None:
    """Raises InputError if `--cases` names a case that the forces lack, as a slip would leave a combination out."""
    for pattern in request.cases:
        if pattern.casefold() != "all" and not any(_matches(name, pattern.casefold()) for name in names):
            found = f"The cases are {some(names, 20)}" if any(names) else f"It names none: use {_how(request, 'all')}"
            raise InputError(f'no case is called "{pattern}". {found}')


def _how(request: Request, cases: str) -> str:
    return f'the option "cases={cases}"' if request.in_cells else f"--cases {cases}"


def _says_design(table: Table, test: Callable[..., bool] = all) -> bool:
    """Whether a table that is no program's heads its shear as a design value, such as `VEd` or `Vu`."""
    return test(_DESIGN_SHEAR.search(column.heading.words) for column in table.named("VEd"))


def doubt_cases(table: Table, places: Places, kinds: Array, shown: Array) -> None:
    """About the rows that are not `shown` to stand for a factored combination."""
    request = table.request
    cases = places.case
    for kind in np.unique(kinds[~shown]).tolist():
        rows = ~shown & (kinds == kind)
        names = some([f'"{cases.names[code]}"' for code in np.unique(cases.codes[rows]) if cases.names[code]], 4)
        if kind == Kind.LEFT_OUT:
            text = f"its forces come only from cases that are left out ({names})"
        elif kind == Kind.UNFACTORED:
            text = f"its forces are those of single load cases or of service ({names}), not of factored combinations"
            text += f": give the combinations, or name any that are factored with {_how(request, 'NAME')}"
        else:
            text = f"the cases {names} may be unfactored" if names else "nothing shows that the forces are factored"
            text += f": if all are factored combinations, use {_how(request, 'all')}"
        table.doubt(rows, text)


def doubt_typed_cases(table: Table, places: Places) -> None:
    """In a typed list, a row is a design case if it names none, or is its beam's one row and names a combination."""
    request = table.request
    column = table.in_role("case")
    if column and not column.heading.text.startswith(GOVERNING):  # or a join wrote it, and its doubts beside it
        check_cases(request, places.case.names)
        kinds = kinds_of_rows(table, places)
        alone = np.bincount(places.member)[places.member] == 1
        combined = places.case.each(lambda name: bool(_COMBINATION.search(f"{column.heading.words} {name}")))
        governs = (kinds == Kind.UNKNOWN) & alone & combined & _says_design(table)
        doubt_cases(table, places, kinds, (kinds == Kind.FACTORED) | governs | places.case.each("".__eq__))
    elif not (column or _says_design(table, any) or request.ignore_rest or request.cases) and table.named("VEd"):
        group = groups_of(places.member, places.station.codes)
        text = "the beam has several rows, which may be single load cases. If each is factored, head the shear VEd"
        table.doubt((np.bincount(group)[group] > 1) & places.label.each(bool), text)


def doubt_export(table: Table) -> None:
    """About its units, and about what the program itself says of its rows."""
    request = table.request
    every = np.ones(table.size, bool)
    bare = [column for column in table.named(*ACTIONS) if not column.unit and column.filled().any()]
    if bare and "units" not in table.sets and (table.program or not _says_design(table)):
        how = f"{request.how_to_set('units=SI')} for kN and m, or name them as in {request.how_to_set('units=tonf,m')}"
        table.doubt(
            every, f'the forces do not state their units ("{bare[0].heading.label}"): use {how}', hides_steel=True
        )
    if any(re.fullmatch(r"(?i)(max|min) [fm][xyz]", text) for text in table.columns[0].texts()):
        table.doubt(every, "the forces are the extremes of the whole model, not of each beam: export them all")
    if table.program and (word := table.program.overstressed) and not request.ignore_rest:
        rows = np.any([column.where(lambda cell: cell == word) for column in table.columns], axis=0)
        text = f"the program marks its own design of this beam {word}, overstressed. If you have dealt with that, use"
        table.doubt(rows, f"{text} {request.how_to_ignore_rest()}")
