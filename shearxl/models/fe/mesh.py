"""A grid of rectangles, which may have cells left out and be cut by a crack along its lines and diagonals."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from shearxl.core.arrays import Array


def divide(breaks: Sequence[float], size: float) -> Array:
    """Grid lines through the breaks, about `size` apart."""
    edges = sorted(set(breaks))
    spans = [np.linspace(start, end, max(round((end - start) / size), 1) + 1)[1:] for start, end in pairwise(edges)]
    return np.concatenate([edges[:1], *spans])


def nearest(lines: Array, position: float) -> int:
    """The index of the grid line that lies closest to the position."""
    return int(np.abs(lines - position).argmin())


class Mesh:
    """Nodes are numbered up each column in turn, which keeps the stiffness matrix's band narrow.

    `solid(x, y)` says which cells exist, from their centres. `crack` holds the column and row of each node on a
    crack, from the bottom up. Those nodes are doubled, and `faces` gives the left and the right one of each.
    """

    def __init__(self, x: Array, y: Array, solid: Callable[[Array, Array], Array], crack: Array | None = None) -> None:
        self.x, self.y = x, y
        self._crack = np.empty((0, 2), dtype=int) if crack is None else crack
        i, j = np.nonzero(solid(*np.meshgrid((x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2, indexing="ij")))
        columns, rows = np.c_[i, i + 1, i + 1, i], np.c_[j, j, j + 1, j + 1]
        copies = np.zeros((len(x), len(y)), dtype=int)
        copies[columns, rows] = 1
        on_crack = np.zeros_like(copies)
        on_crack[tuple(self._crack.T)] = 1
        copies += on_crack
        self._right = copies.cumsum().reshape(copies.shape) - 1
        self._left = self._right - on_crack
        self.points = np.repeat(np.stack(np.meshgrid(x, y, indexing="ij"), axis=2).reshape(-1, 2), copies.ravel(), 0)
        self.faces = np.c_[self._left[tuple(self._crack.T)], self._right[tuple(self._crack.T)]]

        cut = (on_crack[i, j] & on_crack[i + 1, j + 1]) == 1
        columns, rows = (np.r_[c[~cut], c[cut][:, [0, 1, 2, 2]], c[cut][:, [0, 2, 3, 3]]] for c in (columns, rows))
        self.quads = self.nodes(columns, rows)
        self.centres = self.points[self.quads].mean(axis=1)

    def nodes(self, columns: Array, rows: Array) -> Array:
        """The nodes of elements, one to a row, each on its own side of the crack."""
        if not len(self._crack):
            return self._left[columns, rows]
        crack_x = np.interp(self.y[rows].mean(axis=1), self.y[self._crack[:, 1]], self.x[self._crack[:, 0]])
        right = self.x[columns].mean(axis=1) > crack_x + 1e-9
        return np.where(right[:, None], self._right[columns, rows], self._left[columns, rows])

    def node(self, x: float, y: float) -> int:
        """The node nearest to a position."""
        return int(np.hypot(*(self.points - [x, y]).T).argmin())
