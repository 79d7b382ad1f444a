"""The columns in which our results carry what their cells no longer show, so that a second run finds the same."""

import re

from shearxl.catalogue import all_inputs, models
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns.table import Table
from shearxl.lists.read.grid import cell_text
from shearxl.lists.report import BETWEEN

STATEMENTS, DOUBTS, UNREAD = "list_statements", "list_doubts", "list_unread"
UNSCHEDULED = "the beam has forces, but is not in the schedule"
_DESIGNED = ("link_type", "Asl_required", "links_kg", "fibre_class_instead")  # what `shearxl design` reports
_UNTRUSTED = re.compile(  # the faults that a row takes with it into the results
    rf"{UNSCHEDULED}|row \d+ starts a list with other headings or units: run it separately"
    r"|the beam is on the sheet .*?: run it with --sheet|the row has \d+ values under \d+ headings \(.*?\)"
)


def carried_doubts(table: Table) -> dict[int, list[str]]:
    """By row, the doubts that nothing in the row shows."""
    texts: dict[int, list[str]] = {}
    for doubt in table.doubts:
        for row in doubt.rows.tolist() if doubt.carried else ():
            texts.setdefault(row, []).append(doubt.text)
    return texts


def saved_columns(table: Table, doubts: dict[int, list[str]]) -> dict[str, list[str]]:
    """Those of the three that have anything to say."""
    columns = {
        UNREAD: table.report.unread,
        STATEMENTS: [BETWEEN.join(table.statements)] * table.size,
        DOUBTS: [BETWEEN.join(dict.fromkeys(doubts.get(row, ()))) for row in range(table.size)],
    }
    return {name: cells for name, cells in columns.items() if any(cells)}


def take_out_results(table: Table) -> list[str]:
    """Take out the columns that a run of ours added, keep what they carry over, and give their titles and notes."""
    texts = {column.heading.text for column in table.columns}
    ids = tuple(f"{name}_" for name in models() if {f"{name}_status", f"{name}_check"} & texts)
    lists = (STATEMENTS, DOUBTS, UNREAD, "list_notes", *(_DESIGNED if "links_kg" in texts else ()))
    ours = [column for column in table.columns if column.heading.text.startswith(ids) or column.heading.text in lists]
    table.columns = [column for column in table.columns if column not in ours]
    lines: list[str] = []
    for column in ours:
        text = column.heading.text
        items = column.each(lambda cell: cell_text(cell).split(BETWEEN)) if text in lists else []
        if text == STATEMENTS:
            lines += next(filter(any, items), [])
        elif text == DOUBTS:
            table.doubt_each(((row, item) for row, own in enumerate(items) for item in own if item), carried=True)
        elif text == UNREAD:
            lines += dict.fromkeys(item[1:-1] for own in items for item in own if item[:1] == item[-1:] == '"')
        elif text.endswith(("_note", "_reason")):
            faults = column.each(lambda cell: _UNTRUSTED.search(cell_text(cell)))
            table.faults |= {row: match[0] for row, match in enumerate(faults) if match}
    for column in table.columns if "links_kg" in texts else ():  # a design writes what was set, even a constant
        name = column.heading.text.partition(" [")[0]
        if name in all_inputs() and name not in INPUTS and len(name) > 1:
            column.name = name
            column.unit = column.heading.unit
            column.mapped = True
    if ours:
        table.report.remarks.append(f"The {len(ours)} columns of earlier results are replaced")
    return [line.removeprefix("'") for line in lines if line]
