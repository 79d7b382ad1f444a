"""The finite-element model of half a beam. x runs from the support's centre to midspan, and y up from the soffit."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.models.fe.assembly import Part, Structure
from shearxl.models.fe.averaged import AveragedConcrete
from shearxl.models.fe.elements import Elastic, ElasticPlastic, Quads, X, Y, bars, joints
from shearxl.models.fe.interface import RoughCrack
from shearxl.models.fe.mesh import Mesh, divide, nearest
from shearxl.models.fe.problem import Problem, Steel
from shearxl.models.fe.smeared import SmearedConcrete

PLATE = Elastic(200_000.0, 0.3)
SLIVER = 0.3  # of the element size: a grid line that would be closer than this to another is left out
FREE_LENGTH = 0.1  # of h: the length of bar that takes up the opening of the discrete crack


class HalfBeam:
    """A steel plate on a roller, and another under the load. The concrete behind the support cannot crack."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.mesh = mesh = _mesh(problem)
        x, y = mesh.centres.T
        plate = (y < 0) | (y > problem.h)
        self.cracking = ~plate & (x > -problem.support_plate / 2)  # which elements
        self._width = _row_widths(problem, mesh.y)
        thickness = self._width[np.searchsorted(mesh.y, y) - 1]

        def quads(chosen: Array) -> Quads:
            return Quads(mesh.points, mesh.quads[chosen], thickness[chosen])

        web = quads(self.cracking)
        self.concrete = SmearedConcrete(problem.concrete, web.extent)
        if problem.averaging:
            lines = mesh.x[nearest(mesh.x, -problem.support_plate / 2) :], mesh.y[1:-1]
            self.concrete = AveragedConcrete(problem.concrete, web.extent, problem.averaging, *lines)
        concrete = web.of(self.concrete)
        anchorage = quads(~plate & ~self.cracking).of(Elastic(problem.concrete.Ec, problem.concrete.poisson))
        layers = [self._layer(problem.h - depth, steel) for depth, steel in problem.layers]
        stirrups = self._stirrups(problem.stirrups) if problem.stirrups else []
        self._steel = layers[0], stirrups
        parts = [concrete, anchorage, quads(plate).of(PLATE), *(part for layer in layers for part in layer), *stirrups]
        if crack := problem.crack:
            softening = problem.concrete.softening._replace(fct=crack.fct)
            law = RoughCrack(softening, crack.law, crack.mix, 2 * (len(mesh.faces) - 1))
            parts.append(joints(law, mesh.points, mesh.faces, self._width[1:-1]))

        self.pushed = 2 * mesh.node(problem.a, mesh.y[-1]) + Y
        self.midspan = 2 * mesh.node(mesh.x[-1], problem.h / 2) + Y
        symmetry = 2 * np.flatnonzero(mesh.points[:, X] == mesh.x[-1]) + X
        self.structure = Structure(parts, np.r_[symmetry, 2 * mesh.node(0, mesh.y[0]) + Y, self.pushed])

        columns = np.flatnonzero((mesh.x > 0) & (mesh.x < problem.a))[:, None] + [0, 0]
        rows = np.broadcast_to([nearest(mesh.y, problem.h - problem.d), len(mesh.y) - 2], columns.shape)
        self._gauges = 2 * mesh.nodes(columns, rows) + Y

    def web_opening(self, u: Array) -> float:
        """The most that the shear span has grown between the bars and the top face. Flexural cracks add nothing."""
        return float(np.diff(u[self._gauges]).max())

    def steel_stresses(self) -> list[float]:
        """The greatest stress in the tension bars, and in the links."""
        return [
            max((float(p.material.stress.max()) for p in parts if isinstance(p.material, ElasticPlastic)), default=0.0)
            for parts in self._steel
        ]

    def _layer(self, height: float, steel: Steel) -> list[Part]:
        """Bars bonded along a grid line, and their free length across the discrete crack."""
        mesh = self.mesh
        row = nearest(self.mesh.y, height)
        columns = np.arange(len(mesh.x) - 1)[:, None] + [0, 1]
        ends = mesh.nodes(columns, np.full_like(columns, row))
        crossing = mesh.faces[mesh.points[mesh.faces[:, 0], Y] == mesh.y[row]]
        return [
            bars(ElasticPlastic(steel.fy, steel.Es), ends, X, np.diff(mesh.x), steel.area),
            bars(ElasticPlastic(steel.fy, steel.Es), crossing, X, FREE_LENGTH * self.problem.h, steel.area),
        ]

    def _stirrups(self, steel: Steel) -> list[Part]:
        """A share of the links on every vertical grid line, since their places along the beam are not given."""
        mesh = self.mesh
        area = steel.area * np.diff(np.r_[mesh.x[0], (mesh.x[:-1] + mesh.x[1:]) / 2, mesh.x[-1]])
        column, row = (index.ravel() for index in np.meshgrid(range(len(mesh.x)), range(1, len(mesh.y) - 2)))
        ends = mesh.nodes(np.c_[column, column], np.c_[row, row + 1])
        x, y = mesh.points[mesh.faces[:, 0]].T
        crossed = (x > x.min(initial=np.inf)) & (y < self.problem.h)  # the right face is the lower one there
        crossing = mesh.faces[crossed, ::-1]
        crossing_area = area[np.searchsorted(mesh.x, x[crossed])]
        return [
            bars(ElasticPlastic(steel.fy, steel.Es), ends, Y, np.diff(mesh.y)[row], area[column]),
            bars(ElasticPlastic(steel.fy, steel.Es), crossing, Y, FREE_LENGTH * self.problem.h, crossing_area),
        ]


def _mesh(problem: Problem) -> Mesh:
    a, h, size = problem.a, problem.h, problem.element_size
    support, load = problem.support_plate / 2, problem.load_plate / 2
    heights = [0, h, *(h - layer.depth for layer in problem.layers)]
    for edge in (h - depth for flange in problem.flanges for depth in (flange.top, flange.bottom)):
        if min(abs(edge - height) for height in heights) > SLIVER * size:
            heights.append(edge)
    y = np.r_[-support, divide(heights, size), h + min(load, h / 4)]

    end = problem.span / 2 if problem.span / 2 - a > SLIVER * size else a
    plate_end = a + load if end - (a + load) > SLIVER * size else end
    breaks = [-max(h / 2, 2 * support), -support, 0, support, a - load, a, plate_end, end]

    def solid(x: Array, y: Array) -> Array:
        return np.where(y < 0, abs(x) < support, (y < h) | ((x > a - load) & (x < plate_end)))

    if not problem.crack:
        return Mesh(divide(breaks, size), y, solid)

    # The crack climbs a grid line through the cover, and then the cells' diagonals to the top face.
    run = problem.d / np.tan(np.radians(problem.crack.angle))
    top = a - load - (problem.crack.offset if problem.crack.offset > SLIVER * size else 0)
    foot = top - run if top - run - support > SLIVER * size else support
    bar_row = nearest(y, h - problem.d)
    inclined = np.interp(y[bar_row:-1], [y[bar_row], h], [foot, top])
    x = divide([*breaks, foot, top], size)
    x = np.r_[x[x < foot], inclined, x[x > top]]
    rows = np.arange(1, len(y) - 1)
    return Mesh(x, y, solid, np.c_[nearest(x, foot) + np.maximum(rows - bar_row, 0), rows])


def _row_widths(problem: Problem, y: Array) -> Array:
    """The section's mean width over each row of elements. A plate is as wide as the row that it touches."""
    depth = problem.h - y[1:-1]
    widths = np.full(len(depth) - 1, float(problem.b))
    for overhang, top, bottom in problem.flanges:
        widths += overhang * np.diff(np.clip(depth, top, bottom)) / np.diff(depth)
    return np.pad(widths, 1, mode="edge")
