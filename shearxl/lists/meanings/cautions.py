"""What the user must hear about the columns that were read, and why a list is of no use."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from shearxl.catalogue import all_inputs, find_model, models
from shearxl.core.arrays import Array
from shearxl.inputs.classes import read_class
from shearxl.inputs.measures import CUBE, US_LABELS
from shearxl.inputs.table import INPUTS, RESIDUALS, STAND_INS, derivable
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.layout.headings import REQUIRED
from shearxl.lists.layout.statements import STATED_ACTION, UNFACTORED, UNUSUAL_CONCRETE
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.column import Column
from shearxl.lists.meanings.table import Table
from shearxl.lists.meanings.unread import STIRRUPS, TOPICS
from shearxl.lists.read.grid import shorten
from shearxl.lists.report import Doubt, Report, RowNote, some

LEAST_CHARACTERISTIC = 0.7  # of a mean strength: fck = fcm − 8 MPa at C20/25 (EN 1992-1-1:2004, Table 3.1)
_INSTEAD = {"d": " or cover", "Asl": ", bars or rho"}


def scaled(name: str, factor: Any) -> Callable[[Mapping[str, Any]], dict[str, Any]]:
    """The other reading of a doubt, in which one input is in proportion."""
    return lambda inputs: {name: inputs[name] * factor} if name in inputs else {}


def caution(table: Table, given: Collection[str]) -> tuple[list[RowNote], list[Doubt]]:
    """Add the warnings on the columns that were read, and give what they mean for single beams."""
    notes, doubts, report = [], [], table.report
    for column in table.read:
        if column.guess:
            report.warnings.append(f"{column.title} {column.guess}")
        if doubt := _doubt_strength(column, table) or _doubt_steel(column, table):
            report.warnings.append(doubt.text)
            doubts.append(doubt)
        else:
            _caution_read(column, table)
        if column.name == "s" and not set(STIRRUPS.covered_by) & set(given):
            notes.append(RowNote(column.filled(), "stirrups are left out: there is a spacing but no Asv"))
            report.warnings.append(f"{column.title} gives a spacing, but no column gives Asv: stirrups are left out")
    steel = [column for column in table.read if column.name in ("stirrups", "dbv", "Asv", "Asv_s", "rho_v")]
    if "fyv" not in given and {"Asv", "rho_v"} & set(given) and any(column.filled().any() for column in steel):
        report.warnings.append(
            "No column gives fyv, the stirrups' yield strength, so the codes give no value for a beam with stirrups. "
            f"Add it, or use {table.request.how_to_set('fyv=value')}"
        )
    for line in table.statements:
        if what := _concern(line, table):
            text = f"a title or a note says {what}. If it is no concern, delete it"
            report.warnings.append(text[0].upper() + text[1:])
            doubts.append(Doubt(_named_in(line, table), text))
    return notes, doubts


def _concern(line: str, table: Table) -> str:
    shears = [column for column in table.read if column.name == "VEd"]
    if match := UNUSUAL_CONCRETE.search(line):
        return f'"{match[0]}", which no model covers'
    if shears and STATED_ACTION.search(line):
        return f'"{shorten(line, 60)}", and an action counts only in a column'
    plain = any(not (column.mapped or re.search(r"[es]d|vu|vf|\*|ul|design|fact", column.key)) for column in shears)
    return f'"{shorten(line, 60)}", but the shears must be factored' if plain and UNFACTORED.search(line) else ""


def _named_in(line: str, table: Table) -> Array:
    """The beams whose marks are in a note, or else all."""
    words = {word for word in re.findall(r"[\w-]+", line) if re.search(r"\D\d", word)}
    named = table.label.where(lambda cell: cell in words) if table.label else np.zeros(table.size, bool)
    return (
        named if named.any() and not re.search(r"\b(to|except|all)\b|\d ?[-–] ?\D", line) else np.ones(table.size, bool)
    )


def _doubt_strength(column: Column, table: Table) -> Doubt | None:
    """A strength that may be a cube's or a mean, where the codes need the characteristic cylinder strength."""
    if column.name != "fc" and column.name not in RESIDUALS:
        return None
    if re.search(r"(fc|fr\d)m", column.key) and "cube" not in column.key:
        text = (
            f"{column.title} is a mean strength, read as {column.name} unchanged. A code's design resistance needs "
            "the characteristic strength, and is too high with this one"
        )
        return Doubt(column.filled(), text, scaled(column.name, LEAST_CHARACTERISTIC))
    if column.name != "fc" or column.unit_label == CUBE:
        return None
    how = table.request.how_to_map(f"fc [{CUBE}]", column.heading.label)
    keys = {other.key for other in table.columns}
    grades = (text for other in table.read if other.name in ("fy", "fyv") for text in other.texts())
    if re.search(r"cube|fcu|würfel|^rck", column.key):
        text = f"{column.title} is a cube strength, but fc is the lower cylinder strength. To take 0.8 of it: {how}"
    elif column.key == "fck" and ("pt" in keys or {"ast", "vu"} <= keys or any(g.startswith("Fe") for g in grades)):
        text = f"If {column.title} is the cube strength of IS 456, the results are too high: {how}"
        if column.mapped:
            return None
    else:
        return None
    return Doubt(column.filled(), text, scaled("fc", CYLINDER_OVER_CUBE))


def _doubt_steel(column: Column, table: Table) -> Doubt | None:
    """An area that is only required, or a bar such as #10 in a metric list."""
    if column.name not in ("bars", "top_bars", "Asl", "Asc", "rho", "db", "dbv", "Asv", "Asv_s", "rho_v"):
        return None
    by_program = table.program and table.program.required_areas
    if by_program or re.search(rf"(\b|_)({REQUIRED})\b", column.heading.words, re.IGNORECASE):
        return Doubt(column.filled(), f"{column.title} is a required area, not what is provided: give the bars")
    metric = any(other.name in ("b", "section") and other.unit_label not in US_LABELS for other in table.read)
    if size := metric and next(filter(None, (re.search(r"# ?(6|8|10)\b", text) for text in column.texts())), None):
        table.report.warnings.append(
            f"{column.title}: #{size[1]} is read as the ASTM bar of {size[1]}/8 in. "
            f"If it is {size[1]} mm, the results are too high: write Ø{size[1]}"
        )
    return None


def _caution_read(column: Column, table: Table) -> None:
    key, warnings, asked = column.key, table.report.warnings, table.request.models
    means = not asked or any(find_model(name).basis == "mean" for name in asked)
    if column.unit and column.unit.label == CUBE:
        warnings.append(f"{column.title} is a cube strength, and {column.name} is taken as 0.8 of it")
    elif column.name == "fc" and means and ("fck" in key or any(read_class("fc", text) for text in column.texts())):
        warnings.append(
            f"{column.title} is read as fc, unchanged. The codes take fc as the characteristic cylinder strength, "
            "but the other models take it as the mean strength"
        )
    elif column.name in all_inputs().keys() - INPUTS.keys() and not column.mapped:
        meaning = all_inputs()[column.name].meaning
        warnings.append(f"{column.title} replaces the default of the model constant {column.name}: {meaning}")
    elif key == "do":
        warnings.append(f"{column.title} is read as d, which is too deep if the bars are in several layers")
    elif column.name in RESIDUALS and means and key.endswith("k"):
        warnings.append(
            f"{column.title} is read as {column.name}, unchanged. The codes take it as characteristic, "
            "but the other models take it as a mean"
        )


def lacking(required: Sequence[str], given: Collection[str]) -> list[str]:
    found = derivable(given) - ({"d"} if "d" not in given and "h" not in given else set())
    return [name for name in required if name not in found]


def needs(names: Sequence[str]) -> list[str]:
    """Inputs, each with what will do in its place."""
    others = {target: f" or {name}" for name, target in STAND_INS.items()} | _INSTEAD
    return [name + others.get(name, "") for name in names]


def what_is_missing(table: Table, inputs: Collection[str]) -> str:
    """Why no model can use a list: what it lacks, what was found, and the columns that could fill the gaps."""
    request, columns = table.request, table.columns
    asked = [find_model(name) for name in request.models] or [models()["ec2_2004"]]
    absent = min((lacking(model.required, inputs) for model in asked), key=len)
    missing = [f"{n} ({spec_of(name).meaning.lower()})" for name, n in zip(absent, needs(absent), strict=True)]
    header = f"the header in row {table.grid.row_number(table.layout.header_row)}"
    lines = [
        f"{header} lacks inputs that the models need." if missing else f"{header} names no input that we know.",
        *([f"Missing: {'; '.join(missing).replace('m/v', 'M/V')}"] if missing else []),
        *_found(table.report),
        *(f"{c.title} is not read: {c.doubt or c.how}" for c in columns if c.doubt or _explains(c)),
    ]
    for topic in TOPICS:
        hows = (f"it looks like {topic.what}", f"it may be {topic.what}")
        if alike := [column.title for column in columns if column.how in hows]:
            lines.append(f"Not read, but may be {topic.what}: {some(alike)}")
    for column in columns:
        if column.name == "fcu" and "fc" in absent:
            how = request.how_to_map(f"fc [{CUBE}]", column.heading.label)
            lines.append(f"{column.title} is a cube strength. To take fc as 0.8 of it: {how}")
        elif "fc" in absent and not column.name and column.heading.names == ("fc",) and column.sample():
            cure = "write both, as in C30/37"
            if not np.isnan(column.typical()):
                cure = " or ".join(request.how_to_map(name, column.heading.label) for name in ("fc", f"fc [{CUBE}]"))
            lines.append(f"{column.title} could be a cylinder or a cube strength: {cure}")
        elif column.name == "cover" and "d" in absent:
            lines.append(f"{column.title} gives d only with h, the overall depth")
    if "VEd" in inputs and (table.program or "b" in absent):
        how = "the ribbon's button for forces" if request.in_cells else "--beams SCHEDULE"
        lines.append(f"If these are the forces of an analysis, join them to the beams' sizes and bars with {how}")
    cure = "Add or rename the columns" if request.in_cells else "Name a column with --map name=heading"
    return "\n  ".join([*lines, f"{cure}, or give one value for every row with {request.how_to_set('name=value')}"])


def _found(report: Report) -> list[str]:
    return [line for line in report.found() if line != "Read: "]


def _explains(column: Column) -> bool:
    return not column.name and bool(re.search("is not understood|required area", column.how))
