"""What every code's folder must give, so that its verdict, sheet and page follow by themselves."""

import numpy as np
import pytest

from shearxl import check
from shearxl.checking import judge
from shearxl.codes import MODELS
from shearxl.codes.parts import section
from shearxl.codes.rules import Clause, Rule
from shearxl.codes.verdict import Checks, checked
from shearxl.core.units import LENGTH
from shearxl.models.record import Model

BEAM = {
    "b": 300,
    "h": 600,
    "d": 540,
    "Asl": 3000,
    "fy": 500,
    "fc": 30,
    "ag": 16,
    "links": "H10@150",
    "VEd": 250,
    "MEd": 100,
}
OWN = {
    "mc2010": {"fibre_class": "2c"},
    "afgc": {"fc": 150, "ff": 3, "VEd": 600},
    "aashto_uhpc": {"fc": 130, "ft_cr": 5, "ft_loc": 5, "eps_loc": 0.004, "VEd": 1400, "Asl": 12_000},
}
EVERY = pytest.mark.parametrize("code", MODELS, ids=lambda code: code.id)


@EVERY
def test_steps_and_rules_have_their_own_names_and_a_clause(code):
    record = checked(code)
    symbols = [step.symbol for step in record.steps]
    assert len(set(symbols)) == len(symbols)
    assert not [step.symbol for step in record.steps if "{" in step.equation]
    assert all(rule.clause for rule in record.rules)


@EVERY
def test_the_summary_gives_the_links_that_are_just_enough(code):
    found = check(code.id, **BEAM | OWN.get(code.id, {}))
    steps = found.result.steps
    assert found.verdict == "pass", found.reason
    assert 0 < steps["links_required"] <= 157.1 / 0.150
    assert 20 < steps.get("strut_angle", 45) <= 45 + 1e-9


def test_a_code_of_one_rule_gets_its_verdict_and_ignores_no_input():
    class Found:
        V = np.float64(100e3)

    width = Rule("width", LENGTH, "Width", "Width", "Greatest", "{demand} is over {limit} {clause}", "wide webs")
    width = width.at(Clause("1.1", confirmed=False))
    strength = section.STRENGTH.at(Clause("1.2"))
    checks = Checks(
        lambda beam: Found(),
        lambda beam, found: [strength.compare(abs(beam.VEd), found.V), width.compare(beam.b, 400.0)],
        (strength, width),
    )
    code = Model("toy", "", "", checks.resistance, ("b",), ("VEd",), basis="design", checks=checks)
    found = judge(code, {"b": [300, 500, 300, 300], "VEd": [50, 50, 150, 50], "TEd": [0, 0, 0, 5]})
    assert list(found.verdict) == ["pass", "fail", "fail", "incomplete"]
    assert list(found.reason[:2]) == [
        "it relies on rules for wide webs that are unconfirmed",
        "500 mm is over 400 mm (1.1, unconfirmed)",
    ]
