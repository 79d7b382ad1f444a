"""Working out the inputs that are blank from those that are given. The live sheets trace this arithmetic."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import (
    BLANK,
    ZERO,
    Array,
    anywhere,
    clip,
    everywhere,
    fill,
    is_nan,
    known,
    maximum,
    scalar,
    where,
)
from shearxl.core.status import Status
from shearxl.core.units import LENGTH, NUMBER, STRESS
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import LOADINGS, MEANS, STAND_INS, STEEL_DENSITY

STAND_IN_TOLERANCE = 0.05  # lists round their ratios, so only a larger disagreement is a contradiction
LARGE_BAR, LARGE_LINK = 32.0, 16.0  # mm: the sizes assumed for d where none is given, large so that d is small
LEAST_GAP = 20.0  # mm between bars, beside one diameter and ag + 5 mm (EN 1992-1-1:2004, 8.2)
LAYER_GAP = 25.0  # mm between layers, or one diameter (ACI 318-19, 25.2.2, and a spacer bar)
DEPTH_TOLERANCE = 3.0  # mm by which a given d may have been rounded up
TOO_DEEP = 1.02  # a given d over that from the cover, which no change of bar or link size explains
TOO_DEEP_IF_LAYERED = 1.05  # the same, where it is only our own spacing of the bars that needs more layers
GROUNDS = frozenset({"bar_count", "dbv", "cover", "loading", *STAND_INS, *MEANS})


def derive(beam: Beam) -> None:
    """Fill the blanks in `Asl`, `Asv`, `s`, `legs`, `d`, `a`, `Vf`, `lf` and `df`."""
    values = beam.values
    if GROUNDS.isdisjoint(values):
        return
    for name in MEANS:
        if name in values:
            _choose_strength(beam, name)
    if "bar_count" in values:
        _steel_from_count(beam)
    if "dbv" in values:
        _stirrups_from_size(beam)
    if "cover" in values:
        _depth_from_cover(beam)
    if "rho" in values:
        _stand_in(beam, "Asl", "rho", values["rho"] * beam.b * beam.d)
    if "a_d" in values:
        _stand_in(beam, "a", "a_d", values["a_d"] * beam.d)
    if "loading" in values:
        _span_under_uniform_load(beam)
    if "dosage" in values:
        _stand_in(beam, "Vf", "dosage", values["dosage"] / STEEL_DENSITY)
    if "lf_df" in values:
        if "lf" in values:
            _stand_in(beam, "df", "lf_df", beam.lf / values["lf_df"])
        if "df" in values:
            values["lf"] = fill(beam.lf, beam.df * values["lf_df"])
    if "rho_v" in values:
        _stirrups_from_ratio(beam)


def _choose_strength(beam: Beam, mean_name: str) -> None:
    """A prediction takes the mean strength, and a design resistance the characteristic one."""
    name = MEANS[mean_name]
    mean = beam.values[mean_name]
    given = beam.given(name)
    text = f"{mean_name} = {{mean}} is a mean, so it cannot be under {name} = {{given}} (swapped?)"
    beam.error(mean < given, text, mean=STRESS(mean), given=STRESS(given))
    if beam.basis == "design":
        text = f"{mean_name} is a mean strength, but a design resistance needs the characteristic one"
        beam.outside(known(mean) & is_nan(given), text)
        beam.values[name] = fill(given, mean)
        return
    beam.values[name] = fill(mean, given)
    if name == "fc" and "fcu" in beam.values:  # which went with the characteristic fc
        beam.values["fcu"] = where(known(mean) & known(given), BLANK, beam.fcu)


def _span_under_uniform_load(beam: Beam) -> None:
    """A prediction takes a = Mmax/Vmax = span/4, which is ours. A code checks the section as it is."""
    uniform = beam.loading == LOADINGS.index("uniform")
    text = "a is the distance to a point load, so leave it blank with loading=uniform, and give span"
    beam.error(uniform & known(beam.a), text)
    if beam.basis == "mean" and anywhere(uniform):
        beam.need("span", uniform & beam.live, "with loading=uniform")
        beam.values["a"] = where(uniform, beam.span / 4, beam.a)


def _stand_in(beam: Beam, name: str, other: str, value: Array) -> None:
    if name in beam.values:
        given = beam.values[name]
        kind = beam.specs[name].kind
        if anywhere(apart := abs(given - value) > STAND_IN_TOLERANCE * given):
            text = f"{name} = {{given}} was used, although {other} gives {{value}}"
            beam.note_beside_pass(apart, text, given=kind(given), value=kind(value))
            if name == "a":  # for which neither way is the safe one
                beam.stop_pass(apart, "a and a_d disagree: correct one of them")
            else:
                beam.stop_pass(apart & (given > value), f"{name} is more than {other} gives: correct one of them")
        value = fill(given, value)
    beam.values[name] = value


def _circle(diameter: Array) -> Array:
    return np.pi / 4 * diameter**2


def _steel_from_count(beam: Beam) -> None:
    beam.need("db", known(beam.bar_count) & is_nan(beam.Asl) & beam.live, "with bar_count")
    count = where(known(beam.db_max) & known(beam.Asl), BLANK, beam.bar_count)  # mixed sizes have their own area
    _stand_in(beam, "Asl", "bar_count", count * _circle(beam.db))


def _stirrups_from_size(beam: Beam) -> None:
    """A size without a spacing is no stirrup: it only deepens the cover to the bars."""
    values = beam.values
    leg = _circle(beam.dbv)
    spaced = known(leg) & known(beam.s)
    if "rho_v" in values:
        spaced = spaced & ~(known(values["rho_v"]) & is_nan(beam.legs))
    if beam.keeps_words:
        beam.note_beside_pass(
            known(leg) & is_nan(beam.s) & is_nan(beam.Asv) & is_nan(beam.given("rho_v")),
            "dbv is given without a spacing s, so no links are counted",
        )
    legs = beam.legs
    if anywhere(spaced & (legs != legs)):
        in_area = maximum(np.floor(beam.Asv / leg + 0.5), 1.0)
        legs = fill(legs, where(spaced, fill(in_area, USUAL_LEGS), BLANK))
    values["legs"] = legs
    _stand_in(beam, "Asv", "dbv", where(spaced, legs * leg, BLANK))


def _stirrups_from_ratio(beam: Beam) -> None:
    area_per_length = beam.values["rho_v"] * beam.b
    assumed = where(known(area_per_length), beam.d / 2, BLANK)
    spacing = fill(beam.s, beam.Asv / area_per_length)
    beam.stop_pass(known(assumed) & is_nan(spacing), "rho_v is given without a spacing, so s = d/2 is assumed")
    beam.values["s"] = fill(spacing, assumed)
    _stand_in(beam, "Asv", "rho_v", area_per_length * beam.s)


def _depth_from_cover(beam: Beam) -> None:
    """d to the centroid of the bars, which fill the outer layer first."""
    h, cover, given = beam.h, beam.cover, beam.d
    if "d" in beam.values:
        _hold_depth_to_cover(beam)
    wanted = known(cover) & is_nan(given)
    if not anywhere(wanted):
        beam.values["d"] = given
        return
    beam.need("h", wanted & beam.live, "to get d from the cover")
    layout = bar_layout(beam)
    d = h - cover - layout.link - layout.bar / 2 - layout.rise
    beam.values["d"] = fill(given, d)
    if beam.keeps_words:
        _note_depth(beam, wanted & known(d), layout)


def _note_depth(beam: Beam, found: Array, layout: "Layout") -> None:
    """Say what a d that was `found` from the cover rests on."""
    d = beam.d
    link, bar, _, layers, _, _ = layout
    one_layer = "d = {d} follows from the cover, with the bars in one layer"
    beam.note_only(Status.OK, found & (layers == 1), one_layer, d=LENGTH(d))
    if anywhere(layered := found & (layers > 1)):
        text = "d = {d} follows from the cover, with the bars in {layers} layers"
        beam.note_beside_pass(layered, text, d=LENGTH(d), layers=NUMBER(layers))
    if anywhere(unsized := found & is_nan(fill(beam.db_max, beam.db))):
        beam.note_beside_pass(unsized, "{bar} bars are assumed for d: give db or bars", bar=LENGTH(bar))
    if anywhere(unsized := found & is_nan(beam.dbv) & ~(known(beam.Asv) & known(beam.legs)) & (link > 0)):
        beam.note_beside_pass(unsized, "{link} links are assumed for d: give dbv or links", link=LENGTH(link))


def _hold_depth_to_cover(beam: Beam) -> None:
    """A given d is used, but cannot pass if the cover and the bars leave less."""
    given = beam.d
    deepest = beam.h - beam.cover - fill(beam.dbv, 0.0) - fill(beam.db, 0.0) / 2
    text = "d = {d} was used, although the cover leaves at most {deepest}"
    beam.note_beside_pass(given > deepest + DEPTH_TOLERANCE, text, d=LENGTH(given), deepest=LENGTH(deepest))
    too_deep = given > deepest * TOO_DEEP + DEPTH_TOLERANCE
    if "bar_count" in beam.values and anywhere(counted := known(given) & known(beam.bar_count) & known(beam.db)):
        slack = where(known(beam.layers), TOO_DEEP, TOO_DEEP_IF_LAYERED)
        too_deep = too_deep | (counted & (given > (deepest - bar_layout(beam).rise) * slack + DEPTH_TOLERANCE))
    beam.stop_pass(too_deep, "d is more than the cover and the layers of bars leave: correct one, or leave d blank")


def _link_size(beam: Beam) -> Array:
    """`dbv`, or the size that gives `Asv` with its legs, or 0 without stirrups."""
    from_area = np.sqrt(4 / np.pi * beam.Asv / fill(beam.legs, USUAL_LEGS))
    return fill(beam.dbv, fill(from_area, where(known(beam.given("rho_v")), LARGE_LINK, 0.0)))


class Layout(NamedTuple):
    """How the tension bars lie within the cover."""

    link: Array  # the sizes that count for d
    bar: Array
    abreast: Array
    layers: Array
    pitch: Array  # of the layers
    rise: Array  # the height of the bars' centroid above the first layer


def bar_layout(beam: Beam) -> Layout:
    """How the tension bars lie in the section: their size, how many fit abreast, and their layers."""
    bar = fill(fill(beam.db_max, beam.db), LARGE_BAR)
    link = _link_size(beam)
    mean_size = fill(beam.db, bar)
    side = beam.cover + link
    area = fill(beam.Asl, beam.given("rho") * beam.b * (beam.h - side - bar / 2))
    count = fill(beam.bar_count, np.ceil(area / _circle(mean_size) - 0.1))  # less a tenth, for a rounded area
    count = maximum(fill(count, 1.0), 1.0)
    gap = maximum(maximum(bar, LEAST_GAP), fill(beam.ag, 0.0) + 5)
    width = where(beam.hogging, beam.b, fill(beam.bf2, beam.b)) if "bf2" in beam.values else beam.b
    fitting = np.floor((width - 2 * side + gap) / (mean_size + gap) + 1e-6)
    pitch = bar + maximum(bar, LAYER_GAP)
    if "layers" not in beam.values and everywhere(fitting >= count):
        return Layout(link, bar, count, scalar(1.0), pitch, ZERO)
    abreast = clip(fill(np.ceil(count / np.ceil(beam.layers)), fill(fitting, count)), 1.0, count)
    layers = np.ceil(count / abreast)
    lifts = (layers - 1) * (count - abreast * layers / 2)  # each bar's layer, counted from 0, summed
    return Layout(link, bar, abreast, layers, pitch, lifts / count * pitch)
