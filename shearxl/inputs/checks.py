"""Implausible inputs: each against its bounds, then against each other. The live sheets trace the second part."""

from collections.abc import Container

import numpy as np

from shearxl.core.arrays import BLANK, anywhere, fill, known, take, where
from shearxl.core.status import Status
from shearxl.core.units import AREA, FORCE, LENGTH, NUMBER, PERCENT, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.derive import derive
from shearxl.inputs.reading import describe_bound
from shearxl.inputs.table import FLANGES, RESIDUALS, SLACK, Input

THINNEST_COVER = 5.0  # mm
NEAREST_TO_CUBE = 0.92  # fc/fcu: more than in any class of ordinary concrete
GREATEST_SHARES = {"fct": 0.25, "ff": 0.25} | dict.fromkeys(RESIDUALS, 0.5)  # of fc


def check_bounds(beam: Beam, only: Container[str] | None = None) -> None:
    """Fail the beams with a value that is implausible by itself, and blank it. A zero that means none is blanked."""
    values = beam.values
    if "dbv" in values and "Asv" in values and "s" in values and anywhere(none := values["Asv"] == 0):
        values["s"] = where(none, BLANK, values["s"])  # an area of 0 means no links, whatever their size
    specs = beam.specs
    for name in values if only is None else [name for name in values if name in only]:
        spec = specs[name]
        if spec.is_number:
            least = most = values[name]
            if type(least) is np.ndarray:
                least = np.fmin.reduce(least)
                most = np.fmax.reduce(most)
            low, high = spec.bounds
            if least < low or most > high or (not least and spec.zero == "blank"):
                _flag_implausible(beam, spec)


def complete(beam: Beam) -> None:
    """Derive the inputs that follow from others, and fail the beams whose inputs do not go together."""
    derive(beam)
    _check_section(beam)
    _check_stirrups(beam)
    _check_flanges(beam)
    _check_concrete(beam)
    _check_span(beam)
    beam.worked_out.clear()  # the inputs are final only now


def _flag_implausible(beam: Beam, spec: Input) -> None:
    value = beam.values[spec.name]
    low, high = spec.bounds
    if spec.zero == "blank":
        value = where(value == 0, BLANK, value)
    bad = (value < low) | (value > high)
    if spec.zero == "value":
        bad = bad & (value != 0)
    system = beam.system  # so that the finding does not hold the beam
    beam.flag(Status.ERROR, bad, lambda row: describe_bound(spec, take(value, row), system))
    beam.values[spec.name] = where(bad, BLANK, value) if anywhere(bad) else value  # so that one slip gives one message


def _check_section(beam: Beam) -> None:
    b, h, d, a, Asl = beam.b, beam.h, beam.d, beam.a, beam.Asl
    rho = Asl / (b * d)
    if anywhere(deep := d >= h):
        beam.error(deep, "d = {d} must be less than h = {h} (swapped?)", d=LENGTH(d), h=LENGTH(h))
    if anywhere(shallow := d < 0.4 * h):
        beam.error(shallow, "d = {d} is under 0.4 of h = {h} (the cover, or another unit?)", d=LENGTH(d), h=LENGTH(h))
    if anywhere(short := a < 0.1 * d):
        beam.error(short, "a = {a} is under a tenth of d = {d} (another unit?)", a=LENGTH(a), d=LENGTH(d))
    if anywhere(odd := (rho > 0.2) | (rho < 0.0004)):
        beam.error(odd, "Asl = {Asl} is {rho} of b d (b, d or Asl in another unit?)", Asl=AREA(Asl), rho=PERCENT(rho))
    if "db" in beam.values or "dbv" in beam.values:
        _check_room_below_bars(beam)
    if "Asc" in beam.values:
        Asc, dsc = beam.Asc, beam.dsc
        beam.error(Asc > 0.2 * b * d, "Asc = {Asc} is over a fifth of b d", Asc=AREA(Asc))
        beam.error(known(Asc) & (dsc >= h / 2), "dsc = {dsc} is not in the compressed half", dsc=LENGTH(dsc))


def _check_room_below_bars(beam: Beam) -> None:
    """Without a cover to hold d against, the bars must at least lie within the concrete."""
    bar = fill(beam.db, 0.0)
    rise = (fill(beam.layers, 1.0) - 1) * bar if "layers" in beam.values else 0.0
    outside = beam.d > beam.h - THINNEST_COVER - fill(beam.dbv, 0.0) - bar / 2 - rise
    if anywhere(outside):
        beam.stop_pass(outside, "d = {d} leaves no room for the bars and their cover: correct d or h", d=LENGTH(beam.d))


def _check_span(beam: Beam) -> None:
    values = beam.values
    if "span" in values:
        a, span = beam.a, beam.span
        beam.error(a >= span, "a = {a} must be less than span = {span}", a=LENGTH(a), span=LENGTH(span))
        text = "span = {span} is under half of d = {d} (another unit?)"
        beam.error(span < beam.d / 2, text, span=LENGTH(span), d=LENGTH(beam.d))
        for name in ("support_width", "support_plate", "load_plate"):
            if name in values:
                text = f"{name} = {{length}} leaves no clear span in span = {{span}}"
                beam.error(values[name] >= span, text, length=LENGTH(values[name]), span=LENGTH(span))
    if "load_plate" in values:
        text = "load_plate = {plate} reaches past the centre of the support, which is a = {a} from the load"
        beam.error(beam.load_plate / 2 > beam.a, text, plate=LENGTH(beam.load_plate), a=LENGTH(beam.a))
    if "VEd_near" in values:
        text = "VEd_near = {near} is a part of VEd = {whole}, so it cannot be more"
        over = abs(beam.VEd_near) > abs(beam.VEd) * SLACK
        beam.error(over, text, near=FORCE(beam.VEd_near), whole=FORCE(beam.VEd))
    if "Ash" in values:
        beam.error((beam.Ash > 0) & ~known(beam.sh) & beam.live, "Ash is given without a spacing sh")


def _check_stirrups(beam: Beam) -> None:
    if "legs" in beam.values and anywhere(broken := beam.legs > np.floor(beam.legs)):
        beam.error(broken, "legs = {legs} is not a whole number", legs=NUMBER(beam.legs))
    if "Asv" not in beam.values:
        return
    Asv, s = beam.Asv, beam.s
    rho_v = Asv / (beam.b * s)
    if anywhere(unspaced := (Asv > 0) & (s != s) & beam.live):
        beam.error(unspaced, "Asv = {Asv} is given without a spacing s", Asv=AREA(Asv))
    if anywhere(dense := rho_v > 0.1):
        text = "Asv = {Asv} at s = {s} is {rho_v} of the web (s in another unit, or Asv per metre?)"
        beam.error(dense, text, Asv=AREA(Asv), s=LENGTH(s), rho_v=PERCENT(rho_v))
    if anywhere(tiny := Asv < 5):
        beam.outside(tiny, "Asv = {Asv} is less than any real link (another unit?)", Asv=AREA(Asv))


def _check_flanges(beam: Beam) -> None:
    if beam.values.keys().isdisjoint(FLANGES):
        return
    for width, thickness in (("bf", "tf"), ("bf2", "tf2")):
        bf, tf = beam.given(width), beam.given(thickness)
        beam.error(bf < beam.b, f"{width} = {{bf}} is narrower than b = {{b}}", bf=LENGTH(bf), b=LENGTH(beam.b))
        beam.error((bf > beam.b) & (tf != tf) & beam.live, f"{width} is given without a thickness {thickness}")
        beam.error(known(tf) & (bf != bf) & beam.live, f"{thickness} is given without a width {width}")
    flanges = fill(beam.tf, 0.0) + fill(beam.tf2, 0.0)
    beam.error(
        flanges >= beam.h, "the flanges, {t} thick, leave no web in h = {h}", t=LENGTH(flanges), h=LENGTH(beam.h)
    )


def _check_concrete(beam: Beam) -> None:
    fc, values = beam.fc, beam.values
    for name, share in GREATEST_SHARES.items():
        if name in values and anywhere(strong := values[name] > share * fc):
            text = f"{name} = {{value}} is over {share:g} of fc = {{fc}}"
            beam.error(strong, text, value=STRESS(values[name]), fc=STRESS(fc))
    if "fcu" in values:
        ratio = fc / beam.fcu
        if anywhere(odd := (ratio < 0.6) | (ratio > 1.1)):
            text = "fcu = {fcu} does not go with fc = {fc} (swapped, or another mix?)"
            beam.error(odd, text, fcu=STRESS(beam.fcu), fc=STRESS(fc))
        if anywhere(near := (ratio > NEAREST_TO_CUBE) & (fc < 90)):
            text = "fc = {fc} is a cylinder strength, and too near the cube strength fcu: correct one of them"
            beam.stop_pass(near, text, fc=STRESS(fc))
    if "lf" in values and "df" in values:
        aspect = beam.lf / beam.df
        beam.error(
            (aspect < 10) | (aspect > 500),
            "lf/df = {aspect} is not plausible for a fibre (another unit?)",
            aspect=NUMBER(aspect),
        )
