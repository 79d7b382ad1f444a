"""The relief near a support: a spread load within d of its face goes straight to it, and needs no links."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.members.stations import ROUNDING, SLOPE_TOLERANCE, Stations
from shearxl.models.record import Model
from shearxl.sizing.stock import AMPLE_SIDE_RATIO, LINKS, SIDE_BARS, ample_links
from shearxl.sizing.trials import Trials

# How far from the face the shear may be taken, over d. The depth dv of CSA and AS is at least 0.9 d.
REACH = {
    **dict.fromkeys(("aci318", "ec2_2004", "ec2_2023", "is456", "mc2010", "mc2010_mcft"), 1.0),
    **dict.fromkeys(("as3600", "csa_a23"), 0.9),
}
THICK_LINK = 16.0  # mm: d is taken with this bar, so that the relief holds for any links


def relieved_shear(stations: Stations, code: Model) -> Array:
    """VEd for each row, with the shear at d from a support's face in the place of any that is nearer.

    A load case gets this relief at an end where `support_width` is given, its diagram shows no point load within that
    distance, there is no axial tension, and the section at the support can carry the whole of its own shear without
    crushing or failing its bars. The relief does not depend on the links.
    """
    shear = stations.numbers("VEd").copy()
    if code.id not in REACH or "support_width" not in stations.inputs:
        return shear
    rows = np.flatnonzero(stations.numbers("support_width") > 0)
    if rows.size:
        some = stations.take(rows)
        some = some.with_inputs({"span": stations.lengths[some.member]})
        mirrored = some.take(np.arange(len(some))[::-1])
        mirrored = Stations(mirrored.member, mirrored.diagram, mirrored.numbers("span") - mirrored.x, mirrored.inputs)
        most = np.fmin(_most_shear(some, code), _most_shear(mirrored, code)[::-1])
        shear[rows] = np.where(abs(shear[rows]) > most, np.copysign(most, shear[rows]), shear[rows])
    return shear


def _most_shear(stations: Stations, code: Model) -> Array:
    """For each row near the left support, the shear to design for. It is NaN where there is no relief."""
    most, diagrams = np.full(len(stations), np.nan), stations.diagrams
    if not len(diagrams.rows):
        return most
    first = np.flatnonzero(np.diff(diagrams.number, prepend=-1))
    support = stations.take(diagrams.rows[first])
    depth, holds = _at_the_support(support, code)
    critical = support.numbers("support_width") / 2 + REACH[code.id] * depth
    holds &= critical < stations.lengths[support.member] / 2

    near = diagrams.x <= critical[diagrams.number]
    last = first + np.maximum(np.bincount(diagrams.number, near).astype(int) - 1, 0)  # the last entry that is near
    drop, step = abs(diagrams.change("VEd")), diagrams.step
    with np.errstate(invalid="ignore", divide="ignore"):
        beyond = np.roll(np.where(step > 0, drop / step, np.nan), -1)[last]  # the load on the next interval
    spread = drop <= (1 + 2 * SLOPE_TOLERANCE) * beyond[diagrams.number] * step + 2 * ROUNDING
    pulled = diagrams.actions.get("NEd", np.zeros(len(near))) < 0
    holds &= near[first] & (np.bincount(diagrams.number, near & (~spread | pulled)) == 0)

    shear = abs(diagrams.actions["VEd"][last])
    if (straight := np.flatnonzero(holds & diagrams.straight[last])).size:
        shear[straight] = abs(diagrams.between(last[straight], critical[straight])[1]["VEd"])
    most[diagrams.rows] = np.where(near & holds[diagrams.number], shear[diagrams.number], np.nan)
    return most


def _at_the_support(support: Stations, code: Model) -> tuple[Array, Array]:
    """For each row, d in the user's units, and whether ample links would carry its whole shear."""
    given = Trials.of(code, support.inputs)
    read = given.given("b", "h", "fyv")
    steel = {"fyv": np.nan_to_num(read["fyv"], nan=400.0), "Asl_T": AMPLE_SIDE_RATIO * read["b"] * read["h"]}
    trials = given.without((*LINKS, *SIDE_BARS))
    found = trials.values(given.group, ample_links(read["b"], THICK_LINK) | steel, "d")
    return found["d"] / LENGTH.unit(support.system).size, found["outcome"] < Verdict.FAIL
