"""Accuracy on tests that cannot be shipped: `python benchmarks/outside_tests.py FOLDER`.

The folder holds CSV files laid out as those in `shearxl/data/`, with units in the headings:

- `davoudi-2018.csv` and `saleh-2023.csv`: beams with stirrups, given as `rho_v` and `fyv`.
- `ipmlab-2025.csv`: high-strength beams without stirrups.
- `curves-beams.csv`, with `span_mm`, and `curves-points.csv`, with `id`, `deflection` and `total load`.

It prints the tables of docs/accuracy.md, which credits the sources. Figures are of test/model.
"""

import sys
from pathlib import Path

import numpy as np

from shearxl.catalogue import models
from shearxl.data import read_columns
from shearxl.frames.deflection import analyse
from shearxl.frames.members import hinged_beams
from shearxl.inputs.table import INPUTS
from shearxl.validation import statistics
from shearxl.validation.trials import Series, default_models, trial

CODES = [model for model in default_models() if model.basis == "design"]
WITH_STIRRUPS = ("davoudi-2018", "saleh-2023")
HIGH_STRENGTH = "ipmlab-2025"


def columns(folder: Path, name: str) -> dict:
    return read_columns((folder / f"{name}.csv").read_text(encoding="utf-8"))


def series(folder: Path, name: str, **options: str) -> Series:
    found = columns(folder, name)
    return Series(name, {key: value for key, value in found.items() if key in INPUTS} | options, found["suspect"] == 0)


def print_table(title: str, header: list[str], rows: list[list[object]]) -> None:
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(map(str, row))} |")


def scatter(ratios: np.ndarray) -> str:
    found = statistics(ratios)
    return f"{found.mean:.2f}, {found.cov:.2f}, {found.lowest:.2f}" if found.n > 1 else "none"


def unsafe(model, *sets: Series) -> str:
    """The tests in range that carried less than the design value."""
    ratios = np.concatenate([(design := trial(model, tests, "design")).ratios[design.inside] for tests in sets])
    return f"{(ratios < 1).sum()} of {ratios.size}, lowest {ratios.min():.2f}" if ratios.size else "none in range"


def stirrups(folder: Path) -> None:
    """Every sound test counts towards the mean, in range or not: no plain beam is in the segmental models' range."""
    rows = []
    for model in default_models():
        for options in ({}, {"stirrup_action": "yield"})[: 1 + ("stirrup_action" in model.specs)]:
            sets = [series(folder, name, **options) for name in WITH_STIRRUPS]
            figures = [scatter(trial(model, tests).ratios[tests.sound]) for tests in sets]
            if "Asv" in model.inputs and figures[0] != "none":
                name = f"`{model.id}`" + ", `yield`" * bool(options)
                rows.append([name, *figures, unsafe(model, *sets) if model in CODES else ""])
    print_table("With stirrups", ["Model", "Davoudi", "Saleh", "Under the design value"], rows)


def high_strength(folder: Path) -> None:
    tests, rows = series(folder, HIGH_STRENGTH), []
    for model in (*CODES, models()["hinge"], models()["csm"]):
        mean = trial(model, tests)
        if mean.inside.any():
            design = unsafe(model, tests) if model in CODES else ""
            rows.append([f"`{model.id}`", mean.inside.sum(), scatter(mean.ratios[mean.inside]), design])
    print_table("High strength, in range", ["Model", "n", "Mean, COV, lowest", "Under the design value"], rows)


def curves(folder: Path) -> None:
    beams, points, rows = columns(folder, "curves-beams"), columns(folder, "curves-points"), []
    inputs = {key: value for key, value in beams.items() if key in INPUTS}
    for member, span in zip(hinged_beams(inputs, beams["id"]), beams["span_mm"], strict=True):
        ours = analyse(member, {"span": span}).analysis.with_hinge
        deflection, load = (points[key][points["id"] == member.name] for key in ("deflection", "total load"))
        peak, our_peak = load.argmax(), ours.load.argmax()
        half = load[peak] / 2
        at_half = np.interp(half, load[: peak + 1], deflection[: peak + 1])
        ours_at_half = np.interp(1000 * half, ours.load[: our_peak + 1], ours.deflection[: our_peak + 1])
        rows.append([member.name, "measured", f"{load[peak]:.0f}", f"{deflection[peak]:.1f}", f"{at_half:.2f}"])
        rows.append(
            ["", "`hinge`", f"{ours.peak_load / 1000:.0f}", f"{ours.peak_deflection:.1f}", f"{ours_at_half:.2f}"]
        )
    header = ["Beam", "Curve", "Peak load, kN", "Deflection there, mm", "At half the measured peak, mm"]
    print_table("Load and deflection", header, rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for part in (stirrups, high_strength, curves):
        part(Path(sys.argv[1]))
