"""From a grid of cells to inputs. Every cell is used, is known to be harmless, or stops its beam from passing.

`find` has the steps in order. `header`, `rows` and `sheets` find the tables. `choices`, `schema`, `assign` and
`harmless` give each column its meaning. `prose` and `notes` read the rest of the sheet. `units`, `values`, `inputs` and
`actions` make the engine's inputs, and `doubts` says where they could be read less favourably.
"""
