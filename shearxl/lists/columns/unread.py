"""The account of the words that were not used: each is quoted, and those that may matter stop a pass."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from shearxl.inputs.notation import is_stirrups
from shearxl.lists.columns.doubts import has_links
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.prose import SUBJECT, alarms, is_notation
from shearxl.lists.columns.table import Quote, Table
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import shorten
from shearxl.lists.report import BETWEEN, Doubt, some

MOST_QUOTED = 30  # titles and notes, for each beam. The report has the rest
FEW = 10  # different cells of one column, which are quoted in the reasons


def account_for_words(table: Table) -> None:
    """Fill the report's `unread` and `vouched`, and add the doubts."""
    report = table.report
    quotes = sorted(table.quotes, key=lambda quote: not quote.stops)
    report.remarks += [f"Not used: {quote.words}" for quote in quotes if quote.rows is None][MOST_QUOTED:]
    report.unread = list(map(cache(BETWEEN.join), _words_by_row(table, quotes)))
    quotes = [quote for quote in quotes if quote.stops]
    sources = {quote.column.title if quote.column else quote.words: quote for quote in quotes}
    unread = [column for column in table.columns if column.is_unread]
    if table.request.ignore_rest:
        report.vouched = list(sources)
        for column in unread:
            drawn = column.where(lambda cell: isinstance(cell, str) and is_stirrups(cell) and is_notation(cell))
            text = f"{column.title} looks like links, and the beam has no others. If it is, head it links"
            table.doubt(drawn & ~has_links(table), text, lambda *_: {}, hides_steel=True)
        return
    report.warnings += [f"{column.title} is not read: {column.how}" for column in unread if column.how]
    if table.is_checked and quotes:
        _stop(table, quotes, list(sources))
    for source, quote in () if table.is_checked else list(sources.items())[:MOST_QUOTED]:  # no verdict to stop
        rows = np.flatnonzero(quote.column.filled()) if quote.column else np.array(quote.rows or range(table.size))
        if rows.size and _may_matter(quote):
            report.warnings.append(f"Not read, but it may matter: {source}")
            table.notes.append(Doubt(rows, f"{source} was not read"))


def _words_by_row(table: Table, quotes: Sequence[Quote]) -> list[tuple[str, ...]]:
    """A row that is not checked has none."""
    general = tuple(quote.words for quote in quotes if quote.rows is None)[:MOST_QUOTED]
    own: dict[int, list[str]] = {}
    for quote in quotes:
        for row in quote.rows or ():
            own.setdefault(row, []).append(quote.words)
    return [
        () if row in table.faults else (*own[row], *general) if row in own else general for row in range(table.size)
    ]


def _may_matter(quote: Quote) -> bool:
    column = quote.column
    if not (column and column.is_unread):
        return not column or any(is_notation(t) or (column.role == "remark" and alarms(t)) for t in column.texts())
    heading = column.heading.words
    return bool(alarms(heading) or SUBJECT.search(fold(heading)) or any(map(is_notation, column.texts())))


def _stop(table: Table, quotes: Sequence[Quote], sources: list[str]) -> None:
    request = table.request
    cure = f"If that changes no beam, use {request.how_to_ignore_rest()}"
    if any(quote.column and quote.column.is_unread for quote in quotes):
        how = "head it with the input's name" if request.in_cells else "name it on the Reading sheet or with --map"
        cure += f". If a column is an input, {how}"
    table.report.warnings.append(f"Not read, and so keeping beams from passing: {some(sources)}. {cure}")
    counts = Counter(quote.column for quote in quotes)
    brief = [
        q._replace(words=q.column.title if q.column and counts[q.column] > FEW else shorten(q.words, 160))
        for q in quotes
    ]
    reason = cache(lambda words: f"not read: {some(words)}. {cure}")
    table.doubt_each((row, reason(words)) for row, words in enumerate(_words_by_row(table, brief)) if words)
    of_links = [
        q
        for q in quotes
        if (q.column and q.column.is_unread)
        or re.search(r"\b(links|ties|legs?|shear re[ib])", fold(in_english(q.words)))
    ]
    unsure = np.array(list(map(bool, _words_by_row(table, of_links))))
    table.doubt(unsure & ~has_links(table), "its links may be among those words", hides_steel=True)
