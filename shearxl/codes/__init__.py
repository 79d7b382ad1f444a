"""Design codes. Each takes `fc`, `fy`, `fyv`, `ff` and the residual strengths as characteristic values."""

from shearxl.codes import (
    aashto_uhpc,
    aci318,
    afgc,
    as3600,
    csa_a23,
    dafstb,
    ec2_2004,
    ec2_2023,
    mc2010,
    mc2010_mcft,
    rilem,
)

MODELS = tuple(
    code.MODEL
    for code in (ec2_2004, ec2_2023, mc2010, mc2010_mcft, as3600, afgc, rilem, dafstb, aci318, csa_a23, aashto_uhpc)
)
