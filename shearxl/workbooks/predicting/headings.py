"""Cell formulas that find a table's columns by their headings, so that it may be pasted in any order.

They are written by hand, from the engine's names and aliases of the inputs. A heading is known only if it has no unit
or the input's own, in SI.
"""

from collections.abc import Callable, Iterable, Mapping

from openpyxl.utils import get_column_letter

from shearxl.inputs.table import INPUTS, MEANS
from shearxl.validation.own_tests import FAILURE_HEADINGS
from shearxl.workbooks.kit import Column
from shearxl.workbooks.predicting.working import Working, columns_of, first_of

WIDTH = 40  # columns that are read
OWN, UNKNOWN = "not used", "unknown"  # what a column is read as, if it is no input
OTHER_HEADINGS = {
    "id": ("mark", "name", "beam", "specimen", "test", "label"),
    "failure": FAILURE_HEADINGS,
    "dosage": ("fibre dosage", "fibre content"),
    OWN: ("description", "date", "cast", "series", "source", "reference", "assumed", "note", "notes", "remarks"),
}
SWAPS = dict.fromkeys(" _.,/[]()", "") | {"\n": "", "³": "3", "²": "2", "ρ": "rho", "*": "#", "?": "#"}


def _key(text: str) -> str:
    text = text.lower()
    for old, new in SWAPS.items():
        text = text.replace(old, new)
    return text


def _key_formula(cell: str) -> str:
    text = f"LOWER({cell})"
    for old, new in SWAPS.items():
        sought = "CHAR(10)" if old == "\n" else f'"{old}"'
        text = f'SUBSTITUTE({text},{sought},"{new}")'
    return text


def _known_headings(names: Iterable[str], means: bool) -> dict[str, str]:
    """What each key stands for."""
    found: dict[str, str] = {}
    for name in (*names, OWN):
        words, units = [name, *OTHER_HEADINGS.get(name, ())], [""]
        if spec := INPUTS.get(name):
            others = [mean for mean, of in MEANS.items() if means and of == name] + [spec.takes] * (
                name in ("Asl", "Asv")
            )
            words += [*spec.aliases, *others, *(alias for other in others for alias in INPUTS[other].aliases)]
            units += [spec.kind.si.label or "-", *["N/mm2"] * (spec.kind.si.label == "MPa")]
        found = {_key(word + unit): name for word in words for unit in units} | found
    return found


class Headed:
    """A table of the user's, whose first row has the headings. `on` puts its range in place of the `#` in a formula.

    After `lay_out`, the table `columns` has `letter`, `heading` and `name` (what the column is read as).
    `columns.unread` lists the headings that were not understood, `columns.slip` says why the table cannot be read,
    and `overflow` is whether it has entries beyond the rows and columns that are read.
    """

    def __init__(self, names: Iterable[str], on: Callable[[str], str], means: bool = False) -> None:
        self.names = list(names)
        self.on = on
        self.means = means  # whether fcm may stand for fc and so on, which it may not where a code reads the table

    def _cell(self, row: str, column: str) -> str:
        return self.on(f'IF(ISBLANK(INDEX(#,{row},{column})),"",INDEX(#,{row},{column}))')

    def value(self, name: str) -> str:
        """A formula for an input of the beam whose `number` the row has."""
        return f'IF(at.{name}=0,"",{self._cell("number+1", f"at.{name}")})'

    def places(self, names: Iterable[str], first_row: int) -> dict[str, str]:
        """Formulas for the words that name the cells of that beam."""
        row = f"(number+{first_row - 1})"
        return {name: f'IF(at.{name}=0,"row ","cell "&letter.{name})&{row}' for name in names}

    def lay_out(
        self, working: Working, room: int, needed: Iterable[tuple[str, ...]], chosen: str = '""', advice: str = ""
    ) -> None:
        """Of each group in `needed`, one column must be there. `chosen` is what the user says column `number` is."""
        known = _known_headings(self.names, self.means)
        guess = f'IF(key="","{UNKNOWN}",IFERROR(INDEX(known.name,MATCH(key,known.key,0)),"{UNKNOWN}"))'
        spare = f'OR(name="",name="{OWN}",name="{UNKNOWN}",name="id")'
        unknown = f'IF(name="{UNKNOWN}",", "&letter&IF(heading="",""," ("&heading&")"),"")'
        formulas: Mapping[str, str | list[str]] = {
            "letter": [f'"{get_column_letter(place + 1)}"' for place in range(WIDTH)],
            "heading": f'IFERROR({self._cell("1", "number")}&"","")',
            "key": _key_formula("heading"),
            # Beyond a sheet's last column, LibreOffice 7.4 counts that column again. By then no entries are left.
            "left": [self.on("COUNTA(#)-COUNTA(INDEX(#,1,0))"), *["prev.left-prev.filled"] * (WIDTH - 1)],
            "filled": f"MIN(left,{self.on('COUNTA(INDEX(#,0,number))-IF(ISBLANK(INDEX(#,1,number)),0,1)')})",
            "name": f'IF(filled=0,"",IF({chosen}<>"",{chosen},{guess}))',
            "twice": f"IF({spare},0,IF(COUNTIF(columns.name,name)>1,1,0))",
            "unknown": [unknown, *[f"prev.unknown&{unknown}"] * (WIDTH - 1)],
        }
        working.add("columns", "What each column is read as", columns_of(formulas), WIDTH)
        working.add(
            "entries", "Entries in each row", columns_of({"count": self.on("COUNTA(INDEX(#,number+1,0))")}), room
        )
        values = {f"at.{name}": f'IFERROR(MATCH("{name}",columns.name,0),0)' for name in self.names}
        values |= {f"letter.{name}": f'IF(at.{name}=0,"",INDEX(columns.letter,at.{name}))' for name in self.names}
        twice = f'"two columns are read as "&INDEX(columns.name,MATCH(1,columns.twice,0))&", so rename one{advice}"'
        slips = {"SUM(columns.twice)>0": twice}
        for group in needed:
            missing = f'"no column with values is read as {" or ".join(group)}, so give one that heading{advice}"'
            slips[f"{'+'.join(f'at.{name}' for name in group)}=0"] = missing
        values |= {
            "columns.slip": first_of(slips, '""'),
            "columns.unread": "MID(columns.unknown.last,3,200)",
            "overflow": "columns.left.1>MIN(SUM(columns.filled),SUM(entries.count))",
        }
        working.values("Where each input is", values)
        keys = {"key": Column("Heading", list(known)), "name": Column("Read as", list(known.values()))}
        working.add("known", "The headings that are known, without spaces, brackets and stops", keys)
