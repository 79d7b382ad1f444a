"""What the commands that read a list share: their options, the reading, and the progress line."""

import argparse
import gc
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shearxl.catalogue import find_model
from shearxl.core.status import InputError
from shearxl.inputs.pairs import split_pairs

if TYPE_CHECKING:
    from shearxl.lists import BeamList, Request


def add_list_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of any command that reads a list."""
    parser.add_argument("--sheet", metavar="S", help="read only this sheet, given by its name or number")
    parser.add_argument(
        "--map",
        action="append",
        default=[],
        metavar="name=heading",
        help='read the column with this heading as that input, as in VEd=Shear. "s [cm]=Spacing" gives its unit too, '
        "and ignore=heading leaves a column out",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="name=value",
        help="give an input to every beam, as in fyv=500 or units=US; may be repeated",
    )
    parser.add_argument(
        "--reading",
        metavar="RESULTS.xlsx",
        help="read the columns as the sheet Reading of these earlier results says, after you have corrected it",
    )
    parser.add_argument(
        "--ignore-rest",
        action="store_true",
        help="vouch that the columns, remarks and notes that are still unread change nothing. The schedule names them",
    )


def add_join_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of a command whose list may be the forces of an analysis."""
    parser.add_argument(
        "--beams",
        metavar="SCHEDULE",
        help="the schedule that has the sizes and steel of the beams, when the first file is the export of an "
        "analysis. The two are matched by mark",
    )
    parser.add_argument("--beams-sheet", metavar="S", help="the sheet of that schedule, by its name or number")
    parser.add_argument(
        "--cases",
        action="append",
        default=[],
        metavar="NAMES",
        help='the factored combinations to use, such as "ULS*,COMB3". Give all if every case in the export is a '
        "factored combination",
    )


def request_of(options: argparse.Namespace, models: Sequence[str] = ()) -> "Request":
    """What the options say of how to read a list. `models` are those that will be run."""
    from shearxl.lists import Request
    from shearxl.lists.output.reading import read_choices

    pairs = []
    for text in options.map:
        name, _, heading = (part.strip() for part in text.partition("="))
        if not (name and heading):
            raise InputError(f'--map "{text}" is not name=header')
        pairs.append((name, heading))
    cases = (name.strip() for text in getattr(options, "cases", ()) for name in text.split(","))
    return Request(
        maps=_once_each(pair for pair in pairs if pair[0].lower() != "ignore"),
        sets=_once_each(pair for text in options.set for pair in split_pairs(text)),
        sheet=options.sheet,
        ignore=tuple(heading for name, heading in pairs if name.lower() == "ignore"),
        models=tuple(models),
        cases=tuple(filter(None, cases)),
        ignore_rest=options.ignore_rest,
        reading=read_choices(options.reading) if options.reading else (),
    )


def read_list(
    path: str | Path, options: argparse.Namespace, models: Sequence[str] = (), by_beam: bool = False
) -> "BeamList":
    """Read a list as the options say, and tell the user how it was read.

    `models` are those that will be run. With `by_beam`, an export with no schedule gives one row for each beam.
    """
    from shearxl.lists import join_files, read_file
    from shearxl.lists.report import counted

    request = request_of(options, models)
    schedule, sheet = getattr(options, "beams", None), getattr(options, "beams_sheet", None)
    if sheet and not schedule:
        raise InputError("--beams-sheet goes with --beams")
    with ProgressLine(f"Reading {path}"), no_collecting():
        beams = join_files(path, schedule, request, sheet) if schedule or by_beam else read_file(path, request)
    say([f"{counted(beams.size, 'beam')} in {beams.report.source}", *beams.report.lines()])
    return beams


@contextmanager
def no_collecting() -> Iterator[None]:
    """While cells are read or written, the garbage collector would walk them again and again, and free nothing.

    No model may run meanwhile, because its arrays are freed only by the collector.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _once_each(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, value in pairs:
        if found.setdefault(name, value) != value:
            raise InputError(f"{name} is given twice")
    return found


def say(lines: Iterable[str]) -> None:
    """Tell the user, on standard error, since standard output may be the results."""
    print("\n".join(lines), file=sys.stderr)


class ProgressLine:
    """Call it with a task, how much is done and how much there is, or 0 if the task cannot be counted.

    A short job shows nothing. After that the line keeps its own time, so it also shows during one long step.
    As a context manager it starts with `task`, and is cleared at the end.
    """

    PATIENCE = 1.5  # seconds, which with the start of the process make about two
    COUNTED = "{desc}: {n:,} of {total:,} |{bar:10}| {elapsed} so far, {remaining} left"

    def __init__(self, task: str = "") -> None:
        self.due = time.monotonic() + self.PATIENCE
        self.state = task, 0, 0
        self.bar: Any = None
        self.lock = threading.RLock()
        self.cleared: threading.Event | None = None  # which stops the clock, if that is running

    def __enter__(self) -> "ProgressLine":
        if self.state[0]:
            self(*self.state)
        return self

    def __exit__(self, *fault: object) -> None:
        self.clear()

    def __call__(self, task: str, done: int, total: int) -> None:
        """Show the task's progress, and start the thread that keeps the line up to date."""
        self.state = task, done, total
        if task.startswith("Running ") and not done and find_model(task.split()[1]).slow:
            self.due = 0
        self._draw()
        if not self.cleared:
            self.cleared = threading.Event()
            with suppress(RuntimeError):  # too little memory for a thread
                threading.Thread(target=self._keep_time, args=[self.cleared], daemon=True).start()

    def _keep_time(self, cleared: threading.Event) -> None:
        while not cleared.wait(0.25):
            self._draw()

    def _draw(self) -> None:
        with self.lock:
            task, done, total = self.state
            if not task or time.monotonic() < self.due:
                return
            if self.bar is None or task != self.bar.desc:
                from tqdm import tqdm

                self._erase()
                self.bar = tqdm(
                    desc=task,
                    initial=done,
                    total=total,
                    leave=False,
                    miniters=0,
                    smoothing=0,
                    mininterval=0.2 if sys.stderr.isatty() else 5,  # a log gets a line now and then
                    bar_format=self.COUNTED if total else "{desc}: {elapsed} so far",
                )
            self.bar.update(done - self.bar.n)

    def _erase(self) -> None:
        if self.bar is not None:
            self.bar.close()
            self.bar = None

    def clear(self) -> None:
        """Take the line away, before anything else is printed."""
        with self.lock:
            self.state = "", 0, 0
            self._erase()
        if self.cleared:
            self.cleared.set()
            self.cleared = None
