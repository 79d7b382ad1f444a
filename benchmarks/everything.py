"""Time every command, worksheet function and template, on a usual input and on one ten times as large.

    python benchmarks/everything.py [--seed N] [commands | functions | workbooks | NAME ...]

It runs on Linux, and prints one table of processor times. It exits with 1 if something has no case, fails, grows
faster than its job, or leaves a terminal silent for long. docs/speed.md explains the table.
"""

import argparse
import sys

import every_command
import every_function
import every_template
from timing import Row, Timing, as_installed

KINDS = {"commands": every_command, "functions": every_function, "workbooks": every_template}
LARGER = 10
MOST_GROWTH = 13  # of the time, for ten times the job: a sort, the processor's caches and noise explain this much
LONGEST_SILENCE = 2.5  # seconds: progress is due after 2 s, and starting Python takes a little more


def shown(seconds: float) -> str:
    """A time to two figures or so. Another process's clock ticks every 10 ms."""
    if not seconds:
        return "< 10 ms"
    return f"{seconds:.1f} s" if seconds >= 0.995 else f"{float(f'{seconds * 1000:.2g}'):g} ms"


def growth(usual: Timing, large: Timing) -> float:
    """How many times as long the large job took, leaving out the start of the process."""
    return (large.seconds - large.start) / max(usual.seconds - usual.start, 1e-9)


def measure(row: Row) -> tuple[list[str], list[str]]:
    """A row's three figures, and its faults. A growth that looks too steep is measured a second time."""
    sizes = [row.size, row.size * LARGER] if row.size else [1]
    try:
        timings = [row.time(size) for size in sizes]
        if row.size and growth(*timings) > MOST_GROWTH:
            timings = [min(timing, row.time(size)) for timing, size in zip(timings, sizes, strict=True)]
    except RuntimeError as fault:
        return ["", "", ""], [f"FAILED: {' '.join(str(fault).split())}"]
    figures, faults = [shown(timings[0].seconds), "", ""], []
    if row.size:
        figures[1:] = shown(timings[1].seconds), f"{growth(*timings):.1f}"
        if growth(*timings) > MOST_GROWTH:
            faults.append("GROWS FASTER THAN ITS JOB")
    if (silence := max(timing.silence for timing in timings)) > LONGEST_SILENCE:
        faults.append(f"SILENT FOR {silence:.1f} s")
    return figures, faults


def line(name: str, job: str, figures: list[str], remark: str) -> str:
    """A line of the table, in Markdown."""
    return f"| {name:<26} | {job:<34} | {' | '.join(f'{figure:>9}' for figure in figures)} | {remark} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help="a kind, or a name as the table has it (default: all)")
    parser.add_argument("--seed", type=int, default=1, help="another seed gives other beams")
    options = parser.parse_args()
    print(line("What", "Usual job", ["Usual", "Ten times", "Growth"], "Faults"))
    print(line("---", "---", ["---:"] * 3, "---"))
    sound = True
    with as_installed():
        for kind, module in KINDS.items():
            for name in sorted(module.uncovered()):
                print(line(name, "", ["", "", ""], "NOT COVERED"))
                sound = False
            whole = not options.names or kind in options.names
            for row in module.rows(options.seed, lambda name, whole=whole: whole or name in options.names):
                figures, faults = measure(row)
                job = f"{row.size:,} {row.job}" if row.size else row.job
                print(line(row.name, job, figures, "; ".join(faults)), flush=True)
                sound = sound and not faults
    return int(not sound)


if __name__ == "__main__":
    sys.exit(main())
