"""What the worked examples share: their first page, and the comparison with the add-in below the printed part."""

from collections.abc import Iterable, Mapping
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as Place

from shearxl.catalogue import find_model
from shearxl.tracing import Case, Program, entered, specs_of
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.accuracy import basis_note, declare_spread, spread_note
from shearxl.workbooks.kit import Column, LiveSheet, style
from shearxl.workbooks.kit.example_values import CHANGED
from shearxl.workbooks.kit.live import NO_RESULT
from shearxl.workbooks.predicting import notation
from shearxl.workbooks.predicting.form import giving_way

NO_ADD_IN = "not loaded"
AGREEMENT = 0.005
DIFFERS = 'IF(COUNTIF(compared.verdict,"DIFFER")>0,"; the add-in differs, as shown below the printed part","")'

SPAN = ("loading", "a", "span")
FIBRES = ("dosage", "lf", "df", "fibre", "fR1", "fR3")
# The meaning and the remark of the inputs that these sheets take in a drawing's terms.
WORDS = {
    "Asl": ("Tension bars, such as 4H25, or their area", '=IF(bars.read,ROUND(in_Asl,0)&" mm²","")'),
    "Asv": (
        "Links, such as H8@200, or the area of all their legs",
        '=IF(links.read,ROUND(in_Asv,1)&" mm² at "&in_s&" mm","Blank for none")',
    ),
    "s": ("", "Only for links given by area"),
    "fyv": (
        "",
        '=IF(AND(TRIM(typed.fyv)="",ISNUMBER(in_fyv)),in_fyv&" MPa, from the letter","Needed unless H, N or R")',
    ),
    "db": ("", "Blank: from the bars, or the default"),
    "loading": ("Kind of load: point or uniform", "Blank is a point load"),
    "a": ("", "For a point load"),
    "span": ("Span between the supports' centres", "For a uniform load, in place of a"),
    "dosage": ("Steel fibres: dosage", "78.5 kg/m³ is 1 % by volume"),
    "Vf": ("Steel fibres: volume", "If given, it replaces the dosage"),
    "lf": ("", "Needed with a dosage"),
    "df": ("", "Needed with a dosage"),
    "fibre": ("Fibre shape", "Blank: hooked from 25 mm long"),
    "fR1": ("", "With fR3, in place of a dosage"),
    "fR3": ("", "With fR1"),
}


def case_of(ids: Iterable[str], names: Iterable[str]) -> Case:
    """The models, traced on these inputs. Only what they all need must be filled in."""
    program = Program("SI")
    models = [find_model(model) for model in ids]
    names = list(names)
    required = set.intersection(*(set(model.required) for model in models)) - ({"a"} if "span" in names else set())
    return Case(program, models, entered(program, specs_of(models, names), required))


class Example(LiveSheet):
    """`values` are what the inputs start with."""

    def __init__(self, book: Workbook, tab: str, case: Case, values: Mapping[str, Any], prefix: str = "") -> None:
        self.spreads = {model: declare_spread(case, run, values) for model, run in case.runs.items()}
        super().__init__(book, tab, case, prefix)
        self.values = values
        self.start_with_example(values)
        assert self.example
        self.example = self.example._replace(required=[*self.example.required, "a"])  # as plain to see as b or h
        self._drawn = "Asl" in self.entries  # whether it has a beam, and so takes a drawing's terms
        self._compared: list[tuple[str, str, str, str]] = []
        self.options: dict[str, str] = {}  # the cells that the add-in's calls get as the range `options`, by name

    def start(self, title: str, subtitle: str, lines: int = 4, check: str = "", example: str = "") -> None:
        """The head of the page. Without models, the status is the formula `check`, after the inputs' own faults.

        `example` says what the inputs start as, and is shown only until they are changed.
        """
        self.head(title, f'={quoted(subtitle)}&IF({CHANGED},"",{quoted(f" {example}")})' if example else subtitle)
        self.banner(list(self.case.runs.values()), lines, f"slips&{DIFFERS}", "check")
        faults = "&".join(cell.name for cell in self.case.faults.values())
        self._check = f'=IF({faults}<>"","error: "&MID({faults},3,9999),{check})' if check else ""

    def ask(self, names: Iterable[str], **remarks: str) -> None:
        """Write a row for each input, with its starting value and any remark given under its name."""
        for name in names:
            meaning, remark = WORDS.get(name, ("", None)) if self._drawn else ("", None)
            self.input(name, self.values.get(name), remarks.get(name, remark), meaning)

    def starting(self, name: str, value: Any) -> Any:
        """The example's dosage, and its links' spacing and strength, give way to the user's own description."""
        if name in ("s", "fyv") and value:
            return f'=IF(AND(ISTEXT(typed.Asv),typed.Asv<>"{self.values["Asv"]}"),"",{value:g})'
        if name == "dosage" and value:
            return giving_way(value, (other for other in ("Vf", "ff", "fR1", "fR3") if other in self.entries))
        return super().starting(name, value)

    def field(self, name: str, value: Any, column: int, row: int | None = None) -> Place:
        """The cells of the bars and the links take text, so nothing is refused as it is typed into them."""
        place = super().field(name, value, column, row)
        if name in ("Asl", "Asv"):
            self.sheet.data_validations.dataValidation.pop()
        return place

    def _read_entries(self) -> None:
        """Point the formulas at the numbers in the bars' and links' texts, and name the cells that hold a slip."""
        formulas = {}
        if self._drawn:
            formulas = notation.reading({name: f"typed.{name}" for name in notation.TYPED if name in self.entries})
        cells = {name: f'"; see cell {self.places[self.entries[name]].coordinate}"' for name in self.entries}
        slips = [f'IF({fault.name}="","",{cells[name]})' for name, fault in self.case.faults.items() if name in cells]
        if self._drawn and "span" in cells:
            slips.append(f'IF(IF(in_loading="uniform",ISNUMBER(in_a),N(in_a)=0),{cells["a"]},"")')
        formulas["slips"] = "&".join([*slips, *["drawn.help"] * self._drawn])
        self.line("The entries, as they are read", style.HEADING)
        for symbol, formula in formulas.items():
            self.put(1, symbol, style.ASIDE, span=2)
            self.symbols[symbol] = f"$C${self.put(3, f'={formula}', style.ASIDE).row}"
            self.row += 1

    def results(self, meanings: Mapping[str, str], working: str = '""') -> None:
        """Each model's strength and its spread. `working` is a formula for words beside it."""
        self.heading("Result" if len(meanings) == 1 else "Results")
        for model, meaning in meanings.items():
            load = f'"Uniform load: "&ROUND(2000*out_{model}/in_span,1)&" kN/m. "'
            uniform = f'IF(in_loading="uniform",{load},"")&' if "span" in self.entries else ""
            self.result(self.case.runs[model], meaning, f'=IF(ISNUMBER(out_{model}),{uniform}{working},"")')
            spread_note(self, self.spreads[model])
            self.compare(model, meaning, f"out_{model}", f'SHEAR_MODEL("{model}",options)')
        self.options = {name: f"typed.{name}" for name in self.entries}
        basis_note(self, "mean")

    def ranges(self) -> None:
        """Each model's range, once for those that share it."""
        found: dict[str, list[str]] = {}
        for model, run in self.case.runs.items():
            found.setdefault(run.model.range_text(), []).append(model)
        for text, models in found.items():
            self.note(f"Range of {' and '.join(models)}: {text}.")

    def compare(self, name: str, meaning: str, own: str, call: str) -> None:
        """Set the add-in's `call` beside the formula `own`. If it has a `name`, its cell is `addin_<name>`."""
        self._compared.append((name, meaning, own, call))

    def finish(self) -> None:
        """Write the table that compares the sheet's results with the add-in's, and then complete the sheet."""
        self.unprinted("The same from the add-in")
        names, meanings, own, calls = zip(*self._compared, strict=True)
        absent = self._compared[0][3]  # in LibreOffice, an INDEX hides that a function is unknown
        missing = f'IF(IFERROR(ERROR.TYPE({absent}),0)=5,"{NO_ADD_IN}","{NO_RESULT}")'  # 5 is #NAME?
        theirs = [f"=IFERROR({absent},{missing})"]
        theirs += [f'=IF(compared.theirs.1="{NO_ADD_IN}","{NO_ADD_IN}",IFERROR({c},"{NO_RESULT}"))' for c in calls[1:]]
        verdict = (
            f'=IF(theirs="{NO_ADD_IN}","Not compared: no add-in",IF(COUNT(own,theirs)<2,"Not compared",'
            f'IF(ABS(own-theirs)<={AGREEMENT}*ABS(theirs),"Agree, within {AGREEMENT:.1%}","DIFFER")))'
        )
        columns = {
            "meaning": Column("Result", meanings, span=5, look=style.WORDS),
            "own": Column("This sheet", [f"={formula}" for formula in own], span=2),
            "theirs": Column("Add-in", theirs, span=2),
            "verdict": Column("", verdict, span=4, look=style.SOURCE),
        }
        rows = self.table("compared", columns)
        self.highlight(f"J{rows[0]}:J{rows[-1]}", f'$J{rows[0]}="DIFFER"', style.BAD)
        for name, row in zip(names, rows, strict=True):
            if name:
                self.name(self.sheet[f"H{row}"], f"{self.prefix}addin_{name}", everywhere=True)
        if self.options:
            given = [f'=IF(ISBLANK({cell}),"",{cell})' for cell in self.options.values()]
            names_column = Column("Input", list(self.options), look=style.ASIDE)
            rows = self.table("given", {"name": names_column, "value": Column("Value", given, "General")})
            self.symbols["options"] = f"$A${rows[0]}:$B${rows[-1]}"
        if self._check:
            self.symbols["check"] = self.name(self.line(self._check, style.ASIDE), "_check")
        self._read_entries()
        super().finish()
