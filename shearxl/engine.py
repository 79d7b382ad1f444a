"""Running a model: read the inputs, check them, solve, and make sure that every beam gets an answer."""

import math
from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import all_inputs, find_model, mistaken_for, named_inputs
from shearxl.core.arrays import (
    BLANK,
    EVERY_BEAM,
    NO_BEAM,
    Array,
    anywhere,
    fill,
    is_array,
    known,
    put,
    scalar,
    take,
    where,
)
from shearxl.core.status import Finding, InputError, Status, Verdict
from shearxl.core.units import LINE_LOAD, System
from shearxl.inputs.beam import Beam
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.checks import check_bounds, complete
from shearxl.inputs.effects import assume_mild_links, flag_ignored
from shearxl.inputs.faces import FACE_INPUTS, either_face, place_faces, turn_over
from shearxl.inputs.notation import split_faces
from shearxl.inputs.reading import Column, is_blank, read_columns
from shearxl.inputs.table import FACES, FLANGES, INPUTS, LOADINGS, PREFERENCES, Input
from shearxl.inputs.unpack import unpack
from shearxl.inputs.written import READERS
from shearxl.models.record import Model
from shearxl.progress import batches
from shearxl.result import Block, Result

BLOCK = 16_384  # beams solved together: small enough for the arrays to stay in the processor's cache
ONE_BEAM = (None,)  # the spans where every input is a scalar
_VALUES = attrgetter("values")


def evaluate(model: str, /, **inputs: Any) -> Result:
    """The shear strength of one beam or of arrays of beams.

    Inputs are in mm, mm², MPa and kN, or with `units="US"` in in, in², ksi and kip. `basis="mean"` sets a
    code's factors to 1. Arrays broadcast. A bad scalar call raises InputError; in an array call only the bad
    rows fail.

    >>> r = evaluate("csmf_simple", b=125, h=250, d=215, a=750, Asl=1231, fc=93.8, Vf=1, lf=60, df=0.8)
    >>> round(r.V), r.status, r.basis
    (120, 'ok', 'mean')
    """
    result = assess(model, inputs)
    if result.shape == () and result.codes == Status.ERROR:
        raise InputError(result.note)
    return result


def assess(
    model: str | Model,
    inputs: Mapping[str, Any],
    when_absent: Status | None = None,
    working: bool = True,
    words: bool = True,
) -> Result:
    """`evaluate` for the edges, where a bad beam is a status and never an exception.

    InputError is still raised for a fault of the whole call: an unknown model, name or setting, or shapes
    that do not fit. `when_absent` is the status when a needed input is not named at all; by default that is
    an error for one beam and not applicable for arrays. Without `working`, the steps are worked out again if read.
    Without `words`, there are no notes, and a status tells only why a beam has no strength.
    """
    job, shape = prepare(model, inputs, when_absent)
    spans = list(batches(math.prod(shape), BLOCK)) if shape else ONE_BEAM
    keep_working = (working and len(spans) == 1) or job.model.slow  # else it is worked out again if it is read
    blocks = [job.run(span, keep_working, words) for span in spans]
    rerun = None if keep_working else lambda: [job.run(span, True) for span in spans]
    return Result(job.model, job.basis, job.system, shape, blocks, rerun, job.names)


def assess_each(records: Sequence[Model], inputs: Mapping[str, Any], when_absent: Status) -> list[Result]:
    """`assess` for several models of the same basis. One beam with only shared inputs is read and checked once."""
    job, shape = prepare(records[0], inputs, when_absent)
    if shape or not INPUTS.keys() >= set(job.names) or not FACE_INPUTS.isdisjoint(job.names):
        return [assess(record, inputs, when_absent) for record in records]
    results = []
    with np.errstate(all="ignore"):
        read = job.beam(None)
        for record in records:
            beam = read.scratch(dict(read.values))
            beam.specs = record.specs
            beam.steps = dict(read.steps)
            beam.findings = list(read.findings)
            beam.live = read.live
            block = Block(None, solve(record, beam), beam.findings, beam.steps, beam.values, job.columns)
            results.append(Result(record, job.basis, job.system, (), [block], None, job.names))
    return results


def prepare(
    model: str | Model, inputs: Mapping[str, Any], when_absent: Status | None = None
) -> "tuple[Job, tuple[int, ...]]":
    """The inputs read and made flat, ready to run, and their shape. The arguments are those of `assess`."""
    record = model if isinstance(model, Model) else find_model(model)
    named, system, basis, caveats = _sorted(record, inputs)
    columns = read_columns(named, record.specs, system)
    if record.rules and (foreign := [name for name in named if name not in columns]):
        caveats = (caveats or Caveats()) | _unused(record, {name: named[name] for name in foreign})
    shape = _shape(columns)
    if when_absent is None:
        when_absent = Status.NOT_APPLICABLE if shape else Status.ERROR
    flat = _flatten(columns, shape) if shape else columns
    return Job(record, flat, system, basis, when_absent, caveats, tuple(named)), shape


def _sorted(model: Model, inputs: Mapping[str, Any]) -> tuple[Mapping[str, Any], System, str, Caveats | None]:
    """The inputs under their proper names, and apart from them the units, the basis and the caveats."""
    if inputs.keys() <= INPUTS.keys():
        return inputs, "SI", model.basis, None
    named = named_inputs(inputs.items())
    for name in PREFERENCES:
        named.pop(name, None)
    system = unit_system(named.pop("units", None))
    return named, system, basis_of(model, named.pop("basis", None)), named.pop(CAVEATS, None)


def _unused(code: Model, foreign: Mapping[str, Any]) -> Caveats:
    """What a verdict says of other models' constants. One that looks meant for this check stops a pass."""
    texts = {f"{code.id} does not use {', '.join(foreign)}": Verdict.PASS}
    for name, value in foreign.items():
        if meant := mistaken_for(name, value, code):
            text = f"{name} is another model's constant, which {code.id} does not use: write {meant}"
            texts[text] = Verdict.INCOMPLETE
    found = (Finding(Status.OK, EVERY_BEAM, text, verdict=verdict, in_note=False) for text, verdict in texts.items())
    return Caveats(findings=tuple(found))


def as_numbers(inputs: Mapping[str, Any], model: Model | None = None) -> dict[str, Any]:
    """One beam's inputs under their proper names, with its texts and units turned into plain numbers.

    This is for a caller that goes on to vary them. `cover` and the stand-ins stay. The bars of both faces stay too,
    unless a `model` is given: then the face that governs in it becomes the tension steel. Raises InputError.
    """
    named = named_inputs(inputs.items())
    system = unit_system(named.get("units"))
    specs = all_inputs()
    if isinstance(bars := named.get("bars"), str) and (faces := split_faces(bars)):
        named = dict(zip(("bars_top", "bars_bottom"), faces, strict=True)) | named | {"bars": None}
    if model and FACE_INPUTS & named.keys() and (face := assess(model, named).blocks[0].values.get("face")) in (0, 1):
        named["face"] = FACES[int(face)]
    read = named if model else {name: value for name, value in named.items() if name not in FACE_INPUTS}
    columns = read_columns(read, specs, system)
    if _shape(columns):
        raise InputError("This is for one beam: give one value for each input")
    with np.errstate(all="ignore"):
        beam = _beam(specs, columns, None, system, "design", Status.ERROR)
    if not beam.live:
        raise InputError(Block(None, BLANK, beam.findings, {}, {}).notes(system)[0])
    plain = {name: value for name, value in named.items() if name not in columns or specs[name].axes}
    for name, value in beam.values.items():
        spec = specs[name]
        if value == value and not spec.axes:
            typed = float(columns[name].values) if name in columns else math.nan
            size = spec.kind.unit(system).size
            number = typed if typed * size == value else float(value) / size  # what was typed keeps its last digit
            plain[name] = spec.choices[int(value)] if spec.choices else number
    if beam.findings:
        plain[CAVEATS] = plain.get(CAVEATS, Caveats()) | Caveats(findings=tuple(beam.findings))
    return plain


def unit_system(given: object) -> System:
    """SI or US, from what the user typed. A blank means SI, and any other word raises an InputError."""
    if is_blank(given):
        return "SI"
    word = str(given).strip().upper()
    if word not in ("SI", "US"):
        raise InputError(f'units = "{given}" is not SI or US')
    return "SI" if word == "SI" else "US"


def basis_of(model: Model, given: object) -> str:
    """`mean` or `design`, and the model's own if none is given. A mean model refuses `design`."""
    word = model.basis if is_blank(given) else str(given).strip().lower()
    if word not in ("mean", "design"):
        raise InputError(f'basis = "{given}" is not mean or design')
    if word == "design" and model.basis == "mean":
        raise InputError(f"{model.id} predicts mean strength and has no design basis: use a code model")
    return word


def _shape(columns: Mapping[str, Column]) -> tuple[int, ...]:
    if np.ndarray not in map(type, map(_VALUES, columns.values())):
        return ()
    shapes = {name: column.values.shape for name, column in columns.items() if is_array(column.values)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} is {' × '.join(map(str, shape))}" for name, shape in shapes.items())
        raise InputError(f"The inputs' sizes do not match: {sizes}") from None


def _flatten(columns: Mapping[str, Column], shape: tuple[int, ...]) -> dict[str, Column]:
    """One entry per beam, or still a scalar. Arrays are copied, since the caller may change them afterwards."""
    flat = dict(columns)
    names = [name for name, column in columns.items() if is_array(column.values)]
    for name, copy in zip(names, np.empty((len(names), *shape)), strict=True):  # one allocation is much quicker
        values, faults, items = columns[name]
        if faults and values.shape != shape:
            origins = np.broadcast_to(np.arange(values.size).reshape(values.shape), shape).ravel().tolist()
            faults = {row: faults[origin] for row, origin in enumerate(origins) if origin in faults}
        copy[...] = values
        flat[name] = Column(copy.ravel(), faults, items)
    return flat


class Job(NamedTuple):
    """A model, and the inputs that it is to run on."""

    model: Model
    columns: Mapping[str, Column]
    system: System
    basis: str
    when_absent: Status
    caveats: Caveats | None = None
    names: tuple[str, ...] = ()  # of all the inputs that were passed

    def beam(self, span: slice | None, face: Array | None = None, keep_words: bool = True) -> Beam:
        """The beams in `span`, or the one beam, read and checked but not solved. `face` says which is in tension."""
        beam = _beam(self.model.specs, self.columns, span, self.system, self.basis, self.when_absent, face)
        beam.keeps_words = keep_words
        check_bounds(beam)
        complete(beam)
        if self.caveats:
            self.caveats.flag(beam)
        return beam

    @np.errstate(all="ignore")  # blanks are NaN and `where` computes both sides; `Model.run` has the guard
    def run(self, span: slice | None, keep_working: bool, keep_words: bool = True) -> Block:
        """Solve the beams in `span`, or the one beam. Without `keep_words`, only strengths and verdicts can be read."""
        face = None if FACE_INPUTS.isdisjoint(self.columns) else self._weaker_face(span)
        beam = self.beam(span, face, keep_words)
        beam.keeps_working = keep_working
        V = solve(self.model, beam)
        if not keep_working:
            kept = {name: beam.steps[name] for name in self.model.kept if name in beam.steps}
            return Block(beam.size, V, beam.findings, kept, {})
        return Block(beam.size, V, beam.findings, beam.steps, beam.values, self.columns)

    def _weaker_face(self, span: slice | None) -> Array | None:
        """For the beams that may have either face in tension, the one with the worse verdict, or else the weaker."""
        values = {name: take(column.values, span) if span else column.values for name, column in self.columns.items()}
        either = either_face(Beam(values, None, self.model.specs, {}, self.basis, self.when_absent))
        if not anywhere(either):
            return None
        if not is_array(either):
            return self._worse_face(span)
        rows = np.flatnonzero(either)  # in an export they are few
        chosen = rows + (span.start if span else 0)
        columns = {name: Column(take(column.values, chosen), {}, column.items) for name, column in self.columns.items()}
        return put(BLANK, rows, self._replace(columns=columns)._worse_face(slice(0, len(rows))), len(either))

    def _worse_face(self, span: slice | None) -> Array:
        bottom, top = (self.beam(span, scalar(face)) for face in (0.0, 1.0))
        V_bottom, V_top = solve(self.model, bottom), solve(self.model, top)
        only_top = np.logical_not(known(bottom.Asl))
        worse = _severity(top, V_top) - _severity(bottom, V_bottom)
        return where(only_top | (worse > 0) | ((worse == 0) & (V_top < V_bottom)), 1.0, 0.0)


def _severity(beam: Beam, V: Array) -> Array:
    doubted = beam.has_verdict(Verdict.INCOMPLETE) if beam.basis == "design" else NO_BEAM
    return where(beam.has_verdict(Verdict.FAIL), 3.0, where(known(V), where(doubted, 1.0, 0.0), 2.0))


def solve(model: Model, beam: Beam) -> Array:
    """The strength of beams whose inputs are complete, with the findings on required inputs and ranges."""
    sound = beam.live  # a value that failed its checks is blank too, and has had its message
    if anywhere(sound):
        for name in model.required:
            beam.need(name, sound)
    flag_ignored(beam, model.id, model.ignored)
    if model.rules:
        assume_mild_links(beam)
    if model.basis == "mean" and not beam.values.keys().isdisjoint(FLANGES):
        turn_over(beam)
    V = beam.on(beam.live, model.run)
    if model.basis == "mean" and "loading" in beam.values:
        text = "V is the reaction under a uniform load of {load}, with a = span/4 (ours, and not tested)"
        beam.note_only(Status.OK, beam.loading == LOADINGS.index("uniform"), text, load=LINE_LOAD(2 * V / beam.span))
    return where(beam.live, V, BLANK)


def _beam(
    specs: Mapping[str, Input],
    columns: Mapping[str, Column],
    span: slice | None,
    system: System,
    basis: str,
    when_absent: Status,
    face: Array | None = None,
) -> Beam:
    """The beams in `span` in the engine's units, with their texts unpacked and their unreadable values flagged."""
    values: dict[str, Array] = {}
    curves: dict[str, tuple[Any, ...]] = {}
    texts: dict[str, tuple[Any, ...]] = {}
    beam = Beam(values, span and span.stop - span.start, specs, curves, basis, when_absent, system)
    for name, column in columns.items():
        value = column.values
        size = specs[name].unit_size[system]
        if span and type(value) is np.ndarray:
            value = take(value, span)
        values[name] = value if size == 1 else value * size
        if name in READERS:
            texts[name] = column.items
        elif column.items:
            curves[name] = column.items
        if column.faults:
            _flag_faults(beam, column, span)
    if face is not None:
        values["face"] = fill(face, beam.face)
    both_faces = not FACE_INPUTS.isdisjoint(values)
    for name, items in texts.items():
        if not (both_faces and name.startswith("bars")):
            unpack(beam, name, items)
    if both_faces:
        check_bounds(beam, FACE_INPUTS)
        unpack(beam, "bars", place_faces(beam, texts))
    return beam


def _flag_faults(beam: Beam, column: Column, span: slice | None) -> None:
    faults = column.faults
    if span is None or not is_array(column.values):
        beam.flag(Status.ERROR, EVERY_BEAM, faults[0])
    else:
        mask = np.array([row in faults for row in range(span.start, span.stop)])
        beam.flag(Status.ERROR, mask, lambda entry: faults[span.start + entry])
