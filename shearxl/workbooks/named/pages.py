"""The sheets of the workbook of named formulas: help with a live example of each, and a beam schedule."""

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table, TableColumn, TableFormula

from shearxl.catalogue import models
from shearxl.inputs.table import INPUTS
from shearxl.tracing.spelling import quoted
from shearxl.udfs import FUNCTIONS
from shearxl.version import __version__
from shearxl.workbooks.kit import Column, Page, style
from shearxl.workbooks.kit.book import SpillingFormula
from shearxl.workbooks.named.functions import (
    CHECK,
    CODE,
    IN_INCHES,
    MODEL_OF,
    VALUE,
    VERDICT,
    Signature,
    codes,
    endings,
    option_names,
    summary,
)

NEEDS = (
    "This workbook needs Excel 365 or Excel 2024, and no add-in or macros. In older Excel and in LibreOffice it shows "
    "errors: use the calculation sheets there."
)
CAUTION = (
    "Strengths are characteristic, and the factors are the code's own. A pass is for shear at one section. Check the "
    "clauses and the national choices against your own copy of the standard."
)
CODE_EXAMPLE = '"ec2_2004",300,600,545,"",1963,500,30,0,0,157,200,500,"member=beam",250'
CARRYING = (
    "1. Open this workbook and your own.",
    "2. Right-click the Help tab here, choose Move or Copy, pick your workbook, tick Create a copy, and press OK.",
    "3. Type =SX. in a cell of your workbook: the functions are listed. You may delete the copied sheet.",
    "To take a newer release, first delete every name that starts with SX under Formulas, Name Manager.",
)
ROOM = 30  # rows of the schedule that are ready; Excel adds more as they are typed
HEADINGS = {
    "b": "b", "h": "h", "cover": "Cover", "bar_count": "Bars", "db": "Bar size", "fy": "fy", "fc": "fc",
    "legs": "Legs", "dbv": "Link size", "s": "Spacing", "fyv": "fyv", "fR1": "fR1", "fR3": "fR3", "VEd": "VEd",
    "MEd": "MEd",
}  # fmt: skip
BEAMS = (  # invented
    ("B1", 300, 600, 30, 4, 25, 500, 30, 2, 10, 200, 500, None, None, 250, 60),
    ("B2", 250, 450, 30, 3, 20, 500, 30, 2, 8, 250, 500, None, None, 110, 30),
    ("B3", 300, 500, 30, 4, 20, 500, 30, 2, 8, 300, 500, None, None, 210, 40),
)


def _literal(value: object) -> str:
    return quoted(value) if isinstance(value, str) else f"{value:g}"


def _example(page: Page, name: str, ending: str) -> None:
    arguments = CODE_EXAMPLE if name == CODE else ",".join(map(_literal, FUNCTIONS[name].example))
    call = f"SX.{name}{ending}({arguments})"
    page.put_text(1, f"={call.replace(',', ', ')}", style.WORDS, span=4)
    if name == "HINGE_POINTS" and ending == VALUE:
        for column, header in enumerate(("Point", "V, kN", "Shear strain", "Displacement, mm"), start=5):
            page.put(column, header, style.HEADER._replace(align="left" if column == 5 else "right"))
        top = page.row + 1
        for page.row in range(top, top + 5):
            for column, fmt in enumerate(("General", "0.0", "0.00000", "0.00"), start=5):
                page.put(column, None, style.NUMBER if column > 5 else style.WORDS, fmt)
        page.sheet[f"E{top}"] = SpillingFormula(f"E{top}:H{page.row}", f"={call}")
    else:
        look = style.WORDS if ending else style.PLAIN._replace(bold=True)
        place = page.put(5, None, look, "General" if ending else '0.0" kN"')  # unmerged, as it may spill
        page.sheet[place.coordinate] = SpillingFormula(place.coordinate, f"={call}")
        page.make_room(3, 9)
    page.row += 1


def help_page(book: Workbook) -> None:
    """Add the sheet that describes each function, with its range, its options and a live example."""
    page = Page(book, "Help", [11, 11, 11, 11, 38, 8, 11, 13])
    page.title("Shear functions with nothing to install", f"shearxl {__version__}. In mm, mm², MPa, kN and kN·m.")
    page.note(NEEDS, style.WARNING._replace(size=9, edge="none"))
    page.note(
        "Give ranges in place of numbers, and the results spill. Bad input gives #VALUE!, and a beam that a model "
        "cannot answer for gives #N/A. A number cannot warn you, so put the function's .CHECK beside it. The options "
        'are text, such as "ag=20; member=slab". Arguments in square brackets may be left out.'
    )
    page.note(
        f"Only SX.{CODE} gives a design resistance. The others are mean predictions, with no safety.", style.ALERT
    )
    page.heading("Using them in your own workbook")
    for step in CARRYING:
        page.note(step, style.WORDS._replace(edge="none"))
    for name in (CODE, *MODEL_OF):
        signature = Signature.of(name)
        shown = ", ".join(f"[{one}]" if one in signature.optional else one for one in signature.arguments)
        page.heading(f"SX.{name}({shown})")
        page.note(summary(name, VALUE))
        if name == CODE:
            each = [option_names(code, signature) for code in codes()]
            page.note(f"Codes: {', '.join(code.id for code in codes())}. Leave a blank unless there is a point load.")
            shared = ", ".join(one for one in each[0] if all(one in names for names in each))
            inches = " and ".join(IN_INCHES)
            page.note(f"Options: {shared}; the code's own, such as annex or gamma_c; units=US for {inches}.")
        else:
            model = models()[MODEL_OF[name]]
            page.note(f"Range: {model.range_text()}. Options: {', '.join(option_names(model, signature))}.")
        for ending in endings(name):
            _example(page, name, ending)
    page.finish()


def _row_formulas(row: int) -> dict[str, str]:
    at = {name: f"{get_column_letter(place)}{row}" for place, name in enumerate((*HEADINGS, "options"), start=2)}
    V = f"{get_column_letter(len(at) + 2)}{row}"
    at["options"] = f'schedule_options&";"&{at["options"]}'
    arguments = ",".join(at.get(name, '""') for name in Signature.of(CODE).arguments[1:])
    empty = f"COUNTA(B{row}:{get_column_letter(len(at) + 1)}{row})=0"
    return {
        "VRd [kN]": f'IF({empty},"",IFERROR(SX.{CODE}(schedule_code,{arguments}),"no result"))',
        "Utilisation": f'IF(COUNT({V},{at["VEd"]})=2,IF({V}>0,ABS({at["VEd"]})/{V},""),"")',
        "Verdict and reason": f'IF({empty},"",IFERROR(SX.{CODE}{VERDICT}(schedule_code,{arguments}),'
        f'"incomplete: SX.{CODE}{CHECK} gives an error"))',
    }


def schedule_page(book: Workbook) -> None:
    """Add the sheet on which each row is a beam, checked to one code by the named formulas."""
    page = Page(book, "Schedule", [7, *[6.8] * len(HEADINGS), 12, 8, 10, 46], landscape=True)
    page.title(
        "Beam schedule", "Type a beam in the next row. Leave blank what it does not have. Bars are on the tension face."
    )
    page.note(NEEDS, style.WARNING._replace(size=9, edge="none"))
    field = style.INPUT._replace(align="left")
    page.put(1, "Code", style.HEADER)
    code = page.put(2, "ec2_2004", field, span=2)
    page.put(4, "Options for every beam", style.HEADER, span=3)
    page.name(page.put(7, None, field, "@", span=5), "schedule_options", everywhere=True)
    page.put(12, "Such as: annex=UK; ag=20. A beam's own may be: member=slab; NEd=-50; MEd_max=300", style.NOTE, span=9)
    page.name(code, "schedule_code", everywhere=True)
    rule = DataValidation(type="list", formula1=quoted(",".join(one.id for one in codes())), showErrorMessage=True)
    rule.add(code)
    page.sheet.add_data_validation(rule)
    page.row += 1
    page.note(CAUTION, style.ALERT)

    top = page.row
    figures = style.INPUT._replace(size=9)
    marks, *cells = zip(*BEAMS, *[(None,) * len(BEAMS[0])] * (ROOM - len(BEAMS)), strict=True)
    columns = {"mark": Column("Mark", marks, "@", look=figures._replace(align="left"))}
    for (name, heading), values in zip(HEADINGS.items(), cells, strict=True):
        unit = INPUTS[name].kind.si.label
        columns[name] = Column(f"{heading} [{unit}]" if unit else heading, values, "General", look=figures)
    columns["options"] = Column("Options", [None] * ROOM, "@", look=figures._replace(align="left"))
    results = zip(_row_formulas(top + 1), ("0.0", "0.00", "General"), strict=True)
    for header, fmt in results:
        columns[header] = Column(header, [None] * ROOM, fmt, look=style.WORDS if fmt == "General" else style.NUMBER)
    rows = page.table("beams", columns)
    first = len(columns) - 2
    for row in rows:
        page.sheet.row_dimensions[row].height = None  # so that Excel fits it to the reason
        for column, formula in enumerate(_row_formulas(row).values(), start=first):
            page.sheet.cell(row, column, f"={formula}")
    last = get_column_letter(len(columns))
    table = Table(displayName="Beams", ref=f"A{top}:{last}{rows[-1]}")
    formulas = _row_formulas(rows[0])
    for number, header in enumerate((own.header for own in columns.values()), start=1):
        calculated = TableFormula(attr_text=formulas[header]) if header in formulas else None
        table.tableColumns.append(TableColumn(id=number, name=header, calculatedColumnFormula=calculated))
    page.sheet.add_table(table)
    for word, look in (("pass", style.GOOD), ("incomplete", style.WARNING), ("fail", style.BAD)):
        page.highlight(f"{last}{rows[0]}:{last}{rows[-1]}", f'LEFT(${last}{rows[0]},4)="{word[:4]}"', look)
    page.repeat(top, top)
    page.sheet.freeze_panes = f"B{rows[0]}"
    page.finish()
