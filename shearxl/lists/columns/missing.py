"""What a list lacks, and the one message that says why it cannot be used."""

import re
from collections.abc import Collection, Sequence

from shearxl.catalogue import find_model
from shearxl.core.status import InputError
from shearxl.inputs.measures import CUBE
from shearxl.inputs.table import STAND_INS, derivable
from shearxl.lists.columns.assign import is_table_of_tests
from shearxl.lists.columns.headings import read_force
from shearxl.lists.columns.table import Table
from shearxl.lists.columns.vocabulary import meaning_of
from shearxl.lists.columns.words import fold

_LIKE_A_SHEAR = re.compile(r"^[vq]([ _,]|e?d|[ukyz2]|max|$)|shear(?! (span|re[io]))")
_OR = {target: f" or {name}" for name, target in STAND_INS.items()} | {"d": " or cover", "Asl": ", bars or rho"}


def lacking(required: Sequence[str], given: Collection[str]) -> dict[str, str]:
    """The inputs that neither are given nor follow from those that are, each with what will do in its place."""
    found = derivable(given) - ({"d"} if {"d", "h", "d_top", "d_bottom"}.isdisjoint(given) else set())
    return {name: name + _OR.get(name, "") for name in required if name not in found}


def missing_lines(table: Table, given: Collection[str]) -> list[str]:
    """The inputs that the models still need, and the columns that could give them."""
    absent = min((lacking(find_model(name).required, given) for name in table.request.models or ["ec2_2004"]), key=len)
    missing = "; ".join(f"{options} ({meaning_of(name)})" for name, options in absent.items())
    lines = [f"Missing: {missing}"] if missing else []
    for column in table.columns if missing or table.problems else ():
        if "fc" in absent and (column.name == "fcu" or "cube" in column.key):
            how = table.request.how_to_map(f"fc [{CUBE}]", column.heading.label)
            lines.append(f"{column.title} is a cube strength. To take fc as 0.8 of it: {how}")
        elif "fc" in absent and column.is_unread and column.heading.names == ("concrete",):
            lines.append(f"{column.title} could be a cylinder or a cube strength: head it fc or fcu")
        elif "d" in absent and column.name == "cover":
            lines.append(f"{column.title} gives d only with h, the overall depth")
        elif column.is_unread and column.how:
            lines.append(f"{column.title} is not read: {column.how}")
    return lines


def refuse_if_unusable(table: Table) -> None:
    """Raises InputError with all of the causes."""
    if table.problems:
        missing = [] if table.program else missing_lines(table, table.given())
        raise InputError("\n  ".join([*dict.fromkeys(table.problems), *missing]))


def what_is_missing(table: Table, inputs: Collection[str]) -> str:
    """Why no model can use a list: what it lacks, what was found, and what to do."""
    request = table.request
    header = f"the header in row {table.grid.row_number(table.header_row)}"
    lines = [f"{header} lacks inputs that the models need.", *missing_lines(table, inputs), *table.report.overview()]
    if "VEd" in inputs and (table.program or "b" not in inputs):
        how = "the ribbon's button for forces" if request.in_cells else "--beams SCHEDULE"
        lines.append(f"If these are the forces of an analysis, join them to the beams' sizes and bars with {how}")
    cure = "Add or rename the columns" if request.in_cells else "Name a column with --map name=heading"
    return "\n  ".join([*lines, f"{cure}, or give one value for every row with {request.how_to_set('name=value')}"])


def why_no_shear(table: Table) -> str:
    """For a list that seems to have a design shear and has none. A mapping is offered only where it is safe."""
    unread = [column for column in table.columns if column.is_unread or column.name == "other_shear"]
    shears = [column for column in unread if _LIKE_A_SHEAR.search(fold(column.heading.words))]
    shears += [column for column in unread if column.heading.unit and column.heading.unit.dimension == "kN"]
    if not shears or table.is_checked or is_table_of_tests(table):
        return ""
    heading = shears[0].heading
    start = "no column is read as the design shear"
    force = read_force(re.split(r" ?[\[(]|_(?=[a-z]{3}$)", heading.words)[0])
    if not force or force.name != "VEd" or force.service:
        return f"{start}, and {shears[0].title} is not taken for it. Head the factored shear VEd, with its unit"
    how = table.request.how_to_map("VEd" if len(heading.units) == 1 else "VEd [unit]", heading.label)
    return f"{start}. If {shears[0].title} is the factored shear: {how}"
