"""Stand-ins for attributes that the list's reader is about to gain."""
# mypy: ignore-errors

import importlib
import importlib.util

from shearxl.lists.numbers.beam_list import BeamList
from shearxl.lists.read.grid import cell_text
from shearxl.lists.results.runs import Run

if importlib.util.find_spec("shearxl.lists.columns") and hasattr(BeamList, "labels"):
    _new = importlib.import_module("shearxl.lists.columns")
    MEANINGS, UNITS, needs, spec_of = _new.MEANINGS, _new.UNITS, _new.needs, _new.spec_of
else:
    from functools import cached_property

    import numpy as np

    from shearxl.engine import assess

    needs = importlib.import_module("shearxl.lists.meanings.cautions").needs
    spec_of = importlib.import_module("shearxl.lists.layout.vocabulary").spec_of
    UNITS = ["mm", "kN"]

    def MEANINGS():
        return ["b", "VEd", "ignore"]

    def _forces(run):
        beams, found = run.beams, {}
        for name in ("case", "station"):
            found[f"Governing {name}"] = beams.cases.texts(name, run.case)
        for name in (name for name in ("VEd", "MEd", "MEd_max", "NEd", "TEd") if name in beams.cases.loads.values):
            values = run.numbers(name)
            values = abs(values) * beams.cases.faces(run.case) + 0.0 if name.startswith("MEd") else values
            heading = f"Governing {name} [{spec_of(name).kind.unit(beams.system).label}]"
            found[heading] = [v if v == v else None for v in values.tolist()]
        return found

    def _links(run):
        beams = run.beams
        written = [column for column in beams.table.read if column.name == "stirrups"]
        if len(written) == 1 or "links" in beams.table.sets:
            return list(map(cell_text, written[0].cells if written else [beams.table.sets["links"]] * beams.size))
        pairs = zip(run.numbers("Asv").tolist(), run.numbers("s").tolist(), strict=True)
        return [f"{Asv:.4g} @ {s:g}" if Asv > 0 and s > 0 else "" for Asv, s in pairs]

    def _steps(run):
        steps = assess(run.model, run.inputs).steps
        return {name: np.broadcast_to(steps[name], run.beams.size) for name in steps}

    def _add(owner, name, function):
        setattr(owner, name, cached_property(function))
        getattr(owner, name).__set_name__(owner, name)

    _add(BeamList, "storeys", lambda b: list(map(cell_text, b.table.storey.cells)) if b.table.storey else [""] * b.size)
    _add(BeamList, "labels", lambda b: [f"{n} ({s})" if s else n for n, s in zip(b.names, b.storeys, strict=True)])
    _add(Run, "links_text", _links)
    _add(Run, "steps", _steps)
    Run.forces = _forces
