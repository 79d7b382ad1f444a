"""Beam lists in, results out. Importing this needs only numpy: a file format's library loads when it is used.

The steps are `read` (a file to cells), `columns` (cells to inputs), `exports` (an analysis program's tables), `numbers`
(inputs to the cases of each beam), `results` (the models on those cases) and `output`.
"""

from shearxl.lists.exports.workbook import join_cells, join_files
from shearxl.lists.numbers.beam_list import BeamList
from shearxl.lists.reading import Range, read_cells, read_file
from shearxl.lists.request import Request
from shearxl.lists.results import Outcome, beside, evaluate_list
from shearxl.lists.results.picked import Picked, describe_beam, pick_beam

__all__ = [
    "BeamList",
    "Outcome",
    "Picked",
    "Range",
    "Request",
    "beside",
    "describe_beam",
    "evaluate_list",
    "join_cells",
    "join_files",
    "pick_beam",
    "read_cells",
    "read_file",
]
