"""The rows of a design's inputs, with what stands for a blank and what is being ignored."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl.worksheet.datavalidation import DataValidation

from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.table import GROUPS, Input
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.design.clauses import as_formula, clause_formula
from shearxl.workbooks.design.form import FACTORS, SIZES
from shearxl.workbooks.design.unprinted import UnprintedPart
from shearxl.workbooks.design.words import INPUT_WORDS
from shearxl.workbooks.kit import Column, labels, style, typesetting
from shearxl.workbooks.kit.live import LEFT_OVER

ENTRY, ENTRY_UNIT, ADVICE, SKETCH = 5, 6, 7, 9  # the columns of the inputs
FIELD = style.INPUT._replace(size=9)
FIGURE = style.WORDS._replace(align="right")
BOLD = style.WORDS._replace(bold=True)
SMALL = style.SOURCE._replace(size=8)
UNUSED, UNLISTED = "Not used", "Not in the list"
FIRST_GROUPS = ("Actions", "Bars for torsion and deep beams", "Span")  # of the further inputs
ORIGINS = {"d": "from the cover", "Asl": "from the bars", "Asv": "from the links", "fc": "from the class"}
ORIGINS |= dict.fromkeys(("fcu", "fR1", "fR3"), "from the class")


class InputRows(UnprintedPart):
    """In formulas, `typed.fc` is what the user entered, and `in_fc` the value that counts."""

    shift = 0  # columns from the page to where the inputs are being laid out

    def inputs_heading(self, text: str = "Inputs (yellow cells)", whole: bool = False) -> int:
        """The heading, after a line for any of the example's values in a changed beam. Returns the next row."""
        if self.example:
            words = quoted(LEFT_OVER[0].upper() + LEFT_OVER[1:])
            look = style.WARNING._replace(fill=None, size=8, bold=True, edge="none", wrap=False, shrink=True)
            self.line(f'=IF(example.left="","",{words}&MID(example.left,3,999)&".")', look)
        else:
            self.gap()
        self.heading(text, whole=whole)
        return self.row

    def describe(self, meaning: str, unit: str, advice: str, symbol: str = "") -> None:
        """A row of the inputs, but for its entry."""
        shift = self.shift
        line = style.WORDS._replace(wrap=False, shrink=True)
        self.put(shift + 1, typesetting.in_type(typesetting.marked(symbol), line), line)
        self.put(shift + 2, meaning, line, span=ENTRY - 2)
        self.put(shift + ENTRY_UNIT, unit, line)
        place = self.put(shift + ADVICE, advice, SMALL._replace(wrap=False, shrink=True, edge="none"), span=2)
        for start, look in ((UNUSED, style.WARNING), (UNLISTED, style.BAD)) if advice.startswith("=") else ():
            self.highlight(place.coordinate, f'LEFT(${place.column_letter}${place.row},{len(start)})="{start}"', look)
        self.row += 1

    def further_inputs(self, top: int) -> None:
        """Lay out the form's further inputs beside the page from the row `top`, and print those that are given."""
        further = self.form.further
        if not further:
            return
        row = self.row
        self.row = top
        self.shift = len(self.widths) + 1
        self.put(self.shift + 1, "Further inputs (printed only when given)", style.HEADING._replace(wrap=False), span=8)
        self.row += 1
        groups = {spec.name: group for group, specs in GROUPS.items() for spec in specs}
        for group in dict.fromkeys((*FIRST_GROUPS, *GROUPS, "Factors")):
            if names := [name for name in further if groups.get(name, "Factors") == group]:
                self.put(self.shift + 1, group, style.SUBHEADING._replace(size=9, wrap=False), span=6)
                self.row += 1
                for name in names:
                    self.further_row(name)
        self.row = row
        self.shift = 0
        self.aside("own.further", f'IFERROR({"&".join(map(self._if_given, further))},"; one holds an error")')
        self.make_room(3, 8.5)
        none = "None of the further inputs, which stand to the right of this page, is given."
        words = f'=IF(own.further="","{none}","Also given: "&MID(own.further,3,9999)&".")'
        self.highlight(f"A{row}", f'LEFT($A${row},2)="No"', style.SOURCE)
        self.line(words, style.WORDS._replace(size=8.5, edge="none"))

    def further_row(self, name: str) -> None:
        """The row of one of the further inputs."""
        self.ask(name, self.form.values[name])

    def _if_given(self, name: str) -> str:
        cell = self.entries[name]
        meaning = INPUT_WORDS.get(name, (labels.meaning_of(cell),))[0]
        start = quoted(f"; {meaning[0].lower()}{meaning[1:]} = ")
        unit = labels.unit_of(cell, self.system)
        return f'IF(TRIM(typed.{name})="","",{start}&typed.{name}&{quoted(f" {unit}".rstrip())})'

    def choose(self, name: str, value: Any, words: Iterable[str]) -> None:
        """An entry that is one of some words, which the trace does not see."""
        place = self.put(self.shift + ENTRY, self.starting(name, value), FIELD)
        rule = DataValidation(type="list", formula1=quoted(",".join(words)), allow_blank=True, showErrorMessage=True)
        rule.add(place)
        self.sheet.add_data_validation(rule)
        self.symbols[f"typed.{name}"] = self.name(place, f"in_{name}", everywhere=True)

    def ask(self, name: str, value: Any, unused: str = "", advice: str | None = None) -> None:
        """An input's row. `unused` is a further condition under which it is being ignored."""
        cell = self.entries[name]
        spec = self.entries[name].node.data.spec
        meaning, usual = INPUT_WORDS.get(name, (labels.meaning_of(cell), ""))
        is_long = isinstance(value, float) and len(f"{value:.10g}") > 8  # as an area from a drawing's text is
        self._dress(
            self.field(name, value, self.shift + ENTRY), FIELD, style.four_figures(value) if is_long else "General"
        )
        filled = f'TRIM(typed.{name})<>""'
        cases = []
        if unused:
            cases.append((f"AND({filled},{unused})", quoted(f"{UNUSED} by this code")))
        if name in self.case.idle:
            cases.append((f"AND({filled},{self.case.idle[name].name})", quoted(f"{UNUSED} for this beam")))
        cases += self._remarks(name, spec, filled)
        if spec.choices and not usual:
            usual = ", ".join(spec.choices)
        if spec.is_number and not usual and advice is None and not self.shift:
            cases.append((f"NOT({filled})", '"Not given"'))
        symbol = self._printed[name] if spec.is_number and name not in ("legs", "layers", "dosage") else ""
        self.describe(
            meaning, labels.unit_of(cell, self.system), _first(cases, usual if advice is None else advice), symbol
        )

    def _remarks(self, name: str, spec: Input, filled: str) -> list[tuple[str, str]]:
        """Where an input gives way to another, and what stands for it while it is blank."""
        values = self.form.values
        runs = list(self.case.runs.values())
        cases = []
        if name == "s" and "Asv" in values:
            self.link(self.case.inputs[name], 'IF(OR(TRIM(typed.s)="",TRIM(typed.Asv)="0"),"",typed.s)')
            cases.append((f'AND({filled},TRIM(typed.Asv)="0")', quoted(f"{UNUSED}: the area is 0")))
        area = {"bar_count": "Asl", "dbv": "Asv"}.get(name)
        if area in values:
            cases.append((f"AND({filled},N(typed.{area})>0)", quoted(f"{UNUSED} for the area given")))
        used = self.case.derived.get(name) or (runs[0].steps.get(name) if len(runs) == 1 else None)
        used = used if used in self.wanted else self.entries[name]
        if self.system == "US" and name in ("fc", "fy", "fyv"):
            cases.append((f"ISNUMBER({self.entries[name].name})", f'ROUND(1000*{self.entries[name].name},0)&" psi"'))
        if spec.is_number and name != "legs" and (used is not self.entries[name] or name in ORIGINS):
            origin = quoted(f" {ORIGINS.get(name, 'by default')}")
            if name in FACTORS and used.about is not spec:
                clause = clause_formula(labels.source_of(used), runs[0], default=True)
                text = as_formula(clause)
                origin += f'&IF({text}="",""," ("&{text}&")")' if clause else ""
            blank = f"AND(NOT({filled}),ISNUMBER({used.name}))"
            cases.append((blank, f"ROUND({used.name},{_places(name)})&{origin}"))
        return cases

    def listed(self, name: str, value: Any) -> None:
        """The row of a class or a size, and the look-up that makes numbers of it. A typed number comes first."""
        gives, rows = self.form.listings[name]
        word = f"typed.{name}"
        self.choose(name, value, rows)
        columns = {"word": Column(name, list(rows), look=style.WORDS)}
        columns |= {part: Column(part, [row[at] for row in rows.values()]) for at, part in enumerate(gives)}
        self.later(f"The list for {name}", name, columns)
        self.aside(f"{name}.place", f"IFERROR(MATCH(TRIM({word}),{name}.word,0),0)")
        typed = [part for part in gives if part in self.form.values]
        given = "OR(" + ",".join(_is_given(part) for part in typed) + ")"
        for part in gives:
            found = f"IF({name}.place>0,INDEX({name}.{part},{name}.place),TRIM({word}))"
            if part not in self.case.inputs:
                area = SIZES[name][2]
                count = "typed.bar_count" if area == "Asl" else f"IF(N(typed.legs)>0,typed.legs,{USUAL_LEGS})"
                there = "N(typed.bar_count)>0" if area == "Asl" else "N(in_s)>0"
                found = f'IF(AND({name}.place>0,{there}),{count}*INDEX({name}.{part},{name}.place),"")'
                self.link(self.case.inputs[area], f"IF({_is_given(area)},typed.{area},{found})")
            else:
                own = f'IF(TRIM(typed.{part})="","",typed.{part})' if part in typed else '""'
                self.link(self.case.inputs[part], f"IF({given},{own},{found})" if typed else found)
        cases = [(f'AND(TRIM({word})<>"",{given})', quoted(f"{UNUSED}: see the value below"))] if typed else []
        cases.append((f'AND(TRIM({word})<>"",{name}.place=0)', quoted(UNLISTED)))
        if name in SIZES and SIZES[name][2] in self.form.values:
            cases.append((f'AND(TRIM({word})<>"",{_is_given(SIZES[name][2])})', quoted(f"{UNUSED} for the area given")))
        meaning, advice = INPUT_WORDS[name]
        self.describe(meaning, "", _first(cases, advice))

    def form_rows(self, advice: Mapping[str, str]) -> None:
        """The rows of every input but the further ones. `advice` replaces the usual words beside some."""
        for name, value in self.form.values.items():
            if name in self.form.further:
                continue
            if name in self.form.listings:
                self.listed(name, value)
            else:
                self.ask(name, value, advice=advice.get(name))


def _is_given(name: str) -> str:
    """Any entry replaces a class or a size, even a 0."""
    return f'TRIM(typed.{name})<>""'


def _places(name: str) -> int:
    return 2 if name in ("d", "Asl", "Asv") else 3


def _first(cases: Sequence[tuple[str, str]], otherwise: str) -> str:
    """A formula for the text of the first case that holds."""
    formula = as_formula(otherwise)
    for condition, text in reversed(cases):
        formula = f"IF({condition},{text},{formula})"
    return f'=IFERROR({formula},"")' if cases else otherwise
