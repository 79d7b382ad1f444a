"""The inverse analysis, against a known curve in prisms that share no code with it.

One is built from the beam models' elements and solver, and one is a cracked hinge of layers, written here.
"""

import zipfile

import numpy as np
import openpyxl
import pytest

from shearxl import evaluate
from shearxl.cli import main
from shearxl.inputs.reading import Curve, read_curve
from shearxl.inputs.table import INPUTS
from shearxl.materials.prism import CrackedPrism, Prism
from shearxl.models.fe import solver
from shearxl.models.fe.assembly import Structure
from shearxl.models.fe.elements import Elastic, Quads, X, Y, bars
from shearxl.models.fe.mesh import Mesh, divide
from shearxl.udfs import TENSION_CURVE

KNOWN = Curve(np.array([0, 0.1, 1.2, 3.5]), np.array([3.2, 1.2, 1.6, 0.9]))
PRISM = Prism(150, 150, 25, 500, 0, 30_000)
INPUT = "fc=40; Ec=30000; test=en14651"
C1609 = "fc=40; test=c1609"


class HalfCrack:
    """Springs from the plane of symmetry, which follow KNOWN at twice their own stretch."""

    pairs = ((0, 0),)

    def respond(self, strain):
        openings = KNOWN.x + KNOWN.y / 1e5
        w = np.maximum(2 * strain, openings[0])
        secant = 2 * np.interp(w, openings, KNOWN.y) / w
        return secant * strain, secant

    def commit(self, converged):
        """The crack only opens."""


@pytest.fixture(scope="module")
def record():
    """CMOD in mm and load in kN, for half an EN 14651 prism in plane stress."""
    y = np.r_[divide([0, 25, 130], 6), 150 - np.geomspace(15, 0.3, 12), 150]
    x = np.r_[-1, 0, np.geomspace(0.3, 250, 13)]
    mesh = Mesh(x, y, lambda x, y: (x > 0) | (y > 25))
    block = Quads(mesh.points, mesh.quads[mesh.centres[:, X] > 0], 150.0).of(Elastic(PRISM.Ec, 0.2))
    ligament = y[y >= 25]
    ends = np.array([[mesh.node(-1, height), mesh.node(0, height)] for height in ligament])
    areas = 150 * np.diff(np.r_[25, (ligament[1:] + ligament[:-1]) / 2, 150])
    pushed = 2 * mesh.node(0, 150) + Y
    held = np.r_[2 * ends[:, 0] + X, 2 * ends[:, 0] + Y, 2 * mesh.node(250, 0) + Y, pushed]
    structure = Structure([block, bars(HalfCrack(), ends, X, 1.0, areas)], held)
    points = solver.push(structure, pushed, -1, iter(np.geomspace(0.01, 3.4, 40)))
    return [[2 * float(point.u[2 * mesh.node(0, 0) + X]), 2 * float(point.load) / 1000] for point in points]


@pytest.fixture(scope="module")
def unnotched():
    """Net deflection in mm and load in kN, for half a C1609 prism in plane stress."""
    y = np.r_[divide([0, 75, 130], 6), 150 - np.geomspace(15, 0.3, 12), 150]
    x = np.r_[-1, 0, np.geomspace(0.3, 20, 7), divide([30, 75, 225, 250], 12)]
    mesh = Mesh(x, y, lambda x, y: x > -2)
    block = Quads(mesh.points, mesh.quads[mesh.centres[:, X] > 0], 150.0).of(Elastic(PRISM.Ec, 0.2))
    ends = np.array([[mesh.node(-1, height), mesh.node(0, height)] for height in y])
    areas = 150 * np.diff(np.r_[0, (y[1:] + y[:-1]) / 2, 150])
    pushed = 2 * mesh.node(75, 150) + Y
    held = np.r_[2 * ends[:, 0] + X, 2 * ends[:, 0] + Y, 2 * mesh.node(225, 0) + Y, pushed]
    structure = Structure([block, bars(HalfCrack(), ends, X, 1.0, areas)], held)
    points = solver.push(structure, pushed, -1, iter(np.geomspace(0.01, 2.1, 45)))
    middle, support = (2 * mesh.node(along, 75) + Y for along in (0, 225))
    return [[float(point.u[support] - point.u[middle]), 2 * float(point.load) / 1000] for point in points]


def cracked_hinge(curve, b, h, span, Ec):
    """Deflection and load of a C1609 prism with Olesen's (2001) hinge, h/2 long, at midspan."""
    length, depth = h / 2, (np.arange(1500) + 0.5) * h / 1500
    stretches, stresses = np.r_[-1e3, 0, curve.x + curve.y * length / Ec], np.r_[-1e3 * Ec / length, 0, curve.y]
    turn = np.geomspace(2e-5, 4 / 150, 150)[:, None]
    low, high = 0 * turn, 0 * turn + h
    for _ in range(30):
        axis = (low + high) / 2
        stress = np.interp(turn * (depth - axis), stretches, stresses)
        pulls = stress.sum(axis=1, keepdims=True) > 0
        low, high = np.where(pulls, axis, low), np.where(pulls, high, axis)
    M, EI = (stress * (depth - axis)).sum(axis=1) * b * h / 1500, Ec * b * h**3 / 12
    load = 6 * M / span
    return np.c_[elastic_deflection(load, b, h, span, Ec) + (turn[:, 0] - M * length / EI) * span / 4, load / 1000]


def elastic_deflection(load, b, h, span, Ec):
    """Timoshenko's beam under loads at its third points, with Poisson's ratio 0.2."""
    return 23 * load * span**3 / (108 * Ec * b * h**3) * (1 + 216 * h**2 * 1.2 / (115 * span**2))


def curve_of(table, system="SI"):
    return read_curve(INPUTS["tension_curve"], table[0][1], system)


@pytest.fixture(scope="module")
def table(record):
    return TENSION_CURVE(INPUT, record)


def test_a_known_curve_is_recovered_within_5_per_cent(table):
    widths = np.r_[0, np.linspace(0.15, 3, 20)]
    assert np.interp(widths, *curve_of(table)) == pytest.approx(np.interp(widths, *KNOWN), rel=0.05)
    assert table[1][1] < 2


def test_four_residual_strengths_recover_the_fibres_part(record):
    fR = np.interp([0.5, 1.5, 2.5, 3.5], *np.transpose(record)) * 1000 * 3 * 500 / (2 * 150 * 125**2)
    table = TENSION_CURVE([["fc", 40], ["Ec", 30_000], *([f"fR{i}", f] for i, f in enumerate(fR, start=1))])
    widths = np.r_[0.5, 1, 1.5, 2, 2.5]  # four values cannot place the corner at 1.2 mm
    assert np.interp(widths, *curve_of(table)) == pytest.approx(np.interp(widths, *KNOWN), rel=0.05)


def test_equal_residual_strengths_are_a_third_across_the_crack():
    """A rigid-plastic crack under a thin compression zone has M = σ b h²/2, against fR b h²/6."""
    whole, reduced = (TENSION_CURVE(f"fc=40; fR1=4.5; fR3=4.5{more}") for more in ("", "; orientation=0.5"))
    assert np.interp(1.5, *curve_of(whole)) == pytest.approx(1.5, rel=0.06)
    assert curve_of(reduced).y == pytest.approx(curve_of(whole).y * [1, 0.5, 0.5], abs=0.01)
    assert ("orientation=0.64" in whole[2][1], reduced[2][1]) == (True, "")


def test_a_bilinear_curve_is_recovered_from_a_noisy_record():
    fct, knee, share, trend = np.random.default_rng(0).uniform([2, 0.05, 0.2, 0.5], [5, 0.25, 0.8, 1.3])
    known = Curve(np.array([0, knee, 3.5]), fct * np.array([1, share, share * trend]))
    cmod = np.linspace(0.002, 4, 2000)
    load = CrackedPrism(PRISM).stress_at(known, cmod) * 3.125 * np.random.default_rng(1).normal(1, 0.01, len(cmod))
    widths = np.r_[0, 0.4, 1, 2, 3]
    found = curve_of(TENSION_CURVE(INPUT, np.c_[cmod, load].tolist()))
    assert np.interp(widths, *found) == pytest.approx(np.interp(widths, *known), rel=0.05)


def test_the_models_take_the_curve_in_either_system():
    beam = {"b": 200, "h": 400, "d": 350, "a": 1050, "Asl": 1800, "fy": 500, "fc": 40}
    si = TENSION_CURVE("fc=40; fR1=4; fR3=3")
    us = TENSION_CURVE(f"fc={40 / 6.894757}; fR1={4 / 6.894757}; fR3={3 / 6.894757}; units=US")
    assert np.ravel(curve_of(us, "US")) == pytest.approx(np.ravel(curve_of(si)), rel=0.01)
    steps = evaluate("segmental", **beam, tension_curve=si[0][1]).steps
    assert steps["ff_source"] == "tension_curve"
    assert curve_of(si).y[-1] < steps["ff"] < curve_of(si).y[1]


def test_the_uncracked_c1609_prism_is_timoshenko_s_beam():
    prism = Prism(150, 150, 0, 450, 0, 30_000)
    expected = elastic_deflection(prism.load_per_stress, 150, 150, 450, 30_000)
    assert CrackedPrism(prism).compliance == pytest.approx(expected, rel=0.05)


def test_a_c1609_record_gives_the_known_curve_within_5_per_cent(unnotched):
    table = TENSION_CURVE(C1609, unnotched)
    widths = np.r_[0, np.linspace(0.15, 3, 20)]
    assert np.interp(widths, *curve_of(table)) == pytest.approx(np.interp(widths, *KNOWN), rel=0.05)
    assert table[1][1] < 2


@pytest.mark.parametrize(("size", "after"), [(150, (1.2, 1.6, 0.9)), (100, (0.7, 0.5, 0.2)), (150, (2.0, 1.9, 1.0))])
def test_a_cracked_hinge_s_c1609_record_gives_the_fibres_part_within_10_per_cent(size, after):
    """A cracked hinge is itself an approximation, some 8 % from a finite-element prism."""
    known = Curve(np.array([0, 0.1, 1.2, 4.2]), np.array([3.4, *after]))
    rows = cracked_hinge(known, size, size, 3 * size, 33_000)
    found = curve_of(TENSION_CURVE(f"{C1609}; prism_b={size}; prism_h={size}; prism_span={3 * size}", rows.tolist()))
    widths = np.linspace(0.4, size / 45, 12)
    assert np.interp(widths, *found) == pytest.approx(np.interp(widths, *known), rel=0.10)


def test_f600_and_f150_recover_a_straight_fibre_line():
    known = Curve(np.array([0, 0.05, 4.2]), np.array([3.4, 1.5, 0.7]))
    f600, f150 = np.interp([0.75, 3], *cracked_hinge(known, 150, 150, 450, 28_000).T) * 1000 * 450 / 150**3
    widths = np.r_[0.5, 1, 2, 3]
    found = curve_of(TENSION_CURVE(f"fc=40; f600={f600}; f150={f150}"))
    assert np.interp(widths, *found) == pytest.approx(np.interp(widths, *known), rel=0.05)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda x, load: (x + load / 100, load), "the travel of the machine's head"),
        (lambda x, load: (x, 30 * x), "cannot be a C1609 test"),
        (lambda x, load: (x, load * (1 + 0.8 * np.sin(25 * x) * (x > 0.2))), "No tension curve gives"),
        (lambda x, load: (x, 0 * x + 20), "must start before the prism cracks"),
        (lambda x, load: (load, x), "columns' order"),
    ],
)
def test_a_curve_that_cannot_be_a_c1609_test_is_refused(unnotched, change, words):
    (_, curve), _, (_, note) = TENSION_CURVE(C1609, np.c_[change(*np.transpose(unnotched))].tolist())
    assert curve == "#VALUE!"
    assert words in note


@pytest.mark.parametrize(
    ("inputs", "change", "words"),
    [
        ("fR1=4; fR3=4", None, "fc"),
        ("fc=40; f600=3", None, "f600 and f150"),
        ("fc=40; f600=3; f150=2; notch=25", None, "belongs to"),
        ("fc=40; f600=3; f150=2; test=c78", None, "is unknown"),
        ("fc=40", lambda rows: rows, "test=c1609"),
        (C1609, lambda rows: [["CMOD", "Load"], *rows], "not a C1609 test"),
        ("fc=40; fR1=4", None, "fR1 and fR3"),
        ("fc=40; fR1=4; fR3=4; b=100", None, "b has no use here"),
        ("fc=40; fR1=4; fR3=4; notch=120", None, "notch must be"),
        ("fc=40; fR1=4", lambda rows: rows, "leave it out"),
        (INPUT, lambda rows: [[cmod, 1000 * load] for cmod, load in rows], "check its unit"),
        (INPUT, lambda rows: [row[::-1] for row in rows], "columns' order"),
        (INPUT, lambda rows: rows[::-1], "rising CMOD"),
        (INPUT, lambda rows: rows[24:], "must start before"),
        (INPUT, lambda rows: [["Deflection", "Load"], *rows], "not a CMOD"),
        (INPUT, lambda rows: [["CMOD (furlong)", "Load"], *rows], "furlong"),
        (INPUT, lambda rows: [*rows[:5], [0.01, "lost"], *rows[5:]], "row 6"),
    ],
)
def test_what_cannot_be_fitted_says_why(record, inputs, change, words):
    (_, curve), _, (_, note) = TENSION_CURVE(inputs, change and change(record))
    assert curve == "#VALUE!"
    assert words in note


def test_the_command_prints_the_curve_and_charts_the_fit(record, table, tmp_path, capsys):
    test, out = tmp_path / "prism.csv", tmp_path / "fit.xlsx"
    test.write_text("CMOD (mm);Load (kN)\n" + "\n".join(f"{w};{load}".replace(".", ",") for w, load in record))
    assert main(["inverse", str(test), "fc=40", "Ec=30000", "-o", str(out)]) == 0
    text = openpyxl.load_workbook(out).active["B4"].value
    assert capsys.readouterr().out == f'tension_curve="{text}"\n'
    assert curve_of([[None, text]]).y == pytest.approx(curve_of(table).y, abs=0.02)
    with zipfile.ZipFile(out) as archive:
        assert "xl/charts/chart2.xml" in archive.namelist()


def test_the_command_refuses_strengths_that_no_curve_fits(capsys):
    assert main(["inverse", "fc=40", "fR1=6", "fR2=0", "fR3=6", "fR4=0"]) == 2
    out, err = capsys.readouterr()
    assert (out, "No tension curve gives" in err) == ("", True)
