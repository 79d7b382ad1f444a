"""A list whose columns have their meanings: its inputs, and what must be said of its reading."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from shearxl.catalogue import all_inputs, find_model, models
from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.measures import CUBE
from shearxl.inputs.numerals import PLAIN
from shearxl.inputs.table import BEAM, INPUTS, STAND_INS, derivable
from shearxl.lists.columns.assign import EMPTY, is_table_of_tests
from shearxl.lists.columns.choices import label_of
from shearxl.lists.columns.column import Column
from shearxl.lists.columns.doubts import add_doubts, has_links
from shearxl.lists.columns.inputs import Assembly, zones_of
from shearxl.lists.columns.listing import Listing, Quote
from shearxl.lists.columns.prose import OF_LINKS, SUBJECT, alarms
from shearxl.lists.columns.values import NumberReader, Values
from shearxl.lists.columns.vocabulary import ACTIONS, meaning_of, spec_of
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import ERROR_TEXT, cell_text, is_void, shorten
from shearxl.lists.report import Reading, RowNote, some

BETWEEN = " | "  # the items of a cell of results
MOST_QUOTED = 30  # titles and notes, for each beam. The report has the rest
MOST_REASONS = 50  # different ones about unread words. Further beams are sent to `list_unread`
FEW = 10  # different cells of one column that are quoted in the reasons


@dataclass
class Table(Listing):
    """Ask it for `numbers` and `inputs`, and then call `finish` once."""

    _values: dict[tuple[object, ...], Values] = field(default_factory=dict)

    @property
    def zones(self) -> list[str]:
        """The places along the beams at which their steel differs, or one empty name."""
        return zones_of(self)

    def numbers(self, column: Column) -> Values:
        """A column's values in the table's system of units."""
        key = (column.letter, column.name, column.unit, self.system, self.size)
        if key not in self._values:
            self._values[key] = NumberReader(column, self).read()
        values = self._values[key]
        return Values(values.numbers.copy(), dict(values.faults), values.texts)

    def inputs(self, zone: str = "") -> dict[str, Array]:
        """Every beam's inputs in a zone, but for its actions and the values that are set."""
        empty = (c.heading.names for c in self.columns if c.how == EMPTY and len(c.heading.names) == 1)
        inputs = Assembly(self, self.numbers, zone).inputs
        given = derivable({*inputs, *self.sets})
        blank = [name for (name,) in empty if name in BEAM and name not in given]  # an error in each row, if needed
        return inputs | {name: np.full(self.size, np.nan) for name in blank if inputs}

    def errors(self) -> dict[int, str]:
        """The first error cell among each beam's inputs."""
        errors: dict[int, str] = {}
        for column in reversed(self.read):
            if texts := {cell for cell in set(column.cells) if type(cell) is str and ERROR_TEXT.fullmatch(cell)}:
                errors |= {row: cell for row, cell in enumerate(column.cells) if cell in texts}
        return errors

    def add_rows(self, beams: Sequence[tuple[str, str]], fault: str, numbers: Sequence[int] = ()) -> None:
        """Add beams that cannot be checked, each with its mark and its storey, and any row that it has on a sheet."""
        label, storey, count = self.label, self.in_role("storey"), len(beams)
        for column in self.columns:
            cells = [mark if column is label else level or None if column is storey else None for mark, level in beams]
            column.cells = [*column.cells, *cells]
            column.sign = np.pad(column.sign, (0, count)) if np.ndim(column.sign) else column.sign
        self.faults |= dict.fromkeys(range(self.size, self.size + count), fault)
        self.said = {name: np.append(values, [np.nan] * count) for name, values in self.said.items()}
        self.doubts = [doubt._replace(mask=np.pad(doubt.mask, (0, count))) for doubt in self.doubts]
        self.notes = [note._replace(mask=np.pad(note.mask, (0, count))) for note in self.notes]
        self.rows = [*self.rows, *[-1] * count]
        self.row_numbers = [*self.row_numbers, *(numbers or [0] * count)]

    @cached_property
    def unread_shear(self) -> str:
        """Why a list that seems to have a design shear has none, or empty text."""
        if self.is_checked or is_table_of_tests(self):
            return ""
        unread = [column for column in self.columns if column.role in ("", "unread") and not column.name]
        shears = [
            c
            for c in unread
            if re.search(r"^[vq]([ _,]|e?d|[ukyz2]|max|$)|shear(?! (span|re[io]))", fold(c.heading.words))
        ]
        forces = [column for column in unread if column.heading.unit and column.heading.unit.dimension == "kN"]
        if not (column := next(iter(shears or forces), None)):
            return ""
        how = self.request.how_to_map("VEd" if len(column.heading.units) == 1 else "VEd [unit]", column.heading.label)
        named = column.heading.names == ("VEd",) and not (alarms(column.heading.words) or column.key.endswith("k"))
        cure = (
            f"If {column.title} is the factored shear: {how}"
            if named or shears[:1] == [column] and column.key.startswith("ved")
            else f"{column.title} is not read. Head the factored shear VEd"
        )
        return f"no column is read as the design shear. {cure}"

    def readings(self) -> list[Reading]:
        """What became of each column."""
        for column in self.read:
            if spec_of(column.name).is_number and column.name != "section" and not column.unit_label:
                self.numbers(column)
        return [
            Reading(
                column.letter,
                column.heading.label,
                label_of(column),
                (column.unit.label if column.unit else column.unit_label) * bool(column.name),
                column.how,
                tuple(dict.fromkeys(shorten(cell_text(cell), 24) for cell in column.sample()[:20]))[:3],
                not column.unit,
            )
            for column in self.columns
        ]

    def refuse_if_unusable(self) -> None:
        """Raises InputError with all of the causes."""
        if self.problems:
            names = {
                *self.sets,
                *self.said,
                *(c.name for c in self.read),
                *(n for c in self.named("section") for n in "bh"),
            }
            missing = _missing(self, names) if not self.known else []
            raise InputError("\n  ".join([*dict.fromkeys(self.problems), *missing]))

    def finish(self) -> None:
        """Complete the doubts and the report. Raises InputError."""
        report = self.report
        report.readings = self.readings()
        self.refuse_if_unusable()
        own = len(self.doubts)
        add_doubts(self, lambda column: self.numbers(column).numbers)
        report.warnings += [doubt.text[0].upper() + doubt.text[1:] for doubt in self.doubts[own:]]
        known, carried = {doubt.text for doubt in self.doubts}, dict[str, list[int]]()
        for row, texts in self.carried.items():
            for text in (text for text in texts if text not in known):
                carried.setdefault(
                    text if len(carried) < MOST_REASONS or text in carried else "see list_doubts", []
                ).append(row)
        for text, rows in carried.items():
            self.doubt(self.mask(rows), text)
        self._account_for_words()
        self.doubts = list({(d.text, d.mask.tobytes()): d for d in self.doubts}.values())
        for column in self.read:
            if column.name in all_inputs().keys() - INPUTS.keys() and not column.mapped:
                report.warnings.append(f"{column.title} replaces the default of the constant {column.name}")
        if self.sets:
            report.remarks.append(
                f"Set for every row: {', '.join(f'{n} = {cell_text(v)}' for n, v in self.sets.items())}"
            )
        report.warnings[:] = dict.fromkeys(
            [*report.warnings, *[f"No check is made: {self.unread_shear}"] * bool(self.unread_shear)]
        )
        for column in self.columns if self.grid.separator else ():
            if not column.name and column.role not in ("mark", "analysis_mark"):
                _as_numbers(column, self.decimal)

    def _account_for_words(self) -> None:
        """Quote all that was not used, and stop the beams that it bears on."""
        request, quotes = self.request, sorted((q for q in self.quotes if len(q.rows)), key=lambda q: not q.stops)
        general = [quote for quote in quotes if isinstance(quote.words, str) and len(quote.rows) > self.size / 2]
        self.report.remarks += [f"Not used: {quote.words}" for quote in general[MOST_QUOTED:]]
        beyond = {id(quote) for quote in general[MOST_QUOTED:]}
        self.report.unread = _joined(
            [quote for quote in quotes if id(quote) not in beyond], self.size, BETWEEN
        ).tolist()
        stopping = [_in_brief(quote) for quote in quotes if quote.stops]
        listed = list(dict.fromkeys(quote.column.title if quote.column else str(quote.words) for quote in stopping))
        if request.ignore_rest or not stopping:
            self.report.vouched = listed
            return
        self.report.warnings += [
            f"{q.column.title} is not read: {q.column.how}"
            for q in stopping
            if q.column and q.column.how and q.column.role in ("", "unread")
        ]
        if not self.is_checked:
            for quote in stopping[:MOST_REASONS]:
                words = quote.column.title if quote.column else str(quote.words)
                if not quote.column or alarms(words) or SUBJECT.search(fold(quote.column.heading.words)):
                    self.notes.append(RowNote(self.mask(quote.rows), f"{words} was not read"))
            return
        how = "head it with the input's name" if request.in_cells else "name it on the Reading sheet or with --map"
        cure = f"If a column is an input, {how}. If this changes no beam: {request.how_to_ignore_rest()}"
        self.report.warnings.append(f"Not read, and so keeping beams from passing: {some(listed)}. {cure}")
        reasons = _joined(stopping[:MOST_REASONS], self.size, ", ")
        for quote in stopping[MOST_REASONS:]:
            reasons[quote.rows] = np.where(reasons[quote.rows] == "", "the words in list_unread", reasons[quote.rows])
        rows_of: dict[str, list[int]] = {}
        for row in np.flatnonzero(reasons != "").tolist():
            text = (
                reasons[row] if len(rows_of) < MOST_REASONS or reasons[row] in rows_of else "the words in list_unread"
            )
            rows_of.setdefault(text, []).append(row)
        unsure = np.zeros(self.size, bool)  # beams with no links that we know of, and words that could give some
        for quote in stopping:
            unsure[quote.rows] |= bool(
                (quote.column and quote.column.role != "remark")
                or OF_LINKS.search(fold(str(quote.words)))
                or "@" in str(quote.words)
            )
        unsure &= ~has_links(self)
        for text, rows in rows_of.items():
            for hides in (False, True):
                self.doubt(self.mask(rows) & (unsure == hides), f"not read: {text}. {cure}", hides_steel=hides)


def _joined(quotes: Sequence[Quote], size: int, between: str) -> Array:
    """Each row's words as one text."""
    texts = np.full(size, "", object)
    common = between.join(q.words for q in quotes if isinstance(q.words, str) and len(q.rows) == size)
    for quote in (quote for quote in quotes if not (isinstance(quote.words, str) and len(quote.rows) == size)):
        texts[quote.rows] += np.array(quote.words, object) + between
    whole = {text: (text + common).removesuffix(between) for text in set(texts.tolist())}
    return np.array([whole[text] for text in texts.tolist()], object)


def _in_brief(quote: Quote) -> Quote:
    """For a reason: a column with many different cells goes by its heading."""
    if quote.column and len(set(quote.words)) > FEW:
        return quote._replace(words=quote.column.title)
    return quote._replace(words=shorten(quote.words, 160)) if isinstance(quote.words, str) else quote


def _as_numbers(column: Column, mark: str) -> None:
    """An unread column of a text file as numbers, if that is all it holds."""
    texts = {cell for cell in set(column.cells) if isinstance(cell, str) and not is_void(cell)}
    plain = {text: text.translate(str.maketrans(",.", ".,")) if mark == "," else text for text in texts}
    if all(map(PLAIN.fullmatch, plain.values())):
        column.cells = column.each(lambda cell: float(plain[cell]) if cell in plain else cell)


def lacking(required: Sequence[str], given: Collection[str]) -> list[str]:
    """The inputs that neither are given nor follow from those that are."""
    found = derivable(given) - ({"d"} if not {"d", "h", "d_top", "d_bottom"}.intersection(given) else set())
    return [name for name in required if name not in found]


def needs(names: Sequence[str]) -> list[str]:
    """Inputs, each with what will do in its place."""
    others = {target: f" or {name}" for name, target in STAND_INS.items()} | {"d": " or cover", "Asl": ", bars or rho"}
    return [name + others.get(name, "") for name in names]


def _missing(table: Table, given: Collection[str]) -> list[str]:
    asked = [find_model(name) for name in table.request.models] or [models()["ec2_2004"]]
    absent = min((lacking(model.required, given) for model in asked), key=len)
    missing = [f"{options} ({meaning_of(name)})" for name, options in zip(absent, needs(absent), strict=True)]
    lines = [f"Missing: {'; '.join(missing)}"] * bool(missing)
    for column in table.columns:
        if column.name == "fcu" and "fc" in absent:
            how = table.request.how_to_map(f"fc [{CUBE}]", column.heading.label)
            lines.append(f"{column.title} is a cube strength. To take fc as 0.8 of it: {how}")
        elif column.is_open and column.heading.names == ("concrete",) and "fc" in absent:
            lines.append(f"{column.title} could be a cylinder or a cube strength: head it fc or fcu")
        elif column.name == "cover" and "d" in absent:
            lines.append(f"{column.title} gives d only with h, the overall depth")
        elif column.is_open and column.how:
            lines.append(f"{column.title} is not read: {column.how}")
    return lines


def what_is_missing(table: Table, inputs: Collection[str]) -> str:
    """Why no model can use a list: what it lacks, what was found, and the columns that could fill the gaps."""
    request, header = table.request, f"the header in row {table.grid.row_number(table.header_row)}"
    lines = [f"{header} lacks inputs that the models need.", *_missing(table, inputs), *table.report.found()]
    if any(name in inputs for name in ACTIONS) and (table.known or "b" not in inputs):
        how = "the ribbon's button for forces" if request.in_cells else "--beams SCHEDULE"
        lines.append(f"If these are the forces of an analysis, join them to the beams' sizes and bars with {how}")
    cure = "Add or rename the columns" if request.in_cells else "Name a column with --map name=heading"
    return "\n  ".join([*lines, f"{cure}, or give one value for every row with {request.how_to_set('name=value')}"])
