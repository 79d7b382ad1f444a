"""The equations of RILEM TC 162-TDF's standard method for shear. All are unconfirmed."""

from shearxl.core.arrays import Array, fill, maximum, minimum


def flange_factor(b: Array, d: Array, bf: Array, tf: Array) -> Array:
    """kf, for a flange in compression. It is 1 without a flange."""
    n = minimum((bf - b) / tf, minimum(3.0, 3 * b / tf))
    return fill(minimum(1 + n * tf / b * tf / d, 1.5), 1.0)


def nu(fck: Array) -> Array:
    """The strength of concrete cracked in shear, over fcd."""
    return maximum(0.7 - fck / 200, 0.5)
