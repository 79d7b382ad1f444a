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
RATIOS = {"rho": "Tension steel ratio", "rho_v": "Link ratio"}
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
    words: str = getattr(about, "meaning", RATIOS.get(cell.label, ""))
    spec = about if isinstance(about, Input) else getattr(about, "override", None)
    return words.partition(": " if spec.choices else "; ")[0] if spec else words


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
