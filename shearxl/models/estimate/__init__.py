"""One best estimate of any beam's mean strength, from the other models. docs/models/estimate.md gives the method."""

from shearxl.core.units import FORCE, NUMBER, PERCENT, TEXT
from shearxl.inputs.table import BEAM, COMPRESSION_STEEL, FLANGES, STIRRUPS
from shearxl.models import fibre_stress, flexure
from shearxl.models.defaults import ES
from shearxl.models.estimate.panels import PLAIN_BIAS, UHPC_BIAS
from shearxl.models.estimate.strength import FIBRES_IN_FULL, RANGES, SHORTEST_PLAIN, UHPC_IN_FULL, solve
from shearxl.models.record import Model, Range, Step

WEB_ALONE = "on the web, without links"
STEPS = (
    *fibre_stress.STEPS,
    Step("arch", NUMBER, "Gain of a short span", "Zsutty: 2.5 d/a, from 1 to 2.5"),
    Step("V_hinge", FORCE, "Strength by hinge", f"{WEB_ALONE}, at a/d of 2.5 or more, × arch"),
    Step("V_plain", FORCE, "Strength as plain concrete", f"{PLAIN_BIAS} V_hinge (fitted)"),
    Step("Vf_equal", PERCENT, "Volume of hooked 60 × 0.8 mm fibres that gives the same ff", "ours"),
    Step("size_factor", NUMBER, "Size factor for the models that have none", "(600/d)^0.25, at most 1 (ours)"),
    Step("V_segmental", FORCE, "Sliding by segmental", f"{WEB_ALONE}, at a/d of 2.5 or more, × arch × size factor"),
    Step("V_csmf", FORCE, "Strength by csmf", WEB_ALONE),
    Step("V_kwak", FORCE, "Strength by kwak", f"{WEB_ALONE}, × size factor"),
    Step("V_narayanan", FORCE, "Strength by narayanan", f"{WEB_ALONE}, × size factor"),
    Step("V_fibre", FORCE, "Strength as fibre concrete", "geometric mean of those four"),
    Step("V_rankine", FORCE, "Strength by rankine", WEB_ALONE),
    Step("V_uhpc", FORCE, "Strength as UHPC", f"{UHPC_BIAS} (fitted) × geometric mean of segmental, csmf and rankine"),
    Step("fibre_weight", NUMBER, "How far V_fibre counts", f"ff/({FIBRES_IN_FULL:g} √fc), at most 1 (ours)"),
    Step("uhpc_weight", NUMBER, "How far V_uhpc counts", f"uhpc_share × (ff/{UHPC_IN_FULL:g} MPa, at most 1) (ours)"),
    Step("Vc", FORCE, "Share of the concrete and its fibres", "V_plain, raised towards V_fibre and then V_uhpc"),
    Step("Vs", FORCE, "Share of the links at yield", "ρv fyv b min(0.9 d, 0.75 a) (ours)"),
    Step("V_crushing", FORCE, "Shear at which the web crushes", "0.25 fc b (0.9 d) (ours)"),
    Step("V_shear", FORCE, "Strength in shear", "Vc + Vs, at most V_crushing"),
    ES,
    *flexure.STEPS,
    Step("V_flexure", FORCE, "Shear at flexural failure", "Mu/a"),
    Step("governs", TEXT, "What sets the strength", "the lesser of V_shear and V_flexure"),
    Step("models", TEXT, "The models behind the strength in shear", ""),
    Step("like_tests", NUMBER, "Number of tests behind the range", ""),
    Step("V_low", FORCE, "Low end of the range of 90 % of like tests", "5 % of them carried less"),
    Step("V_high", FORCE, "High end of the range of 90 % of like tests", "5 % of them carried more"),
)

MODELS = (
    Model(
        id="estimate",
        title="Best estimate of the mean strength, from a panel of models",
        source="The papers' models and two published formulas, combined (ours)",
        solve=solve,
        required=BEAM,
        optional=(*fibre_stress.INPUTS, *STIRRUPS, *FLANGES, *COMPRESSION_STEEL, "fcu", "Ec", "ag", "db"),
        steps=STEPS,
        ranges=RANGES,
        conditions=(f"a/d at least {SHORTEST_PLAIN} without fibres", fibre_stress.TESTED),
        bounds=(Range("a_d", 0.5, None), Range("fc", 12, 250), Range("d", 50, 4000)),
        kind_of_beam=f"steel bars; {fibre_stress.CREDIBLE}",
        instead="check the inputs, since no model here predicts such a beam",
        equation="the lesser of V_shear and V_flexure",
        kept=("V_low", "V_high", "V_shear", "V_flexure", "governs", "models"),
    ),
)
