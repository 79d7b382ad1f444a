"""The pack of calculations: a sheet for each distinct design, with its pictures, its rules and its working."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shearxl.checking import LABELS, Check
from shearxl.core.arrays import Array, is_array, take
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH
from shearxl.designing import notes
from shearxl.designing.drawings import Charts, Zone
from shearxl.designing.links import DesignedLinks
from shearxl.designing.schedule import sign_off, zone_texts
from shearxl.designing.working import Section, Workings, figure
from shearxl.engine import as_numbers
from shearxl.inputs.reading import is_blank
from shearxl.inputs.table import PREFERENCES
from shearxl.lists.output.schedule import identity, provenance
from shearxl.lists.report import some
from shearxl.looks import BY_VERDICT, BY_WORD, GREY, PALE, WARNING, Pen
from shearxl.members import LEFT, MID, RIGHT, Zoned
from shearxl.page import Field, Page, fields_of
from shearxl.progress import Progress

WIDTHS = (36, 34, 12, 12, 9, 8, 11, 24)  # characters
ZONE_NAMES = ("Left", "Middle", "Right")
ROW = 20  # pixels


class Pack:
    """Writes the pack into a workbook."""

    def __init__(self, pen: Pen, design: DesignedLinks) -> None:
        self.pen = pen
        self.design = design
        self.beams = beams = design.problem.beams
        self.of_type: dict[str, list[int]] = {}
        for row, mark in enumerate(design.types):
            if mark:
                self.of_type.setdefault(mark, []).append(row)
        self.zone_texts = [zone_texts(design, zone) for zone in (LEFT, MID, RIGHT)]
        self.section = identity(design.run, list(range(beams.size)))[-1].cells
        parts = {"concrete": notes.CONCRETE, "cover": {"cover": ""}, "top bars": notes.TOP_BARS}
        parts |= {"bottom bars": notes.BOTTOM_BARS, "tension bars": notes.TENSION_BARS}
        self.parts = {name: notes.described(design, inputs) for name, inputs in parts.items()}
        self.parts["side bars"] = design.side_bars
        self.side_counts = design.members.search.sides.on_each_face(design.layout.side).astype(int)
        self.relief = notes.relief(design)
        self.code = notes.the_code(design)
        self.units = LENGTH.unit(beams.system).label, FORCE.unit(beams.system).label

    def write(self, progress: Progress | None) -> None:
        """The contents, and then each design."""
        design, members = self.design, self.design.members
        self._contents()
        pages = {mark: self._page(mark) for mark in self.of_type}
        points = self.pen.sheet("Points")
        points.hide()
        charts = Charts(self.pen, points)
        zoned = members.zoned(design.layout)
        changes = members.changes(design.layout, zoned)
        beam = design.problem.beam_of_row[zoned.row]
        order = np.argsort(beam, kind="stable")
        of_beam = np.split(order, np.cumsum(np.bincount(beam, minlength=self.beams.size)))
        sections = {}
        for done, (mark, rows) in enumerate(self.of_type.items()):
            if progress:
                progress("Drawing the designs", done, len(pages))
            own = np.concatenate([of_beam[row] for row in rows])
            checks = zoned.take(own)
            found = members.search.trials.run(checks.row, {n: take(v, own) for n, v in changes.items()}, working=True)
            self._heading(pages[mark], rows)
            self._pictures(pages[mark], charts, rows[0], checks, found)
            self._rules(pages[mark], checks, found)
            sign_off(pages[mark])
            sections[mark] = self._governing(rows[0], checks, found)
        if sections:
            names = {name for own in sections.values() for section in own for name in section.inputs}
            workings = Workings(design.problem.code, names, self.beams.system)
            for done, (mark, page) in enumerate(pages.items()):
                if progress:
                    progress("Writing their working", done, len(pages))
                workings.write(page, sections[mark])
                page.sheet.print_area(0, 0, page.row - 1, len(WIDTHS) - 1)
        if progress:
            progress("Saving the calculations", 0, 0)

    def _contents(self) -> None:
        design, beams = self.design, self.beams
        header = ["Type", "Section", *(f"{name} links" for name in ZONE_NAMES), "Verdict", "Beams"]
        lines = []
        for mark, rows in self.of_type.items():
            links = [texts[rows[0]] for texts in self.zone_texts]
            named = some([beams.labels[row] for row in rows], 40)
            lines.append([mark, self.section[rows[0]], *links, LABELS[design.verdicts[rows].max()], named])
        fields = fields_of([header, *lines], 45) if lines else [Field(name, []) for name in header]
        fields[-2] = fields[-2]._replace(colours=[BY_WORD[word] for word in fields[-2].cells])
        page = Page(self.pen, "Contents", notes.title(design, "calculations of links"), [f.width for f in fields])
        page.sheet.set_portrait()
        page.paragraphs([provenance(beams)], {"font_color": GREY})
        page.paragraphs([f"To {self.code}.", notes.tally(design)], {"bold": True, "bg_color": PALE})
        if left_out := [beams.labels[row] for row in np.flatnonzero(~design.found).tolist()]:
            page.paragraphs([f"No calculation, for the reasons on the schedule: {some(left_out, 40)}"], WARNING)
        page.paragraphs(notes.warnings(design), WARNING)
        page.main_table(fields, freeze=False)
        page.heading("Notes")
        page.paragraphs(notes.basis(design))
        sign_off(page)

    def _page(self, mark: str) -> Page:
        page = Page(self.pen, mark, notes.title(self.design, f"links of type {mark}"), WIDTHS)
        page.sheet.set_portrait()
        page.sheet.repeat_rows(0)
        return page

    def _heading(self, page: Page, rows: list[int]) -> None:
        design, first = self.design, rows[0]
        worst = max(rows, key=lambda row: design.verdicts[row])
        verdict = Verdict(design.verdicts[worst])
        parts = "; ".join(f"{name} {texts[first]}" for name, texts in self.parts.items() if texts[first])
        page.paragraphs([provenance(self.beams)], {"font_color": GREY})
        page.paragraphs([f"Beams: {some([self.beams.labels[row] for row in rows], 40)}"], {"bold": True})
        page.paragraphs([f"To {self.code}.", f"Section {self.section[first]} {self.units[0]}; {parts}."])
        reason = f": {design.reasons[worst]}" * bool(design.reasons[worst])
        page.paragraphs([f"{verdict.label.capitalize()}{reason}"], BY_VERDICT[verdict])

    def _pictures(self, page: Page, charts: Charts, beam: int, checks: Zoned, found: Check) -> None:
        design, members = self.design, self.design.members
        length, member = design.length[beam], design.problem.member[beam]
        if not length > 0:
            page.paragraphs([f"Links {design.links[MID][beam]} throughout. Give span for an elevation and a weight."])
            return
        edges = np.array([0, design.left[beam], length - design.right[beam], length])
        places = _places_of_links(edges, design.counts[:, beam].astype(int))
        zones = [Zone(edges[z], edges[z + 1], places[z], self.zone_texts[z][beam]) for z in (LEFT, MID, RIGHT)]
        depth, cover = members.depth[member] / members.unit, members.cover[member] / members.unit
        page.heading(f"Elevation ({self.units[0]}; the depth is not to scale)")
        _place(page, charts.elevation([zone for zone in zones if zone.words], depth, cover, self.side_counts[member]))

        placed = np.flatnonzero(np.isfinite(checks.x))
        if placed.size:
            zone, shear = checks.zone[placed], abs(checks.actions["VEd"][placed])
            x = np.clip(
                checks.x[placed], edges[zone], edges[zone + 1]
            )  # a station beyond a zone is checked at its edge
            order = np.lexsort((-shear, x, zone))
            greatest = order[(np.diff(x[order], prepend=-1) != 0) | (np.diff(zone[order], prepend=-1) != 0)]
            page.heading("Envelope of the shear, and the resistance under the same case")
            page.paragraphs([self.relief])
            _place(page, charts.envelope(x[greatest], shear[greatest], found.V[placed][greatest], length, self.units))

    def _case_names(self, checks: Zoned, entries: Sequence[int]) -> list[str]:
        problem, rows = self.design.problem, checks.row[entries]
        names = []
        for row, x, name in zip(rows, checks.x[entries], problem.name_rows(rows), strict=True):
            if x == x and x != problem.stations.x[row]:
                name = f"{name.partition(' at ')[0]} at {x:.0f} {self.units[0]}, where the links change"
            names.append(", ".join(filter(None, (self.beams.labels[problem.beam_of_row[row]], name))))
        return names

    def _rules(self, page: Page, checks: Zoned, found: Check) -> None:
        """Each rule where it comes nearest to its limit, over every station of every case."""
        shear = abs(checks.actions["VEd"])
        rules, worst, used = found.rules, [], []
        for rule in rules:
            with np.errstate(all="ignore"):
                ratio = np.where(rule.applies, np.nan_to_num(rule.demand / rule.limit, posinf=999), -1.0)
            worst.append(int(np.lexsort((shear, ratio.round(9), ~rule.holds))[-1]))
            used.append(float(ratio[worst[-1]]))
        at = list(zip(rules, worst, strict=True))
        page.heading("Each rule where it governs, of every station in every case")
        page.table(
            [
                Field("Rule", [rule.meaning for rule in rules]),
                Field("Where", self._case_names(checks, worst)),
                Field("Demand", [figure(rule.demand[i]) for rule, i in at], number_format="General"),
                Field("Limit", [figure(rule.limit[i]) for rule, i in at], number_format="General"),
                Field("Ratio", used, number_format="0.00"),
                Field("Unit", [rule.unit for rule in rules]),
                Field("Result", [rule.verdict[i] for rule, i in at], colours=[BY_WORD[r.verdict[i]] for r, i in at]),
                Field("Clause", [str(rule.clause) for rule in rules]),
            ]
        )

    def _governing(self, beam: int, checks: Zoned, found: Check) -> list[Section]:
        """The section that is most heavily used in each zone, the worst first."""
        design, stations = self.design, self.design.problem.stations
        order = np.lexsort((abs(checks.actions["VEd"]), found.utilisation.round(9), found.codes))[::-1]
        worst = order[np.sort(np.unique(checks.zone[order], return_index=True)[1])].tolist()
        sections = []
        for entry, name in zip(worst, self._case_names(checks, worst), strict=True):
            zone, row = checks.zone[entry], checks.row[entry]
            inputs = {name: value[row] if is_array(value) else value for name, value in stations.inputs.items()}
            inputs |= {name: values[entry] for name, values in checks.actions.items()}
            inputs |= {"links": design.links[zone][beam], "side_bars": design.side_bars[beam]}
            given = {name: value for name, value in inputs.items() if not is_blank(value) and name not in PREFERENCES}
            place = f"{ZONE_NAMES[zone]} zone" if len(worst) > 1 else "Working"
            heading = f"{place}, with links {design.links[zone][beam]}: {name}"
            sections.append(Section(heading, as_numbers(given, found.result.model)))
        return sections


def _places_of_links(edges: Array, counts: Array) -> list[Array]:
    """In each zone. The links on the two boundaries are counted with the middle."""
    left, mid, right = (np.linspace(edges[z], edges[z + 1], counts[z] + (z != MID)) for z in (LEFT, MID, RIGHT))
    return [left[:-1], mid, right[1:]]


def _place(page: Page, chart: Any) -> None:
    page.sheet.insert_chart(page.row, 0, chart, {"y_offset": 4})
    for _ in range(chart.height // ROW + 1):
        page.sheet.set_row_pixels(page.row, ROW)
        page.row += 1
