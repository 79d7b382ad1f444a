"""What a design sheet calls things: the codes' own symbols, short meanings, and advice beside an input."""

from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model

OURS = {"e_bars": "e", "legs": "n_legs", "side_count": "n_T"}  # the symbols that neither an input nor a code has

# Each input's meaning and the advice beside it, where the shared meaning is too long or says too little.
INPUT_WORDS = {
    "cover": ("Cover to the links", ""),
    "bar_count": ("Number of tension bars", "Fully anchored here"),
    "bar_size": ("Size of the tension bars", ""),
    "db": ("Diameter of the tension bars", ""),
    "layers": ("Layers of tension bars", "Blank for as few as fit"),
    "fy": ("Yield strength of the bars", ""),
    "link_size": ("Size of the links", ""),
    "dbv": ("Diameter of the links", ""),
    "legs": ("Number of legs", "Blank for two"),
    "s": ("Spacing of the links", "Blank for no links"),
    "Asv": ("Area of all legs of one link", ""),
    "fyv": ("Yield strength of the links", ""),
    "concrete": ("Concrete class", ""),
    "fc": ("Cylinder strength", ""),
    "fibre_class": ("Fibre class", "Or give both strengths"),
    **{f"fR{n}": (f"Residual strength, CMOD {n - 0.5} mm", "Characteristic, to EN 14651") for n in (1, 2, 3, 4)},
    "ff": ("Fibre stress across the crack", "In place of fR1 and fR3"),
    "VEd": ("Design shear force", "At the section checked"),
    "MEd": ("Design moment", "At the same section"),
    "MEd_max": ("Greatest design moment", "It caps the bars' tension"),
    "NEd": ("Design axial force", "Positive in compression"),
    "TEd": ("Design torsion", "At the same section"),
    "a": ("Distance to a point load", "From the support's centre"),
    "VEd_near": ("Shear from that point load", "Blank claims no relief"),
    "span": ("Span", "Between the supports' centres"),
    "support_width": ("Width of the supports", "Along the beam"),
    "support_plate": ("Length of the bearing", "Along the beam"),
    "load_plate": ("Length of the load's plate", "Along the beam"),
    "Asl_T": ("Area of the bars for torsion", "Beyond those for bending"),
    "side_count": ("Number of bars for torsion", "On both faces together"),
    "Ash": ("Area of a row of web bars", "Horizontal; both faces together"),
    "sh": ("Spacing of the web bars", ""),
    "link_angle": ("Angle of the links", "Blank for 90°"),
    "density": ("Oven-dry density", "For lightweight concrete"),
    "lambda": ("Lightweight factor", "Blank for normal weight"),
    "Asc": ("Area of the compression bars", ""),
    "member": ("Beam or slab", "Blank for a beam"),
    "annex": ("National annex", "EN is the recommended values"),
    "dosage": ("Steel fibre content", "It adds no resistance"),
    "phi_v": ("Resistance factor for shear", ""),
    "alpha_cc": ("Long-term factor on strength", ""),
}
TOLD = {  # in place of formulas that are too long to read
    "cot_balanced": "The root of VRd,s = VRd,max, a quadratic in cot²θ",
    "VRdc_bars": "As VRd,c, with kv at the flattest strut",
    "fv": "From the strains' equations with elastic links, at most fyv",
}


def symbols_for(code: Model) -> dict[str, str]:
    """The standard's own symbol for each input and step, with any subscript after an underscore."""
    inputs = {name: spec.symbol for name, spec in INPUTS.items() if spec.symbol}
    steps = {step.symbol: step.printed for step in code.steps if step.printed}
    resistance = {"VRd": steps.get("strength_limit", "V_Rd")}
    return OURS | inputs | steps | resistance | dict(code.checks.printed)
