"""What a calculation says to provide, in the words of `sizing/provide.py`."""

from dataclasses import replace
from typing import Any

from shearxl.core.arrays import fill, maximum, where
from shearxl.core.units import LENGTH, NUMBER, STRESS
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model
from shearxl.sizing.provide import NOT_YET, TOO_CLOSE
from shearxl.sizing.stock import LINKS, NO_ANSWER, NO_LINKS, Stock, ample_links, fewest_legs, most_legs, most_side_bars
from shearxl.tracing import Case, Cell, entered
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.design.link_search import COARSE, SIDES, Limits, LinkSearch, list_side_bars
from shearxl.workbooks.design.page import DesignSheet, reason_in
from shearxl.workbooks.design.trials import ANY_SHEAR, FAIL, LOADED, PASS, FibreClasses, bar_letter, links_text, trial

TWISTED = "N(in_TEd)<>0"
CHOSEN = ("dbv", "legs", "Asv", "s")


def _linked(case: Case, names: tuple[str, ...], purpose: str) -> dict[str, Any]:
    """Symbols for inputs whose cells will hold formulas."""
    return entered(case.program, (replace(INPUTS[name], meaning=purpose) for name in names))


class Provision:
    """Declares the trials in a case. `lay_out` writes them."""

    def __init__(self, case: Case, code: Model, beam: Any) -> None:
        self.stock = stock = Stock.of(code.id, case.program.system)
        self.shear = entered(case.program, [LOADED], [LOADED.name])[LOADED.name]
        grade = fill(case.inputs.get("fyv", beam.fyv), stock.fyv)
        loaded = {"VEd": self.shear, "fyv": grade}
        self.links = LinkSearch(case, code, stock, "links", loaded)
        twisted = self.links.twisted
        self.untwisted = LinkSearch(case, code, stock, "untwisted", loaded, ["TEd"]) if twisted else None
        self.classes = FibreClasses(case, code, {"VEd": self.shear}) if "fR3" in code.inputs else None

        thinnest: Any = stock.bars[-1].diameter
        for bar in reversed(stock.bars[:-1]):
            thinnest = where(fill(beam.dbv, 0.0) <= bar.diameter + 0.1, bar.diameter, thinnest)
        self.ample_sides = _linked(case, SIDES if twisted else (), "ample")
        self.bare = trial(case, code, loaded | self.ample_sides, LINKS)
        self.ample = trial(case, code, loaded | self.ample_sides | ample_links(beam.b, thinnest), LINKS)
        self.chosen_inputs = _linked(case, CHOSEN + (SIDES if twisted else ()), "chosen")
        self.chosen = trial(case, code, loaded | self.chosen_inputs, LINKS)
        across = fewest_legs(beam.b, beam.cover, stock.bars[-1].diameter, self.ample.run.beam.step("leg_spacing_limit"))
        fewest = maximum(fill(beam.legs, USUAL_LEGS), across)
        self.measures = {
            "thinnest": case.declare(thinnest, "thinnest", LENGTH),
            "fewest": self.ample.case.declare(fewest, "fewest_legs", NUMBER),
            "most": self.ample.case.declare(maximum(most_legs(beam.b, beam.cover), fewest), "most_legs", NUMBER),
            "grade": case.declare(grade, "link_grade", STRESS),
            "sides": case.declare(most_side_bars(beam.h), "most_side_bars", NUMBER),
        }

    @property
    def cells(self) -> list[Cell]:
        """The traced cells that the trials and the wording need."""
        assert self.ample.run.verdict
        assert self.chosen.run.verdict
        own = [self.bare.outcome, self.ample.outcome, self.ample.run.verdict, self.chosen.run.verdict]
        own += [*self.links.cells, *self.measures.values(), *(self.untwisted.cells if self.untwisted else [])]
        return own + ([self.classes.outcome] if self.classes else [])

    def lay_out(self, sheet: DesignSheet) -> None:
        """Then `own.provide` is the answer in words, and `own.required` the least Asv/s that breaks no rule."""
        bare = self.bare.outcome.name
        sheet.link(self.shear, ANY_SHEAR)
        sheet.aside("own.sound", f"IFERROR(AND(ISNUMBER(in_VEd),ISNUMBER({bare})),FALSE)")
        self._search(sheet)
        sheet.aside("own.linked", f"links.best<N({bare})")
        for name in CHOSEN:
            sheet.link(self.chosen_inputs[name], f'IF(own.linked,links.{name},"")')
        sheet.aside("own.required", f'IF(own.sound,IF({bare}<{FAIL},"none",links.required),"no result")')
        sheet.aside("own.remarks", "&".join(self._remarks(sheet)))
        assert self.ample.run.verdict
        assert self.chosen.run.verdict
        ample = self.ample.outcome.name
        hindrance = reason_in(self.ample.run.verdict.name)
        why = f"IF(N({ample})={FAIL},{hindrance},{quoted(TOO_CLOSE)})"
        hopeless = f'IF(ISNUMBER({ample}),"{NO_ANSWER}: "&{why},"{NOT_YET}: "&{hindrance})'
        unlinked = f'IF({bare}={PASS},"{NO_LINKS}","{NOT_YET}: "&{reason_in(self.chosen.run.verdict.name)})'
        letter = "" if self.stock.bars[0].name else bar_letter(self.measures["grade"].name, self.stock.letter) + "&"
        text = links_text("links.legs", f"{letter}links.size", "links.s")
        head = f"IF(own.linked,{text},IF({bare}<{FAIL},{unlinked},{hopeless}))"
        whole = f'{head}&IF(own.remarks="",""," ("&MID(own.remarks,3,9999)&")")'
        sheet.aside("own.provide", f'IF(own.sound,IFERROR({whole},""),"")')

    def _search(self, sheet: DesignSheet) -> None:
        thinnest, fewest, most, _, most_sides = (f"N({cell.name})" for cell in self.measures.values())
        limits = Limits(thinnest, f"MAX({fewest},{USUAL_LEGS})", most)
        wanted = f"AND(own.sound,N({self.bare.outcome.name})>{PASS})"
        if not self.untwisted:
            self.links.lay_out(sheet, limits, wanted)
            self.links.finish(sheet, limits)
            return
        self.untwisted.lay_out(sheet, limits, f"AND({wanted},{TWISTED})", COARSE)
        self.untwisted.finish(sheet, limits)
        sheet.aside("own.untwisted", f"IF(untwisted.best<{FAIL},untwisted.Asv/untwisted.s,0)")
        sheet.aside("own.most_sides", f"MAX({most_sides},1)")
        letter = bar_letter("N(in_fy)", self.stock.letter)
        list_side_bars(sheet, self.stock, "links.fewest_sides", "own.most_sides", letter)
        for name in SIDES:
            ample = f"INDEX(side_stock.{name},MATCH(own.most_sides,side_stock.largest,0))"
            sheet.link(self.ample_sides[name], f'IF({TWISTED},{ample},"")')
            sheet.link(self.chosen_inputs[name], f'IF({TWISTED},INDEX(side_stock.{name},links.sides),"")')
        area, count, size = (sheet.case.program.inputs[self.ample_sides[name].node].name for name in SIDES)
        limits = limits._replace(sides=(area, count, size), least_area="own.untwisted")
        self.links.lay_out(sheet, limits, wanted)
        self.links.side_bars(sheet, TWISTED, "own.most_sides")
        self.links.finish(sheet, limits)

    def _remarks(self, sheet: DesignSheet) -> list[str]:
        """Formulas for each remark after a semicolon, or for empty text."""
        assert self.chosen.run.verdict
        bare = f"N({self.bare.outcome.name})"
        remarks = []
        if self.untwisted:
            sides = 'IF(links.sides>1,", with side bars "&INDEX(side_stock.text,links.sides),"")'
            remarks.append(f'IF(AND(own.linked,{TWISTED}),"; closed"&{sides},"")')
        remarks.append(
            f'IF(AND(own.linked,links.best=1),"; no pass yet: "&{reason_in(self.chosen.run.verdict.name)},"")'
        )
        if self.classes:
            self.classes.lay_out(sheet)
            found = '"; or fibre class "&own.least_class&" without links"'
            remarks.append(f'IF(OR({bare}={PASS},own.least_class=""),"",{found})')
        if self.stock.fyv != 500:
            assumed = quoted(f"; no fyv is given, so {STRESS.show(self.stock.fyv, sheet.system)} is assumed")
            remarks.append(f'IF(AND(own.linked,N(in_fyv)=0),{assumed},"")')
        if self.classes:
            remarks.append('IF(AND(own.linked,own.least_class=""),"; no fibre class will do instead","")')
        return [*remarks, f'IF({bare}={PASS},"; no links are needed","")']
