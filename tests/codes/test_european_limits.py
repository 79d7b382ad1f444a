"""Rules that keep a European code on the safe side, and what it gives no number for. Values are worked by hand."""

import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2

from shearxl import check, evaluate
from shearxl.inputs.pairs import split_pairs

A = "b=300 h=600 d=540 cover=30 Asl=2945 fy=500 fc=30"
UHPC = "b=200 h=500 d=450 Asl=2000 fy=500 fc=150"
SLAB = "b=1000 fy=500 fc=30 member=slab"
THICK = "b=300 h=1018 d=925 a=2662 Asl=2800 fy=550 fc=76"  # Sarkhosh's SK014, which failed at 175 kN
NONE = math.nan


def beam(text):
    return {name: value for part in text.split(" | ") for name, value in split_pairs(part)}


@pytest.mark.parametrize(
    ("code", "inputs", "V", "verdict", "words"),
    [
        ("ec2_2004", f"{A} annex=UK links=H10@275 VEd=280 NEd=-100", 150.9, "fail", "over the resistance"),
        ("ec2_2004", f"{A} annex=NO links=H10@275 VEd=280 NEd=-400", 150.9, "fail", "over the resistance"),
        ("ec2_2004", f"{A} annex=NO links=H10@275 VEd=280 NEd=-300 Asc=2000", 301.7, "pass", "Norwegian"),
        ("ec2_2004", f"{A} | annex=IT b=200 Asl=6000 fc=90 links=H16@75 VEd=1100", 951.8, "fail", "crushes"),
        ("ec2_2004", f"{A} links=H10@150 VEd=300 MEd=50 NEd=-600 Asc=226 dsc=50", None, "fail", "need 400.5 kN"),
        ("ec2_2004", f"{A} links=H10@150 VEd=300 MEd=50 NEd=-600", None, "incomplete", "Asc"),
        ("ec2_2004", f"{SLAB} h=160 d=130 cover=20 Asl=1500 links=6L-H8@90 VEd=200", 101.7, "fail", "200 mm thick"),
        ("ec2_2004", f"{A} | annex=DE fc=7.252ksi links=H10@250 VEd=250", None, "pass", ""),
        ("ec2_2004", f"{THICK} member=slab VEd=200", None, "pass", "ec2_2023"),
        ("ec2_2004", f"{A} Asv=157 s=30 fyv=500 VEd=200", None, "incomplete", "too close"),
        ("ec2_2004", f"{A} | annex=DE d=520 cover=50 Asv=402 s=150 fyv=500 VEd=690", None, "incomplete", "dbv"),
        ("ec2_2023", f"{A} Asv=157 s=275 fyv=B500A VEd=280", 241.3, "fail", "over the resistance"),
        ("ec2_2023", f"{SLAB} h=300 d=260 Asl=2000 VEd=165", 169.4, "incomplete", "152.7 kN if that is 10 mm"),
        ("ec2_2023", f"{SLAB} h=300 d=260 Asl=2000 VEd=150", 169.4, "pass", ""),
        ("ec2_2023", f"{A} fibre_class=3c VEd=150", 163.3, "pass", "S2 to S5, which is unconfirmed"),
        ("mc2010", f"{A} | fc=60 fR1=1 fR3=1 links=H8@300 VEd=250", None, "incomplete", "Eq. 5.6-2"),
        ("mc2010", f"{A} | fc=60 fR1=1 fR3=1 fL=2.4 links=H8@250 VEd=250", None, "pass", ""),
        ("mc2010_mcft", f"{A} | fc=60 fR1=1 fR3=1 links=H8@250 VEd=200 MEd=50", None, "incomplete", "Eq. 5.6-2"),
        ("mc2010", f"{A} fibre_class=3c dosage=10 VEd=150", 198.1, "incomplete", "ask the supplier"),
        ("mc2010", f"{A} fibre_class=3c links=H10@275 VEd=350", 198.1 + 1.26 * 120.7, "pass", "flatter than 45°"),
        ("mc2010", f"{A} fibre_class=3c links=H10@275 VEd=410", 198.1 + 1.732 * 120.7, "fail", "over the resistance"),
        ("dafstb", f"{A} fcflk_L2=3 VEd=130", 172.3, "pass", "unconfirmed"),
        ("rilem", f"{A} | fc=70 fR1=4 fR3=4 VEd=200", None, "incomplete", "12 to 50"),
        ("rilem", f"{A} fR1=4 fR3=4 bf=1200 tf=150 VEd=215 MEd=150", 242.6, "pass", ""),
        ("rilem", f"{A} fR1=4 fR3=4 bf=1200 tf=150 VEd=215 MEd=-150", 206.1, "fail", "over the resistance"),
        ("rilem", f"{A} fR1=4 fR3=4 VEd=100 NEd=-900", NONE, "incomplete", "tension lowers"),
        ("afgc", f"{UHPC} Vf=0.1 VEd=140", NONE, "incomplete", "at least 3 MPa"),
        ("afgc", f"{UHPC} ff=0.3 VEd=170", NONE, "incomplete", "at least 3 MPa"),
        ("afgc", f"{UHPC} ff=8 VEd=700", 553.1, "fail", "over the resistance"),
        ("afgc", f"{THICK} VEd=100", NONE, "incomplete", "mc2010"),
        ("ec2_2004", f"{A} links=H10@200 VEd=200 cot_theta=3", NONE, "incomplete", "limits of 1 to 2.5"),
        ("ec2_2004", f"{A} links=H10@200 VEd=200 density=1600 annex=UK", NONE, "incomplete", "annex"),
        ("ec2_2004", f"{A} links=H10@200 VEd=200 lambda=0.75", NONE, "incomplete", "give density"),
        ("ec2_2004", f"{A} links=H10@200 VEd=200 density=1600", None, "pass", "η1"),
        ("ec2_2004", f"{A} links=H10@500 VEd=150 link_angle=45", None, "pass", "not bent-up bars"),
    ],
)
def test_verdicts(code, inputs, V, verdict, words):
    found = check(code, **beam(inputs))
    assert (found.verdict, words in found.reason) == (verdict, True), found.reason
    assert V is None or found.V == pytest.approx(V, rel=1e-3, nan_ok=True)


@pytest.mark.parametrize("code", ["ec2_2004", "ec2_2023", "mc2010", "mc2010_mcft", "rilem", "dafstb"])
def test_a_resistance_takes_the_codes_caps_unless_extrapolating(code):
    def V(**changes):
        return evaluate(code, **beam(f"{A} a=1620 Asv=157 s=200 fyv=500") | changes).V

    most = {"ec2_2023": 700, "dafstb": 500}.get(code, 600)
    assert V(fyv=1200) == pytest.approx(V(fyv=most))
    assert V(fyv=1200, extrapolate="yes") > V(fyv=most)
    assert V(Asv=452, s=1500) == pytest.approx(V(Asv=0))
    assert V(Asv=1500, s=1500, extrapolate="yes") > V(Asv=0)
    assert math.isnan(V(fc=200))
    assert evaluate(code, **beam(f"{A} a=1620") | {"fc": 200}, extrapolate="yes").status == "outside range"


def test_inclined_links_against_structuralcodes():
    rng = np.random.default_rng(7)
    for alpha, Asv in zip(rng.uniform(45, 90, 30), rng.uniform(60, 900, 30), strict=True):
        V = 1000 * evaluate("ec2_2004", **beam(A), Asv=Asv, s=150, fyv=500, link_angle=alpha).V
        angles = np.degrees(np.arctan(1 / np.linspace(1, 2.5, 400)))
        best = max(
            min(ec2.VRds(Asv, 150, 486, theta, 500, alpha), ec2.VRdmax(300, 486, 30, theta, 0, 1, 20, alpha))
            for theta in angles
        )
        assert V == pytest.approx(best, rel=3e-3)
