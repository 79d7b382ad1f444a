"""A picture of the cracks that a finite-element analysis found."""

import io
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from shearxl.core.units import FORCE, LENGTH, System
from shearxl.models.fe.analysis import Analysis, Load, Snapshot

INCHES, DPI = 10.0, 130  # across
VISIBLE = 0.02  # of the widest crack
CONCRETE, STEEL, CRUSHED, BARS, DISCRETE = "#F0F0EC", "#8A8F98", "#F5B7B1", "#1F5FA8", "#2E8B57"


def crack_picture(analysis: Analysis, system: System) -> tuple[io.BytesIO, float]:
    """The half beam at its strength and at the last step, as a PNG, and its height in inches."""
    across, up = np.ptp(analysis.corners.reshape(-1, 2), axis=0)
    stacked = across > 2 * up
    height = 2 * (8.2 * up / across + 0.6) if stacked else min(4.0 * up / across + 0.7, 6.0)
    figure = Figure(figsize=(INCHES, height + 0.4), layout="compressed")
    panels = figure.subplots(*((2, 1) if stacked else (1, 2)), squeeze=False).ravel()
    first = "At the strength", analysis.failure
    if np.isnan(analysis.strength):
        step = analysis.shear.argmax()
        first = "At the greatest load reached (not a strength)", Load(analysis.deflection[step], analysis.shear[step])
    last = "At the last step", Load(analysis.deflection[-1], analysis.shear[-1])
    for axes, (name, load), snapshot in zip(panels, (first, last), (analysis.at_peak, analysis.at_end), strict=True):
        shear, deflection = FORCE.show(load.shear, system), LENGTH.show(load.deflection, system)
        axes.set_title(f"{name}: {shear} at {deflection}", fontsize=10, loc="left")
        label = f"Crack width ({LENGTH.unit(system).label})"
        figure.colorbar(_draw(axes, analysis, snapshot, LENGTH.unit(system).size), ax=axes, label=label, aspect=14)
    key = [Line2D([], [], color=BARS, label="Bars"), Patch(color=CRUSHED, label="Past the peak in compression")]
    key += [Line2D([], [], color="0.3", linestyle="-.", linewidth=0.8, label="Midspan")]
    if analysis.problem.crack:
        key += [Line2D([], [], color=DISCRETE, linestyle=":", label="Line of the discrete crack")]
    figure.legend(handles=key, loc="outside lower center", ncols=len(key), frameon=False, fontsize=9)
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=DPI)
    return png, figure.get_figheight()


def _draw(axes: Any, analysis: Analysis, snapshot: Snapshot, unit: float) -> LineCollection:
    problem, corners, line = analysis.problem, analysis.corners / unit, analysis.crack_line / unit
    centres, h = corners.mean(axis=1), problem.h / unit
    plate = (centres[:, 1] < 0) | (centres[:, 1] > h)
    colours = np.where(plate, STEEL, np.where(snapshot.crushed, CRUSHED, CONCRETE)).tolist()
    axes.add_collection(PolyCollection(list(corners), facecolors=colours, edgecolors="white", linewidths=0.2))
    left, right = corners[..., 0].min(), corners[..., 0].max()
    axes.hlines([h - layer.depth / unit for layer in problem.layers], left, right, BARS, linewidth=1.2)
    axes.axvline(right, color="0.3", linestyle="-.", linewidth=0.8)
    axes.plot(*line.T, color=DISCRETE, linestyle=":", linewidth=1.2)

    angle = np.radians(snapshot.angle)
    reach = 0.55 * problem.element_size / unit * np.c_[np.cos(angle), np.sin(angle)]
    dashes = np.r_[np.stack([centres - reach, centres + reach], axis=1), np.stack([line[:-1], line[1:]], axis=1)]
    widths = np.r_[snapshot.width, (snapshot.opening[:-1] + snapshot.opening[1:]) / 2] / unit
    widest = max(widths.max(), 1e-6)
    shown = [index for index in widths.argsort() if widths[index] > VISIBLE * widest]
    thickness = 0.5 + 2.5 * widths[shown] / widest
    cracks = LineCollection(list(dashes[shown]), array=widths[shown], linewidths=thickness, cmap="copper_r")
    cracks.set_norm(Normalize(0, widest))
    axes.add_collection(cracks)
    axes.set_aspect("equal")
    axes.margins(0.01)
    axes.tick_params(labelsize=8)
    axes.spines[["top", "right"]].set_visible(False)
    return cracks
