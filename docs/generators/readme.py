"""The README's formulas, with the results that the functions really give."""

from typing import Any

from shearxl.udfs import FUNCTIONS

BEAM = (250, 550, 500, 1500, 3750, 500, 40)
DRAWN = "b=300; h=600; cover=30; bars=4H25; concrete=C30/37"
FIBRES = "b=200; h=500; d=445; a=1350; bars=4H25; fc=53; dosage=40; fibre_size=65/60"


def _call(name: str, *arguments: Any) -> tuple[str, Any]:
    typed = ", ".join(f'"{value}"' if isinstance(value, str) else str(value) for value in arguments)
    return f"`={name}({typed})`", FUNCTIONS[name].call(*arguments)


def predictions() -> list[list[object]]:
    rows: list[list[object]] = [["Formula", "Gives"]]
    for arguments, meaning in (
        (("SHEAR_SEGMENTAL", *BEAM, 1.75), "with a fibre stress of 1.75 MPa (Sturm et al. 2021)"),
        (("CSMF", *BEAM, 1, 60, 0.8), "with 1 % of 60 × 0.8 mm fibres (Spinella et al. 2010)"),
        (("SHEAR_RANKINE", 150, 250, 200, 450, 1964, 556, 126), "in reactive powder concrete (Jin et al. 2024)"),
    ):
        formula, strength = _call(*arguments)
        rows.append([formula, f"{strength:.1f} kN, {meaning}"])
    formula, points = _call("HINGE_POINTS", 200, 400, 351, 1080, 2098, 500, 50, "H8@200")
    peak = max(row[1] for row in points if isinstance(row[1], float))
    rows.append([formula, f"A shear hinge that peaks at {peak:.1f} kN (Tabkhi Wayghan and Sadeghian 2021)"])
    formula, ((best, low, high, *_),) = _call("SHEAR_ESTIMATE", FIBRES)
    return [
        *rows,
        [formula, f"A best estimate of {best:.0f} kN, with nine in ten tests from {low:.0f} to {high:.0f} kN"],
    ]


def checks() -> list[list[object]]:
    verdict = _call("SHEAR_VERDICT", "ec2_2004", f"{DRAWN}; links=H8@250; VEd=290")
    return [["Formula", "Gives"], list(verdict), list(_call("SHEAR_PROVIDE", "ec2_2004", f"{DRAWN}; VEd=290"))]


BLOCKS = {"readme-predictions": predictions, "readme-checks": checks}
