"""What a user can set in the finite-element models, and how each default is described."""

from shearxl.core.units import DEGREES, LENGTH, NUMBER, PERCENT, STIFFNESS, STRESS
from shearxl.materials import dilatancy, retention
from shearxl.models import fibre_stress
from shearxl.models.defaults import AG, EC, ES, FCU
from shearxl.models.fe.problem import WEB_OPENING
from shearxl.models.record import constant, default, option

ROWS, NONLOCAL_ROWS = 20, 16  # of elements, unless their size is given
PAPERS_SIZE = 10.0  # mm
SLENDER = 2.4  # a/d
STRUT = 2.0  # a/d, above which rotating cracks can build an arch that a test does not
USEFUL_FIBRES = 0.3  # MPa of ff, with which fibres can carry a beam past the failure of its web
USUAL_LF = 30.0  # mm, for fibres whose length is not given
ULTRA = 100.0  # MPa of fc, above which nonlocal cracks underestimate fibre concrete by up to 2.5 times
CRACK_MODELS = ("band", "nonlocal", "rotating")
BAND, FIXED, ROTATING = range(3)
RETENTION_LAWS, DILATANCY_LAWS = tuple(retention.LAWS), tuple(dilatancy.LAWS)
USUAL = retention.Constants()

STEPS = (
    option("preset", "Whose defaults: ours, or araujo for the paper's", "ours", ("ours", "araujo")),
    constant("load_plate", LENGTH, "Length of the loading plate", "min(h/4, a/2); twice that for one load", 5, 3000),
    constant("support_plate", LENGTH, "Length of the support plate", "min(h/4, a/2) (ours)", 5, 3000),
    constant("fe_span", LENGTH, "Span between the supports; 2 a gives one central load", "2 a + h (ours)", 40, 250_000),
    constant(
        "element_size",
        LENGTH,
        "Size of the elements",
        f"h/{NONLOCAL_ROWS}, or h/{ROWS} in a band (ours); the paper's is 10 mm",
        1,
        2000,
    ),
    constant("load_step", PERCENT, "Step, as a share of the deflection so far", "3 % (ours)", 0.3, 10),
    constant(
        "web_opening", LENGTH, "Growth in depth at which the web has failed", f"{WEB_OPENING} mm (ours)", 0.05, 20
    ),
    constant(
        "last_opening",
        LENGTH,
        "Growth in depth up to which the load counts",
        f"without links: 1.5 mm if ff ≥ {USEFUL_FIBRES} MPa, or else web_opening if a/d ≥ {SLENDER} (ours)",
        0.05,
        1000,
    ),
    default("dsc", "h − d"),
    default("fyc", "fy"),
    ES,
    EC,
    constant("poisson", NUMBER, "Poisson's ratio of the concrete", "0.2; the paper's is 0.3", 0, 0.35),
    default("fct", "Model Code 2010's mean; 0.33 √fc in our band (ours)"),
    constant(
        "G_tension",
        STIFFNESS,
        "Fracture energy of the matrix",
        "0.073 fc^0.18; 0.4 of that in our band (ours)",
        0.005,
        1,
    ),
    *fibre_stress.DOSAGE_STEPS,
    *fibre_stress.SOURCE_STEPS,
    constant("pull_out", LENGTH, "Crack width at which the fibre stress has gone", "lf/2, or 15 mm (ours)", 0.3, 100),
    constant(
        "G_crush",
        STIFFNESS,
        "Fracture energy in compression",
        "100 G_tension with rotating cracks, as in the paper; or else 250 × 0.073 fc^0.18 (ours), or 100 times the "
        "area under the fibres' line or tension_curve if more",
        2,
        100_000,
    ),
    option("retention", f"Shear retention law: {', '.join(RETENTION_LAWS)}", "araujo (Table 2)", RETENTION_LAWS),
    constant("retention_beta", NUMBER, "Factor of the constant law", f"{USUAL.beta}", retention.LEAST, 1),
    constant("retention_strain", NUMBER, "Ultimate strain of Eqs. 2 and 3", f"{USUAL.ultimate_strain}", 2e-4, 0.1),
    constant("retention_k", NUMBER, "Exponent of Eq. 3", f"{USUAL.k:g}", 0.1, 10),
    constant("retention_size", LENGTH, "Size of band in which the law holds as written", f"h/{ROWS} (ours)", 1, 2000),
    AG,
    option(
        "interlock_limit",
        "Limit the shear stress on smeared cracks: on or off",
        "on (ours); off in the paper",
        ("on", "off"),
    ),
    constant(
        "interlock_width",
        LENGTH,
        "Width at which a smeared crack stops interlocking",
        "(ag + 16)/32, with ag falling to 0 from fc = 60 to 70 (ours)",
        0.1,
        100,
    ),
)
NONLOCAL_STEPS = (
    option(
        "crack_model",
        "Cracks by the mean strain around a point, fixed (nonlocal) or rotating, or by its own (band)",
        f"rotating if a/d ≤ {STRUT:g} without fibres; or else nonlocal if last_opening has a default, but not with "
        f"fibres and fc over {ULTRA:g} MPa; or else band (ours)",
        CRACK_MODELS,
    ),
    constant("nonlocal_radius", LENGTH, "Standard deviation of the mean's weights", "h/10 (ours)", 2, 2000),
    constant("interlock_spacing", LENGTH, "Spacing of the nonlocal cracks that interlock", "d/2 (ours)", 5, 10_000),
    default("df", "lf/60, or 0.5 mm (ours)"),
)
CRACK_STEPS = (
    FCU,
    constant("crack_fct", STRESS, "Tensile strength across the crack", "0.9 fct (ours); fct in the paper", 0.1, 25),
    option("dilatancy", f"Law of the crack: {', '.join(DILATANCY_LAWS)}", DILATANCY_LAWS[0], DILATANCY_LAWS),
    constant("crack_angle", DEGREES, "Angle of the crack to the beam's axis", "from the smeared analysis", 10, 89),
    constant(
        "crack_offset",
        LENGTH,
        "Distance from the loading plate's edge to the top of the crack",
        "0 if crack_angle is given, or else from the smeared analysis (ours)",
        0,
        100_000,
    ),
)
