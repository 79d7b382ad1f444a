"""The segmental model of Sturm, Visintin and Oehlers (2021). Equation numbers are the paper's."""

from shearxl.core.units import (
    AREA,
    DEGREES,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    PER_LENGTH,
    RADIANS,
    STIFFNESS,
    STRESS,
    TEXT,
    same_in_both,
)
from shearxl.inputs.table import BEAM, COMPRESSION_STEEL, FLANGES, STIRRUPS
from shearxl.models import fibre_stress, flexure
from shearxl.models.advice import USE_ESTIMATE, name_a_better_model
from shearxl.models.defaults import DB, EC, EPS0, ES, STEEL_BARS
from shearxl.models.record import Model, Range, Step, constant, default, option
from shearxl.models.segmental.solvers import analytical_strength, numerical_strength

COEFFICIENT = same_in_both("N, mm")  # each has its own powers of the two, and they stay in SI

SEGMENT_STEPS = (
    ES,
    EC,
    default("fct", "0.3 fc^(2/3) (ours)"),
    *fibre_stress.STEPS,
    constant("c", STRESS, "Cohesion of the sliding plane", "1.15 fct (unconfirmed)", 0.3, 30),
    constant("m", NUMBER, "Friction of the sliding plane", "(0.389 fc − c)/(0.25 fc) (unconfirmed)", 0.1, 3),
    constant("tau_max", STRESS, "Bond strength", "2.57 √fc (unconfirmed)", 1, 100),
    constant("delta1", LENGTH, "Slip at the bond strength", "1.5 mm (unconfirmed)", 0.02, 10),
    constant("alpha", NUMBER, "Exponent of the bond-slip law", "0.3 (unconfirmed)", 0.05, 0.9),
    DB,
    constant("Lper", LENGTH, "Bonded perimeter of the bars", "4 Asl/db", 10, 1e6),
    constant("Act", AREA, "Concrete area of the tension chord", "b min(2 (h − d), h/2) (ours)", 100, 1e8),
    Step("J", same_in_both("mm/N"), "Compliance of the tension chord", "Eqs. 14 and 16"),
    Step("lambda2", COEFFICIENT, "Bond parameter of the spacing", "Eq. 14"),
    Step("eps_cr", NUMBER, "Strain that opens the next crack", "(fct − ff)/Ec, at least 0.1 fct/Ec (ours)"),
    constant("Scr", LENGTH, "Crack spacing", "Eq. 13", 2, 3000),
    Step("lambda1", PER_LENGTH, "Bond parameter of the bars", "Eq. 16"),
    constant("Krt", STIFFNESS, "Crack-opening stiffness of the bars", "Eq. 15", 1e4, 1e11),
    constant("legs", NUMBER, "Legs of one link", "2", 1, 100),
    Step("lambda1_st", PER_LENGTH, "Bond parameter of the links", "Eq. 18"),
    Step("a_eff", LENGTH, "Effective shear span a′", "Eq. 3"),
    option("stirrup_layout", "Links smeared along the crack, or discrete", "smeared (ours)", ("smeared", "discrete")),
    constant("first_stirrup", LENGTH, "From the load to the nearest discrete link", "s/2 (ours)", 0, 5000),
    Step("solution", TEXT, "The solution used", ""),
    EPS0,
    Step("beta", DEGREES, "Angle of the critical crack", "Eq. 44; numerically, the weakest from Eq. 10 to 80°"),
)
CRACK_STEPS = (
    Step("cot_beta", NUMBER, "Its cotangent", ""),
    Step("K_bars", STIFFNESS, "Stiffness of the bars along the beam", "Eq. 19"),
    Step("g_h", COEFFICIENT, "Concrete's force in horizontal equilibrium", "Eq. 32"),
    Step("g_m", COEFFICIENT, "Concrete's force in moment equilibrium", "Eq. 35"),
    Step("g_c", COEFFICIENT, "Gradient of the concrete's stress over θ", "Eq. 24"),
    Step("Ag", AREA, "Area of the section", ""),
    Step("Qg", COEFFICIENT, "Its first moment about the top face", ""),
    Step("b_NA", LENGTH, "Width at the neutral axis", ""),
    *(
        Step(f"e{n}", COEFFICIENT, f"Flanges' term in the {of}", "ours")
        for n, of in enumerate(("area", "first moment", "second moment"))
    ),
    Step("Fy", COEFFICIENT, "Force in the bars if they have yielded", "ours"),
    Step("M_sy", COEFFICIENT, "Moment of the links that have yielded", "ours"),
    *(
        Step(f"K_s{n}", COEFFICIENT, f"Stiffness of the elastic links, {of} moment", "ours")
        for n, of in ((1, "first"), (2, "second"))
    ),
)
COEFFICIENT_STEPS = tuple(
    Step(f"{letter}{power}", COEFFICIENT, use, equation)
    for letter, count, use, equation in (
        ("A", 2, "Horizontal: numerator of θ", "Eq. 32"),
        ("B", 3, "Horizontal: denominator of θ", "Eq. 32"),
        ("C", 3, "Moments: numerator of θ", "Eq. 35"),
        ("D", 4, "Moments: denominator of θ", "Eq. 35"),
        ("P", 5, "Quartic in dNA", "Eq. 37"),
    )
    for power in range(count)
)
STUDY_STEPS = (
    constant("crack_angle", DEGREES, "Angle of the one crack to try", "none: the weakest is sought", 5, 80),
    constant("rotation", RADIANS, "Rotation at which to give V_rotation", "none", 1e-8, 0.1),
    Step("V_rotation", FORCE, "Shear at that rotation, until the crack slides", "Eqs. 1 to 3"),
)
OUTCOME_STEPS = (
    Step("dNA", LENGTH, "Depth of the neutral axis at sliding", "Eq. 36; numerically, Eqs. 1 to 3"),
    Step("theta", RADIANS, "Rotation at sliding", "Eq. 31; numerically, S = Scap"),
    Step("wD", LENGTH, "Crack width at the bottom face", "Eq. 4"),
    Step("Ac", AREA, "Area above the neutral axis", ""),
    Step("Frt", FORCE, "Force in the tension steel, at most Asl fy", "Eq. 19"),
    Step("Fst", FORCE, "Force in the links, each at most Asv fyv", "Eq. 20"),
    Step("Ff", FORCE, "Force in the fibres", "Eq. 21"),
    Step("Fc", FORCE, "Force in the compressed concrete", "Eq. 25; numerically, from Eq. 7"),
    Step("Frc", FORCE, "Force in the compression steel", "Eq. 7"),
    Step("S", FORCE, "Sliding force, at its capacity", "Eqs. 9 and 28"),
    Step("M", MOMENT, "Moment of these forces, which equals V a′", "Eq. 3"),
    Step("V_sliding", FORCE, "Shear at sliding", "Eqs. 2 and 30"),
    Step("V_flange_limit", FORCE, "The most that sliding may give with flanges", "1.3 × the web alone (ours)"),
    option(
        "stirrup_action",
        "Force in the links: as sliding starts (the paper's), or at yield (ours)",
        "sliding",
        ("sliding", "yield"),
    ),
    Step("Vs", FORCE, "Strength of the links at yield", "45° truss over 0.9 d (ours)"),
    Step("V_yield", FORCE, "Shear at sliding, with the links at yield", "ours"),
    Step("V_crushing", FORCE, "Shear at which the web crushes", "0.25 fc b (0.9 d) (ours)"),
    *flexure.STEPS,
    Step("V_flexure", FORCE, "Shear at flexural failure", "Mu/a"),
    Step("governs", TEXT, "What sets the strength", ""),
)

MODELS = tuple(
    Model(
        id=name,
        title=f"Segmental model for fibre concrete, {method}",
        source="Sturm, Visintin and Oehlers (2021)",
        solve=solve,
        required=BEAM,
        optional=(*fibre_stress.INPUTS, *STIRRUPS, *FLANGES, *COMPRESSION_STEEL, "compression_curve", "shear_curve"),
        steps=(*SEGMENT_STEPS, *own, *OUTCOME_STEPS),
        ranges=(Range("a_d", 2.5, 6), Range("fc", 34, 125), Range("h", 250, 700), Range("Vf", None, 2.5), STEEL_BARS),
        conditions=("with fibres that give ff at least 0.3 MPa", fibre_stress.TESTED),
        bounds=(Range("a_d", 0.9, None), Range("fc", 15, 250), Range("h", 80, 3000)),
        kind_of_beam=fibre_stress.CREDIBLE,
        instead=USE_ESTIMATE,
        advice=name_a_better_model,
        equation="the lesser of V_sliding and V_flexure",
        slow=solve is numerical_strength,
    )
    for name, method, solve, own in (
        ("segmental", "in closed form", analytical_strength, CRACK_STEPS + COEFFICIENT_STEPS),
        ("segmental_numerical", "solved numerically", numerical_strength, STUDY_STEPS),
    )
)
