"""Beam lists in, results out. Importing this needs only numpy: a file format's library loads when it is used.

The folders are the steps of the work, in alphabetical order: `files`, `layout`, `meanings`, `numbers`, `outcome` and
`output`. `reading` takes a list through the first four.
"""

from shearxl.lists.numbers.beam_list import BeamList
from shearxl.lists.reading import Range, join_cells, join_files, read_cells, read_file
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
