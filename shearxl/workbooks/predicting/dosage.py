"""The study's dosage for a load. Each row of a table is a trial, which halves the range of whole dosages that is left.

It is written by hand because one traced search may not lie within another. A test holds it to SHEAR_REQUIRED.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from shearxl.catalogue import find_model
from shearxl.inputs.table import INPUTS, STEEL_DENSITY
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.kit import Column, style
from shearxl.workbooks.predicting.form import SMALL, UNIFORM, FormSheet
from shearxl.workbooks.predicting.working import Beams, Working, columns_of, first_of, in_words

LEAST_TESTED = 20  # kg/m³, which is 0.25 %
EXAMPLE_LOAD = 220  # kN
NOTE_LENGTH = 255  # characters, in three lines
HALVINGS = 8  # which bring 256 whole dosages down to one
LAST = HALVINGS + 2  # the row that checks the answer. The first tries the least dosage


class Search(NamedTuple):
    """The least dosage, from `least` to the end of the model's range, at which the column `strength` is enough."""

    name: str
    label: str
    model: str
    strength: str
    least: int

    @property
    def most(self) -> int:
        """In kg/m³."""
        [percent] = [limit.high for limit in find_model(self.model).ranges if limit.name == "Vf" and limit.high]
        return math.floor(percent / 100 * STEEL_DENSITY)


SEARCHES = (
    Search("estimate", "Best estimate: half of like beams would carry less", "estimate", "V.estimate", 0),
    Search("low", "Low end of its range: 1 in 20 would carry less", "estimate", "step.V_low", 0),
    Search("segmental", "Segmental (mean)", "segmental", "V.segmental", LEAST_TESTED),
    Search("csmf", "Crack sliding (mean)", "csmf", "V.csmf", LEAST_TESTED),
)


def _trials(working: Working, search: Search, inputs: Sequence[str]) -> None:
    """A trial without a strength lies beyond the model's bounds, so the search goes below it."""
    names = [name for name in inputs if name not in ("fR1", "fR3")]
    beams = Beams([search.model], names)
    beams.strengths(notes=[search.model])
    if search.strength.startswith("step."):
        beams.estimate_steps(search.strength.removeprefix("step."))
    table = f"search.{search.name}"
    answer = f"IF({table}.carries.1,{search.least},prev.enough)"
    given: dict[str, str | list[str]] = {f"in_{name}": f'IF(load.sound,beam.in_{name}.1,"")' for name in names}
    given["in_dosage"] = [str(search.least), *["-INT(-(prev.short+prev.enough)/2)"] * HALVINGS, answer]
    falls_short = "IF(ISNUMBER(strength),NOT(carries),FALSE)"
    below = max(search.least, int(INPUTS["dosage"].low) - 1)  # so that no trial is under the least plausible dosage
    after = {
        "strength": search.strength,
        "carries": "IF(ISNUMBER(strength),strength>=load.V,FALSE)",
        "short": [str(below), *[f"IF({falls_short},in_dosage,prev.short)"] * (LAST - 1)],
        "enough": [str(search.most), *[f"IF({falls_short},prev.enough,in_dosage)"] * (LAST - 1)],
    }
    after["short"] = [f"MIN({formula},{search.most - 1})" for formula in after["short"]]
    columns = columns_of(given) | beams.columns() | columns_of(after)
    working.add(table, f"The dosage for the load. {search.label}", columns, LAST)


def _answer(search: Search) -> tuple[str, str, str]:
    """Formulas for the dosage, the strength that it gives, and a note."""
    dosage, V, carries, note = (
        f"search.{search.name}.{key}.last" for key in ("in_dosage", "strength", "carries", f"note.{search.model}")
    )
    least = "The model was not tested with less. " if search.least else "No fibres are needed. "
    none = f'IF(ISNUMBER({V}),"The model ends at {search.most} kg/m³, which gives "&ROUND({V},0)&" kN. ","")'
    lead = f'IF({carries},IF({dosage}={search.least},"{least}",""),{none})'
    return (
        f'=IF(load.sound,IF({carries},{dosage},"none"),"no result")',
        f'=IF(AND(load.sound,{carries}),{V},"")',
        f'=IF(load.sound,{lead}&{in_words(note, NOTE_LENGTH - 55)},"")',
    )


def _load(page: FormSheet) -> dict[str, str]:
    """The load's state. `load.slip` is why there is no answer."""
    shear, uniform = (f"cell {page.addresses[name]}" for name in ("V", "w"))
    slips = {
        "NOT(sound)": "the beam has none, and the banner above says why",
        'AND(TRIM(typed.V)="",TRIM(typed.w)="")': f"enter a load in {shear} or {uniform}",
        'AND(TRIM(typed.V)<>"",TRIM(typed.w)<>"")': f"{shear} and {uniform} both hold a load, so clear one",
        'AND(TRIM(typed.V)<>"",N(typed.V)<=0)': f"{shear}: the shear must be a positive number, in kN",
        'AND(TRIM(typed.w)<>"",N(typed.w)<=0)': f"{uniform}: the load must be a positive number, in kN/m",
        f"AND(N(typed.w)>0,NOT({UNIFORM}))": f"{uniform}: a load in kN/m needs the beam's load to be uniform",
        "COUNT(beam.in_lf.1,beam.in_df.1)<2": f"cell {page.addresses['lf']}: give the fibres' length and diameter",
    }
    slip = first_of({condition: quoted(words) for condition, words in slips.items()}, '""')
    return {
        "load.slip": f'IFERROR({slip},"{shear} or {uniform} holds an error")',
        "load.sound": 'load.slip=""',
        "load.V": 'IF(load.sound,IF(N(typed.V)>0,typed.V,typed.w*typed.span/2000),"")',
    }


def add(page: FormSheet, working: Working, inputs: Sequence[str]) -> None:
    """The section of the page, and its tables. `inputs` are the engine's names of the beam's."""
    page.heading("The dosage that carries a load at failure", new_page=True)
    page.asks("V", "Shear force to be carried", f'=IF(example.changed,"",{EXAMPLE_LOAD})', "kN")
    page.asks("w", "Or a uniform load, with the beam's weight", None, "kN/m", side=1)
    page.row += 1
    working.values("The load", _load(page))
    words = (
        '"These dosages are for a shear of "&ROUND(load.V,1)&" kN at failure, with no safety factor: they suit a '
        'trial mix or a test, and not a design. They follow from lf and df, and not from fR1 and fR3."'
    )
    page.banner("load_status", f'IF(load.sound,{words},"No result: "&load.slip&".")', 2)
    dosages, strengths, notes = zip(*map(_answer, SEARCHES), strict=True)
    columns = {
        "label": Column("By", [search.label for search in SEARCHES], span=3, look=style.WORDS),
        "dosage": Column("kg/m³", dosages, "0", look=style.NUMBER._replace(bold=True)),
        "V": Column("Gives, kN", strengths, "0.0"),
        "note": Column("Note", notes, span=5, look=SMALL),
    }
    rows = page.table("dosages", columns)
    for search, row in zip(SEARCHES, rows, strict=True):
        page.name(page.sheet[f"D{row}"], f"out_dosage_{search.name}", everywhere=True)
        page.make_room(3, SMALL.size, row)
        _trials(working, search, inputs)
    page.highlight(f"A{rows[0]}:J{rows[-1]}", f'ISNUMBER(FIND("Outside range",$F{rows[0]}))', style.WARNING)
