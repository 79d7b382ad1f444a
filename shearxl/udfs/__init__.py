"""The worksheet functions, as plain Python functions of the same names.

Each takes what a spreadsheet passes and returns a number, text or a list of rows. A spreadsheet error is
returned as its text, such as `#N/A`, which each host's glue turns into the real thing. Importing a function
here registers it for every host.
"""

from shearxl.udfs.beams import CSMF, CSMF_SIMPLE, HINGE_POINTS, SHEAR_PLASTIC, SHEAR_RANKINE, SHEAR_SEGMENTAL, SHEAR_STM
from shearxl.udfs.calibrate import SHEAR_CALIBRATE
from shearxl.udfs.cracks import CRACK_STRESS, SHEAR_RETENTION
from shearxl.udfs.deflection import HINGE_CURVE, HINGE_FAILURE
from shearxl.udfs.design import (
    SHEAR_CODE,
    SHEAR_COMPARE,
    SHEAR_PROVIDE,
    SHEAR_REQUIRED,
    SHEAR_REQUIRED_NOTE,
    SHEAR_VERDICT,
)
from shearxl.udfs.estimate import SHEAR_ESTIMATE
from shearxl.udfs.general import SHEAR_CHECK, SHEAR_MODEL, SHEAR_MODELS, SHEAR_STEPS
from shearxl.udfs.inverse import TENSION_CURVE
from shearxl.udfs.registry import FUNCTIONS
from shearxl.udfs.table import SHEAR_TABLE

__all__ = [
    "CRACK_STRESS",
    "CSMF",
    "CSMF_SIMPLE",
    "FUNCTIONS",
    "HINGE_CURVE",
    "HINGE_FAILURE",
    "HINGE_POINTS",
    "SHEAR_CALIBRATE",
    "SHEAR_CHECK",
    "SHEAR_CODE",
    "SHEAR_COMPARE",
    "SHEAR_ESTIMATE",
    "SHEAR_MODEL",
    "SHEAR_MODELS",
    "SHEAR_PLASTIC",
    "SHEAR_PROVIDE",
    "SHEAR_RANKINE",
    "SHEAR_REQUIRED",
    "SHEAR_REQUIRED_NOTE",
    "SHEAR_RETENTION",
    "SHEAR_SEGMENTAL",
    "SHEAR_STEPS",
    "SHEAR_STM",
    "SHEAR_TABLE",
    "SHEAR_VERDICT",
    "TENSION_CURVE",
]
