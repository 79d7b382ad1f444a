"""A section with bars on both faces: the face in tension gives `Asl` and `d`, and the other one `Asc`."""

from collections.abc import Mapping, Sequence

import numpy as np

from shearxl.core.arrays import BLANK, Array, anywhere, fill, known, maximum, pick, where
from shearxl.inputs.beam import Beam
from shearxl.inputs.written import Written

FACE_INPUTS = frozenset({"bars_bottom", "bars_top", "As_bottom", "As_top", "d_bottom", "d_top", "cover_top"})
TENSION_STEEL = ("bars", "Asl", "rho", "bar_count", "db_max", "layers")  # given with no word of their face


def _has_steel(beam: Beam, *names: str) -> Array:
    found = known(BLANK)
    for name in names:
        found = found | known(beam.given(name))
    return found


def either_face(beam: Beam) -> Array:
    """The beams with bars on both faces and no moment to say which is in tension. The weaker face governs them."""
    bottom = _has_steel(beam, "bars_bottom", "As_bottom", "d_bottom")
    top = _has_steel(beam, "bars_top", "As_top", "d_top", "cover_top")
    unplaced = _has_steel(beam, *TENSION_STEEL)
    unsaid = np.logical_not(known(beam.face) | (abs(beam.MEd) > 0))
    return unsaid & (top | (bottom & unplaced))


def place_faces(beam: Beam, texts: Mapping[str, Sequence[Written]]) -> tuple[Written, ...]:
    """Replace the inputs of both faces by those of the tension steel. Returns the texts that `bars` now indexes.

    Steel that is given with no word of its face lies on the face that has none of its own.
    """
    values, hogging = beam.values, beam.hogging
    items: tuple[Written, ...] = ()
    for name in ("bars", "bars_bottom", "bars_top"):
        values[name] = beam.given(name) + len(items)
        items += tuple(texts.get(name, ()))
    bottom, top = _has_steel(beam, "bars_bottom", "As_bottom"), _has_steel(beam, "bars_top", "As_top")
    unplaced = _has_steel(beam, *TENSION_STEEL)
    beam.error(bottom & top & unplaced, "both faces have their own bars, so leave bars, Asl and rho blank")
    text = "the {} face is in tension, but only the {} bars are given"
    beam.not_applicable(hogging & bottom & ~top & ~unplaced, text.format("top", "bottom"))
    beam.not_applicable(~hogging & top & ~bottom & ~unplaced, text.format("bottom", "top"))

    def sides(top_name: str, bottom_name: str) -> tuple[Array, Array]:
        above, below = values.pop(top_name, BLANK), values.pop(bottom_name, BLANK)
        return where(hogging, above, below), where(hogging, below, above)

    bars, other_bars = sides("bars_top", "bars_bottom")
    area, other_area = sides("As_top", "As_bottom")
    depth, other_depth = sides("d_top", "d_bottom")
    own = known(bars) | known(area)
    other_bars = fill(other_bars, where(own, values["bars"], BLANK))
    other_area = fill(other_area, where(own, beam.Asl, BLANK))
    for name in TENSION_STEEL:
        if name in values:
            values[name] = where(own, BLANK, values[name])
    if "db" in values:
        values["db"] = where(known(bars), BLANK, beam.db)
    values["bars"] = fill(bars, values["bars"])
    values["Asl"] = fill(area, beam.Asl)
    if anywhere(known(depth)):
        values["d"] = fill(depth, beam.d)
    cover_top = fill(values.pop("cover_top", BLANK), beam.cover)
    other_cover = where(hogging, beam.cover, cover_top)
    if anywhere(known(cover_top)):
        twisted = (abs(beam.TEd) > 0) & (other_cover > 0)  # a link carries torsion round both faces
        own_cover = where(hogging, cover_top, beam.cover)
        values["cover"] = where(twisted, maximum(own_cover, other_cover), own_cover)
    _compression_steel(beam, items, other_bars, other_area, beam.h - other_depth, other_cover)
    return items


def _compression_steel(
    beam: Beam, items: Sequence[Written], bars: Array, area: Array, depth: Array, cover: Array
) -> None:
    """`Asc` and `dsc` from the other face, unless they are given."""
    index = fill(bars, len(items))

    def each(part: str) -> Array:
        return pick([*({**item.implied, **item.stated}.get(part, np.nan) for item in items), np.nan], index)

    area = fill(fill(area, each("Asl")), beam.b * pick([*(item.per_width for item in items), np.nan], index))
    depth = fill(fill(depth, cover + fill(beam.dbv, 0.0) + fill(each("db"), 20.0) / 2), beam.h - beam.d)
    if anywhere(placed := (area > 0) & (depth > 0) & (depth < beam.h / 2) & ~known(beam.Asc)):
        beam.values["Asc"] = where(placed, area, beam.Asc)
        beam.values["dsc"] = where(placed, fill(beam.dsc, depth), beam.dsc)


def turn_over(beam: Beam) -> None:
    """Exchange the flanges of hogging beams, for a model that takes the top flange to be the compressed one."""
    if anywhere(hogging := beam.hogging):
        for top, bottom in (("bf", "bf2"), ("tf", "tf2")):
            above, below = beam.given(top), beam.given(bottom)
            beam.values[top] = where(hogging, below, above)
            beam.values[bottom] = where(hogging, above, below)
