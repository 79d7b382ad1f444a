"""What sets a resistance."""

from enum import IntEnum

import numpy as np

from shearxl.core.arrays import MANY, Array, minimum, where
from shearxl.core.units import TEXT
from shearxl.inputs.beam import Beam, Words
from shearxl.models.record import Step


class Branch(IntEnum):
    """An index into `BRANCHES`."""

    CONCRETE = 0
    MINIMUM = 1
    CONCRETE_AND_FIBRES = 2
    LINKS = 3
    CONCRETE_AND_LINKS = 4
    FIBRES_AND_LINKS = 5
    ALL_THREE = 6
    LINKS_AND_CRUSHING = 7
    CRUSHING = 8
    TORSION = 9
    NEAR_LOAD = 10
    STRUT_AND_TIE = 11


BRANCHES = (
    "concrete",
    "minimum concrete resistance",
    "concrete and fibres",
    "links",
    "concrete and links",
    "fibres and links",
    "concrete, fibres and links",
    "links and crushing together",
    "crushing",
    "what the torsion leaves",
    "the relief for a load near the support",
    "the strut and tie",
)
GOVERNS = Step("governs", TEXT, "What sets the resistance", "")


def choose(beams: Array | bool, one: Array | int, other: Array | int) -> Array:
    """`where` for branches, which on many beams is quicker as arithmetic on bytes."""
    if type(beams) is np.ndarray:
        first, second = (np.int8(int(side)) if isinstance(side, int) else side for side in (one, other))
        return second + beams * (first - second)
    return where(beams, one, other) if type(beams) in MANY else (one if beams else other)  # type: ignore[return-value]


def governs(beam: Beam, branch: Array | int) -> None:
    """Put the branch into the working."""
    beam.record(governs=Words(BRANCHES, branch))


def sum_of(links: Array | bool, fibres: Array | bool = False) -> Array:
    """The branch where the concrete's share is added to those of any links and fibres."""
    with_links = choose(fibres, Branch.ALL_THREE, Branch.CONCRETE_AND_LINKS)
    return choose(links, with_links, choose(fibres, Branch.CONCRETE_AND_FIBRES, Branch.CONCRETE))


def up_to_crushing(V: Array, branch: Array, V_max: Array) -> tuple[Array, Array]:
    """A resistance and its branch, as far as the web does not crush first."""
    return minimum(V, V_max), choose(V_max < V, Branch.CRUSHING, branch)
