"""The concrete's share of the shear strength, from a fixed panel of models for each kind of concrete.

Each model sees the web alone, without links, and keeps its own defaults. A panel's value is the geometric mean of its
models times one factor for its bias. Those factors are all that is fitted here.
"""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, Array, clip, known, maximum, minimum, scalar, where
from shearxl.inputs.beam import Beam
from shearxl.materials import concrete, fibres
from shearxl.models import crack_sliding, formulas, rankine
from shearxl.models.fibre_stress import comes_from_dosage
from shearxl.models.hinge.points import ultimate
from shearxl.models.record import Model
from shearxl.models.section import Section
from shearxl.models.segmental.closed_form import elastic_sliding
from shearxl.models.segmental.segment import make_segment

PLAIN_BIAS = 1.24  # mean test/model of `hinge` on the 258 plain tests
UHPC_BIAS = 1.31  # that of the UHPC panel on the 21 tests of Jin et al. (2024). The fibre panel needs no factor
WEB = ("b", "h", "d", "a", "Asl", "fy", "fc", "fct", "fcu", "Ec", "ag", "db")  # what the panels' models are told
SLENDER = 2.5  # a/d, under which a beam starts to arch (Zsutty)
DEEPEST = 600.0  # mm: the d up to which the models without a size effect were tested
LONGEST_SPAN = 2500.0  # mm: beyond this, rankine's size factor, which ends at nothing, is held
USUAL_LENGTH, USUAL_DIAMETER = scalar(60.0), scalar(0.8)  # mm, of the hooked fibres that stand in for a measured stress
MEMBERS = {model.id: model for module in (crack_sliding, formulas, rankine) for model in module.MODELS}


class Dosage(NamedTuple):
    """Fibres as the empirical models take them."""

    Vf: Array
    lf: Array
    df: Array
    fibre: Array


def _web(beam: Beam, **changes: Array) -> Beam:
    """The web without links or fibres, whose working and notes stay out of the result. Its a is at least d."""
    values = {name: beam.values[name] for name in WEB if name in beam.values}
    return beam.scratch(values | {"a": maximum(beam.a, beam.d)} | changes)


def _strength(model: Model, web: Beam) -> Array:
    web.specs = model.specs
    return model.solve(web)


def _slender_web(beam: Beam) -> Beam:
    """For a model that knows no arching, whose result is then multiplied by `arch_factor`."""
    return _web(beam, a=maximum(beam.a, SLENDER * beam.d))


def arch_factor(beam: Beam) -> Array:
    """Zsutty's gain for a short span."""
    return clip(SLENDER / beam.a_d, 1.0, SLENDER)


def size_factor(beam: Beam) -> Array:
    """The fall in stress with depth, for a model without one, beyond the depths at which it was tested."""
    return minimum(np.sqrt(np.sqrt(DEEPEST / beam.d)), 1.0)


def dosage_for(beam: Beam, ff: Array) -> Dosage:
    """The beam's own fibres where they gave `ff`. Elsewhere, the volume of usual fibres that would give as much."""
    by_dosage = comes_from_dosage(beam)
    per_volume = fibres.mean_fibre_ratio(
        USUAL_LENGTH, USUAL_DIAMETER, fibres.BOND_RATIO[0] * USUAL_LENGTH / USUAL_DIAMETER
    )
    Vf = ff / (per_volume * concrete.cracking_strength(beam.fc))
    beam.record(Vf_equal=where(by_dosage | (ff == 0), BLANK, Vf))
    return Dosage(
        where(by_dosage, beam.Vf, Vf),
        where(by_dosage, beam.lf, USUAL_LENGTH),
        where(by_dosage, beam.df, USUAL_DIAMETER),
        where(by_dosage, beam.fibre, BLANK),
    )


def plain_panel(beam: Beam, arch: Array) -> Array:
    """The strength of the web without fibres."""
    V_hinge = arch * ultimate(_slender_web(beam)).V
    V_plain = PLAIN_BIAS * V_hinge
    beam.record(V_hinge=V_hinge, V_plain=V_plain)
    return V_plain


class FibrePanels(NamedTuple):
    """The strength of the web as ordinary fibre concrete, and as UHPC."""

    ordinary: Array
    uhpc: Array


def fibre_panels(beam: Beam, ff: Array, dosage: Dosage, arch: Array, is_uhpc: Array) -> FibrePanels:
    """Both panels share `segmental` and `csmf`. They are blank for a beam without fibres."""
    size = size_factor(beam)
    slender = _slender_web(beam)
    sliding = elastic_sliding(make_segment(slender, Section.of(slender), ff))
    V_segmental = where(ff > 0, arch * size * sliding, BLANK)

    def member(name: str) -> Array:
        return where(known(V_segmental), _strength(MEMBERS[name], _web(beam, **dosage._asdict())), BLANK)

    V_csmf = member("csmf")
    V_kwak = size * member("kwak")
    V_narayanan = size * member("narayanan")
    V_fibre = np.sqrt(np.sqrt(V_segmental * V_csmf * V_kwak * V_narayanan))
    short = _web(beam, a=clip(beam.a, beam.d, maximum(LONGEST_SPAN, beam.d)))
    V_rankine = where(is_uhpc, _strength(MEMBERS["rankine"], short), BLANK)
    V_uhpc = UHPC_BIAS * np.cbrt(V_segmental * V_csmf * V_rankine)
    beam.record(size_factor=where(ff > 0, size, BLANK), V_segmental=V_segmental, V_csmf=V_csmf, V_kwak=V_kwak)
    beam.record(V_narayanan=V_narayanan, V_fibre=V_fibre, V_rankine=V_rankine, V_uhpc=V_uhpc)
    return FibrePanels(V_fibre, V_uhpc)
