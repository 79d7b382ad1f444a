"""Accuracy on tests that cannot be shipped: `python benchmarks/outside_tests.py FOLDER`.

The folder holds CSV files laid out as those in `shearxl/data/`, with units in the headings:

- `davoudi-2018.csv` and `saleh-2023.csv`: beams with links, given as `rho_v` and `fyv`.
- `ipmlab-2025.csv`: high-strength beams without links.
- `curves-beams.csv`, with `span_mm`, and `curves-points.csv`, with `id`, `deflection` and `total load`.

It prints the tables of docs/accuracy.md, which credits the sources. Figures are of test/model.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from shearxl import evaluate
from shearxl.catalogue import models
from shearxl.data import DATASETS, read_columns
from shearxl.frames.deflection import analyse
from shearxl.frames.members import hinged_beams
from shearxl.inputs.table import INPUTS
from shearxl.validation import statistics
from shearxl.validation.like_tests import middle_range
from shearxl.validation.trials import Series, default_models, shipped_series, trial

CODES = [model for model in default_models() if model.basis == "design"]
WITH_LINKS = ("davoudi-2018", "saleh-2023")
HIGH_STRENGTH = "ipmlab-2025"
TABKHI_TESTS = {  # by their names, or for BH50 by its section, span and strength
    "BH50": (HIGH_STRENGTH, "IP174"),
    "BM100": ("davoudi-2018", "DA024"),
    "H50/4": ("davoudi-2018", "DA015"),
    "H100/4": ("davoudi-2018", "DA023"),
}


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


def links(folder: Path) -> None:
    """Every sound test counts towards the mean, in range or not: no plain beam is in the segmental models' range."""
    rows = []
    for model in default_models():
        for options in ({}, {"stirrup_action": "yield"})[: 1 + ("stirrup_action" in model.specs)]:
            sets = [series(folder, name, **options) for name in WITH_LINKS]
            figures = [scatter(trial(model, tests).ratios[tests.sound]) for tests in sets]
            if "Asv" in model.inputs and figures[0] != "none":
                name = f"`{model.id}`" + ", `yield`" * bool(options)
                rows.append([name, *figures, unsafe(model, *sets) if model in CODES else ""])
    print_table("With links", ["Model", "Davoudi", "Saleh", "Under the design value"], rows)


def high_strength(folder: Path) -> None:
    tests, rows = series(folder, HIGH_STRENGTH), []
    for model in (*CODES, models()["hinge"], models()["csm"]):
        mean = trial(model, tests)
        if mean.inside.any():
            design = unsafe(model, tests) if model in CODES else ""
            rows.append([f"`{model.id}`", mean.inside.sum(), scatter(mean.ratios[mean.inside]), design])
    print_table("High strength, in range", ["Model", "n", "Mean, COV, lowest", "Under the design value"], rows)


def estimate(folder: Path) -> None:
    """None of these tests set a factor. Those with links set their own range, so each is left out of it in turn."""
    rows = []
    for label, names in (("Plain, with links", WITH_LINKS), ("Plain, of high strength", (HIGH_STRENGTH,))):
        found = [trial(models()["estimate"], series(folder, name)) for name in names]
        in_shear = np.concatenate([(one.series.V_test / one.result.steps["V_shear"])[one.inside] for one in found])
        ratios = np.concatenate([one.ratios[one.inside] for one in found])
        low, high = (
            np.concatenate([(one.result.steps[end] / one.result.V)[one.inside] for one in found])
            for end in ("V_low", "V_high")
        )
        if names == WITH_LINKS:
            print("The range of the tests with links: {:.2f} to {:.2f}".format(*middle_range(ratios)))
            low, high = np.transpose([middle_range(np.delete(ratios, left)) for left in range(ratios.size)])
        rows.append([label, ratios.size, scatter(in_shear), f"{((ratios >= low) & (ratios <= high)).mean():.0%}"])
    print_table("The best estimate, in range", ["Tests", "n", "Mean, COV, lowest", "Within the 90 % range"], rows)


def beyond_range(folder: Path) -> None:
    """On all the tests, shipped or not. Jin's models cannot tell plain concrete over 100 MPa from their own."""
    sets, rows = [*shipped_series(), *(series(folder, name) for name in (*WITH_LINKS, HIGH_STRENGTH))], []
    for model in (model for model in default_models() if model.basis == "mean"):
        row = [f"`{model.id}`"]
        for bare in (False, True):
            parts = []
            for tests in sets:
                one = trial(model, replace(tests, bare=bare))
                mistaken = "Jin et al." in model.source and "Vf" not in tests.inputs and tests.inputs["fc"] >= 100
                parts.append(one.ratios[one.outside & np.logical_not(mistaken)])
            over = 1 / np.concatenate(parts)
            row.append(f"{over.size}, {(over > 2).sum()}, {over.max():.1f}" if over.size else "none")
        rows.append(row)
    print_table("Outside the range: n, over twice, worst", ["Model", "Default", "`extrapolate=yes`"], rows)


def tabkhi(folder: Path) -> None:
    """The loads that others list for four beams of Tabkhi Wayghan and Sadeghian's Table 1, over our hinge."""
    table, rows = DATASETS["tabkhi-2021"].columns, []
    for name, (source, test) in TABKHI_TESTS.items():
        found, at = columns(folder, source), list(table["id"]).index(name)
        V_test = found["V_test"][list(found["id"]).index(test)]
        beam = {key: column[at] for key, column in table.items() if key in INPUTS}
        papers = {"sze": 300} if beam["Asv"] > 0 else {}
        ours = (f"{V_test / evaluate('hinge', **beam, **options).V:.2f}" for options in (papers, {}))
        rows.append([name, f"{table['printed_test_over_model'][at]:.2f}", *ours])
    print_table("Table 1 of the hinge's paper", ["Beam", "Printed", "Ours, as the paper", "Ours, by default"], rows)


def curves(folder: Path) -> None:
    beams, points, rows = columns(folder, "curves-beams"), columns(folder, "curves-points"), []
    inputs = {key: value for key, value in beams.items() if key in INPUTS and key != "loading"}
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
    for part in (estimate, beyond_range, links, high_strength, tabkhi, curves):
        part(Path(sys.argv[1]))
