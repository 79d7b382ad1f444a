"""The equations of EN 1992-1-1:2004 that no other code shares. Those that others do are in `parts/`."""

from shearxl.core.arrays import Array, Value, clip, maximum


def nu(fck: Array) -> Array:
    """The strength of concrete cracked in shear, over fcd (Eq. 6.6N)."""
    return 0.6 * (1 - fck / 250)


def nu_prime(fck: Array) -> Array:
    """ν′, for struts and nodes (Eq. 6.57N)."""
    return 1 - fck / 250


def v_Rdc(v_c: Array, v_min: Array, k1: Value, sigma_cp: Array) -> Array:
    """The shear stress on b d that a member without links carries (Eq. 6.2)."""
    return maximum(maximum(v_c, v_min) + k1 * sigma_cp, 0.0)


def beta(av: Array, d: Array) -> Array:
    """The factor on the shear from a load at the clear distance av from the support (6.2.2(6) and 6.2.3(8))."""
    return clip(av / (2 * d), 0.25, 1.0)


def eta_1(density: Array) -> Array:
    """The factor on the tensile strength of lightweight concrete of this oven-dry density in kg/m³ (Eq. 11.1)."""
    return 0.4 + 0.6 * density / 2200


def nu_lightweight(fck: Array, eta_1: Value) -> Array:
    """ν for lightweight concrete (Eq. 11.6.6N)."""
    return 0.5 * eta_1 * (1 - fck / 250)
