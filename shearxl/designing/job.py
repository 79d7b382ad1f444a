"""A finished design: its rows, its summary and its files."""

import csv
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from shearxl.core.status import InputError, Status, Verdict
from shearxl.designing import notes
from shearxl.designing.columns import columns_of
from shearxl.designing.fibres import Mix, counts_fibres, least_classes, saving_of_mix, savings_by_class
from shearxl.designing.links import DesignedLinks
from shearxl.designing.schedule import TITLE, saving_lines, write_fibres, write_list, write_schedule, write_summary
from shearxl.files import Output
from shearxl.lists.output.reading import write_reading
from shearxl.lists.output.text import csv_field
from shearxl.looks import workbook
from shearxl.progress import Progress

SUFFIXES = (".xlsx", ".csv")
LISTED = 15  # beams that do not pass, in a summary
SAVINGS = 5  # mixes or classes of fibres, in a summary


class Design:
    """The links of every beam of a list. `header` and `rows()` are the designed list, with a row for each beam.

    It is true only if every beam passes.
    """

    def __init__(self, links: DesignedLinks, mixes: Sequence[Mix] = (), progress: Progress | None = None) -> None:
        self.links = links
        self.classes = least_classes(links) if counts_fibres(links.problem.code) else []
        self.savings = [saving_of_mix(links, mix, progress) for mix in mixes]
        if any(self.classes) and not mixes:
            self.savings = savings_by_class(links, self.classes)

    def __repr__(self) -> str:
        return f"<{self.links.problem.code.id}: {notes.tally(self.links)}>"

    def __bool__(self) -> bool:
        return not self.links.verdicts.any()

    @cached_property
    def _columns(self) -> list[tuple[str, Sequence[Any]]]:
        return columns_of(self.links, self.classes)

    @property
    def header(self) -> list[str]:
        """The headings of the designed list."""
        return [heading for heading, _ in self._columns]

    def rows(self) -> Iterator[tuple[Any, ...]]:
        """The designed list, a beam at a time."""
        return zip(*(cells for _, cells in self._columns), strict=True)

    def records(self) -> list[dict[str, Any]]:
        """Each beam as a dictionary, by its columns' headings."""
        return [dict(zip(self.header, row, strict=True)) for row in self.rows()]

    @property
    def has_errors(self) -> bool:
        """Whether some row could not be read."""
        return bool((self.links.run.codes == Status.ERROR).any())

    def summary(self) -> list[str]:
        """The tally, the first beams that do not pass with their reasons, and what else the user must know."""
        links, beams = self.links, self.links.problem.beams
        order = np.argsort(-(links.verdicts + links.undesigned * 2), kind="stable")
        rows = order[links.verdicts[order] != Verdict.PASS].tolist()
        lines = [f"{links.problem.code.id}, {notes.tally(links)}"]
        for row in rows[:LISTED]:
            verdict = "not designed" if links.undesigned[row] else Verdict(links.verdicts[row]).label
            lines.append(f"  {beams.labels[row]}  {verdict}: {links.reasons[row]}")
        lines += [f"  and {len(rows) - LISTED:,} more: see the schedule"] * (len(rows) > LISTED)
        savings = saving_lines(links, self.savings)
        if len(savings) > SAVINGS:
            savings = [savings[at] for at in np.linspace(0, len(savings) - 1, SAVINGS).round().astype(int)]
            savings.append("The workbook's sheet Fibres has the others.")
        return [*lines, *notes.warnings(links), *savings]

    def write_csv(self, stream: Any, line_end: str = "\n") -> None:
        """The designed list, to an open text file."""
        csv.writer(stream, lineterminator=line_end).writerows(map(csv_field, r) for r in (self.header, *self.rows()))

    def save(
        self, output: Output | str | Path, pack: Output | str | Path | None = None, progress: Progress | None = None
    ) -> None:
        """Write the schedule as .xlsx or .csv, and any pack of calculations. Raises InputError."""
        target = as_output(output, SUFFIXES)
        with target.writing() as draft:
            if target.path.suffix.lower() == ".csv":
                with draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
                    self.write_csv(file, "\r\n")
            else:
                self._write_workbook(draft, progress)
        if pack:
            self.save_pack(pack, progress)

    def save_pack(self, pack: Output | str | Path, progress: Progress | None = None) -> None:
        """Write a calculation for each distinct design. Raises InputError."""
        from shearxl.designing.pack import Pack  # late, as it needs the sheets' libraries

        title = notes.title(self.links, "calculations of links")
        with as_output(pack, (".xlsx",)).writing() as draft, workbook(draft, title) as pen:
            Pack(pen, self.links).write(progress)

    def _write_workbook(self, path: Path, progress: Progress | None) -> None:
        beams = self.links.problem.beams
        if progress:
            progress("Writing the schedule", 0, 0)
        with workbook(path, notes.title(self.links, TITLE)) as pen:
            write_list(pen, self._columns)
            write_schedule(pen, self.links, self.classes).sheet.activate()
            if self.savings:
                write_fibres(pen, self.links, self.savings)
            write_reading(pen, beams.report)
            write_summary(pen, self.links)


def as_output(file: Output | str | Path, suffixes: Sequence[str]) -> Output:
    """A file to write. Raises InputError if its name has another ending."""
    output = file if isinstance(file, Output) else Output(Path(file))
    if output.path.suffix.lower() not in suffixes:
        raise InputError(f"Cannot write {output}: the name must end in {' or '.join(suffixes)}")
    return output
