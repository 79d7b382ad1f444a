"""The case that governs each beam, and the links that carry all of its cases."""

import numpy as np

from shearxl.catalogue import find_model
from shearxl.checking import judge
from shearxl.core.arrays import Array
from shearxl.core.groups import greatest_of_each
from shearxl.core.status import Status
from shearxl.engine import BLOCK, assess
from shearxl.members.cases import Cases
from shearxl.members.stations import numbers_in
from shearxl.models.record import Model
from shearxl.progress import Progress, batches
from shearxl.sizing.provide import provide

STAND_IN = "ec2_2004"  # finds the governing case for a model that is too slow to try them all
ABSENT = Status.NOT_APPLICABLE  # the status of a beam when nothing gives an input that is needed


def governing(cases: Cases, model: Model, basis: str, progress: Progress | None = None) -> Array:
    """Each beam's worst case: an error, or else the worst verdict, or else the most shear for its strength."""
    count = len(cases.beam)
    severity = np.zeros(count)
    tried = find_model(STAND_IN) if model.slow or not model.in_cells else model
    for span in batches(count * (count > cases.size), BLOCK, f"Checking every case for {model.id}", progress):
        inputs = cases.inputs(np.arange(span.start, span.stop)) | {"basis": basis}
        check = judge(tried, inputs, ABSENT) if basis == "design" else None
        result = check.result if check is not None else assess(tried, inputs, ABSENT)
        shear = np.nan_to_num(abs(numbers_in(inputs, "VEd", span.stop - span.start)), nan=1.0)
        with np.errstate(all="ignore"):
            used = np.fmax(shear / np.nan_to_num(result.V, nan=1e3), 0 if check is None else check.utilisation)
        rank = np.where(result.codes == Status.ERROR, 3, result.codes >= ABSENT if check is None else check.codes)
        severity[span] = rank * 1e4 + np.minimum(used, 1e3) + shear * 1e-9
    return greatest_of_each(cases.beam, severity, cases.size)


def links_for(cases: Cases, model: Model, wanted: Array) -> list[str]:
    """For each beam that is `wanted`, links that pass in every case, or why none will do."""
    links = np.full(cases.size, "", object)
    batch = np.where(wanted, np.cumsum(np.bincount(cases.beam)) // BLOCK, -1)[cases.beam]  # of whole beams
    for number in np.unique(batch[batch >= 0]):
        index = np.flatnonzero(batch == number)
        rows, groups = np.unique(cases.beam[index], return_inverse=True)
        links[rows] = provide(model, cases.inputs(index), groups)
    return links.tolist()
