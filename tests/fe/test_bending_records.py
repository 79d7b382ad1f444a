"""Records of bending tests, as machines save them.

The files in tests/data/prisms are invented. The notched ones come from a cracked hinge that carries 1.5 MPa at 1.3 mm.
"""

from pathlib import Path

import numpy as np
import openpyxl
import pytest

from shearxl.cli import main
from shearxl.core.status import InputError
from shearxl.inputs.bending_test import Choices, read_record
from shearxl.inputs.reading import read_curve
from shearxl.inputs.table import INPUTS

PRISMS = Path(__file__).parents[1] / "data" / "prisms"
ONE = [[0, 0], [0.5, 12], [1.5, 10]]
OTHER = [[0, 0], [0.4, 11], [1.2, 9]]


@pytest.fixture
def run(capsys):
    def command(path, *arguments):
        return main(["inverse", str(PRISMS / path), "fc=38", *arguments]), *capsys.readouterr()

    return command


def stress_at(line, width):
    return np.interp(width, *read_curve(INPUTS["tension_curve"], line.split('"')[1], "SI"))


def test_every_way_of_saving_one_prism_gives_the_clean_result(run, tmp_path):
    code, clean, _ = run("prism-clean.csv")
    assert (code, stress_at(clean, 1.3)) == (0, pytest.approx(1.5, rel=0.05))
    for name in ("prism-not-zeroed.csv", "prism-logger-blocks.dat", "prism-headings.csv"):
        assert run(name)[:2] == (0, clean)
    assert run("prism-headings.csv", "--map", "CMOD=CMOD_Resampled", "--map", "load=Mean_Load")[:2] == (0, clean)
    rows = np.loadtxt(PRISMS / "prism-clean.csv", delimiter=",", skiprows=1)
    np.savetxt(tmp_path / "odd.csv", rows[:, ::-1] * [1000, 1], delimiter=",", header="Kraft,Weg", comments="")
    assert run(tmp_path / "odd.csv", "--map", "load [N]=Kraft", "--map", "cmod=@B")[:2] == (0, clean)


def test_stacked_specimens_are_each_fitted_and_their_mean_comes_last(run, tmp_path):
    code, out, _ = run("prisms-stacked.csv", "-o", str(tmp_path / "fit.xlsx"))
    lines = [line for line in out.splitlines() if "tension_curve" in line]
    assert (code, [line[:2] for line in lines]) == (0, ["P1", "P2", "P3", "te"])
    assert [stress_at(line, 1.3) for line in lines] == pytest.approx([2, 1.5, 1, 1.5], rel=0.07)
    assert {"P1", "P2", "P3"} <= {cell.value for cell in openpyxl.load_workbook(tmp_path / "fit.xlsx").active["A"]}


def test_a_record_without_headings_must_be_told_its_test(run):
    code, out, err = run("c1609-no-headings.csv")
    assert (code, out, "--test c1609" in err) == (2, "", True)
    code, out, _ = run("c1609-no-headings.csv", "--test", "c1609")
    assert (code, stress_at(out, 1)) == (0, pytest.approx(1, rel=0.1))  # a third of its flexural 2.8 MPa, and a little


@pytest.mark.parametrize(
    "rows",
    [
        [[0, 0], [0.5, 12], [1.5, 10], [None, ""]],
        [["Prism 3"], ["Time (s)", "Load (N)", "CMOD [µm]"], [0, 0, 0], [1, -12_000, 500], [2, -10_000, 1500]],
        [["CMOD", "Force"], ["mm", "N"], ["0", "0"], ["0,5", "12000"], ["1,500", "10000,0"]],
        [["crack opening, cm", "F_kN"], ["0", "0"], ["0.05", "12"], ["1.5E-01", "10"], ["Greatest", "12"]],
        [["Sample", "CMOD", "Load"], [1, 0, 0], [2, -0.5, 12], [3, -1.5, 10]],
        [["CMOD left", "CMOD right", "Load"], [0, 2, 0], [0.4, 1.4, 12], [1.4, 0.4, 10]],
        [["CMOD", "Load"], *ONE, [0.01, 0.1]],
    ],
)
def test_a_record_is_read_by_its_headings_and_units(rows):
    (specimen,) = read_record(rows, "SI", Choices("en14651")).specimens
    assert [*specimen.gauge, *specimen.load] == pytest.approx([0, 0.5, 1.5, 0, 12_000, 10_000])


@pytest.mark.parametrize(
    "rows",
    [
        [["CMOD", "Load"], *ONE, *OTHER],
        [["Prism A"], ["CMOD", "Load"], *ONE, [], ["Prism B"], ["Load", "CMOD"], *(row[::-1] for row in OTHER)],
        [["Prism", "CMOD", "Load"], ["A", *ONE[0]], [None, *ONE[1]], [None, *ONE[2]], *(["B", *row] for row in OTHER)],
        [["CMOD 1", "Load 1", "CMOD 2", "Load 2"], *(one + other for one, other in zip(ONE, OTHER, strict=True))],
    ],
)
def test_several_specimens_are_told_apart(rows):
    specimens = read_record(rows, "SI", Choices()).specimens
    assert np.array([np.c_[one.gauge, one.load / 1000] for one in specimens]) == pytest.approx(np.array([ONE, OTHER]))


@pytest.mark.parametrize(
    ("rows", "maps", "words"),
    [
        ([["CMOD", "Load"], ["0.5 mm", "12 kN"]], [], "bare number"),
        ([["CMOD", "Load"], ["#REF!", 0], *ONE], [], 'row 2 has "#REF!"'),
        ([["Deflection", "Load"], *ONE], [], "does not say which test"),
        ([["CMOD", "Load", "Force command"], [0, 0, 0]], [], "could each be the load"),
        ([["CMOD", "Load"], *ONE], [("load", "Kraft")], 'no column is headed "Kraft"'),
        ([["CMOD", "Load"], *ONE], [("fc", "Load")], "The names are"),
    ],
)
def test_an_ambiguous_record_is_refused(rows, maps, words):
    with pytest.raises(InputError, match=words):
        read_record(rows, "SI", Choices(maps=maps))
