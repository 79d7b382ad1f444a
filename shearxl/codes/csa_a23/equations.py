"""The equations of CSA A23.3's general method. Their numbers are those of the 2004 edition."""

from shearxl.codes.parts import strain
from shearxl.core.arrays import Array, Value, clip, maximum


def crack_spacing(dv: Array, ag: Value, fc: Array) -> Array:
    """sze without the minimum links (Eq. 11-10). Cracks pass through the aggregate of strong concrete."""
    return maximum(35 / (15 + ag * clip((70 - fc) / 10, 0.0, 1.0)), 0.85) * dv


def beta(eps_x: Array, sze: Array) -> Array:
    """The factor on the concrete's share (Eq. 11-11)."""
    return maximum(strain.interlock(eps_x) * strain.size_effect(sze), 0.05)
