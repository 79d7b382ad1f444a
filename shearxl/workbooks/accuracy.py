"""What a sheet says of how far to trust its result: the basis, and the spread of like tests."""

from collections.abc import Mapping
from typing import Any

from shearxl.catalogue import models
from shearxl.core.arrays import fill
from shearxl.core.units import FORCE
from shearxl.inputs.table import INPUTS
from shearxl.tracing import Case, Cell, Run
from shearxl.tracing.graph import Node
from shearxl.validation import Spread, spreads
from shearxl.validation.trials import default_models
from shearxl.workbooks.kit import LiveSheet, style

BASIS_NOTES = {
    "mean": "This is a mean prediction of a test's strength, not a design resistance. It has no safety factors, "
    "and a real beam can be much weaker.",
    "design": "This is a design resistance with the factors shown. Check the clauses, the factors and the national "
    "choices against your own copy of the standard.",
}


def declare_spread(case: Case, run: Run, values: Mapping[str, Any]) -> Cell | None:
    """The sentence on like tests, for whichever kind of beam is entered. `values` are what the inputs start with."""
    model = run.model
    beam = run.beam
    graph = case.graph
    if models().get(model.id) not in default_models():
        return None
    if "V_low" in beam.steps:  # the model has its own range
        ends = {end: FORCE(beam.steps[f"V_{end}"]) for end in ("low", "high")}
        words = case.message("90 % of like tests would fall from {low} to {high}.", ends)
        return case.declare(
            graph.where(graph.known(case.node(beam.steps["V_low"])), words, graph.nothing), f"spread_{model.id}"
        )
    own = [name for name in case.inputs if name not in INPUTS and name in model.specs]
    options = {name: values.get(name) for name in own if model.specs[name].choices}
    found = spreads(model.id, beam.basis, **{name: word for name, word in options.items() if word})

    def sentence(spread: Spread) -> Node:
        if not spread.enough:
            return graph.text(f"{spread.sentence()}.")
        V = case.symbol(run.V)
        text = f"{spread.sentence()}, which here is {{low}} to {{high}}."
        return case.message(text, {"low": FORCE(spread.low * V), "high": FORCE(spread.high * V)})

    text = graph.nothing
    for (fibres, stirrups), spread in found.items():
        like = (beam.has_fibres == fibres) & (beam.has_stirrups == stirrups)
        text = graph.where(case.node(like), sentence(spread), text)
    for name, word in options.items():
        same = fill(case.inputs[name], 0) == (model.specs[name].choices.index(word) if word else 0)  # 0 is the default
        text = graph.where(case.node(same), text, graph.text(f"The spread is not given for another {name}."))
    outside = graph.text(f"{Spread(False, False, 0, 0, 0, in_range=False).sentence()}.")
    text = graph.where(graph.is_empty(run.warnings), text, outside)
    return case.declare(graph.where(graph.known(run.V.node), text, graph.nothing), f"spread_{model.id}")


def basis_note(sheet: LiveSheet, basis: str) -> None:
    """Write the warning that says whether the result is a mean prediction or a design resistance."""
    sheet.note(BASIS_NOTES[basis], style.ALERT)


def spread_note(sheet: LiveSheet, spread: Cell | None, lead: str = "") -> None:
    """Write the sentence on like tests, after `lead`, if there is one."""
    if spread:
        sheet.make_room(1)
        sheet.note(f'="{lead}"&{spread.name}' if lead else f"={spread.name}")
