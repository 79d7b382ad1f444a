"""The sheets of a design's workbook: the list itself, the schedule to print and sign, and fibres against links."""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from shearxl.checking import LABELS
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, DOSAGE
from shearxl.designing import notes
from shearxl.designing.fibres import Saving
from shearxl.designing.links import DesignedLinks
from shearxl.lists.output.schedule import (
    SIGNATURES,
    filled,
    identity,
    provenance,
    state_reading,
    unread_field,
)
from shearxl.lists.read.grid import Percent, cell_text
from shearxl.lists.report import some
from shearxl.lists.results.columns import cells_of
from shearxl.looks import BAD, BY_VERDICT, CENTRE, GREY, HEADER, LEFT, PALE, WARNING, Pen
from shearxl.members import LEFT as LEFT_ZONE
from shearxl.members import MID, RIGHT
from shearxl.page import Field, Page, fields_of

TITLE = "schedule of links"
NAMED = 25  # beams in a paragraph


def write_list(pen: Pen, columns: Sequence[tuple[str, Sequence[Any]]]) -> None:
    """The sheet that `shearxl run` reads."""
    sheet = pen.sheet("Results")
    for place, (heading, cells) in enumerate(columns):
        align = LEFT if isinstance(cells[0], str) else CENTRE
        longest = max(len(cell_text(cell)) for cell in cells[:300])
        sheet.set_column(place, place, min(max(longest + 2, len(heading) + 4), 45))
        pen.put(sheet, 0, place, heading, pen.look(HEADER, align))
        plain, percent = pen.look(align), pen.look(align, num_format="0.00#%")
        for row, cell in enumerate(cells, start=1):
            pen.put(sheet, row, place, cell, percent if isinstance(cell, Percent) else plain)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(columns[0][1]), len(columns) - 1)
    sheet.repeat_rows(0)
    sheet.fit_to_pages(1, 0)


def zone_texts(design: DesignedLinks, zone: int) -> list[str]:
    """A zone's links in each beam with their number, such as `5 × H8@250`. An end zone of no length is empty."""
    lengths = {LEFT_ZONE: design.left, RIGHT: design.right}.get(zone, np.ones(len(design.left)))
    return [
        "" if not length > 0 else f"{count:.0f} × {links}" if count > 0 else links
        for links, count, length in zip(design.links[zone], design.counts[zone].tolist(), lengths.tolist(), strict=True)
    ]


def write_schedule(pen: Pen, design: DesignedLinks, classes: Sequence[str]) -> Page:
    """Each beam's links on one line, under the job's particulars and over the signatures."""
    beams = design.problem.beams
    passes = (design.verdicts == Verdict.PASS).tolist()
    marks, remarks = notes.numbered_remarks([reason * ok for reason, ok in zip(design.reasons, passes, strict=True)])
    given = {
        "Concrete": notes.described(design, notes.CONCRETE),
        "Cover": notes.described(design, {"cover": ""}),
        "Grade of links": notes.described(design, {"fyv": ""}),
    }
    of_designed = {name: set(compress(texts, ~design.undesigned)) for name, texts in given.items()}
    shared = {name: min(texts) for name, texts in of_designed.items() if len(texts) == 1 and min(texts)}
    own = [Field(name, texts, 16) for name, texts in given.items() if name not in shared]
    fields = _fields(design, own, classes, marks)

    page = Page(pen, "Schedule", notes.title(design, TITLE), [field.width for field in fields])
    page.paragraphs([provenance(beams)], {"font_color": GREY})
    materials = " ".join(f"{name}: {text}." for name, text in shared.items())
    lines = [f"To {notes.the_code(design)}.", f"{materials} {notes.tally(design)}".strip()]
    page.paragraphs(lines, {"bold": True, "bg_color": PALE})
    for what, rows, look in (
        ("No links will do", design.having(Verdict.FAIL), BAD),
        ("No pass yet, so do not build", design.having(Verdict.INCOMPLETE), WARNING),
        ("Not designed", design.undesigned, WARNING),
    ):
        page.paragraphs([f"{what}: {_named(design, rows)}"] if rows.any() else [], look)
    page.paragraphs(notes.warnings(design), WARNING)
    state_reading(page, beams, beams.size)
    page.main_table(fields)
    if not all(passes):
        page.heading("Beams that do not pass")
        alike: dict[str, list[int]] = {}
        for row in np.flatnonzero(design.verdicts).tolist():
            alike.setdefault(design.reasons[row], []).append(row)
        page.paragraphs(f"{some([beams.labels[row] for row in rows], NAMED)}: {why}." for why, rows in alike.items())
    page.heading("Notes")
    page.paragraphs([*notes.basis(design), *remarks])
    sign_off(page)
    return page


def sign_off(page: Page) -> None:
    """The lines to sign on."""
    page.row += 1
    page.paragraphs([f"\n{SIGNATURES}"], {"font_color": GREY})


def _named(design: DesignedLinks, rows: Any, most: int = NAMED) -> str:
    return some([design.problem.beams.labels[row] for row in np.flatnonzero(rows).tolist()], most)


def _fields(design: DesignedLinks, materials: list[Field], classes: Sequence[str], remarks: list[str]) -> list[Field]:
    beams, run, rows = design.problem.beams, design.run, list(range(len(remarks)))
    assert run.utilisation is not None
    whole = "0" if beams.system == "SI" else "0.0"

    def numbers(heading: str, values: Any, number_format: str) -> list[Field]:
        cells = cells_of(np.where(values > 0, values, np.nan))
        return [Field(heading, cells, 9, number_format)] if any(cells) else []

    verdicts = np.where(design.undesigned, "not designed", LABELS[design.verdicts]).tolist()
    area = AREA.unit(beams.system).label
    return filled(
        [
            *identity(run, rows),
            *numbers("Length", design.length, whole),
            *materials,
            Field("Top bars", notes.described(design, notes.TOP_BARS), 18),
            Field("Bottom bars", notes.described(design, notes.BOTTOM_BARS), 18),
            Field("Tension bars", notes.described(design, notes.TENSION_BARS), 18),
            Field("Type", design.types),
            Field("Left links", zone_texts(design, LEFT_ZONE), 20),
            *numbers("Left length", design.left, whole),
            Field("Middle links, or throughout", zone_texts(design, MID), 20),
            Field("Right links", zone_texts(design, RIGHT), 20),
            *numbers("Right length", design.right, whole),
            Field("Side bars", design.side_bars, 14),
            *numbers(f"Bars to anchor ({area})", design.Asl_required, "0" if beams.system == "SI" else "0.00"),
            *numbers("Links (kg)", design.links_kg, "0.0"),
            Field("Or fibre class", classes or [""] * len(rows)),
            *numbers("Utilisation", np.where(design.found, run.utilisation, np.nan), "0.00"),
            Field("Verdict", verdicts, 14, "", [BY_VERDICT[verdict] for verdict in design.verdicts.tolist()]),
            Field("Notes", remarks, 14),
            unread_field(beams, rows),
        ]
    )


def write_summary(pen: Pen, design: DesignedLinks) -> None:
    """The warnings on how the list was read, to which the schedule refers."""
    report = design.problem.beams.report
    if warnings := [text for one in (report, *report.joined) for text in one.warnings]:
        Page(pen, "Summary", "Warnings on how the list was read", [20, 100]).paragraphs(warnings, WARNING)


def saving_lines(design: DesignedLinks, savings: Sequence[Saving]) -> list[str]:
    """The comparison in a sentence for each mix or class."""
    lines = []
    for saving in savings:
        links, fibres = np.nansum(saving.links_saved[saving.freed]), np.nansum(saving.fibres[saving.freed])
        name = saving.name if saving.dosage > 0 else f"Fibre class {saving.name}"
        steel = f", which saves {links:,.0f} kg of links" + f" for {fibres:,.0f} kg of fibres" * bool(fibres)
        frees = f"frees {saving.freed.sum():,} of {len(design.types):,} beams of links"
        lines.append(f"{name}: {saving.remark}" if saving.remark else f"{name} {frees}{steel * bool(links)}")
    return lines


def write_fibres(pen: Pen, design: DesignedLinks, savings: Sequence[Saving]) -> None:
    """For each mix, the steel in the beams that it frees, and in the whole job. A class has the first alone."""
    beams, mixed = design.problem.beams, savings[0].dosage > 0
    first = ["Mix", f"Dosage ({DOSAGE.unit(beams.system).label})"] if mixed else ["Class"]
    priced = any(np.isfinite(saving.cost).any() for saving in savings)
    steel = ["Links saved (kg)", *["Fibres added (kg)", "Steel saved (kg)"] * mixed, *["Cost of the fibres"] * priced]

    def figures(saving: Saving, rows: Any) -> list[Any]:
        links, fibres, cost = (
            round(np.nansum(part[rows])) for part in (saving.links_saved, saving.fibres, saving.cost)
        )
        name = [saving.name, round(saving.dosage)] if mixed else [saving.name]
        known = cost if np.isfinite(saving.cost).any() else None
        return [*name, int(saving.freed.sum()), links, *[fibres, links - fibres] * mixed, *[known] * priced]

    freed = [[*figures(one, one.freed), one.remark or _named(design, one.freed, 60)] for one in savings]
    fields = fields_of([[*first, "Beams with no links", *steel, "Beams"], *freed], 70)
    page = Page(pen, "Fibres", notes.title(design, "fibres against links"), [field.width for field in fields])
    page.paragraphs([provenance(beams)], {"font_color": GREY})
    page.paragraphs(
        [
            f"To {notes.the_code(design)}. The schedule has {np.nansum(design.links_kg):,.0f} kg of links.",
            "The fibres' strengths are characteristic values, which the supplier must show for the mix as it is cast. "
            "A beam with no links may still need a few to hold its bars in place.",
            "" if mixed else "No code takes a dosage, so the fibres' weight needs a supplier's mixes: add --mixes.",
        ]
    )
    page.heading("Fibres only in the beams that they free of links")
    page.table(fields)
    if mixed:
        page.heading("Fibres in every beam, with lighter links where they are still needed")
        page.table(
            fields_of([[*first, "Beams with no links", *steel], *(figures(one, slice(None)) for one in savings)])
        )
        page.row += 1
        page.paragraphs(
            ["Where the steel saved is below zero, the fibres weigh more than the links that they replace."]
        )
        page.paragraphs(["To adopt a mix, design again with its strengths, as in --set fR1=3.5 --set fR3=4."])
