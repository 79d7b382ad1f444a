"""Blocks from running the models on the shipped tests."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from shearxl import evaluate
from shearxl.core.units import LENGTH, NUMBER, STRESS, number_text
from shearxl.data import DATASETS
from shearxl.validation import Statistics, accuracy, spreads, statistics
from shearxl.validation.held_out import GROUPS, held_out
from shearxl.validation.printed import JIN_SUMMARY, jin_reproduced
from shearxl.validation.spinella import all_models
from shearxl.validation.trials import default_models, ratios_inside, shipped_series, trial

Table = list[list[object]]
FIGURES = ["n", "Mean", "COV", "Lowest", "Unsafe"]
HEADLINE = ("estimate", "segmental", "csmf", "narayanan", "rankine", "hinge", "mc2010", "ec2_2023", "ec2_2004")
BANDS = {
    "d": (LENGTH, (0, 300, 600, math.inf)),
    "fc": (STRESS, (0, 50, 90, math.inf)),
    "a_d": (NUMBER, (0, 2.5, 3.5, math.inf)),
}


def _cells(found: Statistics) -> list[object]:
    ratios = ("" if math.isnan(value) else f"{value:.2f}" for value in (found.mean, found.cov, found.lowest))
    return [found.n, *ratios, f"{round(found.n * found.unsafe)}" if found.n else ""]


def _spread(model: str, basis: str, fibres: bool) -> str:
    found = spreads(model, basis)[fibres, False]
    return f"{found.low:.2f} to {found.high:.2f}" if found.enough else "too few"


def headline() -> str:
    """Two tables, so that ratios with and without safety factors never share a row."""
    means: Table = [["Mean prediction", "Tests in range", "Test/model", "COV", "90 % of tests"]]
    codes: Table = [["Design value", "Tests in range", "Test/design", "Lowest", "Safe for"]]
    for name in HEADLINE:
        found = accuracy(name)[0]
        if found.design:
            _, mean, _, lowest, _ = _cells(found.design)
            codes.append([f"`{name}`", found.tests, mean, lowest, f"{found.safe} of {found.design.n}"])
        else:
            means.append([f"`{name}`", found.tests, *_cells(found.mean)[1:3], _spread(name, "mean", found.fibres)])
    return "\n\n".join(
        "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, ["---"] * len(header), *body))
        for header, *body in (means, codes)
    )


def ranking(basis: str, concrete: str) -> Table:
    """The models of one basis on the fibre or the plain tests in their range, with the least scatter first."""
    fibres = concrete == "fibre"
    entries = [
        (model.id, found.design or found.mean)
        for model in default_models()
        for found in accuracy(model.id)
        if model.basis == basis and found.fibres == fibres
    ]
    entries.sort(key=lambda entry: (not spreads(entry[0], basis)[fibres, False].enough, round(entry[1].cov, 2)))
    lines = ([f"`{name}`", *_cells(found), _spread(name, basis, fibres)] for name, found in entries)
    return [["Model", *FIGURES, "90 % of tests"], *lines]


def safe_shares() -> Table:
    """For each code, the shipped tests that carried at least its design value."""
    table: Table = [["Code", "In range", "Outside its range", "Lowest of all"]]
    for model in default_models():
        sets = (replace(series, bare=False) for series in shipped_series())
        trials = [trial(model, series, "design") for series in sets] if model.basis == "design" else []
        parts = [
            [ratio for one in trials for ratio in one.ratios[getattr(one, part)]] for part in ("inside", "outside")
        ]
        if any(parts):
            shares = [f"{sum(ratio >= 1 for ratio in part)} of {len(part)}" if part else "no tests" for part in parts]
            table.append([f"`{model.id}`", *shares, f"{min(parts[0] + parts[1]):.2f}"])
    return table


def jin_rows() -> str:
    rows = (f"| {row.label} | {row.printed:.2f} | {row.ours:.2f} |" for row in jin_reproduced())
    return "\n".join([JIN_SUMMARY, "", "| Table 6, `plastic` | Printed, kN | Ours, kN |", "| --- | --- | --- |", *rows])


def estimate_figures() -> Table:
    """`estimate` on tests that set neither its factor nor its range."""
    table: Table = [["Concrete", "Tests", "In range", "Mean", "COV", "Lowest", "Within the 90 % range"]]
    for group in GROUPS:
        found = held_out(group)
        covered = "no range" if math.isnan(found.covered) else f"{100 * found.covered:.0f} %"
        n, mean, cov, lowest, _ = _cells(found.figures)
        table.append([group[0].upper() + group[1:], n, f"{100 * found.in_range:.0f} %", mean, cov, lowest, covered])
    return table


def csmf_sources() -> Table:
    """`csmf` on the tests of Cuenca et al. (2018), by each description of their fibres."""
    data = DATASETS["cuenca-2018"]
    table: Table = [["Fibres given by", *FIGURES[:4]]]
    for label, left_out in (("The dosage", ("fR1", "fR3")), ("fR1 and fR3", ("Vf",))):
        V = evaluate("csmf", **{name: column for name, column in data.inputs.items() if name not in left_out}).V
        table.append([label, *_cells(statistics(data.columns["V_test"] / V))[:4]])
    return table


def spinella_models() -> Table:
    """Fig. 6 of Spinella et al. (2010)."""
    rows = [
        [found.name, *(cell for tests in found[1:] for cell in _cells(tests.figures)[1:3])] for found in all_models()
    ]
    return [["Model", "Mean, up to 50 MPa", "COV", "Mean, over 50 MPa", "COV"], *rows]


def _band_name(name: str, low: float, high: float) -> str:
    span = f"under {high:g}" if low == 0 else f"from {low:g}" if high == math.inf else f"{low:g} to {high:g}"
    return f"{name.replace('_', '/')} {span} {BANDS[name][0].si.label}".rstrip()


def weak_spots(basis: str) -> Table:
    """Each model's worst test, and the band of depth, strength or span where its mean ratio is lowest."""
    series = shipped_series()
    values = {name: np.concatenate([one.quantity(name, kind) for one in series]) for name, (kind, _) in BANDS.items()}
    ids = np.concatenate([dict(one.labels)["id"] for one in series])
    table: Table = [["Model", "Weakest band", "Worst test"]]

    def worst(ratios: np.ndarray) -> str:
        at = np.nanargmin(ratios)
        d, fc, a_d = (
            number_text(round(values[name][at], digits)) for name, digits in (("d", 0), ("fc", 0), ("a_d", 1))
        )
        return f"{ratios[at]:.2f}: {ids[at]}, d {d}, fc {fc}, a/d {a_d}"

    for model in default_models():
        if model.basis != basis:
            continue
        trials = [trial(model, one, basis) for one in series]
        inside = ratios_inside(trials)
        bands = [
            (statistics(inside[(values[name] >= low) & (values[name] < high)]), _band_name(name, low, high))
            for name, (_, edges) in BANDS.items()
            for low, high in pairwise(edges)
        ]
        bands = [band for band in bands if 5 <= band[0].n < statistics(inside).n]
        if bands:
            found, name = min(bands, key=lambda band: round(band[0].mean, 6))
            weakest = f"{name}: mean {found.mean:.2f} on {found.n}"
            table.append([f"`{model.id}`", weakest, worst(inside)])
    return table


def sets() -> Table:
    table: Table = [["Set", "Tests", "Counted", "What", "Credit", "Cautions"]]
    for data in DATASETS.values():
        counted = int(data.sound.sum()) if "V_test" in data.columns else 0
        table.append([data.name, len(data.sound), counted, data.title, data.credit, data.cautions])
    return table


BLOCKS = {
    "accuracy-headline": headline,
    "accuracy-ranking": ranking,
    "accuracy-safe-shares": safe_shares,
    "jin-reproduced": jin_rows,
    "accuracy-estimate": estimate_figures,
    "csmf-sources": csmf_sources,
    "spinella-models": spinella_models,
    "accuracy-weak-spots": weak_spots,
    "accuracy-sets": sets,
}
