"""The equations of Model Code 2010's compression field method (7.3.3), and of its commentary on fibres (7.7.3.2)."""

import numpy as np

from shearxl.codes.parts import strain
from shearxl.codes.parts.settings import stronger_than
from shearxl.core.arrays import Array, Value, maximum, minimum, where


def k_dg(ag: Value, fck: Array) -> Array:
    """The aggregate's factor (Eq. 7.3-20). Above 70 MPa cracks pass through the aggregate."""
    return maximum(32 / (16 + where(stronger_than(fck, 70), 0.0, ag)), 0.75)


def theta_min(eps_x: Array) -> Array:
    """The flattest strut, in degrees (Eq. 7.3-39)."""
    return minimum(20 + 10_000 * eps_x, 45.0)


def k_eps(eps_x: Array, cot: Value) -> Array:
    """The factor on the struts' strength for the strain across them (Eqs. 7.3-40 and 7.3-41)."""
    eps_1 = eps_x + (eps_x + 0.002) * cot * cot
    return minimum(1 / (1.2 + 55 * eps_1), 0.65)


def kv_with_links(eps_x: Array, V: Array, VRdmax: Array) -> Array:
    """The factor on the concrete's share at Level III (Eq. 7.3-43)."""
    return maximum(strain.interlock(eps_x) * (1 - V / VRdmax), 0.0)


def balanced_angle(eps_x: Array, ratio: Array) -> Array:
    """The cot θ at which VRd,s equals VRd,max. With u = cot²θ, (1 + u)/kε = `ratio`, the struts over the ties."""
    p = 1.2 + 55 * eps_x
    q = 55 * (eps_x + 0.002)
    u = (np.sqrt((p - q) ** 2 + 4 * q * ratio) - p - q) / (2 * q)
    return np.sqrt(maximum(minimum(u, 0.65 * ratio - 1), 0.0))


def crack_width(eps_x: Array) -> Array:
    """wu in mm, at which the fibres' stress is taken."""
    return 0.2 + 1000 * minimum(eps_x, strain.GREATEST)
