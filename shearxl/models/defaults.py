"""The defaults that models share. Put the step in the model's record, and call the function in its `solve`."""

from shearxl.core.arrays import Array, known, where
from shearxl.core.units import LENGTH, NUMBER
from shearxl.inputs.beam import Beam, Words
from shearxl.inputs.table import FIBRES
from shearxl.materials import concrete
from shearxl.models.record import Range, constant, default

STEEL_MODULUS = 200_000.0
STEEL_BARS = Range("Es", 160_000, None)  # every test behind the models had steel bars
ES = default("Es", "200,000 MPa")
EC = default("Ec", "3320 √fc + 6900")
FCU = default("fcu", "fc/0.85")
AG = default("ag", "16 mm")
DB = default("db", "20 mm")
EPS0 = constant(
    "eps0", NUMBER, "Strain at the peak compressive stress", "(fc/Ec) n/(n − 1), n = 0.8 + fc/17", 5e-4, 0.01
)
FIBRE = default("fibre", "hooked; straight if shorter than 25 mm (ours)")
SHORTEST_HOOKED = 25.0  # mm: shorter steel fibres are made straight


def steel_modulus(beam: Beam) -> Array:
    """Es in MPa, as given or else the usual value for steel."""
    return beam.default("Es", STEEL_MODULUS)


def concrete_modulus(beam: Beam) -> Array:
    """Ec in MPa, as given or else from fc."""
    return beam.default("Ec", concrete.elastic_modulus(beam.fc))


def peak_strain(beam: Beam, Ec: Array) -> Array:
    """eps0, the strain at the greatest compressive stress, as given or else from fc and Ec."""
    return beam.default("eps0", concrete.peak_strain(beam.fc, Ec))


def cube_strength(beam: Beam) -> Array:
    """fcu in MPa, as given or else from the cylinder strength."""
    return beam.default("fcu", beam.fc / concrete.CUBE_RATIO)


def aggregate_size(beam: Beam) -> Array:
    """ag in mm, as given or else the usual size."""
    return beam.default("ag", concrete.AGGREGATE_SIZE)


def bar_diameter(beam: Beam) -> Array:
    """db in mm, as given or else 20."""
    return beam.default("db", 20.0)


def fibre_shape(beam: Beam) -> Array:
    """The index into `FIBRES`: hooked, crimped, straight."""
    short = (beam.lf < SHORTEST_HOOKED) & (beam.Vf > 0) & ~known(beam.fibre)
    beam.note_beside_pass(
        short, "fibres only {lf} long are taken as straight: give fibre if they are not", lf=LENGTH(beam.lf)
    )
    shape = where(short, FIBRES.index("straight"), beam.choice("fibre", "hooked"))
    beam.record(fibre=Words(FIBRES, shape))
    return shape
