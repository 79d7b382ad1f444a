"""The trends that the papers' figures show, as plain data for charts.

The figures themselves were not available to us. Their axes and beams follow from the papers' text, and where it is
silent the trend's note says what we chose.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.data import DATASETS
from shearxl.engine import evaluate
from shearxl.validation.spinella import Stresses, arch_effect, effectiveness_factors


class Line(NamedTuple):
    """One series. Where it has a `model`, `y` is that model's `step` on `inputs`, times `scale`."""

    name: str
    x: list[float]
    y: list[float]  # NaN where there is no point
    model: str = ""  # none for measured and printed values
    inputs: Mapping[str, Any] = {}  # each a number, a word, or a list with an entry for each point
    step: str = "V"
    scale: list[float] | float = 1.0
    joined: bool = True  # a curve, or separate points


class Trend(NamedTuple):
    figure: str
    title: str
    x_title: str
    y_title: str
    lines: tuple[Line, ...]
    note: str = ""


def _line(name: str, x: Array, model: str, inputs: Mapping[str, Any], step: str = "V", scale: Any = 1.0) -> Line:
    result = evaluate(model, **inputs)
    y = np.broadcast_to(result.V if step == "V" else result.steps[step], x.shape) * scale
    plain = {key: np.asarray(value).tolist() for key, value in inputs.items()}
    return Line(name, x.tolist(), y.tolist(), model, plain, step, np.asarray(scale).tolist())


# Sturm, Visintin and Oehlers (2021). The beam of their Fig. 12; fy is ours.
STUDY = {"b": 250, "h": 550, "d": 500, "a": 1500, "Asl": 1250, "fy": 500, "fc": 40, "fct": 3.5, "Ec": 36000, "ff": 1.75}
HEAVY = STUDY | {"Asl": 3750}  # with enough steel to slide before it fails in bending
ON_HEAVY = "The beam of Fig. 12 with 3 % of steel (ours), so that it slides before it fails in bending."


def _stresses(x: Array, beam: Mapping[str, Any]) -> tuple[Line, ...]:
    scale = 1000 / (beam["b"] * beam["d"])
    return tuple(_line(mode, x, "segmental", beam, f"V_{mode.lower()}", scale) for mode in ("Sliding", "Flexure"))


def sturm() -> tuple[Trend, ...]:
    """The parametric studies of Sturm, Visintin and Oehlers (2021), by the segmental model."""
    span, d = np.linspace(2, 6, 9), np.linspace(100, 1000, 10)
    share, Scr = np.linspace(0, 1, 11), np.linspace(25, 200, 8)
    angles = tuple(
        _line(f"m = {m:g}", span, "segmental", HEAVY | {"a": span * 500, "m": m, "fy": 2000}, "beta")
        for m in (0.8, 1.0, 1.2, 1.4)
    )
    beta = np.linspace(22, 40, 10)
    closed = evaluate("segmental", **HEAVY).steps
    by_angle = (
        _line("Sliding", beta, "segmental_numerical", HEAVY | {"crack_angle": beta}, "V_sliding"),
        _line("Flexure", beta, "segmental_numerical", HEAVY, "V_flexure"),
        Line("Closed form", [closed["beta"]], [closed["V_sliding"]], joined=False),
    )
    sizes = STUDY | {"d": d, "h": d + 50, "a": 3 * d, "Asl": 2.5 * d}
    similar = _line("Sliding, h = 1.1 d", d, "segmental", sizes | {"h": 1.1 * d}, "V_sliding", 4 / d)
    spaced = STUDY | {"Scr": Scr}
    steps = evaluate("segmental", **spaced).steps
    strain = 1000 * steps["dNA"] / (Scr / 2 * np.sin(np.radians(steps["beta"])) ** 2)  # ‰ for a unit θ (Eq. 24)
    stress, spacing = "V/(b d), MPa", "Crack spacing, mm"
    return (
        Trend("Fig. 9", "Crack angle", "a/d", "β, °", angles, "Eq. 44, which stops at the crack through the support."),
        Trend("Fig. 4", "Strength against crack angle", "β, °", "V, kN", by_angle, ON_HEAVY),
        Trend("Fig. 4", "Shear against rotation", "θ, mrad", "V, kN", _loading(), f"{ON_HEAVY} Curves end at sliding."),
        Trend(
            "Fig. 12(a)",
            "Size",
            "Effective depth, mm",
            stress,
            (*_stresses(d, sizes), similar),
            "The fall with depth comes from the paper's fixed cover of 50 mm: similar beams show next to none.",
        ),
        Trend("Fig. 12(b)", "Fibre stress", "ff/fct", stress, _stresses(share, STUDY | {"ff": 3.5 * share})),
        Trend("Fig. 12(c)", "Crack spacing", spacing, stress, _stresses(Scr, spaced)),
        Trend("Fig. 12(d)", "Rotation", spacing, "θ, mrad", (_line("θ", Scr, "segmental", spaced, "theta", 1000),)),
        Trend("Fig. 12(e)", "Top strain", spacing, "‰", (_line("ε", Scr, "segmental", spaced, "theta", strain),)),
    )


def _loading() -> tuple[Line, ...]:
    lines = []
    for beta in (24, 29, 34):
        beam: dict[str, Any] = HEAVY | {"crack_angle": beta}
        theta = np.linspace(0.02, 1, 15) * evaluate("segmental_numerical", **beam).steps["theta"]
        lines.append(
            _line(f"β = {beta}°", 1000 * theta, "segmental_numerical", beam | {"rotation": theta}, "V_rotation")
        )
    return tuple(lines)


def spinella() -> tuple[Trend, ...]:
    """The effects of a/d and of the effectiveness factors, after Spinella, Colajanni and Recupero (2010)."""
    span = np.linspace(1, 6, 21)
    rho = 0.0188
    fy = 400
    fc = 26
    beam = {"b": 150, "h": 300, "d": 270, "a": 270 * span, "Asl": rho * 150 * 270, "fy": fy, "fc": fc}
    flexural = 150 * 270**2 * rho * fy * (1 - rho * fy / (1.7 * fc))  # Eq. 6
    forms = {"With the arch factor": "arch", "Zhang's model": "zhang", "Plastic solution": "plastic"}
    lines = (
        *(
            _line(name, span, "csm", beam | {"csm_form": form}, "V", 1000 * 270 * span / flexural)
            for name, form in forms.items()
        ),
        Line("Flexural failure", [1, 6], [1, 1]),
    )
    note = (
        "The text does not give the figure's beam. Ours is 150 × 300 mm, with d = 270 mm, 1.88 % of steel at 400 MPa "
        "and fc = 26 MPa. The curve of Russo et al. (1991) is left out: the paper does not give its equations."
    )
    valley = Trend("Fig. 2", "Moment at shear failure over the flexural strength", "a/d", "Mu/Mfl", lines, note)
    arch = _against_tests(
        "Fig. 3",
        "The arch factor in short beams",
        arch_effect(),
        "The paper does not list its six plain beams, so these are the same authors' fibre beams, by csmf. ",
    )
    factors = (
        _against_tests(f"Fig. 4({panels})", found.name, {"Up to 50 MPa": found.normal, "Over 50 MPa": found.high})
        for panels, found in zip(("a, b", "c, d", "e, f"), effectiveness_factors(), strict=True)
    )
    return valley, arch, *factors


def _against_tests(figure: str, title: str, groups: Mapping[str, Stresses], note: str = "") -> Trend:
    points = [Line(name, one.model.tolist(), one.test.tolist(), joined=False) for name, one in groups.items()]
    end = float(np.ceil(max(one.test.max() for one in groups.values())))
    figures = (f"{name}: test/model {one.figures.mean:.2f}, COV {one.figures.cov:.2f}." for name, one in groups.items())
    lines = (*points, Line("Test = model", [0, end], [0, end]))
    return Trend(figure, title, "Model, V/(b d), MPa", "Test, V/(b d), MPa", lines, note + " ".join(figures))


# Figs. 19 to 27 of Jin et al. (2024): title, what is varied, and the beams, which are those that differ in it alone.
JIN_FIGURES = {
    19: ("Without links", "a/d", "LZ1 LZ2 LZ3"),
    20: ("With links", "a/d", "LZ4 LZ5 LZ6"),
    21: ("Without links", "ρ, %", "LP1 LL1 LP2"),
    22: ("With links", "ρ, %", "LL3 LZ5 LT3"),
    23: ("Four bars", "ρv, %", "LL1 LL2 LL3 LL4"),
    24: ("Rectangular beams", "a/d", "LZ2 LZ3"),
    25: ("Rectangular beams", "ρv, %", "LZ2 LZ5 LC1"),
    26: ("T-beams", "a/d", "LY2 LY1"),
    27: ("T-beams", "ρv, %", "LY2 LY3"),
}
JIN_NOTES = {19: " LZ1 is printed as both 1292 and 648 kN.", 22: " LT3 is of mix 1.", 23: " LL4 failed in flexure."}


def jin() -> tuple[Trend, ...]:
    """The tests and the three methods of Jin et al. (2024), against a/d and the ratios of bars and links."""
    data = DATASETS["jin-2024"]
    trends = []
    for number, (title, axis, ids) in JIN_FIGURES.items():
        rows = [list(data.columns["id"]).index(name) for name in ids.split()]
        beams = {name: column[rows] for name, column in data.inputs.items()}
        x = {
            "a/d": beams["a"] / beams["d"],
            "ρ, %": 100 * beams["Asl"] / (beams["b"] * beams["d"]),
            "ρv, %": np.nan_to_num(100 * beams["Asv"] / (beams["b"] * beams["s"])),
        }[axis]
        tests = Line("Test", x.tolist(), beams.pop("V_test").tolist(), joined=False)
        lines = (tests, *(_line(model, x, model, beams) for model in ("plastic", "stm", "rankine")))
        note = f"Beams {', '.join(ids.split())} (our choice).{JIN_NOTES.get(number, '')}"
        trends.append(Trend(f"Fig. {number}", title, axis, "V, kN", lines, note))
    return tuple(trends)


def tabkhi() -> tuple[Trend, ...]:
    """Vy/Vu against the shape factor n, for two beams of Tabkhi Wayghan and Sadeghian (2021)."""
    data = DATASETS["tabkhi-2021"]
    n = np.linspace(0.5, 1, 11)
    lines = []
    for name in ("H50/4", "H100/4"):
        row = list(data.columns["id"]).index(name)
        beam = {key: column[row] for key, column in data.inputs.items()}
        lines.append(_line(name, n, "hinge", beam | {"shape_n": n}, "V_y", 1 / evaluate("hinge", **beam).V))
    return (
        Trend(
            "Eq. 20", "Shear when the links yield", "Shape factor n", "Vy/Vu", tuple(lines), "The paper takes n = 1."
        ),
    )


TRENDS = {"sturm": sturm, "spinella": spinella, "jin": jin, "tabkhi": tabkhi}
