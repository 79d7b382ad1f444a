"""The bars that can be bought, and links written as a drawing would. Sizes are in mm, mm² and MPa."""

import math
from typing import NamedTuple

from shearxl.core.units import INCH

USUAL_LEGS = 2  # a closed link
CLOSEST = 50  # mm: a bare spacing below this is in cm or inches


class Bar(NamedTuple):
    """`name` is such as `#4` or `15M`, and empty for a bar that goes by its diameter."""

    diameter: float
    area: float
    name: str = ""


def round_bar(diameter: float) -> Bar:
    """A bar of this diameter, with the area of its circle."""
    return Bar(diameter, math.pi / 4 * diameter**2)


# ASTM A615 nominal sizes, in and in², with the number that the same bar has in A615M.
_ASTM = {
    (2, 6): (0.25, 0.05),
    (3, 10): (0.375, 0.11),
    (4, 13): (0.5, 0.2),
    (5, 16): (0.625, 0.31),
    (6, 19): (0.75, 0.44),
    (7, 22): (0.875, 0.6),
    (8, 25): (1.0, 0.79),
    (9, 29): (1.128, 1.0),
    (10, 32): (1.27, 1.27),
    (11, 36): (1.41, 1.56),
    (14, 43): (1.693, 2.25),
    (18, 57): (2.257, 4.0),
}
ASTM = {  # #6 and #10 are in both series, and are taken as the inch sizes
    numbers[series]: Bar(diameter * INCH, area * INCH**2, f"#{numbers[0]}")
    for series in (1, 0)
    for numbers, (diameter, area) in _ASTM.items()
}
CSA = {  # CSA G30.18
    number: Bar(diameter, area, f"{number}M")
    for number, diameter, area in (
        (10, 11.3, 100),
        (15, 16.0, 200),
        (20, 19.5, 300),
        (25, 25.2, 500),
        (30, 29.9, 700),
        (35, 35.7, 1000),
        (45, 43.7, 1500),
        (55, 56.4, 2500),
    )
}

# The sizes that are usually bent into links, smallest first.
STOCK_LINKS = {
    "metric": tuple(map(round_bar, (8, 10, 12, 16))),
    "ASTM": (ASTM[3], ASTM[4], ASTM[5]),
    "CSA": (CSA[10], CSA[15]),
}

MILD_STEEL = 250.0  # MPa: the weakest grade that bars or links are likely to be

# The letters that fix a grade, with their source. T, Y, D and HD have meant several grades, so they fix none.
GRADES = {"H": (500.0, "BS 8666"), "N": (500.0, "AS/NZS 4671"), "R": (MILD_STEEL, "mild steel")}


def format_links(bar: Bar, spacing: float, legs: int = USUAL_LEGS, fyv: float = 500.0, inches: bool = False) -> str:
    """Such as `H10@275` or `4L-#4@6`, which `read_stirrups` reads back. `inches` is for the spacing as written.

    A letter is written only where it stands for `fyv`, and a unit only where a bare spacing would be misread.
    """
    letter = next((letter for letter, (strength, _) in GRADES.items() if abs(strength - fyv) < 0.5), "Ø")
    written = spacing / INCH if inches else spacing
    taken_as_inches = bar.name.startswith("#") and written < CLOSEST
    plain = taken_as_inches if inches else written >= CLOSEST
    unit = "" if plain else "in" if inches else "mm"
    count = "" if legs == USUAL_LEGS else f"{legs:g}L-"
    return f"{count}{bar.name or f'{letter}{bar.diameter:g}'}@{round(written, 2):g}{unit}"
