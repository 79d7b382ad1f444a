"""Which columns are design actions. `Vu` is one in a schedule, and a measured strength in a table of tests."""

import re
from collections.abc import Collection, Sequence

from shearxl.catalogue import find_model
from shearxl.inputs.aliases import words_of
from shearxl.inputs.measures import fits
from shearxl.lists.layout.forces import Force, read_force
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.column import Column, meaning_of, number_in
from shearxl.lists.meanings.programs import STAAD, Program, end_signs, in_role
from shearxl.lists.request import Request

ACTIONS = ("VEd", "MEd", "NEd", "TEd", "other_shear", "side_shear", "side_moment")  # a list may have several of each

_OF_TESTS = re.compile(
    r"\b(specimens?|authors?|researchers?|investigators?|study|source|year|series|fail(ure)?|mode)\b"
    r"|(?<!la)test|\bexp(\b|eriment)|measured|\bpred|^(v ?cr|p ?(cr|max))$"
)
_OF_DESIGN = re.compile(
    r"\b(mark|level|floor|store?y|grid(line)?|member|pos|position|comb|combo|combination|load case|uls|station"
    r"|design|factored|links)\b|^(m ?(f|ed|sd|\*|3)|n ?x|phi ?v ?[nc]|v ?r( ?d.*)?|f ?[cy] ?k|v ?(ed|sd)\b.*)$"
)
_OF_FIBRES = re.compile(r"fib(re|er)|dosage|^([ld] ?f\b|f ?r ?\d|v ?c$)")  # beside these, Vf may be the fibres' share
TEST_SHEARS = {"vu", "vmax", "vult", "shearstrength"}
MAY_BE_STRENGTHS = {"v", "vu", "vult", "vf", "vr", "ultimateshear"}  # beside a column that is surely VEd
MOST_STRESS = 30  # MPa, in shear


def _showing(pattern: re.Pattern[str], columns: Sequence[Column]) -> str:
    """The label of the first heading that matches, or empty text."""
    headings = (column.heading for column in columns)
    return next((h.label for h in headings if pattern.search(" ".join(words_of(h.words)).lower())), "")


def is_table_of_tests(columns: Sequence[Column]) -> bool:
    return any(column.name == "V_test" for column in columns) or bool(_showing(_OF_TESTS, columns))


def names_specimens(columns: Sequence[Column]) -> bool:
    return bool(_showing(re.compile(r"\b(specimens?|authors?)\b"), columns))


def is_schedule(columns: Sequence[Column]) -> bool:
    return bool(_showing(_OF_DESIGN, columns))


def may_be_stress(column: Column) -> bool:
    """A small v, as in `vEd` or `vu`, with no unit and no value too large for a shear stress."""
    if column.heading.unit or not re.match(r"v[_, ]?(Ed|Sd|u|max|exp|test|$)", column.heading.words):
        return False
    return all(abs(number_in(cell) or 0) < MOST_STRESS for cell in column.sample())


def _force_in(column: Column, program: Program | None) -> Force | None:
    """The action that an unsettled column names, if its unit and its cells allow."""
    force, unit = read_force(column.heading.words), column.heading.unit
    if not force or len(column.heading.units) > 1 or not fits(unit, spec_of(force.name)) or may_be_stress(column):
        return None
    if force.small and not (unit or program or force.name == "VEd" or len(column.key) > 2):
        return None
    sample = column.sample()
    return force if not sample or any(number_in(cell) is not None for cell in sample) else None


def _design_evidence(columns: Sequence[Column], program: Program | None, request: Request) -> str:
    """Why a list with no VEd of that name is a design schedule, or empty text."""
    if program:
        return f"the list comes from {program.name}"
    if is_table_of_tests(columns):
        return ""
    if heading := _showing(_OF_DESIGN, columns):
        return f'the list has "{heading}"'
    if any(c.key == "vf" and c.is_open and c.heading.unit for c in columns) and not _showing(_OF_FIBRES, columns):
        return "it is a force"
    codes = request.models and all(find_model(name).basis == "design" for name in request.models)
    return "only design codes are asked for" if codes else ""


def settle_actions(columns: Sequence[Column], program: Program | None, sets: Collection[str], request: Request) -> None:
    keys = {column.key for column in columns}
    for column in columns:
        if column.key == "fy" and not column.mapped and keys & {"fx", "fz"} and _is_first_fy(column, columns):
            column.drop()
    forces = [(column, force) for column in columns if column.is_open and (force := _force_in(column, program))]
    if "vl" not in keys:
        forces = [(column, force) for column, force in forces if column.heading.words != "Vr"]  # a resistance
    if _showing(_OF_FIBRES, columns) and "mf" not in keys:
        forces = [(column, force) for column, force in forces if column.key != "vf"]
    sure = [column for column in columns if column.name == "VEd"]
    evidence = "" if sure or "VEd" in sets else _design_evidence(columns, program, request)
    if sure or "VEd" in sets or (evidence and any(f.name == "VEd" and not f.service for _, f in forces)):
        for column, force in forces:
            _read_action(column, force, program, sure)
            if (
                column.name == "VEd"
                and evidence
                and not program
                and column.key in (*MAY_BE_STRENGTHS, *TEST_SHEARS, "shear", "shearforce")
            ):
                _say_guess(column, evidence, "V_test", request)
    elif (tests := _showing(_OF_TESTS, columns) or "pu" in keys) and not is_schedule(columns):
        shears = [c for c in columns if c.is_open and c.key in TEST_SHEARS and fits(c.heading.unit, spec_of("V_test"))]
        if len(shears) == 1 and not may_be_stress(shears[0]) and all(column.name != "V_test" for column in columns):
            shears[0].name, shears[0].unit, shears[0].doubt = "V_test", shears[0].heading.unit, ""
            _say_guess(shears[0], f'the list has "{"Pu" if tests is True else tests}"', "VEd", request)
    for column, force in forces:  # these are actions in a table of tests too, where P is the load
        if column.is_open and force.name in ("NEd", "TEd") and len(column.key) > 1 and not column.key.startswith("p"):
            _read_action(column, force, program, sure)
    _settle_signs(columns, program)


def _is_first_fy(column: Column, columns: Sequence[Column]) -> bool:
    """Whether `Fy` stands among the forces, and is not the steel's strength in the same list."""
    unit = column.heading.unit
    beside = (other.key for other in columns if abs(other.heading.index - column.heading.index) == 1)
    return unit.dimension == "kN" if unit else bool({"fx", "fz"}.intersection(beside))


def _read_action(column: Column, force: Force, program: Program | None, sure: Sequence[Column]) -> None:
    name = force.name
    if name in ("VEd", "MEd"):
        own = "" if not program else program.shear if name == "VEd" else program.moment
        if force.axis == "minor" or (own and force.axis not in ("", "major", own)):
            name = "side_shear" if name == "VEd" else "side_moment"
        elif name == "MEd" and force.service:
            column.drop("not a design action")
            return
        elif name == "VEd" and (force.service or any(o.mapped or column.key in MAY_BE_STRENGTHS for o in sure)):
            name = "other_shear"
    column.name, column.unit, column.doubt, column.how = name, column.heading.unit, "", ""


def _say_guess(column: Column, evidence: str, other: str, request: Request) -> None:
    column.guess = (
        f"is read as the {meaning_of(column.name)} {column.name}, because {evidence}. "
        f"If it is the {meaning_of(other)}: {request.how_to_map(other, column.heading.label)}"
    )


def _settle_signs(columns: Sequence[Column], program: Program | None) -> None:
    """Our own convention holds for NEd by that name, and a program's for its own columns."""
    ends = end_signs(columns) if program is STAAD else None
    place = in_role("place", columns)
    for column in columns:
        force = read_force(column.heading.words) if column.name in ACTIONS else None
        column.zone = force.zone if force and not column.mapped else column.zone
        if column.sign == -1 or column.name not in ("NEd", "MEd"):
            continue
        if column.name == "NEd" and not re.search(r"n[es]d", column.key):
            stated = program.compression if program else 0
            column.sign = ends if ends is not None else stated or int(column.mapped and program is not STAAD)
        elif column.name == "MEd" and force and program and force.axis:
            column.sign = -ends if ends is not None else program.sagging
        elif column.name == "MEd" and force and not column.mapped:
            at_nodes = force.axis and place and place.key != "location"  # end forces, whose far end may be inverted
            unsigned = force.axis in ("z", "2") or re.search(r"abs|\||m[14]$", column.key)
            column.sign = 0 if at_nodes or unsigned else 1
