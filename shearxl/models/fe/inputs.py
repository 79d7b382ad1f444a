"""From the engine's beams to one `Problem` each, with the defaults and the limits of the models."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from shearxl.core.arrays import BLANK, Array, Value, clip, fill, known, maximum, minimum, take, where
from shearxl.core.units import LENGTH, NUMBER
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.reading import Curve
from shearxl.materials import concrete, dilatancy, fibres, retention
from shearxl.materials.concrete import fctm
from shearxl.models import fibre_stress
from shearxl.models.defaults import aggregate_size, concrete_modulus, cube_strength, steel_modulus
from shearxl.models.fe.problem import (
    LOAD_STEP,
    WEB_OPENING,
    Averaging,
    Concrete,
    Crack,
    Flange,
    Layer,
    Problem,
    Softening,
    Steel,
)
from shearxl.models.fe.settings import (
    BAND,
    DILATANCY_LAWS,
    FIXED,
    NONLOCAL_ROWS,
    PAPERS_SIZE,
    RETENTION_LAWS,
    ROTATING,
    ROWS,
    SLENDER,
    STRUT,
    ULTRA,
    USEFUL_FIBRES,
    USUAL,
    USUAL_LF,
)
from shearxl.models.flexure import compression_steel
from shearxl.models.record import ROUNDING

MOST_ELEMENTS = 14_000  # about 1 GB
FEWEST_ROWS = 12


def matrix_strength(fc: Array) -> Array:
    """Model Code 2010's mean tensile strength, from the mean fc."""
    return fctm(maximum(fc - 8, fc / 2))


def matrix_energy(fc: Array) -> Array:
    """Model Code 2010's fracture energy."""
    return 0.073 * fc**0.18


def problems(beam: Beam, discrete: bool) -> Iterator[tuple[int, Problem]]:
    """Each beam that can be analysed, after its row. A discrete crack whose angle is not given has NaN for it."""
    ff = fibre_stress.fibre_stress(beam, fibre_stress.ordinary_stress)
    paper = beam.choice("preset", "ours") == 1
    values = _method(beam, ff, paper, discrete)
    averaged = values["radius"] > 0
    values |= _geometry(beam, paper, averaged)
    values |= _materials(beam, ff, paper, averaged, values["rotating"], values["element_size"])
    values |= _crack(beam, paper, values["fct"]) if discrete else _engagement(beam, averaged & (values["ff"] > 0))
    for row in np.flatnonzero(np.broadcast_to(beam.live, beam.size or 1)).tolist():
        one = {name: take(value, row).item() for name, value in (beam.values | values).items()}
        yield row, _problem(one, beam.curves.get("tension_curve", ()))


def _choice(beam: Beam, name: str, usual: Array) -> Array:
    """`Beam.choice`, with the index of the default given for each beam."""
    index = fill(beam.given(name), usual * 1.0).astype(int)
    beam.record(**{name: Words(beam.specs[name].choices, index)})
    return index


def _only_where(beam: Beam, used: Array, name: str, usual: Callable[[Beam], Value], unless: str) -> Array:
    """A constant that enters the working only where it is used, and is NaN elsewhere."""
    beam.note_beside_pass(known(beam.given(name)) & ~used, f"{name} has no effect unless {unless}")
    return beam.on(used, lambda part: part.default(name, usual(part)))


def _method(beam: Beam, ff: Array, paper: Array, discrete: bool) -> dict[str, Array]:
    """The rule for the strength, and the crack model that suits the beam."""
    web = beam.default("web_opening", WEB_OPENING)
    short, fibrous = beam.a_d < SLENDER * (1 - ROUNDING), ff >= USEFUL_FIBRES
    limit = where(fibrous, maximum(web, fibres.DESIGN_WIDTH), where(short, BLANK, web))
    limit = where(beam.has_stirrups | paper, BLANK, limit)
    values = {"load_step": beam.default("load_step", LOAD_STEP), "web_opening": web}
    values["last_opening"] = fill(beam.default("last_opening", limit), np.inf)
    if discrete:
        return values | {"radius": BLANK, "rotating": np.zeros_like(paper)}
    arch = short & ~fibrous
    strut = arch & (beam.a_d <= STRUT * (1 + ROUNDING))
    unsuited = arch | beam.has_stirrups
    banded = paper | (fibrous & (beam.fc > ULTRA)) | (unsuited & ~strut)
    model = _choice(beam, "crack_model", where(banded, BAND, where(strut, ROTATING, FIXED)))
    fixed, rotating = model == FIXED, model == ROTATING
    beam.outside(fixed & unsuited, "fixed nonlocal cracks underestimate short beams and those with links")
    beam.outside(rotating & ~strut, f"rotating cracks can overestimate a beam with fibres, or with a/d over {STRUT:g}")
    beam.note_beside_pass(
        fixed & short & fibrous,
        "fixed cracks miss part of a short beam's arch, so the same beam without fibres can come out stronger",
    )
    beam.note_beside_pass(model == BAND, "a band's strength moves with the mesh, so try a second element_size")
    radius = _only_where(
        beam, model != BAND, "nonlocal_radius", lambda part: part.h / 10, "crack_model is nonlocal or rotating"
    )
    spacing = _only_where(beam, fixed, "interlock_spacing", lambda part: part.d / 2, "crack_model is nonlocal")
    return values | {"radius": radius, "spacing": fill(spacing, 0.0), "rotating": rotating}


def _geometry(beam: Beam, paper: Array, averaged: Array) -> dict[str, Array]:
    a, h = beam.a, beam.h
    span = beam.default("fe_span", 2 * a + h)
    beam.error(span < 1.99 * a, "fe_span = {span} is less than twice a = {a}", span=LENGTH(span), a=LENGTH(a))
    plate = minimum(h / 4, a / 2)
    load = beam.default("load_plate", where(span < 2.01 * a, 2 * plate, plate))
    support = beam.default("support_plate", plate)
    beam.not_applicable(
        (load + support) / 2 > 0.95 * a,
        "the plates, {load} and {support} long, leave no clear span in a = {a}",
        load=LENGTH(load),
        support=LENGTH(support),
        a=LENGTH(a),
    )
    size = beam.default(
        "element_size", where(paper, minimum(PAPERS_SIZE, h / FEWEST_ROWS), h / where(averaged, NONLOCAL_ROWS, ROWS))
    )
    beam.error(size > h / 4, "element_size = {size} is over a quarter of h = {h}", size=LENGTH(size), h=LENGTH(h))
    count = np.round((span + h) / 2 * h / size**2)
    beam.not_applicable(
        count > MOST_ELEMENTS,
        f"the mesh would have {{count}} elements, and the limit is {MOST_ELEMENTS}: give a larger element_size",
        count=NUMBER(count),
    )
    finer = (size < 0.75 * h / ROWS) & ~averaged & ~paper
    beam.note_beside_pass(finer, f"the defaults were set for h/{ROWS}, and finer bands tend to be stronger")
    beam.outside(size > h / FEWEST_ROWS * 1.001, f"the mesh is too coarse: element_size is over h/{FEWEST_ROWS}")
    beam.outside(maximum(fill(beam.bf, 0.0), fill(beam.bf2, 0.0)) > 4 * beam.b, "a flange is wider than 4 b")
    beam.outside(
        beam.has_stirrups & (beam.s > 0.75 * beam.d),
        "s = {s} is over 0.75 d, so a crack can pass between links that the model spreads evenly",
        s=LENGTH(beam.s),
    )
    return {"span": span, "load_plate": load, "support_plate": support, "element_size": size}


def _materials(beam: Beam, ff: Array, paper: Array, averaged: Array, rotating: Array, size: Array) -> dict[str, Array]:
    fc = beam.fc
    curve = known(beam.tension_curve) & ~known(beam.ff)
    beam.need("fyv", beam.has_stirrups, "with links")
    _, dsc, fyc = compression_steel(beam) or (BLANK, BLANK, BLANK)
    GF = matrix_energy(fc)
    straight = (ff > 0) & ~curve
    pull_out = beam.on(straight, lambda part: part.default("pull_out", fill(part.lf, USUAL_LF) / 2))
    areas = np.array([0.0, *(_area(curve) for curve in beam.curves.get("tension_curve", ()))])
    area = where(straight, ff * pull_out / 2, areas[where(curve, beam.tension_curve + 1, 0.0).astype(int)])
    crushing = where(paper | rotating, 100 * fill(beam.given("G_tension"), GF), 250 * GF)
    ag = aggregate_size(beam) * clip((70 - fc) / 10, 0.0, 1.0)  # in strong concrete the crack cuts the aggregate
    law = beam.choice("retention", "araujo")
    limited = _choice(beam, "interlock_limit", paper) == 0

    def of_laws(name: str, usual: float, *laws: str) -> Array:
        used = np.isin(law, [RETENTION_LAWS.index(law) for law in laws])[()]
        return fill(_only_where(beam, used, name, lambda _: usual, f"retention is {' or '.join(laws)}"), usual)

    measured = paper | averaged  # our band's lower values are fitted to tests
    banded = ~averaged & (~paper | known(beam.given("retention_size")))
    law_size = _only_where(beam, banded, "retention_size", lambda part: part.h / ROWS, "crack_model is band")

    beam.outside(~limited, "without the interlock limit, cracks carry too much shear and the strength is too high")
    values = {
        "dsc": dsc,
        "fyc": fyc,
        "Es": steel_modulus(beam),
        "Ec": concrete_modulus(beam),
        "poisson": beam.default("poisson", where(paper, 0.3, 0.2)),
        "fct": beam.default("fct", where(measured, matrix_strength(fc), concrete.cracking_strength(fc))),
        "G_tension": beam.default("G_tension", where(measured, GF, 0.4 * GF)),
        "ff": where(straight, ff, 0.0),
        "pull_out": pull_out,
        "curve": where(curve, beam.tension_curve, -1.0),
        "G_crush": beam.default("G_crush", where(rotating, crushing, maximum(crushing, 100 * area))),
        "retention": law,
        "beta": of_laws("retention_beta", USUAL.beta, "constant"),
        "ultimate_strain": of_laws("retention_strain", USUAL.ultimate_strain, "figueiras", "rots"),
        "k": of_laws("retention_k", USUAL.k, "rots"),
        "band_ratio": fill(size / law_size, 1.0),
        "rough_ag": ag,
        "interlock_width": where(limited, beam.default("interlock_width", (ag + 16) / 32), 0.0),
    }
    largest = np.sqrt(2) * values["G_tension"] * values["Ec"] / values["fct"] ** 2  # 2 G E/fct² across a diagonal
    beam.outside(
        (size > largest) & ~averaged,
        "elements over {largest} release more than the fracture energy: give a smaller element_size",
        largest=LENGTH(largest),
    )
    return values


def _engagement(beam: Beam, used: Array) -> dict[str, Array]:
    """The fibres' size sets the crack width at which they take up their stress."""
    df = beam.on(used, lambda part: part.default("df", fill(part.lf, USUAL_LF) / 60))
    return {"engaging_df": df, "engaging_lf": fill(beam.lf, USUAL_LF)}


def _crack(beam: Beam, paper: Array, fct: Array) -> dict[str, Array]:
    law = beam.choice("dilatancy", DILATANCY_LAWS[0])
    beam.need("crack_angle", known(beam.given("crack_offset")), "with crack_offset")
    line = {"angle": beam.given("crack_angle"), "offset": fill(beam.given("crack_offset"), 0.0)}
    share = where(paper, 1.0, 0.9)  # at fct itself, the concrete beside it cracks first
    crack_fct = beam.default("crack_fct", share * fct)
    return line | {"crack_fct": crack_fct, "dilatancy": law, "fcu": cube_strength(beam), "ag": aggregate_size(beam)}


def _area(curve: Curve) -> float:
    return float(np.diff(curve.x) @ (curve.y[1:] + curve.y[:-1]) / 2)


def _problem(v: dict[str, Any], curves: tuple[Curve, ...]) -> Problem:
    def given(name: str) -> bool:
        return bool(v.get(name, 0) > 0)

    b, h, Es = v["b"], v["h"], v["Es"]
    bridging = curves[int(v["curve"])] if v["curve"] >= 0 else None
    if given("engaging_df"):
        bridging = fibres.pull_out_curve(v["ff"], v["engaging_lf"], v["engaging_df"], v["pull_out"])
    elif given("ff"):
        bridging = Curve(np.array([0, v["pull_out"]]), np.array([v["ff"], 0]))
    rho = min(v["Asl"] / (b * v["d"]), 0.02)
    material = Concrete(
        v["fc"],
        v["Ec"],
        v["poisson"],
        Softening(v["fct"], v["G_tension"], bridging, bilinear=given("radius"), added=given("engaging_df")),
        v["G_crush"],
        RETENTION_LAWS[v["retention"]],
        retention.Constants(v["beta"], v["fct"] / v["Ec"], v["ultimate_strain"], v["k"], rho),
        v["rough_ag"],
        v["interlock_width"] if given("interlock_width") else None,
        v["band_ratio"],
    )
    layers = [Layer(v["d"], Steel(v["Asl"], v["fy"], Es))]
    if given("Asc"):
        layers.append(Layer(v["dsc"], Steel(v["Asc"], v["fyc"], Es)))
    flanges = [Flange(v["bf"] - b, 0, v["tf"])] if given("bf") and given("tf") else []
    flanges += [Flange(v["bf2"] - b, h - v["tf2"], h)] if given("bf2") and given("tf2") else []
    crack = None
    if "angle" in v:
        mix = dilatancy.Mix(v["fc"], v["fcu"], v["ag"])
        crack = Crack(v["angle"], v["offset"], v["crack_fct"], DILATANCY_LAWS[v["dilatancy"]], mix)
    stirrups = Steel(v["Asv"] / v["s"], v["fyv"], Es) if given("Asv") else None
    sizes = ("b", "h", "a", "span", "load_plate", "support_plate", "element_size")
    return Problem(
        **{name: v[name] for name in (*sizes, "load_step", "web_opening", "last_opening")},
        concrete=material,
        layers=tuple(layers),
        stirrups=stirrups,
        flanges=tuple(flanges),
        crack=crack,
        averaging=Averaging(v["radius"], v["spacing"], given("rotating")) if given("radius") else None,
    )
