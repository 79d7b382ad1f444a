"""SHEAR_RETENTION, CRACK_STRESS and the workbook that charts them. Expected values are worked from the equations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from recalculation import in_ironcalc, in_libreoffice

from shearxl.materials import dilatancy, retention
from shearxl.udfs import CRACK_STRESS, SHEAR_MODEL, SHEAR_RETENTION
from shearxl.workbooks.catalogue import templates

VALUE = "#VALUE!"


@pytest.mark.parametrize(
    ("law", "options", "beta"),
    [
        ("constant", None, 0.05),
        ("constant", "beta=0.2", 0.2),
        ("Constant", [["retention_beta", 0.2]], 0.2),
        ("Al-Mahaidi", "fct=3; Ec=30000", 0.04 / 0.9),
        ("al_mahaidi", "fc=25", 0.4 * 1.65 / 23_500 / 0.0009),
        ("al_mahaidi", "fct=0.4; Ec=4000; units=US", 0.04 / 0.9),
        ("Rots and Blaauwendraad", "k=2", 0.64),
        ("figueiras", "ultimate_strain=0.0018", 0.125),
        ("Červenka et al.", "rho=0.5", 0.20513),
    ],
)
def test_retention_takes_its_constants_by_name(law, options, beta):
    assert SHEAR_RETENTION(law, 0.0009, options) == pytest.approx(beta, rel=1e-4)


def test_crack_stress_gives_shear_or_normal_stress_in_either_system():
    assert CRACK_STRESS("walraven_reinhardt", 1, 1, 34) == pytest.approx(1.8267, rel=1e-4)  # fcu = 40
    assert CRACK_STRESS("walraven_reinhardt", 1, -1, 30, "fcu=40; stress=normal") == pytest.approx(0.99)
    ksi = CRACK_STRESS("walraven_reinhardt", 1 / 25.4, 1 / 25.4, 34 / 6.894757, "units=US")
    assert ksi * 6.894757 == pytest.approx(1.8267, rel=1e-4)
    assert CRACK_STRESS("Gambarova and Karakoç", 0.5, 0.5, 32, "ag=4") == pytest.approx(4.125 * 0.5 / 0.75)


def test_ranges_keep_their_shape_and_a_bad_cell_fails_alone():
    assert SHEAR_RETENTION("rots", [[0.0], [None], ["#REF!"], [4.5]]) == [
        [pytest.approx(1)],
        [VALUE],
        ["#REF!"],
        [VALUE],
    ]
    grid = CRACK_STRESS("li_maekawa", [[0.5], [0]], [[0.5, 0, -0.5]], 27)
    assert grid == [pytest.approx([5.745, 0, -5.745]), [VALUE] * 3]


@pytest.mark.parametrize(
    "call",
    [
        lambda: SHEAR_RETENTION("rotating", 0.001),
        lambda: SHEAR_RETENTION("rots", 0.2),  # Table 2's thousandths
        lambda: SHEAR_RETENTION("constant", 0.001, "beta=2"),
        lambda: SHEAR_RETENTION("constant", 0.001, "beta=0.1; retention_beta=0.2"),
        lambda: SHEAR_RETENTION("al_mahaidi", 0.001, "fct=3"),
        lambda: SHEAR_RETENTION("al_mahaidi", 0.001, "ft=3"),  # another model's name, which would not count
        lambda: SHEAR_RETENTION("cervenka", 0.001, "rho=0.01"),  # a fraction
        lambda: CRACK_STRESS("walraven", 0.3, 0.5, 30),  # two of the laws are his
        lambda: CRACK_STRESS("two_phase", 0.3, 0.5, 4000),
        lambda: CRACK_STRESS("two_phase", 0.3, None, 30),
        lambda: CRACK_STRESS("two_phase", [0.3, 0.4], [0.5, 0.6, 0.7], 30),
        lambda: CRACK_STRESS("two_phase", 0.3, 0.5, 30, "stress=both"),
        lambda: SHEAR_MODEL("fe_smeared", "b=200; h=400; d=350; a=1050; Asl=1200; fy=500; fc=35"),
    ],
)
def test_what_cannot_be_meant_is_an_error(call):
    assert call() == VALUE


ANYTHING = st.one_of(st.floats(), st.floats(0, 40), st.sampled_from([None, "", "abc", True, "#N/A", 10**400]))


@given(st.sampled_from(list(dilatancy.LAWS)), st.sampled_from(list(retention.LAWS)), ANYTHING, ANYTHING, ANYTHING)
def test_any_cells_give_a_finite_number_or_a_spreadsheet_error(rough, smeared, w, slip, fc):
    for cell in (CRACK_STRESS(rough, w, slip, fc), SHEAR_RETENTION(smeared, w)):
        assert cell in (VALUE, "#N/A") or abs(cell) < 1e7


@pytest.mark.parametrize("recalculate", [in_ironcalc, in_libreoffice])
def test_the_workbooks_own_formulas_agree_with_the_functions(recalculate):
    cases = [
        (1.5e-4, 2, 1.2, 0.1, 0.05, 14),
        (0.003, 0.5, 0, 0.8, -1.5, 60),
        (0, 1, 0, 0.3, 0, 30),
        (0.02, 1, 2, 9, 1, 30),
    ]
    names = ("in_eps_nn", "in_k", "in_rho", "crack_in_w", "crack_in_slip", "crack_in_fc")
    answers = recalculate(templates()["crack-laws"].path, [dict(zip(names, case, strict=True)) for case in cases])
    for (strain, k, rho, w, slip, fc), answer in zip(cases, answers, strict=True):
        assert answer["errors"] == []
        for law in retention.LAWS:
            assert answer[f"out_{law}"] == pytest.approx(SHEAR_RETENTION(law, strain, f"k={k}; rho={rho}"))
        for law in dilatancy.LAWS:
            for stress in ("shear", "normal"):
                expected = CRACK_STRESS(law, w, slip, fc, f"stress={stress}")
                found = answer[f"crack_out_{stress}_{law}"]
                assert isinstance(found, str) if expected == "#N/A" else found == pytest.approx(expected, 1e-6, 1e-8)
