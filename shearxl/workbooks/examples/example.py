"""What the worked examples share: their first page, and the comparison with the add-in below the printed part."""

from collections.abc import Iterable, Mapping
from typing import Any

from openpyxl import Workbook

from shearxl.catalogue import find_model
from shearxl.tracing import Case, Program, entered, specs_of
from shearxl.workbooks.accuracy import basis_note, declare_spread, spread_note
from shearxl.workbooks.kit import Column, LiveSheet, style
from shearxl.workbooks.kit.live import NO_RESULT

NO_ADD_IN, AGREEMENT = "not loaded", 0.005
DIFFERS = 'IF(COUNTIF(compared.verdict,"DIFFER")>0,"; the add-in differs, as shown below the printed part","")'


def case_of(ids: Iterable[str], names: Iterable[str]) -> Case:
    """The models, traced on these inputs. Only what they all need must be filled in."""
    program, models = Program("SI"), [find_model(model) for model in ids]
    required = set.intersection(*(set(model.required) for model in models))
    return Case(program, models, entered(program, specs_of(models, names), required))


class Example(LiveSheet):
    """`values` are what the inputs start with."""

    def __init__(self, book: Workbook, tab: str, case: Case, values: Mapping[str, Any], prefix: str = "") -> None:
        self.spreads = {model: declare_spread(case, run, values) for model, run in case.runs.items()}
        super().__init__(book, tab, case, prefix)
        self.values = values
        self.start_with_example(values)
        self._compared: list[tuple[str, str, str, str]] = []
        self.options: dict[str, str] = {}  # the cells that the add-in's calls get as the range `options`, by name

    def start(self, title: str, subtitle: str, lines: int = 4, check: str = "") -> None:
        """The head of the page. Without models, the status is the formula `check`, after the inputs' own faults."""
        self.head(title, subtitle)
        self.banner(list(self.case.runs.values()), lines, DIFFERS, "check")
        faults = "&".join(cell.name for cell in self.case.faults.values())
        self._check = f'=IF({faults}<>"","error: "&MID({faults},3,9999),{check})' if check else ""

    def ask(self, names: Iterable[str], **remarks: str) -> None:
        for name in names:
            self.input(name, self.values.get(name), remarks.get(name))

    def results(self, meanings: Mapping[str, str], working: str | None = None) -> None:
        """Each model's strength and its spread."""
        self.heading("Result" if len(meanings) == 1 else "Results")
        for model, meaning in meanings.items():
            self.result(self.case.runs[model], meaning, working)
            spread_note(self, self.spreads[model])
            self.compare(model, meaning, f"out_{model}", f'SHEAR_MODEL("{model}",options)')
        self.options = {name: f"in_{name}" for name in self.entries}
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
        super().finish()
