"""From a grid of cells to inputs. Every cell is used, is known to be harmless, or stops its beam from passing.

`find` has the steps in order. `header`, `rows` and `blocks` find the tables on a sheet. `choices`, `assign` and
`harmless` give each column its meaning, from the `words` that we know. `prose` and `notes` read the rest of the sheet.
`units`, `values` and `inputs` make the engine's inputs, and `doubts` says where they could be read less favourably.
`unread` accounts for the words that are left, and `missing` for a list that cannot be used.
"""

from shearxl.lists.columns.choices import UNITS, columns_headed
from shearxl.lists.columns.choices import meanings as MEANINGS
from shearxl.lists.columns.column import NOISE, Column
from shearxl.lists.columns.find import DOUBTS, STATEMENTS, UNREAD, UNSCHEDULED
from shearxl.lists.columns.headings import Heading
from shearxl.lists.columns.missing import needs
from shearxl.lists.columns.notes import GOVERNING
from shearxl.lists.columns.table import Table
from shearxl.lists.columns.unread import BETWEEN
from shearxl.lists.columns.vocabulary import ACTIONS, spec_of

__all__ = [
    "ACTIONS", "BETWEEN", "DOUBTS", "GOVERNING", "MEANINGS", "NOISE", "STATEMENTS", "UNITS", "UNREAD", "UNSCHEDULED",
    "Column", "Heading", "Table", "columns_headed", "needs", "spec_of",
]  # fmt: skip
