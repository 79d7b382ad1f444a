"""A list of beams to fill in, which its own sheet Estimates, SHEAR_TABLE and `shearxl run` all read."""

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula

from shearxl.catalogue import models
from shearxl.core.status import Status, Verdict
from shearxl.inputs.table import INPUTS
from shearxl.tracing.graph import Slot
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.kit import Column, Page, Template, new_book, style
from shearxl.workbooks.kit.entries import validation
from shearxl.workbooks.predicting import estimates
from shearxl.workbooks.predicting.form import prompt

ROOM = 80  # beams
RESULT_COLUMNS = 17  # two design models take eight columns each, and one more has the list's notes
MODELS = {"first": "mc2010", "second": "segmental"}
SMALL = style.PLAIN._replace(size=9)
COLOURS = {
    **dict.fromkeys((Status.OUTSIDE_RANGE.label, Verdict.INCOMPLETE.label), style.WARNING),
    **dict.fromkeys((Status.ERROR.label, Verdict.FAIL.label), style.BAD),
}
FIBRES = ("dosage", "lf", "df", "fibre", "fR1", "fR3")
NAMES = ("b", "h", "d", "a", "bars", "fy", "fc", "links", "fyv", *FIBRES, "bf", "tf", "VEd")
NO_LINKS = (None,) * 2
NO_FIBRES = (None,) * 6
NO_FLANGE = (None,) * 2
FIBRES_A = (40, 60, 0.9, "hooked", 3.4, 3.6)
FIBRES_B = (60, 60, 0.75, "hooked", 5.6, 6.1)
BEAMS = (  # invented, but of ordinary proportions
    ("B101", "Floor beam", 300, 500, 450, 1400, "4H25", 500, 35, *NO_LINKS, *FIBRES_A, *NO_FLANGE, 140),
    ("B102", "Floor beam", 300, 600, 545, 1800, "5H25", 500, 35, *NO_LINKS, *FIBRES_A, 900, 120, 165),
    ("B103", "Edge beam", 250, 450, 400, 1200, "3H25", 500, 35, "H8@250", 500, *FIBRES_A, *NO_FLANGE, 160),
    ("B104", "Roof girder", 400, 700, 630, 1900, "6H32", 500, 45, "H10@150", 500, *FIBRES_B, *NO_FLANGE, 610),
    ("B105", "Lintel", 200, 300, 260, 700, "3H16", 500, 35, *NO_LINKS, *FIBRES_A, *NO_FLANGE, 45),
    ("P201", "Precast purlin", 150, 400, 360, 1300, "2H25", 500, 60, *NO_LINKS, *FIBRES_B, *NO_FLANGE, 60),
    ("P202", "Precast roof beam", 200, 650, 590, 2100, "3H32", 500, 60, *NO_LINKS, *FIBRES_B, 400, 100, 230),
    ("S301", "Floor strip", 1000, 250, 210, 750, "7H16", 500, 35, *NO_LINKS, *FIBRES_A, *NO_FLANGE, 150),
    ("G401", "Ground beam", 450, 600, 530, 1600, "6H25", 500, 30, "H10@200", 500, *NO_FIBRES, *NO_FLANGE, 310),
)
ADVICE = (
    "Replace these invented beams with yours, one to a row. Leave blank what a beam does not have. Then see the sheet "
    "Estimates, or the sheet Results if you have the add-in."
)
TOP = 4  # the row of the list's headings
PROMPTS = {
    "bars": "The tension bars, such as 4H25 or 2H25+2H20",
    "links": "Such as H8@200 or 4L-H10@150. Blank for none",
}


def _beams(book: Workbook) -> tuple[str, str]:
    """The sheet of beams. Returns the address of the list with its header, and that of the rows below it."""
    page = Page(book, "Beams", [9, 20, *(11 if name in PROMPTS else 8.5 for name in NAMES)], landscape=True)
    page.title("Beam list", "")  # any other words here would have to be read as notes on the beams
    page.gap()
    page.row = top = TOP
    cells = list(zip(*BEAMS, *[(None,) * len(BEAMS[0])] * (ROOM - len(BEAMS)), strict=True))
    words = style.INPUT._replace(align="left")
    figures = style.INPUT
    columns = {"id": Column("id", cells[0], "@", look=words), "use": Column("Description", cells[1], "@", look=words)}
    for name, column in zip(NAMES, cells[2:], strict=True):
        unit = INPUTS[name].kind.si.label
        columns[name] = Column(f"{name} [{unit}]" if unit else name, column, "General", look=figures)
    rows = page.table("list", columns)
    for place, name in enumerate(NAMES, start=3):
        letter = get_column_letter(place)
        slot = Slot(INPUTS[name], INPUTS[name].kind.si.size, False, "")
        rule = prompt(name, PROMPTS[name]) if name in PROMPTS else validation(slot, f"{letter}{rows[0]}")
        rule.showInputMessage = True
        rule.promptTitle = name
        rule.prompt = PROMPTS.get(name, INPUTS[name].meaning)
        rule.add(f"{letter}{rows[0]}:{letter}{rows[-1]}")
        page.sheet.add_data_validation(rule)
    advice = prompt("Your beams", ADVICE)
    advice.add("A1")
    page.sheet.add_data_validation(advice)
    page.repeat(top, top)
    page.sheet.freeze_panes = f"B{rows[0]}"
    page.finish()
    last = get_column_letter(len(columns))
    return f"'Beams'!$A${top}:${last}${rows[-1]}", f"'Beams'!$A${rows[-1] + 1}:${last}${rows[-1] + 1000}"


def _settings(page: Page) -> None:
    field = style.INPUT._replace(align="left")
    choices = ",".join(model.id for model in models().values() if model.in_cells and not model.slow)
    rule = DataValidation(type="list", formula1=quoted(choices))
    page.sheet.add_data_validation(rule)
    for name, value in MODELS.items():
        page.put(1, f"{name.capitalize()} model", style.HEADER)
        cell = page.put(2, value, field, span=2)
        rule.add(cell)
        page.symbols[name] = page.name(cell, f"{name}_model", everywhere=True)
        page.row += 1
    page.put(1, "Options", style.HEADER)
    page.name(page.put(2, None, field, "@", span=4), "options", everywhere=True)
    page.put(6, "For every row, such as: ag=20; basis=mean", style.NOTE)
    page.row += 1


def _model_columns(which: str, header: str, whole: str) -> dict[str, Column]:
    """One model's results, found by their headings among SHEAR_TABLE's."""

    def field(suffix: str) -> str:
        return f'IFERROR(INDEX({whole},i+1,MATCH(TRIM({which})&"_{suffix}",{header},0)),"")'

    def cut(text: str, room: int) -> str:
        return f'=LEFT({text},{room})&IF(LEN({text})>{room},"… (more to the right)","")'

    reason, note = field("reason"), field("note")
    remark = f'IF({reason}<>"",{reason},IF({note}="","",SUBSTITUTE({field("status")}&": ","ok: ","")&{note}))'
    bold = style.NUMBER._replace(bold=True)
    return {
        f"{which}_V": Column(f'={which}&", kN"', f"={field('kN')}", "0.0", look=bold),
        f"{which}_basis": Column("Basis", f"={field('basis')}", look=SMALL),
        f"{which}_use": Column("Utilisation", f"={field('utilisation')}", "0.00"),
        f"{which}_check": Column("Verdict", f"={field('check')}", look=SMALL),
        f"{which}_remark": Column("Reason or note", cut(remark, 125), look=SMALL),
        f"{which}_provide": Column("Provide", cut(field("provide"), 75), look=SMALL),
    }


def _banner(page: Page, beams: str, below: str, header: str) -> None:
    """Green only if every beam has a verdict, and each is a pass."""
    passed, doubted, failed = (
        "(" + "+".join(f'(results.{which}_check="{verdict.label}")' for which in MODELS) + ")" for verdict in Verdict
    )
    tallies = {
        "listed": 'SUMPRODUCT(((results.first_basis<>"")+(results.first_remark<>"")>0)*1)',
        "failing": f"SUMPRODUCT(({failed}>0)*1)",
        "passing": f"SUMPRODUCT(({passed}>0)*({failed}+{doubted}=0))",
    }
    for place, (name, formula) in enumerate(tallies.items()):
        column = len(page.widths) + 2 + 2 * place
        page.put(column, name.capitalize(), style.ASIDE, row=1)
        page.symbols[name] = page.name(page.put(column + 1, f"={formula}", style.ASIDE, row=1), f"_{name}")
    tally = (
        'IF(failing>0,"Failing: "&failing&" of "&listed&" beams. Not shown to pass: "&listed-failing-passing&" more.",'
        'IF(passing=0,"No beam has a pass: a verdict needs a code and VEd. Read the note beside each strength.",'
        'IF(passing<listed,"Not shown to pass: "&listed-passing&" of "&listed&" beams. Read their reasons.",'
        '"All "&listed&" beams pass. Read any note beside them.")))'
    )
    banner = page.line(
        f'=IF(OR(COUNTA({below})>0,ROWS({beams})>{ROOM + 1}),"Not all beams are shown: there is room for {ROOM}. Use '
        f'shearxl run for a longer list.",IF(RIGHT(INDEX({header},1),3)="_kN",{tally},'
        f'"No results. "&IF(INDEX({header},2)="","They appear once editing is enabled and the add-in is loaded. '
        'Without it, see the sheet Estimates, or give this file to shearxl run.",'
        f'IF(INDEX({header},1)="",INDEX({header},2),"This sheet is for SI units."))))',
        style.BANNER._replace(size=10),
    )
    page.name(banner, "status", everywhere=True)
    page.highlight(banner.coordinate, f'LEFT($A${banner.row},4)="Fail"', style.BAD)
    page.highlight(banner.coordinate, f'LEFT($A${banner.row},3)<>"All"', style.WARNING)


def _results(book: Workbook, beams: str, below: str) -> None:
    page = Page(book, "Results", [13, *(12.5, 8, 9, 11, 44, 26) * len(MODELS)], landscape=True)
    page.title("Results", "From the add-in's SHEAR_TABLE. A mean basis is a prediction, not a design resistance.")
    page.gap()
    _settings(page)
    top, start = page.row + 2, len(page.widths) + 2
    left, right = get_column_letter(start), get_column_letter(start + RESULT_COLUMNS - 1)
    header, whole = f"${left}${top}:${right}${top}", f"${left}${top}:${right}${top + ROOM}"
    _banner(page, beams, below, header)
    notes = '&"  "&'.join(f'INDEX({whole},{line},MATCH("list_notes",{header},0))' for line in (2, 3, 4))
    page.make_room(2, 9)
    page.note(f'=IFERROR({notes},"")')

    columns = {"id": Column("Beam", f'=INDEX({beams},i+1,1)&""', look=style.PLAIN)}
    for which in MODELS:
        columns |= _model_columns(which, header, whole)
    rows = page.table("results", columns, ROOM)
    for row in (top, *rows):
        page.make_room(3 if row > top else 1, 9, row)
    shown = f"B{rows[0]}:{get_column_letter(len(columns))}{rows[-1]}"
    for words, look in COLOURS.items():
        page.highlight(shown, f"LEFT(B{rows[0]},{len(words)})={quoted(words)}", look)

    page.put(start, "What SHEAR_TABLE returns (not printed)", style.HEADER, span=RESULT_COLUMNS, row=top - 1)
    cells = whole.replace("$", "")
    for row in range(top, rows.stop):
        for place in range(start, start + RESULT_COLUMNS):
            page.put(place, None, style.NOTE, row=row)
    page.highlight(cells, f"ISNA({left}{top})", style.PLAIN._replace(colour="FFFFFF"))  # what pads a narrower result
    call = f'=IFERROR(SHEAR_TABLE({beams},first_model&","&second_model,options),"")'
    page.sheet[f"{left}{top}"] = ArrayFormula(cells, call)
    page.repeat(top, top)
    page.sheet.freeze_panes = f"B{rows[0]}"
    page.finish()


def build() -> Workbook:
    """The workbook with the beams to fill in, their estimates, and the add-in's results."""
    book = new_book()
    cells = _beams(book)
    estimates.add_sheets(book, "Beams", TOP, ROOM)
    _results(book, *cells)
    book.move_sheet("Working", 1)
    return book


TEMPLATES = (
    Template("beam-list", "A list of beams: estimates with nothing installed, and verdicts with the add-in", build),
)
