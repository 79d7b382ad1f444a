"""Turns material points into nodal forces and a banded stiffness matrix."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbtrf, dpbtrs

from shearxl.core.arrays import Array


class Material(Protocol):
    """The law at a set of points. Arrays have a row per component and a column per point."""

    @property
    def pairs(self) -> Sequence[tuple[int, int]]:
        """The entries of the symmetric stiffness that `respond` returns, each given once."""

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """The stress at a trial strain, and a positive definite stiffness to iterate with."""

    def commit(self, converged: bool) -> None:
        """Make the last trial's damage permanent, and its plastic strain too if it is in equilibrium."""


@dataclass(frozen=True)
class Part:
    """Points of one material, with strain = B u at each."""

    material: Material
    dofs: Array  # point, dof
    B: Array  # point, component, dof
    weight: Array  # the volume, or for an interface the area, that each point stands for


class Structure:
    """Parts joined at their degrees of freedom, which must be numbered for a narrow band."""

    def __init__(self, parts: Sequence[Part], held: Array) -> None:
        self.parts = [part for part in parts if len(part.weight)]
        self.held = held
        self.size = 1 + max(int(part.dofs.max()) for part in self.parts)
        self.band = 1 + max(int(np.ptp(part.dofs, axis=1).max()) for part in self.parts)
        self._strain = sparse.vstack([self._strain_operator(part) for part in self.parts], "csr")
        weights = [np.tile(part.weight, part.B.shape[1]) for part in self.parts]
        self._force = sparse.csr_array(self._strain.T * np.concatenate(weights))
        self._rows = [slice(*ends) for ends in pairwise(np.cumsum([0, *map(len, weights)]))]
        stiffness = sparse.hstack([self._stiffness_operator(part) for part in self.parts], "csr")
        self._filled = np.flatnonzero(np.diff(stiffness.indptr))
        self._stiffness = stiffness[self._filled]
        self._moduli: list[Array] = []
        self._factor = np.empty((0, 0))

    def forces(self, u: Array) -> Array:
        """The nodal forces that hold the structure at the trial displacements `u`."""
        values = self._strain @ u
        self._moduli = []
        stresses = np.empty_like(values)
        for part, rows in zip(self.parts, self._rows, strict=True):
            stress, moduli = part.material.respond(values[rows].reshape(-1, len(part.weight)))
            stresses[rows] = stress.ravel()
            self._moduli.append(moduli.ravel())
        return self._force @ stresses

    def commit(self, converged: bool) -> None:
        """Tell each part's material that the step is over, and whether it converged."""
        for part in self.parts:
            part.material.commit(converged)

    def factorise(self) -> None:
        """Assemble and factorise the stiffness of the last trial."""
        flat = np.zeros(self.size * self.band)
        flat[self._filled] = self._stiffness @ np.concatenate(self._moduli)
        flat[self.held * self.band] = 1.0
        self._factor, fault = dpbtrf(flat.reshape(self.size, self.band).T, lower=1, overwrite_ab=1)
        if fault:
            raise np.linalg.LinAlgError

    def solve(self, force: Array) -> Array:
        """The displacements that `force` causes, with the held degrees of freedom still."""
        free = force.copy()
        free[self.held] = 0.0
        return dpbtrs(self._factor, free, lower=1, overwrite_b=1)[0]

    def _strain_operator(self, part: Part) -> sparse.csr_array:
        points, components, _ = part.B.shape
        point, component, local = np.nonzero(part.B)
        where = (component * points + point, part.dofs[point, local])
        shape = (components * points, self.size)
        return sparse.csr_array((part.B[point, component, local], where), shape=shape)

    def _stiffness_operator(self, part: Part) -> sparse.csr_array:
        """The linear map from the part's moduli to LAPACK's lower band storage."""
        free = ~np.isin(part.dofs, self.held)
        lower = part.dofs[:, :, None] >= part.dofs[:, None, :]
        point, i, j = np.nonzero(lower & free[:, :, None] & free[:, None, :])
        row, column = part.dofs[point, i], part.dofs[point, j]
        where = (column * self.band + row - column, point)
        blocks = []
        for p, q in part.material.pairs:
            value = part.B[point, p, i] * part.B[point, q, j]
            if p != q:
                value += part.B[point, q, i] * part.B[point, p, j]
            block = sparse.csr_array(
                (value * part.weight[point], where), shape=(self.size * self.band, len(part.weight))
            )
            block.eliminate_zeros()
            blocks.append(block)
        return sparse.csr_array(sparse.hstack(blocks, "csr"))
