"""The equations of Model Code 2010 for fibre concrete in the Eurocode form."""

import numpy as np

from shearxl.core.arrays import Array

K_EPSILON = 0.55  # the factor on the struts' strength at Level I (Eq. 7.3-37)


def v_F(plain: Array, fFtuk: Array, fctk: Array, gamma_c: Array) -> Array:
    """The shear strength of the fibre concrete on b d, from `plain` = k (100 ρl fck)^(1/3) (Eq. 7.7-5)."""
    return 0.18 / gamma_c * plain * np.cbrt(1 + 7.5 * fFtuk / fctk)
