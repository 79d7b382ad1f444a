"""The hinge workbook's moment-curvature sheet: the laws of `frames.bending`, integrated exactly over a rectangle.

Only the concrete's curve is traced. The engine seeks a root over 120 fibres at each of 100 curvatures, which would
take a third of a million cells, so the integrals are written by hand and a test holds the two together.
"""

import re
from collections.abc import Mapping

from openpyxl import Workbook

from shearxl.frames.bending import TENSION_LOST_AT
from shearxl.materials.concrete import compressive_stress
from shearxl.workbooks.kit import SCIENTIFIC, Column, Page, searches

ROWS = 110
LOST = TENSION_LOST_AT
STRAIN = "0.000000"


def _stress(strain: str) -> str:
    return searches.written(compressive_stress, f"({strain})", "fc", "eps0")


def _imbalance(t: str) -> str:
    """Tension less compression, times κ/b, if the bottom strain were t. It rises with t."""
    area = f"IF({t}<=eps_cr,Ec*{t}^2/2,{LOST / 2}*fct*eps_cr-Ec*MAX({LOST}*eps_cr-{t},0)^2/{2 * (LOST - 1)})"
    bars = f"((top+{t})*d/h-top)"
    return f"{area}-A+Asl/(b*h)*(top+{t})*MIN(Es*{bars},fy+Eh*({bars}-eps_y))"


def _formulas() -> dict[str, tuple[str, str, str]]:
    """Each column's header, formula and format."""
    middle = "(prev.top+top)/2"
    fall = LOST - 1
    slope = "IF(yielded=1,Eh,Es)"
    at_zero = f"(IF(yielded=1,fy-Eh*eps_y,0)-{slope}*top*(1-d/h))"  # the bars' stress is this + slope (d/h) t
    t = f"MIN(bottom,{LOST}*eps_cr)"
    cracked = f"eps_cr^3/3+({LOST / 2}*eps_cr*({t}^2-eps_cr^2)-({t}^3-eps_cr^3)/3)/{fall}"
    return {
        "top": ("Top strain", f"eps_cu*((i-1)/{ROWS - 1})^2", "0.0000000"),
        "stress": ("σ at top, MPa", _stress("top"), "0.00"),
        "half": ("σ half a step back", _stress(middle), "0.00"),
        "A": ("∫σ dε", "prev.A+(top-prev.top)*(prev.stress+4*half+stress)/6", SCIENTIFIC),
        "B": ("∫σ ε dε", f"prev.B+(top-prev.top)*(prev.stress*prev.top+4*half*{middle}+stress*top)/6", SCIENTIFIC),
        "zone": ("Cracking stage", f"IF({_imbalance('eps_cr')}>=0,1,IF({_imbalance(f'({LOST}*eps_cr)')}>=0,2,3))", "0"),
        "yielded": ("Bars yielded", f"IF({_imbalance('((eps_y+top)*h/d-top)')}<0,1,0)", "0"),
        "qa": ("q2", f"CHOOSE(zone,Ec/2,-Ec/{2 * fall},0)+Asl/(b*h)*{slope}*d/h", "0.0"),
        "qb": ("q1", f"CHOOSE(zone,0,fct*{LOST}/{fall},0)+Asl/(b*h)*({at_zero}+{slope}*d/h*top)", "0.0000"),
        "qc": ("q0", f"fct*eps_cr*CHOOSE(zone,0,-{LOST}/{2 * fall},{LOST}/2)-A+Asl/(b*h)*{at_zero}*top", SCIENTIFIC),
        "bottom": ("Bottom strain t", "-2*qc/(qb+SQRT(qb^2-4*qa*qc))", STRAIN),
        "bars": ("Bar strain", "(top+bottom)*d/h-top", STRAIN),
        "U": ("∫σ ε dε in tension", f"Ec*IF(zone=1,bottom^3/3,{cracked})", SCIENTIFIC),
        "k": ("κ, 1/m", "1000*(top+bottom)/h", "0.00000"),
        "M": ("M, kN·m", "b*(B+U)/k^2+Asl*MIN(Es*bars,fy+Eh*(bars-eps_y))*bars/k/1000", "0.0"),
        "share": (
            "Share of step",
            "IF(OR(M<=prev.M_kept,prev.bars>=eps_su),0,IF(bars>eps_su,(eps_su-prev.bars)/(bars-prev.bars),1))",
            "0.00",
        ),
        "k_kept": ("κ kept", "prev.k_kept+share*(k-prev.k_kept)", "0.00000"),
        "M_kept": ("M kept", "prev.M_kept+share*(M-prev.M_kept)", "0.0"),
        "integral": (
            "∫κ M dM",
            "prev.integral+(M_kept-prev.M_kept)*(prev.k_kept*(2*prev.M_kept+M_kept)+k_kept*(prev.M_kept+2*M_kept))/6",
            SCIENTIFIC,
        ),
        "V": ("V, kN", "1000*M_kept/a", "0.0"),
        "deflection": ("Δ, mm", "(integral*(a/M_kept)^2+k_kept*(span^2/4-a^2)/2)/1000", "0.000"),
    }


def pin(page: Page, rows: range) -> None:
    """Make the addresses in a finished table absolute, so that no two of its rows hold the same formula.

    LibreOffice 7.4 gives a long run of like formulas to several threads, and crashes on these.
    """
    for cell in (cell for row in rows for cell in page.sheet[row]):
        if cell.data_type == "f":
            cell.value = re.sub(r"(?<![\w$])([A-Z])(\d+)\b", r"$\1$\2", str(cell.value))


def section_sheet(book: Workbook, symbols: Mapping[str, str]) -> Page:
    """`symbols` are the beam's, and `sound`, which is TRUE while there is a result. The table is `bending`."""
    columns = {
        key: Column(header, f'=IF(sound,{formula},"")', fmt, first='=IF(sound,0,"")')
        for key, (header, formula, fmt) in _formulas().items()
    }
    page = Page(book, "Section", [12.5 if c.fmt == SCIENTIFIC else 11 for c in columns.values()], landscape=True)
    page.symbols |= symbols
    page.title("Moment, curvature and bending deflection", "The working behind the Deflection sheet. It has no inputs.")
    page.note(
        "Each row fixes the top strain, and integrates the compression curve by Simpson's rule. Equilibrium is then a "
        "quadratic in the bottom strain, q2 t² + q1 t + q0 = 0, whose terms depend on whether the bars have yielded "
        "and on the stage of cracking (1: uncracked; 2: softening; 3: no stress at the bottom face)."
    )
    page.note(
        "A step is kept while the moment rises and the bars are within their limit of strain. By virtual work, the "
        "deflection at midspan is Δ = (a/M)² ∫κ M dM + κ (L²/4 − a²)/2."
    )
    page.repeat(page.row, page.row)
    page.sheet.freeze_panes = f"B{page.row + 1}"
    body = page.table("bending", columns, ROWS)
    page.finish()
    pin(page, body)
    return page
