"""The worksheet functions as named formulas, each from its model's traced code."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from shearxl.catalogue import models
from shearxl.codes.parts.settings import SAFETY_FACTORS
from shearxl.codes.verdict import checked
from shearxl.core.arrays import Array
from shearxl.core.units import System
from shearxl.inputs.beam import Beam
from shearxl.inputs.effects import assume_mild_links
from shearxl.inputs.table import COMPRESSION_STEEL, INPUTS, STAND_INS, derivable
from shearxl.models.hinge.points import POINTS
from shearxl.models.record import Model
from shearxl.tracing import Case, Cell, Program, Run, entered, specs_of
from shearxl.tracing.spelling import quoted
from shearxl.udfs import FUNCTIONS
from shearxl.workbooks.named.stages import ROW, InputChecks, Stages
from shearxl.workbooks.named.syntax import (
    LONGEST_COMMENT,
    LONGEST_FORMULA,
    Definition,
    in_file,
    let,
    parameter,
    with_shared_texts,
)

MODEL_OF = {
    "SHEAR_SEGMENTAL": "segmental",
    "CSMF": "csmf",
    "CSMF_SIMPLE": "csmf_simple",
    "SHEAR_RANKINE": "rankine",
    "SHEAR_PLASTIC": "plastic",
    "SHEAR_STM": "stm",
    "HINGE_POINTS": "hinge",
}
CODE = "SHEAR_CODE"
# These follow the add-in's arguments, so that they can be ranges, and no number in a cell has to become text.
FURTHER = ("VEd", "MEd", "cover", "bar_count", "db", "legs", "dbv", "MEd_max", "NEd", "TEd")
DRAWN = ("cover", "bar_count", "db", "layers", "dbv", "legs")
NATIONAL = ("alpha_cc", "cot_theta", "cot_theta_max", *SAFETY_FACTORS)
IN_INCHES = ("aci318", "aashto_uhpc")  # these also take units=US
BUDGET = 1_800_000  # characters in all the names, which every workbook that uses them must carry and load
MOST_BEAMS = 20_000  # in one call, so that a whole column is refused at once
VALUE, CHECK, VERDICT = "", ".CHECK", ".VERDICT"  # what a name may end in

SHARED = (
    Definition(
        "SX_at",
        "LAMBDA(cells,down,across,LET(one,IF(ROWS(cells)*COLUMNS(cells)=1,cells,"
        'INDEX(cells,MIN(down,ROWS(cells)),MIN(across,COLUMNS(cells)))),IF(ISBLANK(one),"",one)))',
    ),
    Definition(
        "SX_misfit",
        "LAMBDA(cells,down,across,OR(AND(ROWS(cells)>1,ROWS(cells)<down),AND(COLUMNS(cells)>1,COLUMNS(cells)<across)))",
    ),
    Definition("SX_none", 'LAMBDA(one,IF(ISNUMBER(one),IF(one=0,"",one),one))'),
    Definition(
        "SX_tidy", 'LAMBDA(options,SUBSTITUTE(SUBSTITUTE(";"&SUBSTITUTE(options," ","")&";",";;",";"),";;",";"))'
    ),
    Definition(  # 1,200 could be either of two numbers, so it stays text and is refused
        "SX_option",
        'LAMBDA(options,name,LET(start,IFERROR(SEARCH(";"&name&"=",options),0)+LEN(name)+2,IF(start=LEN(name)+2,"",'
        'LET(word,MID(options,start,FIND(";",options,start)-start),IF(OR(word="",AND(LEFT(RIGHT(word,4),1)=",",'
        'LEFT(word,2)<>"0,")),word,IFERROR(NUMBERVALUE(SUBSTITUTE(word,",","."),".",","),word))))))',
    ),
    Definition("SX_either", 'LAMBDA(one,other,IF(other="",one,IF(one="",other,"given twice")))'),
    Definition("SX_refuse", 'LAMBDA(show,why,IF(show="",#VALUE!,IF(show=".VERDICT","incomplete: ","")&"error: "&why))'),
)


class Signature(NamedTuple):
    """A function's arguments: the add-in's, and for a code the actions and the drawing's numbers after them."""

    name: str
    arguments: tuple[str, ...]
    optional: frozenset[str]

    @classmethod
    def of(cls, name: str) -> "Signature":
        """The arguments of the worksheet function with this name, and which of them may be left out."""
        own = FUNCTIONS[name].arguments
        more = FURTHER if name == CODE else ()
        return cls(name, (*(a.name for a in own), *more), frozenset({a.name for a in own if a.optional} | set(more)))

    @property
    def parameters(self) -> str:
        """The arguments' names in a formula, separated by commas, to pass them on."""
        return ",".join(map(parameter, self.arguments))

    @property
    def declared(self) -> str:
        """The arguments as a LAMBDA lists them, with the optional ones in square brackets."""
        return ",".join(f"[{parameter(name)}]" if name in self.optional else parameter(name) for name in self.arguments)


def option_names(model: Model, signature: Signature) -> list[str]:
    """What `options` may give: the inputs that are not arguments, the model's choices, and a code's factors."""
    names = [*model.inputs, *(DRAWN if model.rules else ()), "extrapolate"]
    names += [name for name in FURTHER if name in signature.arguments]
    left_out = {
        *STAND_INS,
        *(() if model.rules else COMPRESSION_STEEL),
        "db_max",
        *(set(signature.arguments) - set(FURTHER)),
    }
    left_out |= set() if model.rules else set(DRAWN) - {*model.optional, *(step.symbol for step in model.steps)}
    specs = [model.specs[name] for name in dict.fromkeys(names) if name not in left_out]
    return [spec.name for spec in specs if spec.choices or (spec.is_number and spec.name in (*INPUTS, *NATIONAL))]


def _one_beam(model: Model, signature: Signature, system: System, checks: InputChecks) -> list[Definition]:
    """`SX_<model>(show, arguments)`, for single values, and the stages that it calls."""
    options = option_names(model, signature)
    names = [*dict.fromkeys([*(name for name in signature.arguments if name in INPUTS), *options])]
    program = Program(system)
    required = set(model.required) - derivable(options)
    inputs = entered(program, specs_of([model], names), required)
    case = Case(program, [_resistance_alone(model), model] if model.rules else [model], inputs, working=False)
    run = case.each_run[0]
    verdict = case.each_run[-1].verdict
    fault = program.declare(run.fault, "fault")
    values = _hinge_cells(case, run) if signature.name == "HINGE_POINTS" else [run.V]
    program.cells()

    prefix = f"SX_{model.id}" + ("_US" if system == "US" else "")
    wanted = [fault, *values, run.check, *filter(None, [verdict])]
    stages = Stages(prefix, list(program.inputs.values()), wanted, checks)
    solved = stages.reach([fault, *values], "given")
    error = f'IF(LEFT({stages.read(fault)},3)="not",NA(),#VALUE!)'
    value = _hinge_table(stages, values) if values != [run.V] else stages.read(run.V)
    words = stages.reach([run.check], ROW)
    text = stages.read(run.check, "noted")
    if verdict:
        judged = stages.reach([verdict], "noted")
        sound = f'IFERROR({stages.read(verdict, judged)},"incomplete: the formulas fail for this beam")'
        text = f'IF(show="{CHECK}",{text},{sound})'
    answer = let(
        {ROW: solved}, f'IF(show="",IF({stages.read(fault)}="",{value},{error}),{let({"noted": words}, text)})'
    )

    def entry(name: str) -> str:
        own = parameter(name)
        if name in options:
            return f"SX_either({own},option_{name})" if name in signature.arguments else f"option_{name}"
        return f"SX_none({own})" if name in signature.optional else own

    known = [*options, *(["units"] if model.rules else [])]
    read = {"listed": "SX_tidy(options)"} | {f"option_{name}": f'SX_option(listed,"{name}")' for name in known}
    read["found"] = "+".join(f'(option_{name}<>"")' for name in known)
    read["given"] = f"HSTACK({','.join(map(entry, names))})"
    refusal = quoted(f"the options must read name=value; name=value, with names from {', '.join(known)}")
    body = f'IF(found<LEN(listed)-LEN(SUBSTITUTE(listed,";",""))-1,SX_refuse(show,{refusal}),{answer})'
    return [Definition(prefix, f"LAMBDA(show,{signature.parameters},{let(read, body)})"), *stages.definitions]


def _resistance_alone(code: Model) -> Model:
    """The code without its rules, which gives no number where only a verdict allows for an input, such as TEd."""
    bare = models()[code.id]

    def solve(beam: Beam) -> Array:
        beam.need("fyv", beam.has_stirrups, "with links")
        assume_mild_links(beam)  # no beam is left for this, but the formulas are then those of the verdict, and shared
        return bare.solve(beam)

    return replace(bare, solve=solve)


def _hinge_cells(case: Case, run: Run) -> list[Cell]:
    steps = {step.symbol: step for step in run.model.steps}
    symbols = [f"{column}_{key}" for key in POINTS for column in ("V", "gamma", "delta")]
    return [case.declare(run.beam.steps[symbol], symbol, steps[symbol].kind) for symbol in symbols]


def _hinge_table(stages: Stages, cells: Sequence[Cell]) -> str:
    rows = []
    for place, name in enumerate(POINTS.values()):
        point = [stages.read(cell) for cell in cells[3 * place : 3 * place + 3]]
        shown = ",".join(f'IF(ISNUMBER({point[2]}),{part},"")' for part in point)
        rows.append(f"HSTACK({quoted(name)},{shown})")
    return let({"points": f"VSTACK({','.join(rows)})"}, 'IF(points="",NA(),points)')


def codes() -> list[Model]:
    """The record of each model that gives a verdict, with its checks."""
    return [checked(model) for model in models().values() if model.checks]


def _any_code(signature: Signature, checks: InputChecks) -> Iterator[Definition]:
    formula = f'SX_refuse(show,"the code is not one of {", ".join(code.id for code in codes())}")'
    inches = f'SX_refuse(show,"units must be SI, or US for {" and ".join(IN_INCHES)}")'
    for code in reversed(codes()):
        yield from _one_beam(code, signature, "SI", checks)
        formula = f'IF(chosen="{code.id}",SX_{code.id}(show,{signature.parameters}),{formula})'
        if code.id in IN_INCHES:
            yield from _one_beam(code, signature, "US", checks)
            inches = f'IF(AND(units="US",chosen="{code.id}"),SX_{code.id}_US(show,{signature.parameters}),{inches})'
    names = {"chosen": "TRIM(code)", "units": 'SX_option(SX_tidy(options),"units")'}
    body = let(names, f'IF(OR(units="",units="SI"),{formula},{inches})')
    yield Definition("SX_code", f"LAMBDA(show,{signature.parameters},{body})")


def _over_ranges(signature: Signature, one_beam: str) -> Definition:
    """`SX_each_<function>(show, arguments)`: a result for each beam, in the shape of the arguments."""
    names = [parameter(name) for name in signature.arguments]
    shape = {
        "down": f"MAX({','.join(f'ROWS({name})' for name in names)})",
        "across": f"MAX({','.join(f'COLUMNS({name})' for name in names)})",
        "one_": f"LAMBDA(i,j,{one_beam}(show,{','.join(f'SX_at({name},i,j)' for name in names)}))",
    }
    misfit = f"OR({','.join(f'SX_misfit({name},down,across)' for name in names)})"
    many = "MAKEARRAY(down,across,LAMBDA(i,j,one_(i,j)))"
    if signature.name == "HINGE_POINTS":
        many = f'IF(show="",#VALUE!,{many})'  # each beam's answer is a table
    many = f'IF({misfit},SX_refuse(show,"the sizes of the ranges do not match"),{many})'
    whole = f'SX_refuse(show,"give the rows that hold beams, at most {MOST_BEAMS}, and not whole columns")'
    body = let(shape, f"IF(down*across=1,one_(1,1),IF(down*across>{MOST_BEAMS},{whole},{many}))")
    return Definition(f"SX_each_{signature.name}", f"LAMBDA(show,{signature.parameters},{body})")


def summary(name: str, ending: str) -> str:
    """The comment that Excel shows for the named formula with this ending."""
    if ending == CHECK:
        return f"The status of SX.{name} with the same arguments, and any warning or the cause of an error."
    if ending == VERDICT:
        return "Whether the beam satisfies the code: pass, incomplete or fail, with the reason. It needs VEd."
    first = FUNCTIONS[name].summary.split(". ")[0].split(": ")[0].split(" as 5")[0]
    last = f"SX.{name}{VERDICT} is the check." if name == CODE else "Not a design resistance."
    return f"{first}. {last} SX.{name}{CHECK} tells the range."[:LONGEST_COMMENT]


def endings(name: str) -> tuple[str, ...]:
    """The suffixes of a function's named formulas: its value, its check and, for a code, its verdict."""
    return (VALUE, CHECK, VERDICT) if name == CODE else (VALUE, CHECK)


def definitions() -> list[Definition]:
    """Every named formula. Raises ValueError for one that is too long, or for too many characters in all."""
    checks = InputChecks()
    found = with_shared_texts([*SHARED, *_functions(checks), *checks.definitions])
    lengths = {name: len(in_file(formula)) for name, formula, _ in found}
    if long := [name for name, length in lengths.items() if length > LONGEST_FORMULA]:
        raise ValueError(f"These named formulas have over {LONGEST_FORMULA} characters: {', '.join(long)}")
    if sum(lengths.values()) > BUDGET:
        raise ValueError(f"The named formulas have {sum(lengths.values())} characters, and their budget is {BUDGET}")
    return found


def _functions(checks: InputChecks) -> Iterator[Definition]:
    for name in (*MODEL_OF, CODE):
        signature = Signature.of(name)
        yield from (
            _any_code(signature, checks)
            if name == CODE
            else _one_beam(models()[MODEL_OF[name]], signature, "SI", checks)
        )
        each = _over_ranges(signature, f"SX_{MODEL_OF.get(name, 'code')}")
        yield each
        passed = [
            f'IF(ISOMITTED({parameter(one)}),"",{parameter(one)})' if one in signature.optional or one == "a" else one
            for one in signature.arguments
        ]
        for ending in endings(name):
            formula = f'LAMBDA({signature.declared},{each.name}("{ending}",{",".join(passed)}))'
            yield Definition(f"SX.{name}{ending}", formula, summary(name, ending))
