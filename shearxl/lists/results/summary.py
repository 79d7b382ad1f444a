"""Each model's results on a list in one row, beside its accuracy on the shipped tests."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shearxl.core.status import Status, Verdict
from shearxl.lists.report import counted
from shearxl.lists.results.runs import Run
from shearxl.working import BASIS_TEXT

ACCURACY = "Published tests"
COUNTED = ("Pass", "Fail", "Incomplete", "Not checked")


def summarise(runs: Sequence[Run]) -> list[list[Any]]:
    """A header and a row for each model. A column that no model has is left out."""
    entries = [_entries(run) for run in runs]
    header = [name for name in entries[0] if any(entry[name] != "" for entry in entries)]
    return [header, *([entry[name] for name in header] for entry in entries)]


def legend(runs: Sequence[Run]) -> list[str]:
    """What the summary's columns mean."""
    lines = [f"Basis {basis}: {BASIS_TEXT[basis].lower()}." for basis in dict.fromkeys(run.basis for run in runs)]
    if any(run.ratio is not None for run in runs):
        lines.append("Test/model and COV: for this list, rows outside the model's range included.")
    codes = ", with a code's factors set to 1" if any(run.model.basis == "design" for run in runs) else ""
    return [*lines, f"{ACCURACY}: mean test/model (and COV) in range{codes}. See shearxl validate."]


def tally(run: Run) -> str:
    """Such as `12 beams: 8 pass, 3 fail, 0 incomplete, 1 not checked`."""
    counts = ", ".join(f"{count:,} {word.lower()}" for word, count in verdict_counts(run).items())
    return f"{counted(run.beams.size, 'beam')}: {counts}"


def choose_a_code(checks: Sequence[Run], in_cells: bool = False) -> str:
    """The message that says how to name a code, on the command line or, with `in_cells`, in a formula."""
    ids = [run.model.id for run in checks]
    how = f'give "{ids[0]}" as the models' if in_cells else f"run again with --models {ids[0]}"
    return f"No code is chosen. For each beam's verdict and links, {how}, or another of {', '.join(ids[1:] or ids)}."


def verdict_counts(run: Run) -> dict[str, int]:
    """How many beams pass, fail, are incomplete and were not checked, by heading."""
    masks = [*map(run.having, (Verdict.PASS, Verdict.FAIL, Verdict.INCOMPLETE)), run.unchecked]
    return {heading: int(mask.sum()) for heading, mask in zip(COUNTED, masks, strict=True)}


def _entries(run: Run) -> dict[str, Any]:
    from shearxl.validation import accuracy, statistics  # which reads the shipped tests

    used = np.empty(0) if run.utilisation is None else run.utilisation[~np.isnan(run.utilisation)]
    tests = statistics(np.empty(0) if run.ratio is None else run.ratio)
    published = (
        f"{'fibre' if found.fibres else 'plain'} {found.mean.mean:.2f} ({found.mean.cov:.2f})"
        for found in accuracy(run.model.id)
    )
    return {
        "Model": run.model.id,
        "Basis": run.basis,
        **{status.label.capitalize().replace("Ok", "OK"): run.count(status) for status in Status},
        **(dict.fromkeys(COUNTED, "") if run.verdicts is None else verdict_counts(run)),
        "Highest utilisation": float(used.max()) if used.size else "",
        "Test/model": tests.mean if tests.n else "",
        "COV": tests.cov if tests.n > 1 else "",
        ACCURACY: ", ".join(published) or "no figure",
    }
