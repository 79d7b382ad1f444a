"""What an analysis is given: one beam, as clean numbers in N, mm and MPa."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.reading import Curve
from shearxl.materials.dilatancy import Mix
from shearxl.materials.fibres import measured_stress
from shearxl.materials.retention import Constants

LOAD_STEP = 0.03  # of the deflection so far
WEB_OPENING = 0.4  # mm


class Softening(NamedTuple):
    """Stress against crack width: the matrix's line and the fibres' curve."""

    fct: float
    G_tension: float  # the area under the matrix's line
    fibres: Curve | None = None
    bilinear: bool = False  # Model Code 2010's steep line and long tail, in place of one straight line
    added: bool = False  # the fibres' curve is theirs alone; otherwise it holds where it lies above the matrix's

    @property
    def matrix(self) -> Curve:
        """The stress of the concrete alone against crack width: one line or two, whose area is `G_tension`."""
        widths, stresses = ([0, 1, 5], [1, 0.2, 0]) if self.bilinear else ([0, 2], [1, 0])
        return Curve(self.G_tension / self.fct * np.array(widths), self.fct * np.array(stresses))

    @property
    def matrix_width(self) -> float:
        """The width at which the matrix carries nothing."""
        return float(self.matrix.x[-1])

    def width_at(self, share: float) -> float:
        """The width at which the matrix carries this share of fct."""
        widths, stresses = self.matrix
        return float(np.interp(share * self.fct, stresses[::-1], widths[::-1]))

    def fibre_stress(self, w: Array) -> Array:
        """What the fibres carry across a crack of width `w`, in MPa, which is zero without fibres."""
        return measured_stress(self.fibres, w) if self.fibres else np.zeros_like(w)

    def curve(self) -> Curve:
        """The corners of the law, the last of which has no stress."""
        matrix = self.matrix
        if not self.fibres:
            return matrix
        if self.added:
            w = np.union1d(matrix.x, self.fibres.x)
            return Curve(w, measured_stress(matrix, w) + self.fibre_stress(w))
        w = np.union1d(matrix.x, [*self.fibres.x, self.fibres.x[-1] * (1 + 1e-6)])
        lead = measured_stress(matrix, w) - self.fibre_stress(w)
        i = np.flatnonzero(lead[:-1] * lead[1:] < 0)
        w = np.union1d(w, w[i] + (w[i + 1] - w[i]) * lead[i] / (lead[i] - lead[i + 1]))
        stress = np.maximum(measured_stress(matrix, w), self.fibre_stress(w))
        slope = np.diff(stress) / np.diff(w)
        corner = np.r_[True, ~np.isclose(slope[:-1], slope[1:]), True]
        return Curve(w[corner], stress[corner])


@dataclass(frozen=True)
class Concrete:
    fc: float
    Ec: float
    poisson: float
    softening: Softening
    G_crush: float
    retention: str
    constants: Constants  # of the retention law
    ag: float  # the aggregate size that roughens a smeared crack
    interlock_width: float | None  # None leaves the shear on a smeared crack to the retention law alone
    band_ratio: float = 1.0  # the elements' size over the size at which the retention law holds as written


class Averaging(NamedTuple):
    """How nonlocal cracks form."""

    radius: float  # the standard deviation of the bell curve that weighs the strains
    spacing: float  # of the cracks that interlock
    rotating: bool = False  # they never stop turning, as when flatter ones form beside the strut of a short beam

    @property
    def band(self) -> float:
        """The width of one sharp crack over the mean strain that it causes at its own place."""
        return float(np.sqrt(2 * np.pi) * self.radius)


class Steel(NamedTuple):
    area: float  # for links, per unit length of the beam
    fy: float
    Es: float


class Layer(NamedTuple):
    """Longitudinal bars."""

    depth: float
    steel: Steel


class Flange(NamedTuple):
    overhang: float  # its width less the web's
    top: float  # depths
    bottom: float


class Crack(NamedTuple):
    """The discrete crack."""

    angle: float  # to the beam's axis, in degrees
    offset: float  # from the loading plate's edge to the crack, along the top face
    fct: float
    law: str
    mix: Mix


@dataclass(frozen=True)
class Problem:
    """A simply supported beam with two equal loads, each at `a` from a support. `span` = 2 a makes them one."""

    b: float
    h: float
    a: float
    span: float
    load_plate: float
    support_plate: float
    element_size: float
    concrete: Concrete
    layers: tuple[Layer, ...]  # the tension steel first
    stirrups: Steel | None = None
    flanges: tuple[Flange, ...] = ()
    crack: Crack | None = None
    averaging: Averaging | None = None  # None keeps each crack within its elements
    load_step: float = LOAD_STEP
    web_opening: float = WEB_OPENING  # the growth in depth at which the web has failed
    last_opening: float = np.inf  # and that beyond which the load does not count as a strength

    @property
    def d(self) -> float:
        """The depth to the first layer of bars, in mm."""
        return self.layers[0].depth

    @property
    def clear_span(self) -> float:
        """The shear span between the edges of the two plates, in mm."""
        return self.a - (self.load_plate + self.support_plate) / 2

    def flattest_crack(self, offset: float) -> float:
        """The angle, in degrees, of the discrete crack that meets the bars above the support plate's edge."""
        return float(np.degrees(np.arctan2(self.d, self.clear_span - offset)))
