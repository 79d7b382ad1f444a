"""One record for each table that an analysis program exports. To add a program, add a record and a sample."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Program:
    """A table's schema. Headings are written without their units, with `|` between those that mean the same.

    `known_by` are the headings that the table must have. `headings` gives those of each input, action or role, where
    `hogging` and `sagging` are the moments of an envelope, and `harmless` what changes no check.
    """

    name: str
    known_by: tuple[str, ...]
    headings: Mapping[str, str]
    sagging: int = 0  # the sign of a sagging moment, or 0 if the table does not settle it
    compression: int = 0  # the same for the axial force
    design_cases: bool = False  # the program lists only the combinations that it designs for
    extremes: bool = False  # a row has a member's greatest forces, which need not act together
    inverts_far_end: bool = False  # it gives forces on the member's ends, and a second row has no case
    flags: str = ""  # the characters that it writes after a number, to mark an extreme
    harmless_if: Mapping[str, str] = field(default_factory=dict)  # columns that are harmless while they hold this word
    overstressed: str = ""  # what the program writes where its own design failed
    categories: tuple[str, str, str] | None = None  # the sheet and the two headings that say which cases are ULS
    completed_by: tuple["Program", ...] = ()  # the tables on other sheets that have its moments or its lengths


_CSI_FORCES = {
    "storey": "Story|Storey",
    "case": "Output Case|Load Case/Combo|Combo|Load",
    "case_type": "Case Type",
    "step": "Step Type|Step Number|Step Num|Step Label",
    "station": "Station|Loc",
    "NEd": "P",
    "VEd": "V2|V22",
    "side_shear": "V3|V33",
    "TEd": "T",
    "side_moment": "M2|M22",
    "MEd": "M3|M33",
}
_CSI_STRESSES = "|".join(
    f"{prefix}{stress}{extreme}"
    for prefix in ("", "Pt", "x2", "x3")
    for stress in ("S11", "S12", "S13", "S", "SVM")
    for extreme in ("Max", "Min")
)
_ETABS_BEAM = {"storey": "Story|Storey", "mark": "Beam|Label|Unique Name"}
_ETABS_DESIGN = _ETABS_BEAM | {"section": "Section|Design Section", "place": "Location", "station": "Station"}
_ROBOT_KEY = (
    "Member/Node/Case|Member/Point/Case|Bar/Node/Case|Bar/Point/Case|Barre/Noeud/Cas|Barre/Point/Cas|Barra/Nó/Caso|"
    "Barra/Nudo/Caso|Stab/Knoten/Lastfall|Pręt/Węzeł/Przypadek"
)

ETABS_FLEXURE = Program(
    "an ETABS flexure envelope",
    ("Location|Station", "-ve Moment|(-) Moment", "As Top", "-ve Moment Combo|(-) Combo|-ve Combo|As Top Combo"),
    _ETABS_DESIGN
    | {
        "hogging": "-ve Moment|(-) Moment",
        "sagging": "+ve Moment|(+) Moment",
        "harmless": "-ve Moment Combo|+ve Moment Combo|(-) Combo|(+) Combo|-ve Combo|+ve Combo|As Top Combo|"
        "As Bot Combo|As Top|As Bot",
    },
    design_cases=True,
)
ETABS_FRAMES = Program(
    "the frame assignments of ETABS", ("Design Type", "Length", "Analysis Section"), _ETABS_BEAM | {"span": "Length"}
)

PROGRAMS = (
    Program(
        "an ETABS shear envelope",
        ("Location|Station", "VRebar|VRebar (Av/s)|Torsion for Av/s|TTrnRebar|TTrnCombo|TComboAt"),
        _ETABS_DESIGN
        | {
            "case": "Shear Design Combo|Shear Combo|VCombo",
            "VEd": "Shear Force|V",
            "TEd": "Torsion for Av/s|Torsion for TTrnRebar|Torsion for TLngRebar|Torsion for At|Torsion for Al",
            "harmless": "VRebar|VRebar (Av/s)|TTrnCombo|TTrnRebar|TTrnRebar (At/s)|TLngCombo|TLngRebar|TLngRebar (Al)|"
            "TComboAt|TComboAl|TComboAs|At|Al|At Torsion",
        },
        design_cases=True,
        overstressed="O/S",
        completed_by=(ETABS_FLEXURE, ETABS_FRAMES),
    ),
    ETABS_FLEXURE,
    ETABS_FRAMES,
    Program(
        "SAP2000",
        ("Frame", "V2|V3", "M3"),
        _CSI_FORCES | {"mark": "Frame", "harmless": f"FrameElem|ElemStation|{_CSI_STRESSES}"},
        sagging=1,
        compression=-1,
    ),
    Program(
        "ETABS",
        ("V2|V22|V3", "M3|M33"),
        _CSI_FORCES | _ETABS_BEAM | {"harmless": "Element|Elem Station|Location"},
        sagging=1,
        compression=-1,
    ),
    Program(
        "SAFE",
        ("SpanID", "VForce"),
        {
            "mark": "Line",
            "place": "Location",
            "case": "VCombo",
            "VEd": "VForce",
            "TEd": "TForce|Torsion",
            "hogging": "FTopMoment",
            "sagging": "FBotMoment",
            "harmless": "SpanID|FTopCombo|FTopArea|FBotCombo|FBotArea|VArea|TCombo|TLngArea|TTrnArea",
        },
        design_cases=True,
        harmless_if={"Status": "OK"},
        overstressed="O/S",
    ),
    Program(
        "RFEM",
        ("Member Number", "Maximum Internal Force (Vz)"),
        {
            "mark": "Member Number",
            "NEd": "Maximum Internal Force (N)",
            "side_shear": "Maximum Internal Force (Vy)",
            "VEd": "Maximum Internal Force (Vz)",
            "TEd": "Maximum Internal Moment (Mt)",
            "MEd": "Maximum Internal Moment (My)",
            "side_moment": "Maximum Internal Moment (Mz)",
            "harmless": "Member Type",
        },
        compression=-1,
        extremes=True,
    ),
    Program(
        "SAF",
        ("Section at", "Vz"),
        {
            "mark": "Member|Member Rib",
            "case": "Load combination|Load case",
            "case_type": "Result for",
            "step": "Combination key",
            "station": "Section at",
            "NEd": "N",
            "side_shear": "Vy",
            "VEd": "Vz",
            "TEd": "Mx",
            "MEd": "My",
            "side_moment": "Mz",
            "harmless": "Result on|Index",
        },
        categories=("StructuralLoadCombination", "Name", "Category"),
    ),
    Program(
        "Robot",
        (f"{_ROBOT_KEY}|HZ", "FZ"),
        {
            "mark": f"{_ROBOT_KEY}|Member|Bar|Name",
            "storey": "Story",
            "case": "Case",
            "place": "Node",
            "station": "Station",
            "span": "Length",
            "NEd": "FX",
            "side_shear": "FY",
            "VEd": "FZ",
            "TEd": "MX",
            "MEd": "MY",
            "side_moment": "MZ",
            "b": "HY",
            "h": "HZ",
            "fc": "Material",
            "harmless": "VY|VZ|VPY|VPZ|AX|AY|AZ|IX|IY|IZ|WX|WY|WZ|Gamma|Support Condition",
        },
        sagging=1,
        flags="<> ",
        harmless_if={"Section Type": "Rectangular"},
    ),
    Program(
        "midas",
        ("Elem", "Part", "Shear-z"),
        {
            "mark": "Elem",
            "case": "Load",
            "place": "Part",
            "NEd": "Axial",
            "side_shear": "Shear-y",
            "VEd": "Shear-z",
            "TEd": "Torsion",
            "MEd": "Moment-y",
            "side_moment": "Moment-z",
        },
        sagging=1,
    ),
    Program(
        "STAAD",
        ("L/C|LC|Load", "Fx|Axial|Axial Force", "Fy|Shear-Y", "Mz|Moment-Z|Mom-Z"),
        {
            "mark": "Beam|Member",
            "case": "L/C|LC|Load",
            "place": "Node|Jt|Joint",
            "station": "Dist|Distance",
            "NEd": "Fx|Axial|Axial Force",
            "VEd": "Fy|Shear-Y",
            "side_shear": "Fz|Shear-Z",
            "TEd": "Mx|Torsion",
            "side_moment": "My|Moment-Y|Mom-Y",
            "MEd": "Mz|Moment-Z|Mom-Z",
        },
        inverts_far_end=True,
    ),
)
OTHER_MEMBERS = "Column|Brace|Pier|Spandrel"  # a table with one of these headings is not of beams
