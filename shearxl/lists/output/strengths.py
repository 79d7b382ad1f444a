"""The sheet Strengths: each beam's estimate and its range, with the separate models beside it."""

from collections.abc import Sequence

from shearxl.core.status import Status
from shearxl.lists.output.chart import draw_ranges
from shearxl.lists.output.schedule import filled, identity, job_title, printed, provenance, state_reading
from shearxl.lists.results.columns import Outcome, cells_of
from shearxl.lists.results.runs import Run
from shearxl.looks import BY_STATUS, GREY, PALE, Pen
from shearxl.page import Field, Page

MOST_MODELS = 6  # beside the estimate, unless the user named them
ABOUT_ESTIMATE = (
    "The estimate is the mean strength to expect in a test, and 9 in 10 like tests fell between its low and high "
    "values. It has no safety factor: never use it as a design resistance."
)
KEY = "A mean prediction is not a design resistance. Amber is outside a model's range, and grey is not applicable."


def write_strengths(pen: Pen, outcome: Outcome) -> Page:
    """Add the sheet, with a row for each printed beam and a chart of the ranges if there is an estimate."""
    beams, unit = outcome.beams, outcome.unit
    rows = list(range(printed(beams)))
    estimate = outcome.estimate
    others = [run for run in outcome.runs if run is not estimate]
    if estimate and not outcome.named:
        others = [run for run in others if run.basis == "mean" and run.count(Status.OK)][:MOST_MODELS]
    fields = identity(outcome.runs[0], rows) + (estimate_fields(estimate, rows, unit) if estimate else [])
    if outcome.runs[0].ratio is not None:
        fields.append(Field(f"Test ({unit})", cells_of(outcome.runs[0].numbers("V_test")[rows]), 10, "0.0"))
    fields += [_strength(run, rows, f"{run.model.id}\n{run.basis}") for run in others]
    shown = [estimate, *others] if estimate else others
    fields = filled([*fields, Field("Why a cell is amber", [_reasons(shown, row) for row in rows], 80)])
    page = Page(pen, "Strengths", job_title(beams, "Shear strengths"), [field.width for field in fields])
    page.paragraphs([provenance(beams)], {"font_color": GREY})
    page.paragraphs([ABOUT_ESTIMATE] if estimate else [], {"bold": True, "bg_color": PALE})
    rest = " Results has the other models, and every note." * (len(shown) < len(outcome.runs))
    page.paragraphs([f"Strengths are in {unit}. {KEY}{rest}"])
    state_reading(page, beams, len(rows))
    if estimate:
        draw_ranges(page, outcome)
    page.main_table(fields, freeze=not estimate)
    return page


def _strength(run: Run, rows: Sequence[int], heading: str) -> Field:
    return Field(heading, cells_of(run.V[rows]), 10, "0.0", [BY_STATUS[code] for code in run.codes[rows].tolist()])


def estimate_fields(run: Run, rows: Sequence[int], unit: str) -> list[Field]:
    """The estimate, its range and the way that the beam fails."""
    best = _strength(run, rows, f"Estimate ({unit})")
    governs = ["shear" if run.steps["V_shear"][row] < run.steps["V_flexure"][row] else "flexure" for row in rows]
    return [
        best._replace(colours=[colour | {"bold": True} for colour in best.colours]),
        Field(f"Low ({unit})", cells_of(run.steps["V_low"][rows]), 10, "0.0"),
        Field(f"High ({unit})", cells_of(run.steps["V_high"][rows]), 10, "0.0"),
        Field("Fails in", ["" if V is None else word for V, word in zip(best.cells, governs, strict=True)]),
    ]


def _reasons(runs: Sequence[Run], row: int) -> str:
    """The first model's note, and the chief reason of each other amber cell. A sound model's note is no reason."""
    usual = {part for run in runs if run.codes[row] == Status.OK for part in run.notes[row].split("; ")}
    models: dict[str, list[str]] = {}
    for run in runs:
        if run.codes[row] not in (Status.OK, Status.NOT_APPLICABLE) or (run is runs[0] and run.codes[row] != Status.OK):
            parts = [part for part in run.notes[row].split("; ") if part not in usual] or [run.notes[row]]
            models.setdefault("; ".join(parts) if run is runs[0] else parts[0], []).append(run.model.id)
    return "\n".join(f"{', '.join(ids)}: {reason}" for reason, ids in models.items())
