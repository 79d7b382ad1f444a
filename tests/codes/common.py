"""What the tests of the separate codes share. Each adds the strengths that its code is written for."""

from shearxl import check

LINKED = {"b": 400, "h": 700, "d": 630, "cover": 40, "dbv": 12, "Asl": 3000, "Asv": 226, "s": 125}
DEEP_BEAM = {"b": 400, "h": 1500, "d": 1350, "span": 4000, "a": 1500, "bearing": 450, "Asl": 4000, "fc": 35}


def steps_of(code):
    """A function that checks a beam to this code, and gives its working."""
    return lambda **inputs: check(code, **inputs).result.steps
