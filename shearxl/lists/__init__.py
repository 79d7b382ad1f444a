"""Beam lists in, results out. Importing this needs only numpy: a file format's library loads when it is used.

The steps are `read` (a file to cells), `columns` (cells to inputs), `exports` (an analysis joined to a schedule),
`beam_list` (inputs to the cases of each beam), `results` (the models on those cases) and `output`.
"""

from shearxl.lists.beam_list import BeamList
from shearxl.lists.reading import Range, join_cells, join_files, read_cells, read_file
from shearxl.lists.request import Request
from shearxl.lists.results.columns import Outcome, beside, evaluate_list
from shearxl.lists.results.picked import describe_beam, pick_beam

__all__ = [
    "BeamList", "Outcome", "Range", "Request", "beside", "describe_beam", "evaluate_list", "join_cells", "join_files",
    "pick_beam", "read_cells", "read_file",
]  # fmt: skip
