"""Putting what the texts stand for among the beams' numbers, and saying where the two disagree."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from shearxl.core.arrays import BLANK, Array, anywhere, fill, is_array, is_nan, known, pick, scalar, take, where
from shearxl.core.status import Finding, Status, Verdict
from shearxl.inputs.bars import MILD_STEEL, USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.written import Written

SAME = 0.005  # as near as a table of bar areas is printed
ROUNDED = 0.03  # Australian tables give 110 mm² for a 12 mm bar of 113
ERROR = Status.ERROR, Verdict.INCOMPLETE
REMARK = Status.OK, Verdict.PASS  # repeated beside a pass
DOUBT = Status.OK, Verdict.INCOMPLETE
MENTION = Status.OK, None
ALL_LIGHTWEIGHT = 0.75  # λ
LEAST_STEEL = 0.002  # of b h: with less, bars such as 4#8 cannot have been meant in mm
CLASSES = {"concrete": "fcm", "fibre_class": "fR3m"}  # each class, and the mean strength that replaces it


def unpack(beam: Beam, name: str, items: Sequence[Written]) -> None:
    """Replace the text input `name`, which holds each beam's index into `items`, by its numbers."""
    if items:
        texts = _Texts(beam, name, items)
        texts.unpack()
        del texts.beam  # the findings' words hold `texts`, and a cycle would keep the beam's arrays in memory
    del beam.values[name]


class _Texts:
    def __init__(self, beam: Beam, name: str, items: Sequence[Written]) -> None:
        self.beam = beam
        self.name = name
        self.items = items
        self.specs = beam.specs
        self.system = beam.system
        self.index = fill(beam.values[name], len(items))

    def unpack(self) -> None:
        beam, items = self.beam, self.items
        area_given = beam.Asl
        _, stated, implied, _, remarks, legs, per_width, metric_areas, lightweight, mild = zip(*items, strict=True)
        for part, value in self._parts(stated).items():
            self._state(part, value)
        if self.name == "links":
            leg = self._each(legs)
            beam.values["legs"] = where(known(leg) & ~(beam.legs > 0), USUAL_LEGS, beam.legs)
            self._state("Asv", beam.legs * leg)
        if any(map(math.isfinite, per_width)):
            self._state("Asl", beam.b * self._each(per_width))
        for part, value in self._parts(implied).items():
            self._imply(part, value)
        if any(remarks):
            self._flag(REMARK, self._each(map(bool, remarks)) > 0, lambda item, row: item.remark)
        if any(mild):
            text = "{} are mild steel, but would count at the main bars' fy: give the area that is as strong at fy"
            weaker = (self._each(mild) > 0) & ~(beam.fy <= MILD_STEEL)
            self._flag(DOUBT, weaker, lambda item, row: text.format(item.text))
        if any(lightweight):
            self._assume_lightweight()
        if any(map(math.isfinite, metric_areas)):
            either = self._each(metric_areas) > LEAST_STEEL * beam.b * fill(beam.h, beam.d)
            text = "{} could be inch bars or diameters in mm: give Asl, or write the diameter after Ø"
            self._flag(DOUBT, either & is_nan(area_given), lambda item, row: text.format(item.text))
        if self.name in CLASSES and beam.basis == "mean":
            classed = self._each(item.stated.get("fcu", item.stated.get("fR1", 0)) for item in items) > 0
            classed = classed & is_nan(beam.given(CLASSES[self.name]))
            self._flag(MENTION, classed, lambda item, row: f"the characteristic {item.text} is taken as the mean")

    def _assume_lightweight(self) -> None:
        """A lightweight class with neither `density` nor `lambda` is taken as the lightest kind."""
        beam = self.beam
        light = self._each(item.lightweight for item in self.items) > 0
        heavy = light & ((beam.density >= 2200) | (beam.given("lambda") == 1))
        self._flag(ERROR, heavy, lambda item, row: f"{item.text} is lightweight, but density or lambda says it is not")
        unknown = light & is_nan(beam.density) & is_nan(beam.given("lambda"))
        if anywhere(unknown):
            beam.values["lambda"] = where(unknown, ALL_LIGHTWEIGHT, beam.given("lambda"))
            text = "{} has no density, so it is taken as all-lightweight, with lambda = 0.75"
            self._flag(REMARK, unknown, lambda item, row: text.format(item.text))

    def _parts(self, numbers: Sequence[Mapping[str, float]]) -> dict[str, Array]:
        """Each input that any text has a number for, as a value for each beam."""
        if not is_array(self.index) and self.index < len(numbers):
            return {part: scalar(value) for part, value in numbers[int(self.index)].items()}
        parts = dict.fromkeys(part for each in numbers for part in each)
        return {part: self._each(each.get(part, np.nan) for each in numbers) for part in parts}

    def _each(self, values: Iterable[float]) -> Array:
        """A value for each text, as one for each beam."""
        return pick([*values, np.nan], self.index)

    def _flag(self, bearing: tuple[Status, Verdict | None], mask: Array, words: Callable[[Written, int], str]) -> None:
        if anywhere(mask):
            items, index = self.items, self.index
            self.beam.add(
                Finding(bearing[0], mask, lambda row: words(items[int(take(index, row))], row), verdict=bearing[1])
            )

    def _shown(self, part: str, value: Array, row: int) -> str:
        spec = self.specs[part]
        number = float(take(value, row))
        return spec.choices[int(number)] if spec.choices else spec.kind.show(number, self.system)

    def _given(self, part: str) -> Array:
        given = self.beam.given(part)
        return where(given == 0, BLANK, given) if self.beam.specs[part].zero == "blank" else given

    def _state(self, part: str, value: Array) -> None:
        if part not in self.beam.values:
            self.beam.values[part] = value
            return
        typed = self.beam.values[part]
        given = self._given(part)
        apart = abs(given - value)

        def words(link: str) -> Callable[[Written, int], str]:
            return lambda item, row: (
                f"{part} = {self._shown(part, typed, row)} {link} {self.name} = {item.text}, "
                f"which gives {self._shown(part, value, row)}"
            )

        if anywhere(apart > SAME * value):
            self._flag(ERROR, apart > ROUNDED * value, words("contradicts"))
            self._flag(REMARK, apart > SAME * value, words("is used in place of"))
        if part == "Asv":
            self._flag(DOUBT, (typed == 0) & (value > 0), words("contradicts"))
        self.beam.values[part] = where(known(value), fill(given, value), typed)

    def _imply(self, part: str, value: Array) -> None:
        given = self._given(part)
        self.beam.values[part] = fill(given, value)
        if part == "db":  # the equivalent diameter of mixed bars is no assumption
            return
        self._flag(
            MENTION,
            known(value) & is_nan(given),
            lambda item, row: f"{part} = {self._shown(part, value, row)} is assumed from {item.reason}",
        )

        if not anywhere(known(given)):
            return

        def words(item: Written, row: int) -> str:
            used, suggested = self._shown(part, given, row), self._shown(part, value, row)
            return f"{part} = {used} is used, although {item.reason} suggests {suggested}"

        self._flag(REMARK, given < (1 - ROUNDED) * value, words)
        self._flag(DOUBT, given > (1 + ROUNDED) * value, words)
