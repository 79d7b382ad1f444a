"""What can be bought and built: the one list of candidates that cells, beam lists and sheets all choose from.

Sizes are in mm and MPa. The functions of a beam are plain arithmetic, so that the sheets can trace them.
"""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array, Value, clip, fill, maximum, minimum
from shearxl.core.status import InputError
from shearxl.core.units import INCH, KSI, LENGTH, System
from shearxl.inputs.bars import ASTM, CSA, STOCK_LINKS, USUAL_LEGS, Bar, format_links, round_bar
from shearxl.inputs.classes import RATIOS
from shearxl.inputs.reading import is_blank, read_number
from shearxl.inputs.table import PREFERENCES, RESIDUALS, STEEL_DENSITY
from shearxl.models.record import ROUNDING

# The inputs that a trial of links, of side bars or of fibres takes the place of.
LINKS = ("links", "Asv", "s", "rho_v", "legs", "dbv")
SIDE_BARS = ("side_bars", "Asl_T", "side_count", "db_side")
FIBRES = (*RESIDUALS, "ff", "fibre_class", "fcflk_L2")

NO_LINKS = "none"
NO_ANSWER = "no links will do"
WIDEST = 1000.0  # mm: no code lets links lie further apart
CLOSEST_LEGS = 60.0  # mm
BLANK_COVER = 35.0  # mm: what the count of legs takes a blank cover for
SIDE_PITCH = 100.0  # mm: side bars lie no closer than this
MOST_SIDE_BARS = 12  # on each face
STEEL_PER_MM3 = STEEL_DENSITY / 1e9  # kg
AMPLE_RATIO = 0.06  # of the web: more links than any concrete can make use of
AMPLE_SIDE_RATIO = 0.02  # of b h: the same for the bars that torsion needs
AMPLE_SPACING = 40.0  # mm: any closer is taken for a slip

# The order of preference: the closest spacing that is welcome, in inches or 25 mm; the legs beyond the fewest; and
# whether the largest bar may serve.
PREFERENCE = (
    (6, 0, False),
    (4, 0, True),
    *((4, extra, True) for extra in (1, 2, 4)),
    *((closest, extra, True) for closest in (3, 2) for extra in (0, 1, 2, 4, 8)),
)
EASY = 4  # in the same measure: links that are no closer are easy to fix and to concrete round

STRENGTHS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)  # the classes' fR1k (Model Code 2010, 5.6.3)
CLASSES = sorted(  # each class of fibre concrete with its fR1 and fR3, the weakest first
    ((f"{fR1:g}{letter}", fR1, fR1 * ratio) for fR1 in STRENGTHS for letter, ratio in RATIOS.items()),
    key=lambda entry: entry[1] + entry[2],
)


class Candidate(NamedTuple):
    """Links to try: a place in the stock's `bars`, the legs beyond the fewest, and the closest spacing in steps."""

    size: int
    extra_legs: int
    closest: int


class SideBars(NamedTuple):
    """So many bars on each face of the web."""

    number: int
    bar: Bar

    @property
    def area(self) -> float:
        """Of both faces together."""
        return 2 * self.number * self.bar.area


class WebBars(NamedTuple):
    """Horizontal bars on each face of a deep web, so many steps apart."""

    bar: Bar
    steps: int


class Stock(NamedTuple):
    """The bars of one country or one office, and the spacings that they are set at."""

    bars: tuple[Bar, ...]  # for links, the smallest first
    side_sizes: tuple[Bar, ...]
    fyv: float  # the usual grade
    letter: str = "H"  # for a grade of 500 MPa
    inches: bool = False
    step: float = 25.0
    spacing_min: float = 0.0

    @classmethod
    def of(cls, code: str, system: System, preferences: Mapping[str, Any] | None = None) -> "Stock":
        """The code's own bars, with any `link_sizes`, `spacing_step` and `spacing_min`. Raises InputError."""
        stock = _usual_stock(code, system)
        if not preferences or PREFERENCES.keys().isdisjoint(preferences):
            return stock
        given = {name: one_value(name, preferences.get(name)) for name in PREFERENCES}
        if not is_blank(given["link_sizes"]):
            stock = stock._replace(bars=_read_sizes(given["link_sizes"], stock))
        if not is_blank(given["spacing_step"]):
            stock = stock._replace(step=_read_length("spacing_step", given["spacing_step"], system))
        if not is_blank(given["spacing_min"]):
            stock = stock._replace(spacing_min=_read_length("spacing_min", given["spacing_min"], system))
        return stock

    @property
    def steps(self) -> int:
        """The widest spacing, in steps."""
        return int(WIDEST / self.step + 1e-6)

    @property
    def diameters(self) -> Array:
        """Of the `bars`."""
        return _sizes(self.bars)[0]

    def closest(self, welcome: int) -> int:
        """The fewest steps that give both the office's least spacing, and `welcome` inches or times 25 mm."""
        return math.ceil(max(welcome * (INCH if self.inches else 25.0), self.spacing_min) / self.step - 1e-6)

    def candidates(self) -> tuple[Candidate, ...]:
        """The links to try, in order of preference. The first that passes is then opened to its widest spacing."""
        return _candidates(self)

    def easy_candidates(self) -> tuple[Candidate, ...]:
        """The first of the `candidates`: those with the fewest legs, and easy to fix."""
        return _easy_candidates(self)

    def side_bars(self) -> tuple[SideBars, ...]:
        """The side bars to try, the lightest first."""
        every = (SideBars(number, bar) for number in range(1, MOST_SIDE_BARS + 1) for bar in self.side_sizes)
        return tuple(sorted(every, key=lambda bars: (round(bars.area), bars.number)))

    def web_bars(self) -> tuple[WebBars, ...]:
        """The horizontal bars to try in a deep web, the lightest first."""
        spacings = range(self.closest(EASY), max(self.steps // 2, self.closest(EASY)) + 1)
        every = (WebBars(bar, steps) for bar in self.bars for steps in spacings)
        return tuple(sorted(every, key=lambda bars: (bars.bar.area / bars.steps, -bars.steps)))

    def links(self, size: Array, legs: Array, steps: Array) -> dict[str, Array]:
        """The inputs that stand for some links. No steps stand for no links."""
        diameters, areas = _sizes(self.bars)
        some = np.where(steps > 0, 1.0, np.nan)
        legs = legs * some
        return {"dbv": diameters[size] * some, "legs": legs, "Asv": legs * areas[size], "s": steps * self.step * some}

    def area_per_length(self, size: Array, legs: Array, steps: Array) -> Array:
        """Asv/s of some links, which is 0 for none."""
        return legs * _sizes(self.bars)[1][size] / np.where(steps, steps * self.step, np.inf)

    def text(self, size: int, legs: int, steps: int, fyv: float) -> str:
        """Links as a drawing says them, such as `H10@275`."""
        if not steps:
            return NO_LINKS
        return format_links(self.bars[size], steps * self.step, legs, fyv, self.inches).replace("H", self.letter)

    def side_text(self, bars: SideBars | WebBars, fy: float) -> str:
        """Such as `2H16 EF` or `H10@200 EF`. They are of the same grade as the other bars."""
        if isinstance(bars, WebBars):
            return f"{self.text(self.bars.index(bars.bar), USUAL_LEGS, bars.steps, fy)} EF"
        if bars.bar.name:
            return f"{bars.number}{'' if bars.bar.name.startswith('#') else '-'}{bars.bar.name} EF"
        return f"{bars.number}{self.letter if abs(fy - 500) < 0.5 else 'Ø'}{bars.bar.diameter:g} EF"


def fewest_legs(b: Array, cover: Array, thickest: Value, greatest_gap: Array) -> Array:
    """The legs that the code's greatest spacing across the web asks for, if it has one."""
    gaps = np.ceil((b - 2 * fill(cover, BLANK_COVER) - thickest) / greatest_gap * (1 - ROUNDING))
    return maximum(fill(gaps + 1, 0.0), USUAL_LEGS)


def most_legs(b: Array, cover: Array) -> Array:
    """The legs that fit across the web."""
    return (b - 2 * fill(cover, BLANK_COVER)) / CLOSEST_LEGS + 1


def most_side_bars(h: Array) -> Array:
    """The bars that fit on each face, between the top and the bottom bars."""
    return clip(np.floor(fill(h, 0.0) / SIDE_PITCH) - 1, 1.0, MOST_SIDE_BARS)


def ample_links(b: Array, dbv: Value) -> dict[str, Array]:
    """More links of this bar than could be built. What fails with them fails with any.

    Take the thinnest bar, which leaves the greatest d, or with torsion the thickest, as only the outer legs carry it.
    """
    leg = np.pi / 4 * dbv**2
    legs = clip(np.floor(AMPLE_RATIO * b * AMPLE_SPACING / leg), USUAL_LEGS, 100.0)
    spacing = maximum(minimum(legs * leg / (AMPLE_RATIO * b), WIDEST), AMPLE_SPACING)
    return {"dbv": maximum(dbv, 0.0), "legs": legs, "Asv": legs * leg, "s": spacing}


def one_value(name: str, given: Any) -> Any:
    """A preference, which a list may repeat in every row. Raises InputError."""
    if given is None or isinstance(given, str | float | int):
        return given
    values = list(dict.fromkeys(value for value in np.ravel(np.array(given, object)).tolist() if not is_blank(value)))
    if name == "link_sizes":
        return " ".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)
    if len(values) > 1:
        raise InputError(f"{name} must be the same for every beam")
    return values[0] if values else None


@cache
def _usual_stock(code: str, system: System) -> Stock:
    american = tuple(ASTM[number] for number in (4, 5, 6, 7, 8))
    metric = tuple(map(round_bar, (12, 16, 20, 25)))
    if system == "US":
        return Stock(STOCK_LINKS["ASTM"], american, 60 * KSI, inches=True, step=INCH)
    if code in ("aci318", "aashto_uhpc"):
        return Stock(STOCK_LINKS["ASTM"], american, 420.0)
    if code == "csa_a23":
        return Stock(STOCK_LINKS["CSA"], tuple(CSA[number] for number in (10, 15, 20, 25)), 400.0)
    if code == "as3600":
        return Stock(STOCK_LINKS["metric"][1:], tuple(map(round_bar, (12, 16, 20, 24))), 500.0, "N")
    return Stock(STOCK_LINKS["metric"], metric, 500.0)


@cache
def _sizes(bars: tuple[Bar, ...]) -> tuple[Array, Array]:
    return np.array([bar.diameter for bar in bars], float), np.array([bar.area for bar in bars], float)


@cache
def _candidates(stock: Stock) -> tuple[Candidate, ...]:
    every = (
        Candidate(size, extra, stock.closest(welcome))
        for welcome, extra, any_size in PREFERENCE
        for size in range(len(stock.bars) - 1 + any_size)
    )
    return tuple(dict.fromkeys(every))


@cache
def _easy_candidates(stock: Stock) -> tuple[Candidate, ...]:
    return tuple(one for one in _candidates(stock) if not one.extra_legs and one.closest >= stock.closest(EASY))


def _read_length(name: str, given: Any, system: System) -> float:
    spec = PREFERENCES[name]
    length = read_number(spec, given, system) * LENGTH.unit(system).size
    if not spec.bounds[0] <= length <= spec.bounds[1]:
        low, high = (LENGTH.show(bound, system) for bound in (spec.low, spec.high))
        raise InputError(f"{name} = {given} is not a length from {low} to {high}")
    return length


def _read_sizes(given: Any, usual: Stock) -> tuple[Bar, ...]:
    """A bare number is a diameter in mm, unless it is the number of one of the code's own bars."""
    named = {bar.name: bar for bar in (*ASTM.values(), *CSA.values())}
    own = {bar.name.strip("#M"): bar for bar in usual.bars if bar.name}
    words = re.findall(r"[^\s,;/]+", f"{given:g}" if isinstance(given, float) else str(given).upper())
    if usual.inches:
        own = {name[1:]: bar for name, bar in named.items() if name.startswith("#") and bar.diameter <= INCH}
    if not own.keys() >= set(words):
        own = {}
    bars = []
    for word in words:
        diameter = re.fullmatch(r"[HNTYØ]?(\d\d?)(MM)?", word)
        bar = own.get(word) or named.get(word) or (round_bar(int(diameter[1])) if diameter else None)
        if bar is None or not 5 <= bar.diameter <= 26:
            raise InputError(
                f'link_sizes: "{word}" is not a bar for links. Write sizes such as 10 12 16, #3 #4 or 10M 15M, '
                "and give their grade as fyv"
            )
        bars.append(bar)
    return tuple(sorted(set(bars))) or usual.bars
