"""Whole members: their forces at stations, their zones of links, and the relief near their supports.

The checker of a beam list and the design of its links both go through this package, so they agree.
"""

from shearxl.members.stations import Stations
from shearxl.members.supports import relieved_shear
from shearxl.members.zones import LEFT, MID, RIGHT, Zoned, split_into_zones

__all__ = ["LEFT", "MID", "RIGHT", "Stations", "Zoned", "relieved_shear", "split_into_zones"]
