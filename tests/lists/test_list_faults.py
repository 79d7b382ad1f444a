"""Lists that once passed a failing beam or left a sound one undecided.

Each utilisation is that of the same beam when it is given plainly to `shearxl.check`, from EN 1992-1-1:2004, 6.2.
"""

from pathlib import Path

import pytest

from shearxl import InputError
from shearxl.lists import Request, evaluate_list, join_files, read_file

CASES = Path(__file__).parents[1] / "data" / "lists" / "cases"
SLAB = {"sets": {"member": "slab"}}


def results(name, model="ec2_2004", **request):
    (path,) = CASES.parent.glob(f"*/{name}*")
    beams = read_file(path, Request(models=(model,), **request))
    return {column.kind: column.cells for column in evaluate_list(beams, [model]).columns} | {"beams": beams}


@pytest.mark.parametrize(
    ("name", "options", "used"),
    [
        ("word-hogging", SLAB, [1.34]),
        ("word-single-leg", {}, [1.45]),
        ("word-mild-steel", {"sets": {"fyv": 500}}, [1.45, 0.72]),
        ("word-tension-or-compression", SLAB, [1.37]),
        ("column-zone-2", {}, [1.69]),
        ("column-support-b", {}, [1.16]),
        ("column-legs-in-spanish", {}, [1.43]),
        ("note-fyv-250", {}, [1.45]),
        ("note-values-in-t", {}, [1.18]),
        ("note-on-another-sheet", {}, [1.18]),
        ("unit-in-number-format", {}, [1.18]),
        ("min-row-dropped", {}, [0.72, 1.16]),
        ("top-and-bottom-in-one-cell", {"sets": {"member": "slab", "MEd": 10}}, [1.03]),
        ("top-and-bottom-in-one-cell", SLAB, [1.69]),  # with no moment, the weaker face
        ("two-sheets", {}, [0.71, 1.43]),
        ("two-tables-side-by-side", {}, [0.71, 1.43]),
        ("slab-bars-at-a-spacing", SLAB, [0.83]),
        ("sound-without-fyv", {}, [0.72]),
        ("sound-without-any-grade", {}, [0.72]),
        ("thousands-point", {"sets": {"decimal": "comma"}}, [1.47, 0.75]),
        ("asv-per-metre", {"maps": {"Asv [mm2/m]": "Asv"}}, [1.27]),
        ("spacing-30-meant-as-cm", {"maps": {"s [cm]": "s"}}, [1.69]),
        ("rho-per-cent-or-fraction", {"maps": {"rho [fraction]": "rho"}}, [0.65, 0.65]),
        ("e05", SLAB, [1.28, 1.21, 1.36]),
        ("e12", {}, [0.53, 0.49, 0.49]),
    ],
)
def test_the_right_value(name, options, used):
    found = results(name, **options)
    assert found["utilisation"] == pytest.approx(used, abs=0.006)
    assert found["check"] == ["fail" if one > 1 else "pass" for one in used]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("word-gfrp", 'Bar type: "GFRP"'),
        ("note-unfactored", "Shears are unfactored"),
        ("spacing-30-meant-as-cm", "in cm"),
        ("asv-per-metre", "per metre"),
        ("thousands-point", "1.25 or 1250"),
        ("legs-two-and-a-half", "2.5"),
        ("rho-per-cent-or-fraction", "0.08 is 8 %"),
        ("formula-never-calculated", "no saved value"),
        ("links-against-spacing", "300 mm"),
        ("links-remark-stripped", "no links in middle third"),
        ("mild-links-against-fyv", "letter R"),
        ("e06", "VEd [unit]"),
        ("e09", "phi_st_mm"),
        ("e10", "--ignore-rest"),
    ],
)
def test_a_real_doubt_is_incomplete_and_quotes_its_cause(name, words):
    found = results(name)
    assert found["check"][0] == "incomplete" and words in found["reason"][0]


def test_a_heading_with_two_units_needs_its_unit_stated():
    with pytest.raises(InputError, match="two units"):
        results("e06", maps={"VEd": "Shear (N) (kN)"})
    assert results("e06", maps={"VEd [kN]": "Shear (N) (kN)"})["check"] == ["fail"] * 3


def test_links_that_were_not_read_never_fail_a_beam():
    assert results("e09")["check"] == ["incomplete"] * 3
    assert results("e09", maps={"dbv": "phi_st_mm", "s": "s_st_mm"}, sets={"fyv": 500})["check"] == ["pass"] * 3


def test_one_option_vouches_for_many_columns():
    found = results("e10", ignore_rest=True)
    assert found["check"] == ["pass"] * 3
    assert 'service_phi_creep: "2.2"' in found["beams"].report.unread[0]
    assert any("service_phi_creep" in source for source in found["beams"].report.vouched)


@pytest.mark.parametrize("maps", [{}, {"TEd": "Torsion_T"}])
def test_a_symbol_after_its_word_is_no_unit(maps):
    schedule = CASES.parent / "exports" / "schedule.csv"
    beams = join_files(CASES.parent / "exports" / "e11-torsion-t.csv", schedule, Request(maps, sets={"units": "SI"}))
    assert abs(beams.numbers("TEd")).tolist() == [1.5]


def test_tests_with_bars_that_are_not_steel_are_not_inside_the_range():
    assert "ok" not in results("frp-tests")["status"]


def test_a_fibres_own_strength_is_not_the_stress_across_the_crack():
    found = results("fibre-strength-as-ff", "narayanan")
    assert found["ratio"] == pytest.approx([1.04], abs=0.006)
    assert "own tensile strength" in (said := " ".join(found["beams"].report.warnings)) and "ignore=ff" in said
