"""The loads of a span and the actions that they cause, as traced cells."""

from dataclasses import replace
from typing import Any

import numpy as np

from shearxl.core.arrays import fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, INCH, LENGTH, LINE_LOAD, MOMENT, NUMBER, Kind, Unit
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import Input
from shearxl.members.supports import REACH
from shearxl.models.record import Model, Step
from shearxl.sizing.span import PointLoad, Span
from shearxl.tracing import Case, Cell

LONG = Kind(Unit("m", 1000), Unit("ft", 12 * INCH))
POINTS = (1, 2, 3)
SPREAD = (
    Input("L", LONG, "Span, centre to centre", 0.5, 50),
    Input("support", LENGTH, "Width of the supports", 0, 2000),
    Input("gk", LINE_LOAD, "Permanent uniform load", 0.1, 2000),
    Input("qk", LINE_LOAD, "Variable uniform load", 0, 2000),
    Input("gamma_G", NUMBER, "Factor on permanent loads", 1, 2),
    Input("gamma_Q", NUMBER, "Factor on variable loads", 1, 2),
    Input("M_A", MOMENT, "Hogging moment at the left", 0, 1e5),
    Input("M_B", MOMENT, "Hogging moment at the right", 0, 1e5),
)
TOP_BARS = (
    Input("top_count", NUMBER, "Number of top bars", 1, 500, "blank"),
    Input("top_db", LENGTH, "Diameter of the top bars", 4, 75, "blank"),
)
LOADS = (
    *SPREAD,
    *(
        spec
        for n in POINTS
        for spec in (
            Input(f"x_{n}", LONG, f"Place of point load {n}", 0.001, 50),
            Input(f"Gk_{n}", FORCE, f"Permanent part of point load {n}", 0, 20_000),
            Input(f"Qk_{n}", FORCE, f"Variable part of point load {n}", 0, 20_000),
        )
    ),
    *TOP_BARS,
)
REQUIRED = ("L", "gk", "gamma_G", "gamma_Q")
LEAST_SHEAR = 0.001  # in the sheet's units
DEEP = {"aci318": 4}  # depths in the shortest span that is a beam: ACI 318-19, 9.9.1.1, and else EN 1992-1-1, 5.3.1(3)
USUALLY_DEEP = 3


class Statics:
    """The span's actions. `cells` are the printed steps. `bottom` and `top` are the section with each face's bars."""

    def __init__(self, case: Case, code: Model, bottom: Beam, top: Beam) -> None:
        x = case.inputs
        self.case = case
        self.bottom = bottom
        self.top = top
        self.cells: dict[str, Cell] = {}
        w = x["gamma_G"] * x["gk"] + x["gamma_Q"] * fill(x["qk"], 0.0)
        self._step("w_Ed", LINE_LOAD, "Design uniform load", w)
        loads = []
        for n in POINTS:
            P = x["gamma_G"] * fill(x[f"Gk_{n}"], 0.0) + x["gamma_Q"] * fill(x[f"Qk_{n}"], 0.0)
            loads.append(PointLoad(self._step(f"P_{n}", FORCE, f"Design point load {n}", P), fill(x[f"x_{n}"], 0.0)))
        self.left = Span(x["L"], w, tuple(loads), fill(x["M_A"], 0.0), fill(x["M_B"], 0.0))
        self.ends = self.left, self.left.mirrored
        sides = list(zip(self.ends, ("left", "right"), "AB", strict=True))
        for end, side, letter in sides:
            self._step(f"R_{letter}", FORCE, f"Shear at the {side} support's centre", end.reaction)
        self.peak = self._step("x_0", LONG, "Where the shear changes sign", self.left.reach(0.0))
        self.sagging = self._step("M_max", MOMENT, "Greatest sagging moment", maximum(self.left.moment(self.peak), 0.0))
        self.hogging = maximum(self.left.M_left, self.left.M_right)

        face = fill(x["support"], 0.0) / 2
        reach = REACH.get(code.id, 0.0)
        d = where((self.hogging > 0) & (top.d < bottom.d), top.d, bottom.d)
        words = f"Critical section, {f'{reach:g} d from'.removeprefix('1 ') if reach else 'at'} the face"
        self.critical = self._step("x_d", LONG, words, face + reach * d)
        shears = [
            self._step(f"V_Ed_{letter}", FORCE, f"Design shear at the {side}", end.design_shear(self.critical))
            for end, side, letter in sides
        ]
        at_face = maximum(*(end.design_shear(face) for end in self.ends))
        self._step("V_face", FORCE, "Greater shear at a support's face", at_face)
        self.V = case.declare(maximum(maximum(*shears), 1.0), "VEd", FORCE)
        nearest: Any = x["L"]
        for P, a in loads:
            nearest = where(P > 0, minimum(nearest, minimum(a, x["L"] - a)), nearest)
        self.a = where(
            nearest < x["L"], maximum(nearest, 0.11 * bottom.d), np.nan
        )  # any less would be taken for a slip

    def _step(self, symbol: str, kind: Kind, meaning: str, value: Any) -> Any:
        self.cells[symbol] = self.case.declare(value, symbol, kind, Step(symbol, kind, meaning, ""))
        return value

    def within(self, code: Model) -> Model:
        """The code, for which loads off the span are an error and a deep beam is out of range."""

        def solve(beam: Beam) -> Any:
            L = self.left.L
            depths = DEEP.get(code.id, USUALLY_DEEP)
            for n, (P, a) in zip(POINTS, self.left.loads, strict=True):
                beam.error((P > 0) & ((a == 0) | (a >= L)), f"point load {n} needs a place x_{n} within the span")
            no_top = (self.hogging > 0) & np.logical_not(known(self.top.Asl))
            beam.error(no_top, "an end moment needs top bars: give their number and size")
            clear = L - fill(self.case.inputs["support"], 0.0) * (code.id in DEEP)
            text = f"a span under {depths} h, or with no length between its critical sections, is a deep beam"
            beam.outside((clear <= depths * beam.h) | (L <= 2 * self.critical), f"{text}: use a section's calculation")
            return code.solve(beam)

        return replace(code, solve=solve)
