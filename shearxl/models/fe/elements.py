"""Quadrilaterals, bars and joints, and the laws of the parts that do not crack."""

import numpy as np
from skfem import Basis, ElementQuad1, MeshQuad

from shearxl.core.arrays import Array, Value
from shearxl.models.fe.assembly import Material, Part
from shearxl.models.fe.problem import Concrete
from shearxl.models.fe.smeared import PAIRS, SmearedConcrete

X, Y = 0, 1
HOURGLASS = np.array([1.0, -1.0, 1.0, -1.0])


class Elastic:
    """Isotropic, in plane stress, with the same five strains as smeared concrete."""

    pairs = PAIRS

    def __init__(self, E: float, poisson: float) -> None:
        direct, G = E / (1 - poisson**2), E / (2 * (1 + poisson))
        self.D = np.diag([direct, direct, G, E, E])
        self.D[0, 1] = self.D[1, 0] = poisson * direct
        self._moduli = np.array([[self.D[pair]] for pair in PAIRS])

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """The stresses at these strains, and the moduli, which never change."""
        return self.D @ strain, self._moduli.repeat(strain.shape[1], axis=1)

    def commit(self, converged: bool) -> None:
        """There is no history."""


class ElasticPlastic:
    """Bars without hardening, which unload elastically."""

    pairs = ((0, 0),)

    def __init__(self, fy: float, Es: float) -> None:
        self.fy, self.Es = fy, Es
        self.plastic: Value = 0.0
        self.stress = self._strain = np.zeros((1, 1))

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """The stresses at these strains, and the moduli: Es below yield and the secant at it."""
        self._strain = strain
        self.stress = np.clip(self.Es * (strain - self.plastic), -self.fy, self.fy)
        secant = self.fy / np.maximum(np.abs(strain), self.fy / self.Es)
        return self.stress, np.where(np.abs(self.stress) < self.fy, self.Es, secant)

    def commit(self, converged: bool) -> None:
        """Keep the step's plastic strain, if the step converged."""
        if converged:
            self.plastic = self._strain - self.stress / self.Es


class Quads:
    """Four-node elements, numbered anticlockwise. One with a repeated node is a triangle.

    Each has one material point, at its mean strain, so that it holds one crack and cannot lock on two that disagree.
    Its two bending (hourglass) modes have a stiffness of their own, which is exact for an elastic rectangle.
    """

    def __init__(self, points: Array, nodes: Array, thickness: Value) -> None:
        mesh = MeshQuad(np.ascontiguousarray(points.T), np.ascontiguousarray(nodes.T))
        basis = Basis(mesh, ElementQuad1(), intorder=2)
        area = basis.dx.sum(axis=1)
        gradient = np.array([(shape.grad * basis.dx).sum(axis=2) / area for (shape,) in basis.basis]).T
        corners = points[nodes]
        box = np.ptp(corners, axis=1)
        self.extent = (box * np.sqrt(area / box.prod(axis=1))[:, None]).T
        mode = HOURGLASS - np.einsum("ek,ekn->en", HOURGLASS @ corners, gradient)  # blind to a uniform strain
        mode *= (nodes != np.roll(nodes, 1, axis=1)).all(axis=1)[:, None] / np.sqrt(12)
        self.B = np.zeros((len(nodes), 5, 8))
        for axis in (X, Y):
            self.B[:, axis, axis::2] = self.B[:, 2, 1 - axis :: 2] = gradient[:, axis]
            self.B[:, 3 + axis, axis::2] = mode / self.extent[axis, :, None]
        self.dofs = _dofs(nodes)
        self.volume = area * thickness

    def of(self, material: Material) -> Part:
        """These elements as a part made of this material."""
        return Part(material, self.dofs, self.B, self.volume)

    def cracking(self, concrete: Concrete) -> tuple[Part, SmearedConcrete]:
        """These elements as a part of smeared concrete, and that material, whose state holds the cracks."""
        material = SmearedConcrete(concrete, self.extent)
        return self.of(material), material


def _dofs(nodes: Array) -> Array:
    return (2 * nodes[:, :, None] + [X, Y]).reshape(len(nodes), -1)


def bars(material: Material, ends: Array, axis: int, length: Value, area: Value) -> Part:
    """Bars along x or y, each from the first of its two nodes to the second."""
    lengths = np.broadcast_to(length, len(ends))
    return Part(material, 2 * ends + axis, np.array([-1.0, 1.0]) / lengths[:, None, None], area * lengths)


def joints(material: Material, points: Array, faces: Array, thickness: Value) -> Part:
    """Interface elements along a line of node pairs, each with a point at either end.

    `faces` holds each pair's left and right node, as seen along the line. `thickness` is per element.
    """
    run = np.diff(points[faces[:, 0]], axis=0)
    length = np.hypot(*run.T)
    along = run / length[:, None]
    across = along[:, ::-1] * [1, -1]
    B = np.stack([np.c_[-across, across], np.c_[-along, along]], axis=1)
    nodes = np.r_[faces[:-1], faces[1:]]
    return Part(material, _dofs(nodes), np.r_[B, B], np.tile(length * thickness / 2, 2))
