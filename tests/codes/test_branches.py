"""Each governing branch of each code. Expected values are the formulas of docs/codes, worked with numbers."""

from math import cbrt, radians, sqrt, tan

import pytest

from shearxl import evaluate

BEAM = {"b": 300, "h": 550, "d": 500, "a": 1500, "Asl": 3000, "fy": 500, "fc": 30, "VEd": 200}
FIBRES = {"fR1": 3, "fR3": 2.5, "fR2": 2.8, "fR4": 2}
LIGHT, MEDIUM, HEAVY = ({"rho_v": rho_v, "s": 100, "fyv": 500} for rho_v in (0.2, 0.8, 4))
SPARSE = {"Asl": 150}

BD, BZ, K, ROOT = 300 * 500, 300 * 450, 1 + sqrt(200 / 500), sqrt(30)  # z and dv are both 450
V0 = K * cbrt(2 * 30)
V_MIN = 0.035 * K**1.5 * ROOT
TIES = 0.002 * 500 / 1.15
EPS = (200e3 * 1500 / 450 + 200e3) / (2 * 200_000 * 3000)
KV, SIZE = 0.4 / (1 + 1500 * EPS), 1300 / 1450
COT, COT_MIN = 1 / tan(radians(29 + 7000 * EPS)), 1 / tan(radians(20 + 10_000 * EPS))
TAU = 0.66 / 1.4 * cbrt(2 * 30 * 32 / 500)
V_F = 0.12 * V0 * cbrt(1 + 7.5 * (0.06 * 3 + 0.3 * 2.5) / (0.7 * 0.3 * 30 ** (2 / 3)))
F_MCFT = 0.8 * (1.35 - (0.2 + 1000 * EPS) / 2.5 * (1.95 - 1.25)) * COT
F_AS = 0.64 * (1 + 0.0067 * BZ / 15_600) * (0.8 - 0.07 * 2.8) / (1 + 0.19 * 60 / 150) * COT
F_DAFSTB = 0.85 * 0.5 * 1.075 * 0.37 * 2 * 300 * 550 / 1.25
BZ_DE = 300 * (500 - 35 - 30)
COT_DE = 1.2 / (1 - 0.24 * cbrt(30) * BZ_DE / 200e3)
AFGC = {"fc": 150, "fR1": 12, "fR3": 10}
F_AFGC = (0.06 * 12 + 0.3 * 10) / 1.25 / 1.3
ACI = 0.66 * cbrt(0.02) * ROOT


def model_code_crushing(cot):
    return min(0.65, 1 / (1.2 + 55 * (EPS + (EPS + 0.002) * cot**2))) * 20 * BZ / (cot + 1 / cot)


def balanced_model_code(ties):
    """The greatest of min(VRds, VRdmax), by trying angles."""
    cots = (1 + (COT_MIN - 1) * step / 200_000 for step in range(200_001))
    return max(min(ties * BZ * cot, model_code_crushing(cot)) for cot in cots)


UHPC = {"fc": 120, "ft_cr": 7, "ft_loc": 8, "eps_loc": 0.005, "Ec": 45_000}


def uhpc_angle(ties):
    """cot θ from the strain equation, by trying angles. The section is cracked in bending."""
    eps_s = (200e3 * 1500 / 450 + 200e3 - 7 * 300 * 275) / (200_000 * 3000)

    def miss(u):
        return abs(eps_s / 2 * (1 + u) + 2 * (8 * u**2 + ties * u * (1 + u)) / 45_000 - 0.005)

    return sqrt(min((3 + step / 50_000 for step in range(50_000)), key=miss))


CASES = [
    ("ec2_2004", {}, "concrete", 0.12 * V0 * BD),
    ("ec2_2004", SPARSE, "minimum concrete resistance", V_MIN * BD),
    ("ec2_2004", LIGHT, "links", TIES * 2.5 * BZ),
    ("ec2_2004", MEDIUM, "links and crushing together", sqrt(4 * TIES * (0.528 * 20 - 4 * TIES)) * BZ),
    ("ec2_2004", HEAVY, "crushing", 0.528 * 20 / 2 * BZ),
    ("ec2_2004", {"fc": 248, "extrapolate": "yes"}, "crushing", 0.5 * 0.6 * 2 / 250 * 248 / 1.5 * BD),
    ("ec2_2004", LIGHT | {"rho_v": 0.04}, "concrete", 0.12 * V0 * BD),
    ("ec2_2023", {}, "concrete", TAU * BZ),
    ("ec2_2023", SPARSE, "minimum concrete resistance", 11 / 1.4 * sqrt(30 * 1.15 / 500 * 32 / 500) * BZ),
    ("ec2_2023", FIBRES, "concrete and fibres", ((1.2 - 0.5 * 0.825) * TAU + 0.825 / 1.5) * BZ),
    ("ec2_2023", LIGHT, "links", TIES * 2.5 * BZ),
    ("ec2_2023", LIGHT | FIBRES | {"kappa_O": 0.5}, "fibres and links", (0.75 * TIES + 0.4125 / 1.5) * 2.5 * BZ),
    ("ec2_2023", MEDIUM, "links and crushing together", sqrt(4 * TIES * (8.5 - 4 * TIES)) * BZ),
    ("ec2_2023", HEAVY, "crushing", 4.25 * BZ),
    ("ec2_2023", {"fR3": 10, "kappa_O": 1.7, "kappa_G": 1.5}, "crushing", 4.25 * BZ),
    ("mc2010", {}, "concrete", 0.12 * V0 * BD),
    ("mc2010", SPARSE, "minimum concrete resistance", V_MIN * BD),
    ("mc2010", FIBRES, "concrete and fibres", V_F * BD),
    ("mc2010", LIGHT, "concrete and links", 0.12 * V0 * BD + TIES * BZ),
    ("mc2010", LIGHT | FIBRES, "concrete, fibres and links", V_F * BD + TIES * BZ),
    ("mc2010", HEAVY | FIBRES, "crushing", 0.55 * 20 / 2 * BZ),
    ("mc2010_mcft", {}, "concrete", KV * SIZE * ROOT / 1.5 * BZ),
    ("mc2010_mcft", FIBRES, "concrete and fibres", (KV * SIZE * ROOT + F_MCFT) / 1.5 * BZ),
    (
        "mc2010_mcft",
        LIGHT,
        "concrete and links",
        (KV * (1 - 200e3 / model_code_crushing(COT_MIN)) * ROOT / 1.5 + TIES * COT_MIN) * BZ,
    ),
    ("mc2010_mcft", LIGHT | FIBRES, "concrete, fibres and links", ((KV * ROOT + F_MCFT) / 1.5 + TIES * COT) * BZ),
    ("mc2010_mcft", MEDIUM, "links and crushing together", balanced_model_code(4 * TIES)),
    ("mc2010_mcft", HEAVY, "crushing", model_code_crushing(1)),
    ("mc2010_mcft", HEAVY | FIBRES, "crushing", model_code_crushing(COT)),
    ("as3600", {}, "concrete", 0.7 * KV * SIZE * ROOT * BZ),
    ("as3600", FIBRES, "concrete and fibres", 0.7 * (KV * SIZE * ROOT + F_AS) * BZ),
    ("as3600", {"ff": 3}, "concrete and fibres", 0.7 * 2 * KV * SIZE * ROOT * BZ),  # the fibres' cap is Vuc
    ("as3600", LIGHT, "concrete and links", 0.75 * (KV * ROOT + COT) * BZ),
    ("as3600", LIGHT | FIBRES, "concrete, fibres and links", 0.75 * (KV * ROOT + COT + F_AS) * BZ),
    ("as3600", HEAVY, "crushing", 0.7 * 0.55 * 0.9 * 30 * COT / (1 + COT**2) * BZ),
    ("afgc", AFGC, "concrete and fibres", 0.14 * sqrt(150) * BD + F_AFGC * BZ),
    ("afgc", AFGC | LIGHT, "concrete, fibres and links", 0.14 * sqrt(150) * BD + (F_AFGC + TIES) * BZ),
    ("afgc", AFGC | HEAVY, "crushing", 2.28 * 0.85 / 1.5 * 150 ** (2 / 3) / 2 * BZ),
    ("rilem", {}, "concrete", 0.12 * V0 * BD),
    ("rilem", FIBRES, "concrete and fibres", (0.12 * V0 + 0.7 * K * 0.12 * 2) * BD),
    ("rilem", FIBRES | {"bf": 900, "tf": 100}, "concrete and fibres", (0.12 * V0 + 0.7 * 1.2 * K * 0.12 * 2) * BD),
    ("rilem", LIGHT, "concrete and links", 0.12 * V0 * BD + TIES * BZ),
    ("rilem", LIGHT | FIBRES, "concrete, fibres and links", (0.12 * V0 + 0.7 * K * 0.24) * BD + TIES * BZ),
    ("rilem", HEAVY, "crushing", 0.5 * 0.55 * 20 * BZ),
    ("dafstb", {}, "concrete", 0.1 * V0 * BD),
    ("dafstb", SPARSE, "minimum concrete resistance", V_MIN * BD),
    ("dafstb", FIBRES, "concrete and fibres", 0.1 * V0 * BD + 0.73 * F_DAFSTB),
    ("dafstb", {"fcflk_L2": 2}, "concrete and fibres", 0.1 * V0 * BD + F_DAFSTB),
    ("dafstb", LIGHT, "links", TIES * COT_DE * BZ_DE),
    ("dafstb", LIGHT | FIBRES, "fibres and links", TIES * COT_DE * BZ_DE + 0.73 * F_DAFSTB),
    ("dafstb", HEAVY, "crushing", 0.75 * 17 / 2 * BZ_DE),
    ("aci318", {}, "concrete", 0.75 * sqrt(2 / 3) * ACI * BD),
    ("aci318", LIGHT, "concrete and links", 0.75 * (ACI + 0.002 * 420) * BD),
    ("aci318", LIGHT | SPARSE, "concrete and links", 0.75 * (0.17 * ROOT + 0.002 * 420) * BD),
    ("aci318", HEAVY, "crushing", 0.75 * (ACI + 0.66 * ROOT) * BD),
    ("csa_a23", {}, "concrete", 0.65 * KV * 1300 / (1000 + 35 * 450 / 31) * ROOT * BZ),
    ("csa_a23", LIGHT, "concrete and links", (0.65 * KV * ROOT + 0.85 * COT) * BZ),
    ("csa_a23", HEAVY, "crushing", 0.25 * 0.65 * 30 * BZ),
    ("aashto_uhpc", UHPC, "concrete and fibres", 0.9 * 8 * uhpc_angle(0) * BZ),
    ("aashto_uhpc", UHPC | LIGHT | {"fyv": 250}, "concrete, fibres and links", 0.9 * 8.5 * uhpc_angle(0.5) * BZ),
    ("aashto_uhpc", UHPC | HEAVY, "crushing", 0.9 * 0.25 * 120 * BZ),
]


@pytest.mark.parametrize(("code", "changes", "branch", "newtons"), CASES, ids=[f"{c[0]}: {c[2]}" for c in CASES])
def test_branch(code, changes, branch, newtons):
    result = evaluate(code, **BEAM | changes)
    assert (result.steps["governs"], result.basis) == (branch, "design")
    assert result.V == pytest.approx(newtons / 1000, rel=1e-5)
