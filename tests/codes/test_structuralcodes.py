"""EC2:2004 and plain Model Code 2010 against the component functions of structuralcodes, on random beams."""

import numpy as np
import pytest
from beams import row
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.codes import mc2010

from shearxl import evaluate

WITHIN = 1e-3
COUNT = 300


def plain_beams(seed, links):
    rng = np.random.default_rng(seed)
    b, d = rng.uniform(120, 1000, COUNT), rng.uniform(100, 1800, COUNT)
    beams = {"b": b, "d": d, "a": d * rng.uniform(2, 6, COUNT), "Asl": b * d * rng.uniform(0.002, 0.04, COUNT)}
    beams |= {"fc": rng.uniform(12, 90, COUNT), "ag": rng.uniform(4, 40, COUNT), "gamma_c": rng.uniform(1, 1.6, COUNT)}
    if links:
        s = np.minimum(rng.uniform(50, 200, COUNT), 0.7 * d)
        beams |= {"s": s, "Asv": b * s * np.exp(rng.uniform(-6.2, -3.3, COUNT)), "fyv": rng.uniform(400, 600, COUNT)}
    return beams


def each(model, beams):
    result = evaluate(model, **beams)
    return [(row(beams, i), {k: v[i] for k, v in result.steps.items()}, 1000 * result.V[i]) for i in range(COUNT)]


def concrete_resistance(beam):
    fcd = beam["fc"] / beam["gamma_c"]
    return ec2.VRdc(beam["fc"], beam["d"], beam["Asl"], beam["b"], 0, 1, fcd, gamma_c=beam["gamma_c"])


def test_ec2_without_links():
    for beam, steps, V in each("ec2_2004", plain_beams(1, links=False)):
        assert V == pytest.approx(concrete_resistance(beam), rel=WITHIN)
        limit = ec2.VEdmax_unreinf(beam["b"], beam["d"], beam["fc"], beam["fc"] / beam["gamma_c"])
        assert 1000 * steps["V_crush"] == pytest.approx(limit, rel=WITHIN)


def test_ec2_with_links_finds_the_best_angle():
    def truss(beam, cot):
        theta, z = np.degrees(np.arctan(1 / cot)), 0.9 * beam["d"]
        VRdmax = ec2.VRdmax(beam["b"], z, beam["fc"], theta, 0, 1, beam["fc"] / beam["gamma_c"])
        return min(ec2.VRds(beam["Asv"], beam["s"], z, theta, beam["fyv"]), VRdmax)

    branches = set()
    for beam, steps, V in each("ec2_2004", plain_beams(2, links=True)):
        assert V == pytest.approx(max(truss(beam, steps["cot_theta"]), concrete_resistance(beam)), rel=WITHIN)
        assert max(truss(beam, cot) for cot in np.linspace(1, 2.5, 31)) <= V * (1 + 1e-9)
        branches.add(steps["governs"])
    assert branches >= {"links", "crushing", "links and crushing together"}


def arguments(beam, V, M=None):
    loads = mc2010.create_load_dict(V * beam["a"] if M is None else M, V, 0, 0)
    return {"fck": beam["fc"], "z": 0.9 * beam["d"], "bw": beam["b"], "E_s": 200_000, "As": beam["Asl"]} | {
        "loads": loads,
        "gamma_c": beam["gamma_c"],
    }


def test_model_code_level_two_at_given_actions():
    beams = plain_beams(3, links=False)
    rng = np.random.default_rng(3)
    beams["VEd"] = beams["b"] * beams["d"] * rng.uniform(-1.5, 1.5, COUNT) / 1000
    beams["MEd"] = beams["VEd"] * beams["d"] * rng.uniform(-3, 3, COUNT) / 1000
    for beam, _, V in each("mc2010_mcft", beams):
        theirs = mc2010.v_rdc(2, dg=beam["ag"], **arguments(beam, 1e3 * beam["VEd"], 1e6 * beam["MEd"]))
        assert V == pytest.approx(theirs, rel=WITHIN)


def test_model_code_level_two_at_the_load_that_equals_it():
    for beam, _, V in each("mc2010_mcft", plain_beams(4, links=False)):
        assert V == pytest.approx(mc2010.v_rdc(2, dg=beam["ag"], **arguments(beam, V)), rel=WITHIN)


@pytest.mark.parametrize("given", [False, True])
def test_model_code_with_links(given):
    beams = plain_beams(5, links=True)
    if given:
        beams["VEd"] = 0.8 * evaluate("mc2010_mcft", **beams).V
    branches = set()
    for beam, steps, V in each("mc2010_mcft", beams):
        known = arguments(beam, 1000 * beam["VEd"] if given else V)
        theta_min = 20 + 10_000 * mc2010.epsilon_x(200_000, beam["Asl"], known["z"], known["loads"])
        if theta_min >= 45:  # structuralcodes goes on to steeper angles than the code allows
            continue

        def shares(theta, beam=beam, known=known):
            VRds = mc2010.v_rds(beam["Asv"], beam["s"], known["z"], beam["fyv"], theta)
            return VRds, mc2010.v_rd_max(2, theta=theta, **known)

        VRds, VRdmax = shares(theta_min)
        level_three = min(mc2010.v_rdc(3, dg=beam["ag"], **known) + VRds, VRdmax)
        assert V == pytest.approx(max(level_three, min(shares(min(steps["theta"], 45)))), rel=WITHIN)
        assert max(min(shares(theta)) for theta in np.linspace(theta_min, 45, 26)) <= V * (1 + 1e-7)
        branches.add(steps["governs"])
    assert branches == {"concrete and links", "links and crushing together", "crushing"}
