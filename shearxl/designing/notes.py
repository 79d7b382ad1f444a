"""What a checker must be told of a design, in the words that the schedule, the pack and the terminal share."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from shearxl.catalogue import SETTINGS, all_inputs
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.designing.links import DesignedLinks
from shearxl.inputs.reading import Unreadable, is_blank
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.read.grid import cell_text
from shearxl.lists.report import counted, some
from shearxl.members.supports import REACH

CONCRETE = {"concrete": "", "fc": "", "fcu": "cube", "fibre_class": "with fibre class", "fR3": "fR3"}
TOP_BARS = {"bars_top": "", "As_top": ""}
BOTTOM_BARS = {"bars_bottom": "", "As_bottom": ""}
TENSION_BARS = {"bars": "", "Asl": "", "rho": ""}
ASSUMED = "assumed"
_SEISMIC = re.compile(
    r"(?i:seism|sism|quake|erdbeben|spec|(?<![a-z])(eq|rs[xy]|e[xy](?![a-z])))|(?<![A-Za-z])E\b|DL?Ex?H?\b"
)
_AMOUNT = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?)(?= (?:kN|kip|mm|in\b|MPa|ksi))")


def described(design: DesignedLinks, names: dict[str, str]) -> list[str]:
    """For each beam, some inputs as the list gives them. `names` has the words that go before each."""
    beams, columns = design.problem.beams, []
    for name, word in ((name, word) for name, word in names.items() if name in beams.inputs):
        unit = spec_of(name).kind.unit(beams.system).label
        cells = np.broadcast_to(np.array(beams.inputs[name], object), beams.size).tolist()
        texts = [f"{cell:.5g} {unit}" if isinstance(cell, float) else cell_text(cell) for cell in cells]
        guessed = np.isfinite(design.problem.assumed.get(name, np.full(beams.size, np.nan))).tolist()
        columns.append(
            [
                ""
                if is_blank(cell) or isinstance(cell, Unreadable)
                else f"{word} {text}".strip() + f" {ASSUMED}" * guess
                for cell, text, guess in zip(cells, texts, guessed, strict=True)
            ]
        )
    return [", ".join(filter(None, texts)) for texts in zip(*columns, strict=True)] or [""] * beams.size


def the_code(design: DesignedLinks) -> str:
    """The standard, with its national annex if it has any."""
    code = design.problem.code
    annexes = [annex for annex in dict.fromkeys(described(design, {"annex": ""})) if annex.upper() not in ("", "EN")]
    annex = f"national annex {', '.join(annexes)}" if annexes else "recommended values, with no national annex"
    return f"{code.standard or code.source} ({code.id})" + f"; {annex}" * ("annex" in code.specs)


def tally(design: DesignedLinks) -> str:
    """How many beams have each verdict, and the steel in their webs."""
    counts = {
        "pass": design.having(Verdict.PASS),
        "incomplete": design.having(Verdict.INCOMPLETE),
        "fail": design.having(Verdict.FAIL),
        "not designed": design.undesigned,
    }
    verdicts = ", ".join(f"{rows.sum():,} {word}" for word, rows in counts.items() if rows.any())
    masses = {"links": np.nansum(design.links_kg), "side bars": np.nansum(design.side_bars_kg)}
    steel = " and ".join(f"{mass:,.0f} kg of {what}" for what, mass in masses.items() if mass)
    designs = counted(len(set(design.types) - {""}), "distinct design")
    return f"{counted(len(design.types), 'beam')}: {verdicts}. {designs}{f', with {steel}' * bool(steel)}."


def warnings(design: DesignedLinks) -> list[str]:
    """What the design does not cover, and the values that it had to assume."""
    problem, texts = design.problem, []
    cases = dict.fromkeys(problem.beams.cases.loads.texts.get("case", ()))
    if seismic := list(filter(_SEISMIC.search, cases)):
        texts.append(
            f"The names of some cases suggest an earthquake ({some(seismic, 4)}). Their forces are designed for as "
            "they stand, but there is no seismic or capacity design here: the shear at the beams' flexural strength, "
            "and the links that confine their ends, are yours to design."
        )
    if problem.assumed.keys() & {"As_top", "As_bottom"}:
        texts.append(
            f"Some bars are not given. The design relies on the areas marked {ASSUMED}, which are about the least "
            "that carry the moments and the pull of the shear. Provide at least those along the whole beam, and check "
            "the schedule again with the bars as drawn."
        )
    words = {"cover": "the cover to the links", "fy": "the grade of the bars", "fyv": "the grade of the links"}
    for name in (name for name in words if name in problem.assumed):
        value = f"{np.nanmax(problem.assumed[name]):g} {spec_of(name).kind.unit(problem.beams.system).label}"
        texts.append(f"Where the list does not give {words[name]}, it is taken as {value}. Give {name} if it differs.")
    return texts


def basis(design: DesignedLinks) -> list[str]:
    """How to read the schedule, and what the design rests on."""
    problem, beams = design.problem, design.problem.beams
    unit = LENGTH.unit(beams.system).label
    extent = "their zones" if problem.bars_vary else "the beam"
    texts = [
        f"Dimensions are in {unit}. Left is the end at station 0 of the analysis, and each end zone is measured from "
        "the member's end. Links are closed, with two legs unless they say more, as 3L does. EF means on each face.",
        f"The top and bottom bars are taken to run the whole length of {extent}, "
        "and to be anchored at the supports. "
        "Bending, anchorage, laps, and the hanger links where one beam carries another are not designed here.",
    ]
    texts.append(relief(design))
    if np.isfinite(problem.stations.x).any() and np.isnan(beams.cases.loads.x).all():
        texts.append("The shear that is given for each end is taken to act over a quarter of the span.")
    if problem.bars_vary:
        texts.append("The list's bars change along the beams, in zones of its own, so each beam has one spacing.")
    if sets := [_setting(name, value, design) for name, value in beams.cases.sets.items() if name not in SETTINGS]:
        texts.append(f"Set for every beam: {', '.join(sets)}.")
    return list(filter(None, texts))


def relief(design: DesignedLinks) -> str:
    """How the shear near the supports is taken, for forces at stations."""
    problem = design.problem
    if np.isnan(problem.beams.cases.loads.x).all():
        return ""
    if "support_width" not in problem.beams.inputs or problem.code.id not in REACH:
        return "The links carry the whole shear at the members' ends, with no relief near the supports."
    reach = f"{REACH[problem.code.id]:g} d".removeprefix("1 ")
    return (
        f"Where support_width is given and no point load is near, sections within {reach} of a support's face take the "
        "shear at that distance. This needs the load on top of the beam and the support beneath it."
    )


def _setting(name: str, value: Any, design: DesignedLinks) -> str:
    known = isinstance(value, float) and name in design.members.search.trials.job.model.specs
    return f"{name} = {cell_text(value)} {spec_of(name).kind.unit(design.problem.beams.system).label * known}".strip()


def numbered_remarks(reasons: Sequence[str]) -> tuple[list[str], list[str]]:
    """Each reason as the numbers of its remarks, and those remarks in order.

    Remarks that differ only in their amounts are one, which gives the range of each.
    """
    amounts: dict[tuple[str, ...], list[list[str]]] = {}
    numbers: dict[tuple[str, ...], int] = {}
    marks = []
    for reason in reasons:
        own = []
        for parts in (_AMOUNT.split(remark) for remark in reason.split("; ") if remark):
            words = tuple(parts[::2])
            amounts.setdefault(words, []).append(parts[1::2])
            own.append(numbers.setdefault(words, len(numbers) + 1))
        marks.append(", ".join(map(str, sorted(set(own)))))
    remarks = []
    for words, number in numbers.items():
        ends = ((min(values, key=float), max(values, key=float)) for values in zip(*amounts[words], strict=True))
        ranges = [low if low == high else f"{low} to {high}" for low, high in ends]
        text = "".join(map(str.__add__, words, [*ranges, "."]))
        symbol = text.split()[0] in all_inputs() or text.split()[1:2] == ["="]
        remarks.append(f"{number}. {text if symbol else text[0].upper() + text[1:]}")
    return marks, remarks


def title(design: DesignedLinks, what: str) -> str:
    """A page's title: the job's name if it has one, and what the page is."""
    job = design.problem.beams.report.title
    return f"{job}: {what}" if job else what[0].upper() + what[1:]
