"""The beam list's sheet Estimates, which calculates with nothing installed."""

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from shearxl.workbooks.kit import Column, style
from shearxl.workbooks.predicting import headings
from shearxl.workbooks.predicting.form import SMALL, FormSheet
from shearxl.workbooks.predicting.working import (
    CODES,
    Beams,
    Working,
    columns_of,
    error_in,
    finish_together,
    first_of,
    in_words,
    of_code,
    with_notation,
)

MODELS = ("estimate", "segmental", "csmf")
SECTION = ("b", "h", "d", "a", "Asl", "db", "fy", "fc", "Asv", "s", "fyv", "fR1", "fR3", "bf", "tf")
FIBRES = ("dosage", "Vf", "lf", "df", "fibre")
NEEDED = (("b",), ("h",), ("d",), ("a",), ("Asl",), ("fy",), ("fc",))
WIDTHS = (11, 9, 7, 7, 8, 10, 8, 9, 9, 50, 40)
NOTE_LENGTH = 135  # characters, in two lines
BOLD = style.NUMBER._replace(bold=True)


def _tables(working: Working, table: headings.Headed, room: int, first_row: int) -> None:
    names = (*SECTION, *FIBRES)
    beams = Beams(MODELS, names)
    beams.strengths(notes=["estimate"])
    beams.estimate_steps("V_low", "V_high", "governs")
    raw = with_notation({name: table.value(name) for name in names})
    other = error_in("note.estimate")
    entries = "&".join(("in_b", "in_h", "in_d", "raw.Asl", "in_fc"))
    slip = beams.slip(table.places(names, first_row), f'IF({other}="","","row "&(number+{first_row - 1})&": "&{other})')
    after = {
        "used": f'IF(IFERROR({entries}="",FALSE),0,1)',
        "label": f'IF(used=1,IFERROR({table.value("id")}&"",""),"")',
        "slip": f'IF(used=1,{slip},"")',
        "unsound": 'IF(slip="",0,1)',
        "shown": 'AND(used=1,slip="",stop="")',
    }
    working.add("beams", "The beams, by the models", columns_of(raw) | beams.columns() | columns_of(after), room)

    given = {f"in_{name}": f"INDEX(beams.in_{name},number)" for name in names} | {"in_VEd": table.value("VEd")}
    codes = Beams(CODES, (*names, "VEd"), basis="design")
    codes.strengths(notes=CODES)
    after = {key: of_code(key) for key in ("V", "outside", "note")}
    after |= {
        "use": 'IF(AND(INDEX(beams.shown,number),N(V)>0,ISNUMBER(in_VEd)),ABS(in_VEd)/V,"")',
        "words": codes.slip(table.places(["VEd"], first_row), "note"),
    }
    working.add("codes", "The beams, by the code", columns_of(given) | codes.columns() | columns_of(after), room)


def _state(room: int) -> dict[str, str]:
    """`stop` is why no beam has a result."""
    stops = {
        'columns.slip<>""': "columns.slip",
        'columns.unread<>""': '"this sheet cannot use the columns "&columns.unread&". Use the sheet Results, or give '
        'this file to shearxl run"',
    }
    over = 'COUNTIF(codes.use,">1")'
    states = {
        'stop<>""': '"No result: "&stop&"."',
        "overflow": f'"Not all beams are shown: there is room for {room}. Use shearxl run for a longer list."',
        "SUM(beams.unsound)>0": '"No result for "&SUM(beams.unsound)&" of "&SUM(beams.used)&" beams. The first is on '
        'the sheet Beams, "&INDEX(beams.slip,MATCH(1,beams.unsound,0))&"."',
        f"{over}>0": f'"VEd is over the design resistance in "&{over}&" of "&SUM(beams.used)&" beams."',
    }
    return {
        "stop": first_of(stops, '""'),
        "status": first_of(states, '"The inputs of "&SUM(beams.used)&" beams are sound."'),
    }


def _results(page: FormSheet, room: int) -> None:
    def shown(source: str) -> str:
        return f'=IF(INDEX(beams.shown,i),INDEX({source},i),"")'

    for column, title, span in ((2, "Mean predictions, kN: not for design", 6), (8, '=typed.code&", design"', 2)):
        page.put(column, title, style.HEADING._replace(size=9, align="center", edge="box"), span=span)
    page.repeat(page.row, page.row + 1)
    page.row += 1
    note, words = "INDEX(beams.note.estimate,i)", "INDEX(codes.words,i)"
    columns = {
        "id": Column("Beam", "=INDEX(beams.label,i)", look=style.WORDS),
        "estimate": Column("Best estimate", shown("beams.V.estimate"), "0.0", look=BOLD),
        "low": Column("90 %:\nlow", shown("beams.step.V_low"), "0"),
        "high": Column("90 %:\nhigh", shown("beams.step.V_high"), "0"),
        "governs": Column("Set by", shown("beams.step.governs"), look=style.WORDS),
        **{model: Column(model, shown(f"beams.V.{model}"), "0.0") for model in MODELS[1:]},
        "code": Column("VRd, kN", shown("codes.V"), "0.0", look=BOLD),
        "use": Column("VEd/VRd", "=INDEX(codes.use,i)", "0.00"),
        "note": Column(
            "Note on the estimate",
            f'=IF(INDEX(beams.shown,i),{in_words(note, NOTE_LENGTH)},IF(stop="",INDEX(beams.slip,i),""))',
            look=SMALL,
        ),
        "remark": Column(
            "Note on the code", f'=IF(INDEX(beams.shown,i),{in_words(words, NOTE_LENGTH * 4 // 5)},"")', look=SMALL
        ),
    }
    rows = page.table("estimates", columns, room)
    flags = {
        "B": "beams.outside.estimate",
        "F": "beams.outside.segmental",
        "G": "beams.outside.csmf",
        "H": "codes.outside",
    }
    page.flag_outside(rows, flags)
    for row in rows:
        page.make_room(2, SMALL.size, row)
    page.highlight(f"I{rows[0]}:I{rows[-1]}", f"N($I{rows[0]})>1", style.BAD)
    page.highlight(f"J{rows[0]}:J{rows[-1]}", f'OR(LEFT($J{rows[0]},5)="cell ",LEFT($J{rows[0]},4)="row ")', style.BAD)
    page.sheet.freeze_panes = f"B{rows[0]}"


def add_sheets(book: Workbook, tab: str, top: int, room: int) -> None:
    """The sheets Estimates and Working, for a list on the sheet `tab` whose headings are in row `top`."""
    cells = f"'{tab}'!$A${top}:${get_column_letter(2 * headings.WIDTH)}$2000"
    table = headings.Headed((*SECTION, *FIBRES, "VEd", "id"), lambda formula: formula.replace("#", cells))
    page = FormSheet(book, "Estimates", WIDTHS, landscape=True)
    working = Working(book)
    page.title(
        "Estimates",
        "This sheet needs no add-in. Amber is outside that model's range. The models and the code take the same "
        "strengths, so give characteristic ones where you use the code.",
    )
    page.put(1, "Code", style.HEADER)
    page.entry("code", CODES[0], 2, choices=CODES)
    page.put(
        3, "VRd is the resistance alone. The sheet Results, or shearxl run, gives the verdict.", style.NOTE, span=9
    )
    page.row += 1
    page.banner("estimates_status", "status", 1)
    _results(page, room)
    working.values("The state of the list", _state(room))
    _tables(working, table, room, top + 1)
    table.lay_out(working, room, NEEDED)
    finish_together(page, working)
