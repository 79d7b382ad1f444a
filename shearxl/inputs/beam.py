"""The beams that a model sees, and the record of what the model worked out and found."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Final, cast

import numpy as np

from shearxl.core.arrays import (
    BLANK,
    EVERY_BEAM,
    NO_BEAM,
    Array,
    Value,
    anywhere,
    everywhere,
    fill,
    is_array,
    known,
    once,
    put,
    take,
    where,
)
from shearxl.core.status import Finding, Status, Verdict
from shearxl.core.units import Amount, System
from shearxl.inputs.reading import Curve
from shearxl.inputs.table import FACES, INPUTS, RESIDUALS, STAND_INS

GRADE_NEEDED = "fyv is blank, and the beam does not pass if its links are mild steel: give fyv"
INSTEAD = {
    "d": "or give h and cover",
    "Asl": "or give bars, such as 4H25",
    "fc": "or give concrete, such as C35/45",
    "a": "or, for a uniform load, give loading=uniform and span",
    "lf": "or give fibre_size, such as 65/60",
}


class Beam:
    """Checked inputs in N, mm and MPa, with ratios as fractions and NaN for a blank.

    Read a shared input as `beam.fc`. Each is a numpy scalar that holds for every beam, or an array of `size`
    entries, so write formulas that broadcast. `size` is None when every input is a scalar.
    """

    # `values` is the instance's own dictionary, so that an input is an ordinary attribute. The rest is in slots.
    __slots__ = (
        *("__dict__", "values", "size", "specs", "curves", "basis", "when_absent", "system"),
        *("steps", "findings", "live", "part_of", "grade_assumed", "keeps_working", "keeps_words", "worked_out"),
    )

    def __init__(
        self,
        values: dict[str, Array],
        size: int | None,
        specs: Mapping[str, Any],
        curves: Mapping[str, tuple[Curve, ...]],
        basis: str,
        when_absent: Status,
        system: System = "SI",
    ) -> None:
        self.values: Final = values
        self.__dict__ = values
        self.size = size
        self.specs = specs
        self.curves = curves
        self.basis = basis  # "mean" or "design"
        self.when_absent = when_absent
        self.system = system  # the user's units, in which a code may have its own edition
        self.steps: dict[str, Any] = {}
        self.findings: list[Finding] = []
        self.live = EVERY_BEAM  # beams that can still get a value
        self.part_of: tuple[Beam, Array] | None = None  # the whole, and these beams' rows in it
        self.grade_assumed: Array | None = None  # where links of no stated grade are taken as mild steel
        self.keeps_working = True  # False where most steps are thrown away, so that they need not be recorded
        self.keeps_words = True  # False where only strengths and verdicts are read, so that remarks need not be made
        self.worked_out: dict[object, Array] = {}  # by the functions that are marked `once`

    if TYPE_CHECKING:  # an input that is not named is a blank of the class

        def __getattr__(self, name: str) -> Array: ...

    # Quantities that follow from the inputs.

    @property
    def rho(self) -> Array:
        """The ratio of the tension bars, Asl/(b d), as a fraction."""
        return self.Asl / (self.b * self.d)

    @property
    def a_d(self) -> Array:
        """The shear span over the effective depth."""
        return self.a / self.d

    @property
    def lf_df(self) -> Array:
        """The fibres' length over their diameter, or the ratio as given if either is blank."""
        return fill(self.lf / self.df, self.given("lf_df"))

    @property
    def rho_v(self) -> Array:
        """Asv/(b s), or 0 without stirrups."""
        return fill(self.Asv / (self.b * self.s), 0.0)

    @property
    @once
    def has_stirrups(self) -> Array:
        """The mask of the beams that have links."""
        return self.Asv > 0

    @property
    @once
    def has_fibres(self) -> Array:
        """The mask of the beams with a dosage, a fibre stress, a residual strength or a tension curve."""
        found = known(self.tension_curve)
        for name in ("Vf", "ff", *RESIDUALS):
            if name in self.values:
                found = found | (self.values[name] > 0)
        return found

    @property
    def has_flanges(self) -> Array:
        """The mask of the beams with a flange, top or bottom, that is wider than the web."""
        return (self.bf > self.b) | (self.bf2 > self.b)

    @property
    def hogging(self) -> Array:
        """Where the top face is in tension: as `face` says, or else where MEd is negative."""
        if "face" not in self.values:
            return self.MEd < 0
        return (self.face == FACES.index("top")) | (~known(self.face) & (self.MEd < 0))

    @property
    def lambda_(self) -> Array:
        """The input `lambda`, whose name Python reserves."""
        return self.given("lambda")

    @property
    def extrapolates(self) -> Array:
        """Where the user asks for the bare formula, with `extrapolate=yes`."""
        return self.extrapolate == 1

    def stirrup_stress(self) -> Array:
        """ρv fyv, or 0 without stirrups. Beams with stirrups need `fyv`."""
        self.need("fyv", self.has_stirrups, "with links")
        return where(self.has_stirrups, self.rho_v * self.fyv, 0.0)

    # Defaults and working.

    def given(self, name: str) -> Array:
        """An input or a model constant as given, or NaN."""
        return self.values.get(name, BLANK)

    def default(self, name: str, value: Value) -> Array:
        """The user's value of `name`, or else `value`. Either way it goes into the working."""
        self.steps[name] = chosen = fill(self.values.get(name, BLANK), value)
        return chosen

    def choice(self, name: str, default: str) -> Array:
        """The index among its `choices` of the word given for `name`. The word goes into the working."""
        choices = self.specs[name].choices
        usual = choices.index(default)
        index = fill(self.values[name], usual).astype(int) if name in self.values else cast(Array, np.int64(usual))
        self.steps[name] = Words(choices, index)
        return index

    def record(self, **steps: Any) -> None:
        """Add to the working: numbers in the engine's units (NaN where there is none), or `Words`."""
        self.steps.update(steps)

    def step(self, symbol: str) -> Array:
        """A number from the working so far, or NaN."""
        return self.steps.get(symbol, BLANK)

    # Findings.

    def add(self, finding: Finding) -> None:
        """Every finding comes through here."""
        self.findings.append(finding)
        if finding.status >= Status.NOT_APPLICABLE:
            self.live = self.live & np.logical_not(finding.mask)

    def flag(self, status: Status, mask: Array, text: str | Callable[[int], str], **amounts: Amount) -> None:
        """Give the beams in `mask` a status and a note. `text` may hold `{name}` for each amount.

        Any status but `ok` keeps a beam from passing a code. A remark is repeated beside a pass.
        """
        if anywhere(mask):
            self.add(Finding(status, mask, text, amounts, verdict=Verdict.INCOMPLETE if status else Verdict.PASS))

    def note_only(self, status: Status, mask: Array, text: str, **amounts: Amount) -> None:
        """`flag`, with no bearing on a verdict, because the code's rules settle the matter."""
        if anywhere(mask) and (self.keeps_words or status >= Status.NOT_APPLICABLE):
            self.add(Finding(status, mask, text, amounts))

    def stop_pass(self, mask: Array, text: str, **amounts: Amount) -> None:
        """A remark on a guess. The status stays, but the beam cannot pass a code."""
        if anywhere(mask):
            self.add(Finding(Status.OK, mask, text, amounts, verdict=Verdict.INCOMPLETE))

    def limit_verdict(self, verdict: Verdict, mask: Array, text: str, **amounts: Amount) -> None:
        """Give the beams in `mask` this verdict at best, with its reason. Status and note stay."""
        if self.grade_assumed is not None and verdict == Verdict.FAIL:
            self.limit_verdict(Verdict.INCOMPLETE, mask & self.grade_assumed, GRADE_NEEDED)
            mask = mask & np.logical_not(self.grade_assumed)
        if (verdict or self.keeps_words) and anywhere(mask):
            self.add(Finding(Status.OK, mask, text, amounts, verdict=verdict, in_note=False))

    def has_verdict(self, verdict: Verdict) -> Array:
        """The beams with a finding so far that bears this verdict."""
        found = take(self.part_of[0].has_verdict(verdict), self.part_of[1]) if self.part_of else NO_BEAM
        for finding in self.findings:
            if finding.verdict == verdict:
                beams = finding.covers(self.size)
                found = beams if found is NO_BEAM else found | beams
        return found

    def note_beside_pass(self, mask: Array, text: str, **amounts: Amount) -> None:
        """Give the masked beams a note that leaves their status `ok` and does not stop a pass."""
        if self.keeps_words and mask is not NO_BEAM:
            self.flag(Status.OK, mask, text, **amounts)

    def outside(self, mask: Array, text: str, **amounts: Amount) -> None:
        """Mark the masked beams `outside range`, with the reason. They keep their value."""
        if mask is not NO_BEAM:
            self.flag(Status.OUTSIDE_RANGE, mask, text, **amounts)

    def not_applicable(self, mask: Array, text: str, **amounts: Amount) -> None:
        """Only the first reason for having no value is kept: later ones tend to follow from it."""
        if anywhere(mask):
            self.flag(Status.NOT_APPLICABLE, mask & self.live, text, **amounts)

    def beyond(self, mask: Array, text: str, **amounts: Amount) -> None:
        """The beams in `mask` are beyond what the model is for: no value, unless the user asks to extrapolate."""
        if anywhere(mask):
            if "extrapolate" in self.values:
                self.outside(mask & self.extrapolates, text, **amounts)
                mask = mask & np.logical_not(self.extrapolates)
            self.not_applicable(mask, text, **amounts)

    def error(self, mask: Array, text: str, **amounts: Amount) -> None:
        """Mark the masked beams `error`, with the reason. They get no value."""
        if mask is not NO_BEAM:
            self.flag(Status.ERROR, mask, text, **amounts)

    def need(self, name: str, mask: Array | bool = EVERY_BEAM, reason: str = "") -> None:
        """Fail the beams in `mask` for which `name` is blank. A list without the column is not applicable."""
        value = self.values.get(name, BLANK)
        blank = value != value
        if blank is not NO_BEAM and anywhere(blank):
            label = " or ".join([name, *(other for other, target in STAND_INS.items() if target == name)])
            needed = f"is needed {reason}".rstrip()
            meaning = self.specs[name].meaning.split(";")[0]
            meaning = meaning[0].lower() + meaning[1:]
            own_advice = name == "a" and reason  # a code that needs it says what to give instead
            hint = f" ({INSTEAD[name]})" if name in INSTEAD and not own_advice else ""
            if name in self.values:
                self.error(blank & mask, f"{label} ({meaning}) is blank, but {needed}{hint}")
            else:
                self.flag(self.when_absent, blank & mask, f"{label} ({meaning}) {needed}{hint}")

    # Subsets.

    def scratch(self, values: dict[str, Array] | None = None) -> "Beam":
        """The same beams, or those with other `values`, for a trial whose working and findings are its own."""
        values = self.values if values is None else values
        twin = type(self)(values, self.size, self.specs, self.curves, self.basis, self.when_absent, self.system)
        twin.grade_assumed = self.grade_assumed
        twin.keeps_working = self.keeps_working
        twin.keeps_words = self.keeps_words
        return twin

    def on(self, mask: Array, function: Callable[["Beam"], Array]) -> Array:
        """Run `function` on the beams in `mask` alone, keeping its working and findings. NaN for the rest."""
        if mask is EVERY_BEAM:
            return function(self)
        if not anywhere(mask):
            return BLANK
        if self.size is None or everywhere(mask):
            return function(self)
        rows = np.flatnonzero(mask)
        part = self.scratch({name: take(value, rows) for name, value in self.values.items()})
        part.size = len(rows)
        part.live = take(self.live, rows)
        part.grade_assumed = take(self.grade_assumed, rows)
        part.part_of = self, rows
        result = function(part)
        for name, step in part.steps.items():
            before = self.steps.get(name)
            if isinstance(step, Words):
                self.steps[name] = step.within(before, rows, self.size)
            else:
                self.steps[name] = put(BLANK if before is None else before, rows, step, self.size)
        self.findings += [replace(f, rows=rows if f.rows is None else rows[f.rows]) for f in part.findings]
        self.live = put(self.live, rows, part.live, self.size)
        return put(BLANK, rows, result, self.size)


for _name in INPUTS.keys() - vars(Beam).keys():
    setattr(Beam, _name, BLANK)


class Words:
    """A step that is text, such as the governing branch: for each beam, an index into `choices`."""

    def __init__(self, choices: tuple[str, ...], index: Array | int) -> None:
        self.choices = choices
        self.index = index

    def text(self) -> Any:
        """The chosen word for one beam, or an array of them for many."""
        if is_array(self.index):
            return np.array(self.choices, dtype=object)[np.asarray(self.index, dtype=int)]
        return self.choices[int(self.index)]

    def within(self, whole: "Words | None", rows: Array, size: int) -> "Words":
        """These words in the given rows of `whole`."""
        whole = whole or Words(("",), 0)
        index = np.asarray(self.index, dtype=int) + len(whole.choices)
        return Words(whole.choices + self.choices, put(np.asarray(whole.index, dtype=int), rows, index, size))
