"""Test/model against depth, strength and a/d, as pictures."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from shearxl.files import Output
from shearxl.validation.trials import AGAINST, Trial, by_model

COLOURS = ("#1F5FA8", "#D9730D", "#2E8B57", "#8E44AD")


def figure(trials: Sequence[Trial]) -> Figure:
    """One model's trials, with a row of plots for each basis. Hollow marks are outside the model's range."""
    bases = list(dict.fromkeys(one.result.basis for one in trials))
    names = list(dict.fromkeys(one.series.name for one in trials))
    model, system = trials[0].result.model, trials[0].result.units
    picture = Figure(figsize=(11, 0.9 + 3.1 * len(bases)), layout="constrained")
    grid = picture.subplots(len(bases), len(AGAINST), sharey="row", squeeze=False)
    for one in trials:
        colour = COLOURS[names.index(one.series.name) % len(COLOURS)]
        row = grid[bases.index(one.result.basis)]
        for axes, (name, (_, kind)) in zip(row, AGAINST.items(), strict=True):
            x = one.series.quantity(name, kind)
            for mask, where, look in (
                (one.inside, "in range", {"color": colour, "zorder": 3}),
                (one.outside, "outside", {"facecolors": "none", "edgecolors": colour, "alpha": 0.45}),
            ):
                shown = mask & np.isfinite(one.ratios)
                if shown.any():
                    label = f"{one.series.name}, {where}".replace("$", r"\$").lstrip("_")
                    axes.scatter(x[shown], one.ratios[shown], 16, label=label, **look)
    for basis, row in zip(bases, grid, strict=True):
        row[0].set_ylabel(f"Test / {basis} value")
        row[0].set_yscale("log", base=2)  # so that half and double look alike
        row[0].yaxis.set_major_formatter("{x:g}")
        low, high = row[0].get_ylim()
        row[0].set_ylim(min(low, 0.5), max(high, 2))
        for axes, (title, kind) in zip(row, AGAINST.values(), strict=True):
            axes.axhspan(1e-6, 1, color="#B03A2E", alpha=0.08, linewidth=0)
            axes.axhline(1, color="#404040", linewidth=0.8)
            axes.set_xlabel(f"{title}, {kind.unit(system).label}".rstrip(", "))
    picture.suptitle(f"{model.id}: {model.source}. Tests in the shaded band carried less than the model gives")
    picture.legend(*grid[0][0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    return picture


def write_plots(trials: Sequence[Trial], files: Mapping[str, Output], drawn: Callable[[str], None]) -> None:
    """Each model's plots into its file. `drawn` is told of each model as its turn comes."""
    for name, own in by_model(trials).items():
        drawn(name)
        with files[name].writing() as draft:
            figure(own).savefig(draft, format="png", dpi=110)
