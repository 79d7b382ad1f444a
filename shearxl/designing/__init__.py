"""Designing the links of a whole building from its analysis.

`links` poses the problem, has `members.lightest` solve it, and proves the answer with the list's checker. `assumed`
fills what the list lacks, `places` says where its forces act, and `fibres` sets fibres against the links. `job` writes
the `columns`, the `schedule` and the `pack`, which has `drawings` and `working`.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from shearxl.catalogue import find_model
from shearxl.core.status import InputError
from shearxl.designing.fibres import Mix, counts_fibres, read_mixes
from shearxl.designing.job import Design
from shearxl.designing.links import DesignedLinks, pose
from shearxl.lists import BeamList, Request, join_files
from shearxl.models.record import Model
from shearxl.progress import Progress

__all__ = ["Design", "Mix", "design", "design_code", "design_list", "read_mixes"]


def design(
    forces: str | Path,
    beams: str | Path | None = None,
    *,
    code: str,
    mixes: str | Path | None = None,
    cases: Sequence[str] = (),
    share: bool = False,
    job: str = "",
    **inputs: Any,
) -> Design:
    """The lightest links that pass a code, for every beam of an analysis. Raises InputError.

    `forces` is an export, and `beams` the schedule of sizes to join it to. Without `beams`, it is an export whose
    section names give the sizes, or a schedule with its own shears. The other arguments are the options of
    `shearxl design`, and any further ones hold for every beam, as `--set` does: `annex="UK"`, `link_sizes="10 12"`.
    Call `save` on the result to write the schedule.
    """
    model = design_code(code, bool(mixes))
    request = Request(sets=inputs, models=(model.id,), cases=(cases,) if isinstance(cases, str) else tuple(cases))
    table = read_mixes(mixes) if mixes else ()
    listed = join_files(forces, beams, request)
    listed.report.title = job or listed.report.title
    return design_list(listed, model.id, mixes=table, share=share)


def design_list(
    beams: BeamList, code: str, progress: Progress | None = None, mixes: Sequence[Mix] = (), share: bool = False
) -> Design:
    """`design` for a list that has been read. With `share`, beams alike on several storeys get one design."""
    problem = pose(beams, design_code(code, bool(mixes)), share)
    return Design(DesignedLinks(problem, progress), mixes, progress)


def design_code(code: str, with_mixes: bool = False) -> Model:
    """The code of that id. Raises InputError if it cannot do the job."""
    model = find_model(code)
    if not model.checks:
        raise InputError(
            f"{model.id} predicts mean strength, so it cannot design links. Choose a code, such as ec2_2004"
        )
    if with_mixes and not counts_fibres(model):
        raise InputError(f"{model.id} does not count fibres. To compare mixes, choose one that does, such as ec2_2023")
    return model
