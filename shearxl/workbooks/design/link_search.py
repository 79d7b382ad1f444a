"""The search of `sizing/search.py` in the rows of one table: the area required, stock links, and side bars.

It takes the same candidates in the same order, and the same verdict is its test. Each row costs a whole verdict, so
it leaves out the candidates that have too little area, and those that are as far apart as ones that were too far.
"""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import NO_BEAM
from shearxl.core.units import AREA, AREA_PER_LENGTH, LENGTH
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model
from shearxl.sizing.stock import AMPLE_RATIO, LINKS, SIDE_BARS, Stock
from shearxl.tracing import Case, Cell, Run, entered
from shearxl.tracing.graph import unmasked
from shearxl.workbooks.design.trials import FAIL, PASS, keyed, trial, varied
from shearxl.workbooks.design.unprinted import UnprintedPart
from shearxl.workbooks.kit import Column

CLOSE = 50.0  # mm: a spacing that every code allows, at which the area required is sought
LEAST_AREA = 0.02  # mm² per mm: less than any code's minimum
FINE, COARSE = 14, 6  # halvings that find the area required to four figures, or to a tenth
MARGIN = 0.85  # of that area: links with less are not tried. Whole links near a support may do with a little less
TRIES = 12  # candidates that are tried
SIDES = SIDE_BARS[1:]


class Limits(NamedTuple):
    """Formulas for what the beam sets, in the sheet's units."""

    thinnest: str
    fewest_legs: str
    most_legs: str
    sides: tuple[str, str, str] | None = None  # the area, count and size of the side bars while links are sought
    least_area: str = "0"  # Asv/s under which links count as failing


class Row(NamedTuple):
    """One trial. `x` is what its bisection varies, between `good` and `bad`."""

    purpose: str | None
    tried: str
    x: Any
    good: Any
    bad: Any
    candidate: str | None
    steps: Any
    sides: str | None = None  # its line in the list of side bars, unless it has the ample ones


def too_far_apart(run: Run, spacing: Any) -> Any:
    """Where a rule whose demand is the spacing of the links is broken."""
    steps = run.beam.steps
    found = NO_BEAM
    for rule in run.model.rules:
        demand, _, verdict = rule.symbols
        if demand in steps and unmasked(run.beam.node(steps[demand])) is spacing.node:
            found = found | (steps[verdict].index == FAIL)
    return found


class LinkSearch:
    """Declares the trials in a case. After `lay_out`, the results are symbols that start with its `name`."""

    def __init__(
        self, case: Case, code: Model, stock: Stock, name: str, changes: dict[str, Any], without: Collection[str] = ()
    ) -> None:
        self.case, self.stock, self.name = case, stock, name
        self.x = varied(case, f"{name}_trials", "dbv", "legs", "Asv", "s")
        self.twisted = "TEd" in case.inputs and "TEd" not in without and "Asl_T" in code.inputs
        if self.twisted:
            self.x |= entered(case.program, (INPUTS[part] for part in SIDES), table=f"{name}_trials")
        tried = trial(case, code, changes | self.x, (*LINKS, *without))
        self.outcome = tried.outcome
        self.too_far = tried.case.declare(too_far_apart(tried.run, self.x["s"]), "too_far")
        self.rows: list[Row] = []

    @property
    def cells(self) -> list[Cell]:
        """The traced cells that each row of the search needs."""
        return [self.outcome, self.too_far]

    def lay_out(self, sheet: UnprintedPart, limits: Limits, wanted: str, halvings: int = FINE) -> None:
        """It searches while the formula `wanted` holds.

        Then `<name>.required` is the least Asv/s that breaks no rule, or text. `<name>.best` is the outcome of the
        links `<name>.size`, `.dbv`, `.legs`, `.Asv` and `.s`.
        """
        name = self.name
        system = sheet.system
        length = LENGTH.unit(system).size
        area = AREA.unit(system).size
        per_length = AREA_PER_LENGTH.unit(system).size * length / area  # of the unit of `required`, in area per length
        least = LEAST_AREA * length / area
        most = f"{AMPLE_RATIO}*N(in_b)"
        self.rows.append(Row("The area required", f"={wanted}", f"={most}", None, None, None, None))
        feasible = f"{name}_trials.own.holds.1"
        found = self._bisect(None, feasible, f"={most}", least, "=SQRT(own.good*own.bad)", halvings)
        sheet.aside(f"{name}.area", f"IF({feasible},{found},0)")
        sheet.aside(f"{name}.required", f'IF({feasible},{name}.area/{per_length:.12g},"none will do")')
        self._candidates(sheet, limits, wanted)
        steps = self._bisect(
            "The widest spacing",
            f"{name}.best<{FAIL}",
            f"=INDEX({name}_stock.closest,{name}.chosen)",
            self.stock.steps + 1,
            "=INT((own.good+own.bad)/2)",
            self.stock.steps.bit_length(),
            candidate=f"={name}.chosen",
            steps="=own.x",
        )
        sheet.aside(f"{name}.steps", steps)
        sheet.aside(f"{name}.s", f"{name}.steps*{self.stock.step / length:.12g}")
        for part in ("size", "dbv", "legs", "Asv"):
            sheet.aside(f"{name}.{part}", f"INDEX({name}_stock.{part},{name}.chosen)")

    def _bisect(self, purpose: str | None, tried: str, good: Any, bad: Any, x: str, count: int, **more: Any) -> str:
        """Add rows that halve the gap from a value that holds to one that does not, and return the last that holds."""
        first = Row(purpose, f"={tried}", x, good, bad, None, None)._replace(**more)
        later = first._replace(
            purpose=None,
            good="=IF(prev.own.holds,prev.own.x,prev.own.good)",
            bad="=IF(prev.own.holds,prev.own.bad,prev.own.x)",
        )
        self.rows += [first, *[later] * (count - 1)]
        holds, last, good = (f"{self.name}_trials.own.{key}.{len(self.rows)}" for key in ("holds", "x", "good"))
        return f"IF({holds},{last},{good})"

    def _candidates(self, sheet: UnprintedPart, limits: Limits, wanted: str) -> None:
        """List the stock, and add the rows that try it in order until one passes."""
        name, stock = self.name, self.stock
        length = LENGTH.unit(sheet.system).size
        area = AREA.unit(sheet.system).size
        sizes, extras, closest = zip(*stock.candidates(), strict=True)
        bars = [stock.bars[size] for size in sizes]
        enough = f"Asv/(closest*{stock.step / length:.12g})>=MAX({MARGIN}*{name}.area,0.999999*{limits.least_area})"
        columns = {
            "size": Column("Size", [bar.name or bar.diameter for bar in bars]),
            "dbv": Column("Diameter", [bar.diameter / length for bar in bars]),
            "legs": Column("Legs", [f"={limits.fewest_legs}+{extra}" for extra in extras]),
            "Asv": Column("Area", [f"=legs*{bar.area / area:.12g}" for bar in bars]),
            "closest": Column("Closest steps", closest),
            "last": Column("Last as far apart", [len(closest) - closest[::-1].index(steps) for steps in closest]),
            "fit": Column(
                "Worth a trial", f"=IF(AND(dbv>={limits.thinnest}-0.001,legs<={limits.most_legs},{enough}),1,0)"
            ),
            "count": Column("So far", "=prev.count+fit", first="=fit"),
        }
        sheet.later("Stock links, in order of preference", f"{name}_stock", columns)
        after = f"IF(prev.{self.too_far.name},INDEX({name}_stock.last,prev.own.x),prev.own.x)"
        going = f"AND(prev.own.tried,prev.own.rank>{PASS})"
        start = len(self.rows) + 1
        for place in range(TRIES):
            count = f"INDEX({name}_stock.count,{after})+1" if place else "1"
            x = f"=IF({going if place else wanted},IFERROR(MATCH({count},{name}_stock.count,0),0),0)"
            steps = f"=INDEX({name}_stock.closest,MAX(own.x,1))"
            self.rows.append(Row(None if place else "Stock links", "=own.x>0", x, None, None, "=MAX(own.x,1)", steps))
        ranks, tried = (
            f"{name}_trials.own.{key}.{start}:{name}_trials.own.{key}.{len(self.rows)}" for key in ("rank", "x")
        )
        sheet.aside(f"{name}.best", f"MIN({ranks})")
        sheet.aside(f"{name}.chosen", f"MAX(INDEX({tried},MATCH({name}.best,{ranks},0)),1)")

    def side_bars(self, sheet: UnprintedPart, twisted: str, most: str) -> None:
        """Add the rows for the lightest side bars. Then `<name>.sides` is their line in `side_stock`.

        The fewest that will do are found with the largest bar. Among those with no fewer, more area is never worse.
        """
        name = self.name
        wanted = f"AND({twisted},{self.name}.best<{FAIL})"
        links = {"candidate": f"={name}.chosen", "steps": f"={name}.steps"}
        self.rows.append(Row("No side bars", f"={wanted}", None, None, None, sides="=1", **links))
        needed = f"AND({wanted},NOT({name}_trials.own.holds.{len(self.rows)}))"
        halved = "=INT((own.good+own.bad+1)/2)"
        largest = "=MATCH(own.x,side_stock.largest,0)"
        fewest = self._bisect("Fewest side bars", needed, f"={most}", 0, halved, 4, sides=largest, **links)
        sheet.aside(f"{name}.fewest_sides", fewest)
        nth = "IFERROR(MATCH({},side_stock.count,0),1)"
        every = "=MAX(side_stock.count)"
        lightest = self._bisect("Lightest", needed, every, 0, halved, 6, sides="=" + nth.format("own.x"), **links)
        sheet.aside(f"{name}.sides", f"IF({needed},{nth.format(lightest)},1)")

    def finish(self, sheet: UnprintedPart, limits: Limits) -> None:
        """Write the table."""
        name = self.name
        length = LENGTH.unit(sheet.system).size
        rows = self.rows
        outcome = self.outcome.name

        def each(stocked: str, sought: str) -> list[str]:
            return [f"={stocked if row.candidate else sought}" for row in rows]

        def stock(part: str) -> str:
            return f"INDEX({name}_stock.{part},own.candidate)"

        inputs = {
            "dbv": each(stock("dbv"), limits.thinnest),
            "legs": each(stock("legs"), limits.fewest_legs),
            "Asv": each(stock("Asv"), f"own.x*{CLOSE / length:.12g}"),
            "s": each(f"own.steps*{self.stock.step / length:.12g}", f"{CLOSE / length:.12g}"),
        }
        for part, ample in zip(SIDES, limits.sides or (), strict=False) if self.twisted else ():
            inputs[part] = [f"=INDEX(side_stock.{part},own.sides)" if row.sides else f"={ample}" for row in rows]
        Asv, s = (self.case.program.inputs[self.x[part].node].name for part in ("Asv", "s"))
        ranked = f"IF(ISNUMBER({outcome}),{outcome},{FAIL})"
        columns = {
            f"own.{key}": Column(key, cells) for key, cells in zip(Row._fields, zip(*rows, strict=True), strict=True)
        }
        columns["own.rank"] = Column(
            "rank", each(f"IF({Asv}/{s}<0.999999*{limits.least_area},{FAIL},{ranked})", ranked)
        )
        holds = [f"=own.rank<={name}.best" if row.candidate else f"=own.rank<{FAIL}" for row in rows]
        columns["own.holds"] = Column("holds", holds)
        title = "Trials of links. The outcome and the rank are 0 for a pass, 1 for incomplete and 2 for a fail"
        sheet.later(title, f"{name}_trials", columns | keyed(self.case, self.x, **inputs))


def list_side_bars(sheet: UnprintedPart, stock: Stock, fewest: str, most: str, letter: str) -> None:
    """Lay out `side_stock`: none, and then the stock's side bars from the lightest. `count` numbers those that fit."""
    length = LENGTH.unit(sheet.system).size
    area = AREA.unit(sheet.system).size
    every: Sequence[Any] = stock.side_bars()
    texts = [
        stock.side_text(bars, np.nan) if bars.bar.name else f'="{bars.number}"&{letter}&"{bars.bar.diameter:g} EF"'
        for bars in every
    ]
    columns = {
        "text": Column("Side bars", [None, *texts]),
        "Asl_T": Column("Area", [0, *(bars.area / area for bars in every)]),
        "side_count": Column("Number", [0, *(2 * bars.number for bars in every)]),
        "db_side": Column("Diameter", [0, *(bars.bar.diameter / length for bars in every)]),
        "largest": Column(
            "On a face, of the largest", [0, *(n if bar == stock.side_sizes[-1] else 0 for n, bar in every)]
        ),
        "count": Column("Fitting", f"=prev.count+IF(AND(side_count>=2*{fewest},side_count<=2*{most}),1,0)", first=0),
    }
    sheet.later("Stock side bars, the lightest first", "side_stock", columns)
