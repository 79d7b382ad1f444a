"""What a traced cell is called on the page: its symbol, meaning, unit and source."""

import re
from collections import Counter
from collections.abc import Iterable

from shearxl.core.units import FORCE, System
from shearxl.inputs.table import Input
from shearxl.models.record import Model, Step
from shearxl.tracing import Cell
from shearxl.workbooks.kit import style

# The headings in a long working, each by the step that it stands before.
SECTIONS = {
    "segmental": {
        "Es": "Materials", "tau_max": "Bond and crack spacing", "lambda1": "Stiffness across the crack",
        "a_eff": "The critical crack", "Ag": "The section and the steel at the root, in N and mm",
        "A0": "Equilibrium as a quartic in dNA", "dNA": "Forces as the crack slides",
        "block_stress": "Flexure, and what governs",
    },
    "hinge": {
        "Es": "Materials and section", "q": "Ultimate strength", "k_block": "Shear strain at the peak",
        "V_fcr": "Flexural and shear cracking", "shape_n": "Yield of the links",
        "V_f": "Failure, which follows the peak only with links and where Eq. 12 governs",
        "hinge_length": "The backbone, which keeps only the points that are in order (ours)",
    },
}  # fmt: skip
# What stands for a step's formula where that would show values which have no meaning of their own.
_STRIPS = "Summed over four strips of links, from mid-depth to the bars"
IN_WORDS = {
    "nu_f": "The mean of Eq. 8 for crack widths from 0 to 1.5 mm",
    "x_bars": "From equilibrium, with the bars yielded or else elastic",
    "theta": "= (A0 + A1 dNA)/(B0 + B1 dNA + B2 dNA²)",
    "Fc": "gc θ times the first moment, about the neutral axis, of Ac",
    "M": "The right-hand side of Eq. 3",
    **dict.fromkeys(("Fst", "M_sy", "K_s1", "K_s2"), _STRIPS),
    **dict.fromkeys(("Ag", "Qg", "Ac", "M_fibres", "M_block"), "Summed over the web and the flanges"),
    **dict.fromkeys(("b_NA", "e0", "e1", "e2"), "From the flanges, as the neutral axis lies"),
}
ADVICE = {
    **dict.fromkeys(("s", "fyv"), "Needed with links"),
    **dict.fromkeys(("lf", "df"), "Needed with Vf"),
    "bf": "For a T or an I section",
    "bf2": "For an I section",
}
FIBRE_ADVICE = {  # where a model takes the first that is given
    "ff": '=IF(ISNUMBER(in_ff),"Clear this to use fR1 and fR3, or Vf","Blank: from fR1 and fR3, or Vf")',
    "fR1": "Counts if ff is blank",
    "Vf": "Counts if ff and fR1 are blank",
}
# The values that get a row of their own although they are no steps, by their variables' names in the models.
TERMS = {
    "rho": "Tension steel ratio",
    "rho_v": "Link ratio",
    "a_h": "Shear span over the overall depth",
    "slenderness": "Shear span over the overall depth",
    "ft": "Effective tensile strength",
    "abreast": "Tension bars in one layer",
    "outstand": "Width of a flange beyond the web",
    "y_top": "Depth of a flange's upper face",
    "y_bottom": "Depth of a flange's lower face",
    "A_above": "Area of the section above this depth",
    "per_depth": "Force in the concrete for each unit depth of the neutral axis",
    "x_half": "Half the linear term of the quadratic for the neutral axis, with the bars elastic",
    "ff_ordinary": "Fibre stress by the law for ordinary concrete",
    "R_beta": "Ratio of friction and span that sets the crack's angle",
    "cohesion": "Cohesion and fibre stress together, along the beam",
    "q_sy": "Yield force of the links for each unit length of beam",
    "f_v": "Yield force of the links over the web's area",
    "sigma_crushing": "Stress at which the strut crushes",
    "sigma_splitting": "Stress at which the strut splits",
    "k2_sze": "k2 before its division by 1000 + sze",
    "discriminant": "Discriminant of the quadratic for the shear at yield",
    "k_tau": "Shear stress for each unit of slip",
    "k_sigma": "Normal stress for each unit of slip",
    "tau_w": "Scale of the shear stress at this crack width",
    "a4": "Constant that shapes the curve of shear against slip",
    "V_best": "Shear that the panel carries with the best depth of its top node",
    "V_needed": "Shear that the panel carries with the least top node for VEd",
    "Ak": "Area within the wall's centre line",
    "modulus": "Modulus of the section in torsion",
    "cot": "Cotangent of the angle",
    "share_left": "Share of the crushing limit that torsion leaves",
    "V_links": "Shear that the links carry",
    "V_left": "Shear resistance that torsion leaves",
    "to_add": "Longitudinal bars to add for torsion",
}
_CITED = re.compile(r"(Spinella )?Eqs?\. \d+[a-z]?((,| and| to| or| =) (Eq\. )?\d+[a-z]?(?![.\d]))*|Appendix|Table \d+")


def unit_of(cell: Cell, system: System) -> str:
    """Empty for a value that the model does not name, which is in whatever unit its formula gives."""
    about = (cell.twin or cell).about
    kind = FORCE if isinstance(about, Model) else getattr(about, "kind", None)
    return kind.unit(system).label if kind else ""


def meaning_of(cell: Cell) -> str:
    """The words beside the cell's symbol. An input's are cut before its choices or its advice."""
    about = cell.about
    if isinstance(about, Model):
        return "Shear strength" if about.basis == "mean" else "Shear resistance"
    words: str = getattr(about, "meaning", "") or _term(cell)
    spec = about if isinstance(about, Input) else getattr(about, "override", None)
    return words.partition(": " if spec.choices else "; ")[0] if spec else words


def _term(cell: Cell) -> str:
    if cell.twin and cell.twin.about:
        return meaning_of(cell.twin)
    return TERMS.get(cell.node.hint) or TERMS.get(cell.label, "")


def part_of(symbol: str) -> str:
    """The words for a value that has no meaning of its own, in the formula for `symbol`."""
    return f"Part of the formula for {style.in_line(symbol)}"


def source_of(cell: Cell) -> str:
    """The equation or clause of a step or a result, and an empty text for any other cell."""
    return cell.about.equation if isinstance(cell.about, Step | Model) else ""


def citation(source: str) -> str:
    """A paper's equation number, and whether it is ours or unconfirmed, without the formula that stands beside it."""
    source = source.partition("; numerically")[0]
    cited = _CITED.search(source.partition("; ")[0])
    tags = [tag for tag in ("ours", "unconfirmed") if re.search(rf"\b{tag}\b", source)]
    if cited:
        return ", ".join([cited[0], *(f"part {tag}" for tag in tags)])
    return ", ".join(tags).capitalize()


def symbols_of(cells: Iterable[Cell]) -> dict[str, str]:
    """The printed symbol for each label. Of two that would look alike, one gets a prime."""
    printed = {cell.label: style.printed(cell.label) for cell in cells}
    counts = Counter(map(style.in_line, printed.values()))
    return {
        label: symbol if counts[style.in_line(symbol)] == 1 or "_" not in label else f"{symbol}′"
        for label, symbol in printed.items()
    }
