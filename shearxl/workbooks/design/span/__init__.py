"""The design of a whole span's links, with fibres set beside them where the code counts those."""

from shearxl.workbooks.design.span.page import build, schemes_for
from shearxl.workbooks.design.span.statics import LOADS

__all__ = ["LOADS", "build", "schemes_for"]
