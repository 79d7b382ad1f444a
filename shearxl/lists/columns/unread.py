"""The account of the words that were not used: each is quoted, and those that may matter stop a pass."""

from collections.abc import Iterable, Sequence

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.notation import is_stirrups
from shearxl.lists.columns.doubts import has_links
from shearxl.lists.columns.listing import Listing, Quote
from shearxl.lists.columns.prose import OF_LINKS, SUBJECT, alarms, is_notation
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import shorten
from shearxl.lists.report import RowNote, some

BETWEEN = " | "  # the items of a cell of results
MOST_QUOTED = 30  # titles and notes, for each beam. The report has the rest
MOST_REASONS = 50  # different ones. Further beams are sent to the column that has them all
FEW = 10  # different cells of one column, which are quoted in the reasons


def account_for_words(table: Listing) -> None:
    """Fill the report's `unread` and `vouched`, and add the doubts."""
    report = table.report
    quotes = sorted((quote for quote in table.quotes if len(quote.rows)), key=lambda quote: not quote.stops)
    general = [quote for quote in quotes if not quote.column and len(quote.rows) > table.size / 2]
    own = [quote for quote in quotes if quote.column or len(quote.rows) <= table.size / 2]
    report.remarks += [f"Not used: {quote.source}" for quote in general[MOST_QUOTED:]]
    report.unread = _joined([*own, *general[:MOST_QUOTED]], table.size, BETWEEN)
    for row in table.faults:  # it is not checked, so nothing bears on it
        report.unread[row] = ""
    stopping = [quote for quote in quotes if quote.stops]
    if table.request.ignore_rest:
        report.vouched = list(dict.fromkeys(quote.source for quote in stopping))
        for column in (column for column in table.columns if column.is_unread):
            text = f"{column.title} looks like links, and the beam has no others. If it is, head it links"
            table.doubt(column.where(_is_links) & ~has_links(table), text, lambda *_: {}, hides_steel=True)
        return
    report.warnings += [f"{c.title} is not read: {c.how}" for c in table.columns if c.is_unread and c.how]
    if table.is_checked:
        _stop(table, stopping)
        return
    for quote in filter(_may_matter, stopping[:MOST_REASONS]):  # a prediction has no verdict to stop
        rows = table.mask(quote.rows) & (quote.column.filled() if quote.column else True)
        if rows.any():
            report.warnings.append(f"Not read, but it may matter: {quote.source}")
            table.notes.append(RowNote(rows, f"{quote.source} was not read"))


def _is_links(cell: object) -> bool:
    return isinstance(cell, str) and is_stirrups(cell) and is_notation(cell)


def _may_matter(quote: Quote) -> bool:
    if not quote.column:
        return True
    if not quote.column.is_unread:
        return quote.column.role == "remark" and any(map(alarms, set(quote.words)))
    heading = quote.column.heading.words
    return bool(alarms(heading) or SUBJECT.search(fold(heading)) or any(map(is_notation, quote.column.texts())))


def _stop(table: Listing, quotes: Sequence[Quote]) -> None:
    if not quotes:
        return
    request = table.request
    how = "head it with the input's name" if request.in_cells else "name it on the Reading sheet or with --map"
    cure = f"If that changes no beam, use {request.how_to_ignore_rest()}"
    if any(quote.column and quote.column.is_unread for quote in quotes):
        cure += f". If a column is an input, {how}"
    sources = list(dict.fromkeys(quote.source for quote in quotes))
    table.report.warnings.append(f"Not read, and so keeping beams from passing: {some(sources)}. {cure}")
    unsure = np.zeros(table.size, bool)  # the beams with words that could give their links
    for quote in quotes:
        unsure[quote.rows] |= bool((quote.column and quote.column.is_unread) or OF_LINKS.search(fold(quote.source)))
    unsure &= ~has_links(table)
    brief = [_in_brief(quote) for quote in quotes[:MOST_REASONS]]
    if rest := [quote.rows for quote in quotes[MOST_REASONS:]]:
        brief.append(Quote(np.unique(np.concatenate(rest)), "more in list_unread", True))
    for text, rows in grouped(enumerate(_joined(brief, table.size, ", ")), "the words in list_unread").items():
        for hides_steel in (False, True):
            table.doubt(table.mask(rows) & (unsure == hides_steel), f"not read: {text}. {cure}", None, hides_steel)


def grouped(texts: Iterable[tuple[int, str]], others: str) -> dict[str, list[int]]:
    """The rows that have each text. Past a limit, the rest have `others`, so that the doubts stay few."""
    rows: dict[str, list[int]] = {}
    for row, text in texts:
        if text:
            rows.setdefault(text if text in rows or len(rows) < MOST_REASONS else others, []).append(row)
    return rows


def _in_brief(quote: Quote) -> Quote:
    """For a reason: a long line is cut, and a column with many different cells goes by its heading."""
    if isinstance(quote.words, str) or len(set(quote.words)) > FEW:
        return quote._replace(words=shorten(quote.source, 160))
    return quote


def _joined(quotes: Sequence[Quote], size: int, between: str) -> list[str]:
    """Each row's words as one text."""
    texts: Array = np.full(size, "", object)
    common = []
    for rows, words, _, _ in quotes:
        if isinstance(words, str) and len(rows) == size:
            common.append(words)
        else:
            texts[rows] += np.array(words, object) + between
    whole = {text: (text + between.join(common)).removesuffix(between) for text in set(texts.tolist())}
    return [whole[text] for text in texts.tolist()]
