"""Inside its range, a strength does not jump, does not fall as the beam is strengthened, and does not pass the flexural
or the crushing limit. Every exception is listed here with its reason."""

from typing import NamedTuple

import pytest
from sweep import beams_in_range, sweep

from shearxl.validation.trials import default_models

STIRRUP_RATIO = "b Asv s fyv fc"  # what decides whether there are the least stirrups


class Known(NamedTuple):
    models: str  # * for all
    kind: str
    inputs: str  # * for all
    words: str  # that the result's note must have
    reason: str
    most: float = 1.0  # of the strength


# A mean model says so in its note, unless the effect is too small to matter.
MEAN = (
    Known("*", "above flexure", "*", "flexure may govern", "a shear formula does not know the bending strength"),
    Known("*", "above crushing", "*", "crush", "nor, in most cases, the strength of the web's struts"),
    Known("*", "jumps", "lf", "taken as straight", "a blank fibre shape is hooked from 25 mm"),
    Known("plastic", "falls", "Asl", "less strength for more tension steel", "the paper's Section 7.5"),
    Known("plastic", "falls", "fc", "less strength for stronger concrete", "Eq. 10 lowers μ faster than fc rises"),
    Known("plastic stm rankine", "jumps", "bf", "any top flange adds a tenth", "α1 is 1.1 for any flange"),
    Known("hinge", "falls", "fc", "can fall as fc rises", "ag goes to zero from 60 to 70 MPa"),
    Known("segmental", "jumps", "h d", "solved numerically", "with the bars near mid-depth the quartic has no root"),
    Known(
        "segmental segmental_numerical",
        "falls",
        "Asl",
        "",
        "more bars give closer, finer cracks, which lengthen a′ and strain the stirrups less",
        most=0.01,
    ),
)
# A code's steps are its own clauses, which the working names. The engineer must get the code's value.
CODES = (
    Known("ec2_2023", "falls", "fy", "", "the least resistance τRdc,min goes with 1/√fyd"),
    Known("ec2_2023", "falls", "fR3", "", "Annex L's η lowers the concrete's share as the fibres' grows"),
    Known("ec2_2023", "jumps", STIRRUP_RATIO, "too few to act with the fibres", "they count from the least ratio"),
    Known("ec2_2023", "falls", "fc", "too few to act with the fibres", "that ratio grows with √fck"),
    Known("mc2010_mcft", "jumps", STIRRUP_RATIO, "", "kv changes at the least stirrups, and dg is 0 above 70 MPa"),
    Known("mc2010_mcft", "falls", "fc", "", "the same two steps"),
    Known("mc2010_mcft", "falls", "Asv s fyv", "", "kv for the least stirrups is the lower in a shallow beam", 0.05),
    Known("mc2010_mcft", "falls", "fR1", "", "in a wide crack the linear law extrapolates from fR1 through fR3"),
    Known("mc2010_mcft", "falls", "Asl", "", "less strain flattens the struts, which then crush sooner", 0.02),
    Known("as3600", "jumps", "fc", "", "kdg is 2 above 65 MPa"),
    Known("as3600", "falls", "fc", "", "the same step"),
    Known("as3600", "falls", "fR2 fR4", "", "the stresses at 0.5 and 1.5 mm each subtract one of the two"),
    Known("is456", "jumps", "fc fcu", "", "between two grades, Table 19 is read at the lower"),
    Known("csa_a23", "falls", "fc", "", "ag goes to zero from 60 to 70 MPa"),
)
FORMS = [
    ("segmental", {"stirrup_action": "yield"}),
    ("stm", {"theta_form": "empirical"}),
    ("rankine", {"Delta_form": "printed"}),
    *(("csm", {"csm_form": form}) for form in ("zhang", "plastic", "simple")),
]
WITH_FORMS = (
    Known("stm", "jumps", "Asv", "can be weaker with stirrups", "Eq. 29b, where it is chosen"),
    Known("stm", "falls", "Asv", "can be weaker with stirrups", "the same"),
)
MODELS = {model.id: model for model in default_models()}


def excused(model, fault):
    return any(
        (known.models == "*" or model in known.models.split())
        and known.kind == fault.kind
        and (known.inputs == "*" or fault.name in known.inputs.split())
        and known.words in fault.note
        and fault.size <= known.most
        for known in (*MEAN, *CODES, *WITH_FORMS)
    )


@pytest.mark.parametrize(("model", "options"), [*((name, {}) for name in MODELS), *FORMS], ids=str)
def test_no_fault_but_those_listed(model, options):
    record = MODELS[model]
    count = 2 if record.slow else 15
    assert len(beams_in_range(record, count, 0)["b"]) >= min(count, 10)
    assert [fault for fault in sweep(record, count, **options) if not excused(model, fault)][:3] == []


@pytest.mark.parametrize(("model", "kind"), [("rankine", "jumps"), ("plastic", "falls"), ("voo", "above flexure")])
def test_the_sweep_finds_what_is_known_to_be_there(model, kind):
    assert any(fault.kind == kind for fault in sweep(MODELS[model], 25))
