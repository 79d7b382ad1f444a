"""Cell formulas that read bars such as `4H25` and links such as `H8@200`.

They are written by hand, because the engine reads text with regular expressions. They take the commonest forms, and
tests/workbooks/test_notation.py holds them to the engine. A text is accepted only if the numbers found in it spell it
again. Any other is passed on as it is, so that the sheet's check of its inputs refuses it.
"""

from collections.abc import Mapping

from shearxl.inputs.bars import CLOSEST, GRADES, USUAL_LEGS
from shearxl.inputs.notation import MOST_LEGS

TYPED = ("Asl", "db", "Asv", "s", "fyv")  # the inputs that the texts fill
BARS_HELP = "write bars such as 4H25 or 2H25+2H20, or their area in mm²"
LINKS_HELP = "write links such as H8@200 or 4L-H10@150, or the area of all their legs in mm²"
TWO_SPACINGS = "the links have one spacing and s has another, so clear s"
_LETTERS = dict.fromkeys("TNYRBDØΦ", "H") | {"-H": "H"}


def _tidied(cell: str, swaps: Mapping[str, str], signs: str) -> str:
    """In capitals, with H for any bar's letter, and without the spaces around `signs`."""
    text = f"UPPER(TRIM({cell}))"
    spaces = {spaced: sign for sign in signs for spaced in (f" {sign}", f"{sign} ")}
    for old, new in (*swaps.items(), *spaces.items()):
        text = f'SUBSTITUTE({text},"{old}","{new}")'
    return f'IF(ISTEXT({cell}),IF({cell}="","",{text}),"")'


def _whole(text: str) -> str:
    return f"IFERROR(INT(1*{text}),0)"


def _bars(Asl: str, db: str) -> dict[str, str]:
    found = {
        "bars.text": _tidied(Asl, _LETTERS, "H+"),
        "bars.one": 'LEFT(bars.text,FIND("+",bars.text&"+")-1)',
        "bars.two": "MID(bars.text,LEN(bars.one)+2,99)",
    }
    for group in ("one", "two"):
        found[f"count.{group}"] = _whole(f'LEFT(bars.{group},FIND("H",bars.{group})-1)')
        found[f"size.{group}"] = _whole(f'MID(bars.{group},FIND("H",bars.{group})+1,9)')
    spelt = 'count.one&"H"&size.one&IF(count.two>0,"+"&count.two&"H"&size.two,"")'
    sizes = "size.one>=4,MAX(size.one,size.two)<=60,OR(count.two=0,size.two>=4)"
    squares = "(count.one*size.one^2+count.two*size.two^2)"
    return found | {
        "bars.read": f"AND(count.one>0,{sizes},bars.text={spelt})",
        "in_Asl": f'IF(bars.read,PI()/4*{squares},IF(ISBLANK({Asl}),"",{Asl}))',
        "in_db": f'IF(bars.read,{squares}/(count.one*size.one+count.two*size.two),IF(ISBLANK({db}),"",{db}))',
    }


def _links(Asv: str, s: str, fyv: str) -> dict[str, str]:
    spelt = 'IF(links.legs>0,links.legs,"")&"H"&links.size&"@"&links.s'
    limits = f"links.legs>=0,links.legs<={MOST_LEGS},links.size>=4,links.size<=40,links.s>={CLOSEST}"
    grade = '""'
    for letter, (strength, _) in GRADES.items():
        grade = f'IF(ISNUMBER(FIND("{letter}",UPPER({Asv}))),{strength:g},{grade})'
    area = f"IF(links.legs>0,links.legs,{USUAL_LEGS})*PI()/4*links.size^2"
    return {
        "links.text": _tidied(Asv, _LETTERS | {"LH": "H", "-": "@", "/": "@"}, "H@"),
        "links.legs": _whole('LEFT(links.text,FIND("H",links.text)-1)'),
        "links.size": _whole('MID(LEFT(links.text,FIND("@",links.text)-1),FIND("H",links.text)+1,9)'),
        "links.s": _whole('MID(links.text,FIND("@",links.text)+1,9)'),
        "links.read": f"AND({limits},links.text={spelt})",
        "links.none": f'IFERROR(OR(TRIM({Asv})="",TRIM({Asv})="none",TRIM({Asv})="-"),FALSE)',
        "links.clash": f'IFERROR(AND(links.read,TRIM({s})<>"",{s}<>0,{s}<>links.s),TRUE)',
        "in_Asv": f'IF(links.read,{area},IF(links.none,"",{Asv}))',
        "in_s": f'IF(links.clash,"two spacings",IF(links.read,links.s,IF(ISBLANK({s}),"",{s})))',
        "in_fyv": f'IF(TRIM({fyv})="",IF(links.read,{grade},""),{fyv})',
    }


def reading(typed: Mapping[str, str]) -> dict[str, str]:
    """Formulas by their symbols, each without its `=`, that give `in_<name>` for the names in TYPED.

    `typed` has the symbols of the cells that the user fills in, for those of the names that the sheet has. The last
    formula is `drawn.help`: what to do about a text that was not read, after a semicolon, or else empty text.
    """
    cells = {name: typed.get(name, '""') for name in TYPED}
    found = _bars(cells["Asl"], cells["db"])
    helps = [f'IF(OR(bars.read,bars.text=""),"","; {BARS_HELP}")']
    if "Asv" in typed:
        found |= _links(cells["Asv"], cells["s"], cells["fyv"])
        helps += [f'IF(OR(links.read,links.none,links.text=""),"","; {LINKS_HELP}")']
        helps += [f'IF(links.clash,"; {TWO_SPACINGS}","")']
    return found | {"drawn.help": "&".join(helps)}
