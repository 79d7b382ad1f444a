"""Running the analyses of the engine's beams, and saying what they show."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from shearxl.core.arrays import Array, take
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER, STRESS, TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.models.fe.inputs import problems
from shearxl.models.fe.problem import Problem
from shearxl.models.record import Step

if TYPE_CHECKING:
    from shearxl.models.fe.analysis import Analysis, Progress

T = TypeVar("T")

NOTABLE = 1.05  # a load this much over another is worth a note
ENDINGS = ("peak", "plateau", "no peak", "not converged")
STEPS = (
    Step("elements", NUMBER, "Elements in the half beam", ""),
    Step("load_steps", NUMBER, "Steps of deflection, all in equilibrium", ""),
    Step("iterations", NUMBER, "Iterations in all", ""),
    Step("ending", TEXT, "How the curve ended: past a peak, or level on a plateau", ""),
    Step("V_web", FORCE, "Shear at which the web fails", "the greatest until it has opened by web_opening"),
    Step("V_peak", FORCE, "Greatest shear on the whole curve, any arch included", ""),
    Step("deflection", LENGTH, "Deflection under the load, at the strength", ""),
    Step("w_smeared", LENGTH, "Widest smeared crack, at the strength", ""),
    Step("w_discrete", LENGTH, "Greatest separation of the discrete crack, at the strength", ""),
    Step("bar_stress", STRESS, "Greatest stress in the tension steel, at the strength", ""),
    Step("stirrup_stress", STRESS, "Greatest stress in the links, at the strength", ""),
)


def one_to_a_core(function: Callable[..., T], jobs: Sequence[tuple[Any, ...]]) -> Iterator[T]:
    """The results in order. joblib starts fresh processes that do not rerun the user's script, on Windows too."""
    from joblib import Parallel, cpu_count, delayed

    workers = max(min(len(jobs), cpu_count(only_physical_cores=True)), 1)
    return Parallel(workers, return_as="generator", batch_size=1)(delayed(function)(*job) for job in jobs)


def run(problem: Problem, progress: "Progress | None" = None) -> "Analysis":
    """A discrete crack without an angle takes its line from a smeared analysis, which is returned if it fails."""
    from shearxl.models.fe.analysis import analyse  # scipy and scikit-fem are too slow to load with every model

    if problem.crack and np.isnan(problem.crack.angle):
        smeared = analyse(replace(problem, crack=None), progress)
        if np.isnan(smeared.strength):
            return smeared
        angle, offset = smeared.critical_crack()
        problem = replace(problem, crack=problem.crack._replace(angle=angle, offset=offset))
    return analyse(problem, progress)


def strength(beam: Beam, discrete: bool, runner: Callable[[Problem], "Analysis"] = run) -> Array:
    """Each beam's shear at failure in N, from its own analysis, with the steps and notes recorded."""
    rows = np.arange(beam.size) if beam.size else np.intp(0)
    jobs = {}
    for row, problem in problems(beam, discrete):
        flattest = problem.flattest_crack(problem.crack.offset) if problem.crack else 0.0
        if problem.crack and problem.crack.angle < flattest - 0.05:
            text = "a crack at crack_angle = {angle} would run past the support: the flattest that fits is {flattest}"
            beam.not_applicable(rows == row, text, angle=DEGREES(problem.crack.angle), flattest=DEGREES(flattest))
        else:
            jobs[row] = (problem,)
    names = ("V", "last_deflection", "bypassed", "crack_angle", "crack_offset", *(step.symbol for step in STEPS))
    table = np.full((len(names), beam.size or 1), np.nan)
    for row, analysis in zip(jobs, one_to_a_core(runner, list(jobs.values())), strict=True):
        table[:, row] = _summary(analysis)
    found = {name: column if beam.size else take(column, 0) for name, column in zip(names, table, strict=True)}
    V = found.pop("V")
    last = LENGTH(found.pop("last_deflection"))
    ending = found.pop("ending")
    beam.not_applicable(
        np.isnan(V) & (ending == ENDINGS.index("not converged")),
        "the analysis did not converge beyond a deflection of {last}, so it gives no strength: try another "
        "element_size",
        last=last,
    )
    beam.not_applicable(
        np.isnan(V) & (ending == ENDINGS.index("no peak")),
        "the load had not passed a peak at a deflection of {last}, so the analysis gives no strength",
        last=last,
    )
    web, peak = FORCE(found["V_web"]), FORCE(found["V_peak"])
    beam.note_beside_pass(found["V_peak"] > NOTABLE * V, "a later arch carries {peak}, which does not count", peak=peak)
    beyond = (V > NOTABLE * found["V_web"]) & ~beam.has_stirrups
    beam.note_beside_pass(
        beyond & beam.has_fibres, "the web fails at {web}, and the fibres or an arch carry the rest", web=web
    )
    beam.note_beside_pass(beyond & ~beam.has_fibres, "the web fails at {web}, and an arch carries the rest", web=web)
    beam.note_beside_pass(found["bar_stress"] >= 0.999 * beam.fy, "the tension steel yields, so flexure may govern")
    beam.note_beside_pass(
        found.pop("bypassed") == 1, "at failure, smeared cracks are over twice as wide as the discrete one"
    )
    beam.record(**found, ending=Words(ENDINGS, np.nan_to_num(ending).astype(int)))
    return V


def _summary(analysis: "Analysis") -> tuple[float, ...]:
    problem, peak = analysis.problem, analysis.at_peak
    return (
        analysis.strength,
        analysis.deflection[-1],
        bool(problem.crack) and analysis.at_end.opening.max() < analysis.at_end.width.max() / 2,
        *(problem.crack[:2] if problem.crack else (np.nan, np.nan)),
        len(analysis.corners),
        len(analysis.shear) - 1,
        analysis.iterations,
        ENDINGS.index(analysis.ending),
        analysis.web_failure.shear,
        analysis.peak.shear,
        analysis.failure.deflection,
        peak.width.max(),
        peak.opening.max() if problem.crack else np.nan,
        peak.bar_stress,
        peak.stirrup_stress if problem.stirrups else np.nan,
    )
