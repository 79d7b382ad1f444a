"""The exported scripts, run in real OpenSees. Expected values are the engine's points, which core tests check."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from beams import random_beams
from frames.real_opensees import needs_opensees, ops

import shearxl
from shearxl.core.status import InputError
from shearxl.frames.conventions import ExportUnits
from shearxl.frames.members import hinged_beams
from shearxl.frames.opensees import python_script, tcl_script

pytestmark = needs_opensees
KN_MM = ExportUnits.read("kN,mm")
AWKWARD = [
    'B1"; exit 3; "',
    "[exit 4] $argv {",
    "ends in a backslash \\",
    "two\nlines\r\nexit 5",
    "'''\"\"\"+__import__('sys').exit(6)#",
    "Träger 梁 🙂",
    "\x1a}\x00",
    "coding: rot13",
]
# tclsh has no OpenSees, so this stands in for the one command, and the test passes its words to the real one.
TCL_HOST = """
proc uniaxialMaterial args {puts "material $args"}
source [lindex $argv 0]
dict for {tag hinge} $shearHinges {
    binary scan [encoding convertto unicode [dict get $hinge name]] H* name
    puts "name $name"
}
"""


def run_python(script):
    ops.wipe()
    exported = {"__name__": "hinges"}
    exec(script, exported)
    exported["tags"] = exported["define_hinges"]()
    return exported


def run_tcl(script, folder):
    if not shutil.which("tclsh"):
        pytest.skip("tclsh is not installed")
    (folder / "hinges.tcl").write_text(script, encoding="ascii")
    (folder / "host.tcl").write_text(TCL_HOST)
    done = subprocess.run(["tclsh", "host.tcl", "hinges.tcl"], cwd=folder, capture_output=True, check=True)
    ops.wipe()
    names = []
    for kind, *words in map(str.split, done.stdout.decode().splitlines()):
        if kind == "material":
            ops.uniaxialMaterial(*(json.loads(word) if word[-1].isdigit() else word for word in words))
        else:
            names.append(bytes.fromhex(words[0]).decode("utf-16-le"))
    return names, done.stderr.decode(errors="replace")


def response(tag, path):
    ops.testUniaxialMaterial(tag)
    forces = []
    for displacement in path:
        ops.setStrain(float(displacement))
        forces.append(ops.getStress())
    return forces


def engine_backbone(beam, **settings):
    """The kept points, the middles between them, the loss of strength, and far beyond."""
    steps = shearxl.evaluate("hinge", **beam, **settings).steps
    points = [(steps[f"delta_{k}"], steps[f"V_{k}"]) for k in ("fcr", "scr", "y", "u", "f") if f"delta_{k}" in steps]
    delta, V = np.array([(0, 0), *points, (1.1 * points[-1][0], 0)]).T
    path = np.sort([*delta[1:], *(delta[1:] + delta[:-1]) / 2, 2 * delta[-1], 1e4 * delta[-1]])
    return path, np.interp(path, delta, V)


@pytest.mark.parametrize("language", ["python", "tcl"])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_tested_beams_return_their_backbones(tested, tmp_path, language, sign):
    members = [hinged_beams(beam, [name])[0] for name, beam in tested.items()]
    if language == "python":
        run_python(python_script(members, KN_MM))
    else:
        run_tcl(tcl_script(members, KN_MM), tmp_path)
    for tag, beam in enumerate(tested.values(), 1):
        path, V = engine_backbone(beam)
        assert response(tag, sign * path) == pytest.approx(sign * V, abs=1e-5)


def test_varied_beams_return_their_backbones():
    beams = random_beams(300, seed=7, fibres=0)
    members = hinged_beams(beams, [str(row) for row in range(300)])
    assert {len(member.backbone.points) for member in members} >= {3, 4, 5}
    run_python(python_script(members, KN_MM))
    for row in range(300):
        path, V = engine_backbone({name: column[row] for name, column in beams.items()})
        assert response(row + 1, path) == pytest.approx(V, rel=1e-6, abs=1e-4)


@pytest.mark.parametrize("language", ["python", "tcl"])
@pytest.mark.parametrize("kept", [[3], [3, 4], [0, 3], [0, 1, 3], [0, 1, 2, 3], [0, 1, 2, 3, 4]])
def test_backbones_of_one_to_five_points(tested, tmp_path, language, kept):
    (member,) = hinged_beams(tested["H50/4"])
    points = tuple(member.backbone.points[index] for index in kept)
    member = replace(member, backbone=replace(member.backbone, points=points))
    units = ExportUnits.read("N,mm")
    if language == "python":
        run_python(python_script([member], units))
    else:
        run_tcl(tcl_script([member], units), tmp_path)
    path = [point.delta for point in points] + [1.2 * points[-1].delta]
    assert response(1, path) == pytest.approx([point.V for point in points] + [0])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_zero_length_element_softens_and_then_stays_failed(tested, sign):
    """Under displacement control, through the solver; and then back the other way."""
    run_python(python_script(hinged_beams(tested["H50/4"]), KN_MM))
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 0.0)
    ops.fix(1, 1)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 1.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-8, 20)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    path, V = engine_backbone(tested["H50/4"])
    assert V[9] < V[7] == max(V)
    for target, expected in zip([*path[:-1], 5, 1, -1, -4], [*V[:-1], 0, 0, 0, 0], strict=True):
        ops.integrator("DisplacementControl", 2, 1, sign * target - ops.nodeDisp(2, 1))
        assert ops.analyze(1) == 0
        assert ops.getLoadFactor(1) == pytest.approx(sign * expected, abs=1e-5)


@pytest.mark.parametrize("language", ["python", "tcl"])
def test_a_softened_hinge_gains_nothing_in_reverse(tested, tmp_path, language):
    """H50/4 at 11.9 mm has lost nearly all its strength, which a kinematic material would add to the other side."""
    members = hinged_beams(tested["H50/4"])
    if language == "python":
        run_python(python_script(members, KN_MM))
    else:
        run_tcl(tcl_script(members, KN_MM), tmp_path)
    forces = response(1, np.r_[np.linspace(0, 11.9, 200), np.linspace(11.9, -11.9, 400)])
    peak = shearxl.evaluate("hinge", **tested["H50/4"]).V
    assert 0.98 * peak < -min(forces) <= peak * (1 + 1e-9)


def test_no_cycle_takes_a_hinge_past_its_backbone():
    """In each direction, the limit is the backbone at the furthest displacement so far."""
    members = hinged_beams(random_beams(60, seed=5, fibres=0), [str(row) for row in range(60)])
    run_python(python_script(members, ExportUnits.read("N,mm")))
    rng = np.random.default_rng(0)
    for tag, member in enumerate(members, 1):
        if not member.backbone:
            continue
        delta, V = np.array([(0, 0), *(point[1:] for point in member.backbone.to_zero)]).T
        turns = np.r_[0, rng.uniform(-1, 1, 8) * np.linspace(0.3, 1.1, 8) * delta[-1]]
        path = np.interp(np.linspace(0, 8, 241), np.arange(9), turns)
        forces = np.array(response(tag, path))
        for sign in (1, -1):
            furthest = np.maximum(np.maximum.accumulate(sign * path), delta[1])
            assert np.all(sign * forces <= np.interp(furthest, delta, V) + 1e-6 * V.max())


@pytest.mark.parametrize(
    ("text", "per_kN", "per_mm"), [("N,m", 1000, 1e-3), ("kip in", 0.2248089, 1 / 25.4), ("LB-FT", 224.8089, 1 / 304.8)]
)
def test_export_units(tested, text, per_kN, per_mm):
    units = ExportUnits.read(text)
    members = hinged_beams(tested["BN50"])
    exported = run_python(python_script(members, units))
    path, V = engine_backbone(tested["BN50"])
    assert response(1, path * per_mm) == pytest.approx(V * per_kN, rel=1e-6, abs=0.01)
    assert exported["HINGES"][1]["offset"] == pytest.approx(0.9 * 450 * per_mm)
    for script in (python_script(members, units), tcl_script(members, units)):
        assert f"force in {units.force.label} and length in {units.length.label}" in script
        assert "Mean values" in script


def test_unknown_units():
    with pytest.raises(InputError, match="such as kN,m"):
        ExportUnits.read("tonne,m")


def test_us_inputs():
    beam = {"b": 12, "h": 24, "d": 21.5, "a": 66, "Asl": 4, "fy": 60, "fc": 5, "Asv": 0.22, "s": 10, "fyv": 60}
    run_python(python_script(hinged_beams(beam | {"units": "US"}), ExportUnits.of("US")))
    path, V = engine_backbone(beam, units="US")
    assert response(1, path) == pytest.approx(V, abs=1e-5)


def test_names_and_notes_are_inert(tested, tmp_path):
    members = hinged_beams(tested["BN50"] | {"fc": [37, *AWKWARD[1:]]}, AWKWARD)  # a note quotes its bad cell
    script = python_script(members, KN_MM)
    assert script.isascii()
    assert [hinge["name"] for hinge in run_python(script)["HINGES"].values()] == AWKWARD
    assert run_tcl(tcl_script(members, KN_MM), tmp_path)[0] == AWKWARD
    assert run_tcl(f"if 1 {{\n{tcl_script(members, KN_MM)}}}\n", tmp_path)[0] == AWKWARD


def test_a_bad_row_keeps_its_tag_and_its_reason(tested, tmp_path, capsys):
    members = hinged_beams(tested["BN50"] | {"fc": [37, 4000, 120]}, ["sound", "psi", "strong"])
    assert run_python(python_script(members, KN_MM, first_tag=41))["tags"] == {"sound": 41, "strong": 43}
    for warnings in (capsys.readouterr().err, run_tcl(tcl_script(members, KN_MM, 41), tmp_path)[1]):
        bad, outside = (line for line in warnings.splitlines() if line.startswith("Shear hinge"))
        assert all(word in bad for word in ("42", "error", "psi?"))
        assert all(word in outside for word in ("43", "outside range", "20 to 100 MPa"))


def test_the_package_never_imports_opensees():
    code = (
        "import sys, pkgutil, importlib, shearxl.frames, shearxl.udfs as u;"
        "u.HINGE_CURVE(300, 500, 450, 1350, 1100, 483, 37);"
        "assert not {'scipy', 'matplotlib', 'openpyxl'} & set(sys.modules);"
        "[importlib.import_module('shearxl.frames.' + m.name) for m in pkgutil.iter_modules(shearxl.frames.__path__)];"
        "assert not any('opensees' in name for name in sys.modules if not name.startswith('shearxl'))"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
