"""What to use for a beam that a model does not cover. tests/models/test_estimate.py holds the figures to the tests."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import Status
from shearxl.inputs.beam import Beam
from shearxl.models.defaults import STEEL_BARS
from shearxl.models.fibre_stress import UHPC_FROM

USE_ESTIMATE = "use estimate"
UHPC = (
    "for UHPC, estimate comes closest: test/estimate is 1.0 with a COV of 0.09 on 21 small beams, which set its factor"
)
FIBRE = "estimate covers more fibre beams: test/estimate is 1.0 with a COV of 0.19 on 126 tests"
PLAIN = "estimate covers beams without fibres"


def name_a_better_model(beam: Beam, outside: Array) -> None:
    """Tell the beams that are `outside` a model's range what covers their kind of concrete, or comes closest."""
    outside = outside & np.logical_not(STEEL_BARS.excludes(beam))  # which estimate does not cover
    fibres = beam.has_fibres
    strong = beam.fc > UHPC_FROM
    beam.note_only(Status.OK, outside & strong & (fibres | (beam.Vf != 0)), UHPC)
    beam.note_only(Status.OK, outside & ~strong & fibres, FIBRE)
    beam.note_only(Status.OK, outside & ~strong & ~fibres, PLAIN)
