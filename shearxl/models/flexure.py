"""The shear force at which the section fails in bending. This analysis is ours, not a paper's."""

from shearxl.core.arrays import Array, anywhere, clip, fill, known, where
from shearxl.core.roots import find_root
from shearxl.core.units import LENGTH, MOMENT, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import BEAM, COMPRESSION_STEEL, FLANGES
from shearxl.materials.concrete import BLOCK_DEPTH, BLOCK_STRESS, CRUSHING_STRAIN
from shearxl.models import fibre_stress
from shearxl.models.ceilings import rectangle_axis
from shearxl.models.defaults import ES, steel_modulus
from shearxl.models.record import Model, Step, constant, default
from shearxl.models.section import Section

STEPS = (
    default("dsc", "h − d"),
    default("fyc", "fy"),
    constant("block_stress", NUMBER, "Stress of the compression block over fc", "0.85", 0.4, 1),
    constant("block_depth", NUMBER, "Depth of the compression block over x", "0.8", 0.4, 1),
    constant("eps_cu", NUMBER, "Top strain at flexural failure", "0.0035", 0.001, 0.02),
    Step("x_flexure", LENGTH, "Depth of the neutral axis at flexural failure", "horizontal equilibrium"),
    Step("fs", STRESS, "Stress in the tension steel at flexural failure", "Es εcu (d − x)/x, at most fy"),
    Step("M_fibres", MOMENT, "Moment of the fibres' stress below x", "moments about the top face"),
    Step("M_block", MOMENT, "Moment of the compression block", "moments about the top face"),
    Step("Mu", MOMENT, "Flexural strength", "moments about the top face"),
)


def compression_steel(beam: Beam) -> tuple[Array, Array, Array] | None:
    """Area, depth and yield strength, or None if no beam has any."""
    if not anywhere(known(beam.Asc)):
        return None
    return fill(beam.Asc, 0.0), beam.default("dsc", beam.h - beam.d), beam.default("fyc", beam.fy)


def flexural_shear(beam: Beam, section: Section, ff: Array) -> Array:
    """Mu/a, from a rectangular stress block, elastic-plastic steel and `ff` below the neutral axis."""
    h, d, Asl, fy = beam.h, beam.d, beam.Asl, beam.fy
    block = beam.default("block_stress", BLOCK_STRESS) * beam.fc
    depth = beam.default("block_depth", BLOCK_DEPTH)
    top = steel_modulus(beam) * beam.default("eps_cu", CRUSHING_STRAIN)  # the steel stress at the top strain
    top_bars = compression_steel(beam)
    whole = section.area(h)

    def bar_stress(x: Array, y: Array, limit: Array) -> Array:
        return clip(top * (y - x) / x, -limit, limit)

    def net_tension(x: Array) -> Array:
        force = Asl * bar_stress(x, d, fy) + ff * (whole - section.area(x)) - block * section.area(depth * x)
        return force + top_bars[0] * bar_stress(x, *top_bars[1:]) if top_bars else force

    if section.overhangs or top_bars:
        # Splitting the bracket where the bars yield leaves a straight line for most beams.
        balanced = d * top / (top + fy)
        yielded = net_tension(balanced) < 0
        x = find_root(net_tension, where(yielded, 1e-9 * h, balanced), where(yielded, balanced, h))
    else:
        x = rectangle_axis(beam, fy, top, (block * depth + ff) * beam.b, ff * whole)
    fs = bar_stress(x, d, fy)
    M_fibres, M_block = ff * (section.moment(h) - section.moment(x)), block * section.moment(depth * x)
    Mu = Asl * fs * d + M_fibres - M_block
    if top_bars:
        Mu = Mu + top_bars[0] * bar_stress(x, *top_bars[1:]) * top_bars[1]
    beam.record(x_flexure=x, fs=fs, M_fibres=M_fibres, M_block=M_block, Mu=Mu)
    return Mu / beam.a


def _solve(beam: Beam) -> Array:
    ff = fibre_stress.fibre_stress(beam)
    fibre_stress.check_tested(beam, ff)
    return flexural_shear(beam, Section.of(beam), ff)


MODELS = (
    Model(
        id="flexure",
        title="Shear force at flexural failure (not a shear strength)",
        source="Rectangular stress block (ours)",
        solve=_solve,
        required=BEAM,
        optional=(*fibre_stress.INPUTS, *FLANGES, *COMPRESSION_STEEL),
        steps=(*fibre_stress.STEPS, ES, *STEPS),
        conditions=(fibre_stress.TESTED,),
        kind_of_beam=fibre_stress.CREDIBLE,
        equation="Mu/a",
    ),
)
