"""How the workbooks look."""

import math
import re
from typing import Literal, NamedTuple

from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Color, Font, PatternFill, Side

FONT = "Calibri"
NAVY, GREY, RULE, PALE = "1F3864", "595959", "D0D5DD", "E8EDF5"
SCIENTIFIC = "0.000E+00"
RESIDUAL = "0.0E+00"  # for a root search's own cells, which end as rounding errors
FOUR_FIGURES = "0.0000#"  # stands for a format that is chosen by the cell's value when the workbook is saved

Align = Literal["left", "center", "right"]


class Look(NamedTuple):
    colour: str = "000000"
    fill: str | None = None
    size: float = 10
    bold: bool = False
    italic: bool = False
    align: Align = "left"
    edge: Literal["none", "under", "box"] = "under"
    wrap: bool = True
    top: bool = False  # whether its text starts at the top of the cell
    shrink: bool = False  # so that a text of unknown length is never clipped

    def apply(self, cell: Cell) -> None:
        """Give the cell this font, alignment, fill and border."""
        cell.font = Font(name=FONT, size=self.size, bold=self.bold, italic=self.italic, color=self.colour)
        indent = 1 if self.align == "left" else 0
        vertical = "top" if self.top else "center"
        cell.alignment = Alignment(
            self.align, vertical, wrap_text=self.wrap, shrink_to_fit=self.shrink or None, indent=indent
        )
        if self.fill:
            cell.fill = solid(self.fill)
        line = Side(style="thin", color=RULE if self.edge == "under" else "A6A6A6")
        if self.edge != "none":
            cell.border = Border(bottom=line) if self.edge == "under" else Border(line, line, line, line)


def four_figures(value: object) -> str:
    """A format that shows about four significant figures of values near this one."""
    if not isinstance(value, float) or value == 0:
        return "General"  # which fits any value that may come
    places = 3 - math.floor(math.log10(abs(value)))
    return SCIENTIFIC if not -2 <= places <= 7 else "#,##0" if places <= 0 else f"0.{'0' * places}"


def characters_in(width: float, size: float) -> int:
    """How many characters of ordinary text are sure to fit on one line, in columns of this width."""
    return max(int(width * 12 / size), 1)


def height_of(lines: int, size: float) -> float:
    """The points that a row needs for so many lines in a font of this size."""
    return round(lines * size * 1.25 + 2.5, 1)


def solid(colour: str) -> PatternFill:
    """A fill that serves a cell and a conditional format, which read different colours of it."""
    return PatternFill("solid", start_color=colour, end_color=colour)


PLAIN = Look()
TITLE = Look("FFFFFF", NAVY, 15, bold=True, edge="none")
SUBTITLE = Look("FFFFFF", NAVY, 9, edge="none")
HEADING = Look(NAVY, PALE, 11, bold=True, edge="none")
HEADER = Look(GREY, "F5F7FA", 9, bold=True)
NOTE = Look(GREY, size=9, edge="none")
SOURCE = Look(GREY, size=9)
NUMBER = Look(align="right")
RESULT = Look(NAVY, size=11, bold=True, align="right", edge="box")
INPUT = Look("0000FF", "FFF9DB", align="right", edge="box")
GOOD = Look("1E5C2E", "E2F0D9")
WARNING = Look("7F4F00", "FFE5B4")
BAD = Look("9C0006", "FFC7CE")
BANNER = GOOD._replace(size=9, bold=True, edge="none")
ALERT = NOTE._replace(colour=BAD.colour, bold=True)
WORDS = Look(size=9)
FIGURE = Look(size=9, align="right")
SUBHEADING = Look(NAVY, size=10, bold=True)
FADED = Look("A6A6A6")
LEFT_OVER = Look("7F4F00", "FFD08A")  # a cell that still holds a worked example's value
ASIDE = Look(GREY, size=9, edge="none", wrap=False)

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "eps": "ε", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "omega": "ω", "psi": "ψ", "zeta": "ζ",
}  # fmt: skip
SYMBOLS = {
    "lever_arm": "z", "cot_theta": "cot θ", "cot_theta_max": "cot θ_max", "a_d": "a/d", "a_h": "a/h", "lf_df": "lf/df",
    "a_eff": "a′", "arch": "k_a", "projection": "p", "block_stress": "α_c", "block_depth": "β_c", "x_flexure": "x_u",
    "hinge_length": "L_h", "shape_n": "n", "load_plate": "l_t", "support_plate": "l_b", "size_factor": "k_a",
    "V_compression": "V_c", "V_tension": "V_ct", "A_rankine": "A", "B_rankine": "B", "legs": "n_legs",
    "bond_factor": "k_f", "shape_factor": "k_shape", "fibre_gain": "k_fibre", "tau_fibre": "τ_f",
    "cot_beta": "cot(β)", "cot_u": "cot θ_u", "K_bars": "K", "V_half": "V_h", "k8_lead": "k_8a", "k_block": "k_c",
    "n_rho": "nρ", "M_fibres": "M_f", "M_block": "M_c", "cohesion": "c′", "discriminant": "D",
    "sigma_crushing": "σ_c", "sigma_splitting": "σ_t", "nu_compression": "ν_c", "nu_tension": "ν_t", "bar_count": "n_b",
    "per_depth": "k_x", "x_half": "x_h", "outstand": "b_o", "share_left": "η_V", "R_beta": "R", "k2_sze": "k_2,0",
    "ff_ordinary": "f_f,o",
}  # fmt: skip
_SUBSCRIPTED = re.compile(
    r"(?!sin|cos|tan|cot|log|top|mix|bar|leg|gap|arm|tie|web)\w{2,3}|[A-Z]\w{,5}|f(?:ct|c|y|F)\w{,3}"
)
_GREEK_START = re.compile(f"({'|'.join(GREEK)})(?![a-z])_?(.*)")


def printed(symbol: str) -> str:
    """A symbol as a paper prints it, with `_` before the subscript: `nu0` is `ν_0` and `Asl` is `A_sl`."""
    if symbol in SYMBOLS:
        return SYMBOLS[symbol]
    if match := _GREEK_START.fullmatch(symbol):
        return f"{GREEK[match[1]]}_{GREEK.get(match[2], match[2])}".rstrip("_")
    head, _, tail = symbol.partition("_")
    if len(head) > 1 and _SUBSCRIPTED.fullmatch(head):
        return f"{head[0]}_{head[1:]}_{tail}".rstrip("_")
    return f"{head}_{GREEK[tail]}" if tail in GREEK and len(head) == 1 else symbol


def in_line(label: str) -> str:
    """A printed symbol for running text, which a formula cannot give a subscript."""
    main, _, lowered = label.partition("_")
    return label if len(main) > 1 and main.isascii() else main + lowered.replace("_", ",")


def subscripted(label: str, look: Look) -> str | CellRichText:
    """A label with whatever follows its first `_` lowered."""
    main, _, lowered = label.partition("_")
    if not lowered:
        return main
    font = InlineFont(rFont=FONT, sz=look.size + 1, b=look.bold, color=Color(look.colour), vertAlign="subscript")
    return CellRichText(main, TextBlock(font, lowered.replace("_", ",")))
