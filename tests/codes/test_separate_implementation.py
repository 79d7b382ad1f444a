"""Torsion, loads near supports and deep beams against a second, plain implementation of the rules.

It was written from the rules alone, and tries every strut angle or node depth where the engine solves for one. The
loads on each random beam are raised until it stops passing. There, its worst rule must be just spent here too.
"""

import random
from math import atan, cos, floor, hypot, pi, radians, sin, sqrt, tan
from types import SimpleNamespace

import numpy as np
import pytest

import shearxl

COUNT = 25
TRIALS = 200  # angles or node depths
LOADS = ("VEd", "MEd", "TEd", "VEd_near")
FYD = 500 / 1.15


def least_of(use, low, high):
    return min(use(low + (high - low) * step / TRIALS) for step in range(TRIALS + 1))


def bars_use(beam, pull, twist):
    """The bars for torsion carry its pull alone, or half of them joins each chord beside what that has to spare."""
    bottom = beam.M / beam.z + pull
    top = pull - beam.M / beam.z
    joined = max((bottom + twist / 2) / (beam.Asl + beam.Asl_T / 2), (top + twist / 2) / (beam.Asc + beam.Asl_T / 2))
    return max(bottom / beam.Asl, min(twist / beam.Asl_T, joined)) / FYD


def tube(beam, thinnest):
    """The wall's thickness, and the area and length of its centre line."""
    t = max(thinnest, 2 * (beam.cover + beam.dbv) + beam.db)
    return t, (beam.b - t) * (beam.h - t), 2 * (beam.b + beam.h - 2 * t)


def eurocode_torsion(beam, web_strength, wall_strength):
    t, Ak, uk = tube(beam, beam.b * beam.h / (2 * (beam.b + beam.h)))
    flow = beam.T / (2 * Ak)

    def use(cot):
        links = (beam.V / beam.z + beam.legs * flow) / (beam.q * FYD * cot)
        crushing = (flow / (t * wall_strength(cot)) + beam.V / (beam.b * beam.z * web_strength)) * (cot + 1 / cot)
        return max(links, crushing, bars_use(beam, beam.V * cot / 2, flow * uk * cot))

    return least_of(use, 1, 2.5)


def torsion_2004(beam):
    strength = 0.6 * (1 - beam.fc / 250) * beam.fc / 1.5
    return eurocode_torsion(beam, strength, lambda cot: strength)


def torsion_2023(beam):
    fcd = 0.85 * beam.fc / 1.5
    yielding = FYD / 200_000
    return eurocode_torsion(
        beam, 0.5 * fcd, lambda cot: fcd * min(1 / (1 + 110 * (yielding + (yielding + 0.001) * cot**2)), 0.6)
    )


def torsion_model_code(beam):
    t, Ak, uk = tube(beam, beam.b / 8)
    flow = beam.T / (2 * Ak)
    strain = (beam.M / beam.z + hypot(beam.V, flow * uk)) / (2 * 200_000 * beam.Asl)
    flattest = 1 / tan(radians(20 + 10_000 * strain))

    def struts(cot):
        k_eps = min(1 / (1.2 + 55 * (strain + (strain + 0.002) * cot**2)), 0.65)
        return k_eps * min((30 / beam.fc) ** (1 / 3), 1) * beam.fc / 1.5 / (cot + 1 / cot)

    stress = beam.V / (beam.b * beam.z)
    kv = max(0.4 / (1 + 1500 * strain) * (1 - stress / struts(flattest)), 0)
    concrete = min(kv * sqrt(beam.fc) / 1.5 * beam.b * beam.z, beam.V)

    def use(cot):
        on_links = beam.V + beam.legs * flow * beam.z
        carried = beam.q * FYD * beam.z * cot
        links = (on_links - concrete) / carried
        needed = min(max(on_links - carried, 0), concrete)  # the concrete's share loads the bars
        bars = bars_use(beam, (beam.V + needed) * cot / 2, flow * uk * cot)
        return max(links, hypot(flow / t, stress) / struts(cot), bars)

    return least_of(use, 1, flattest)


def torsion_aci(beam):
    root = sqrt(beam.fc)
    x1 = beam.b - 2 * beam.cover - beam.dbv
    y1 = beam.h - 2 * beam.cover - beam.dbv
    ph = 2 * (x1 + y1)
    vc = max(0.17, 0.66 * (beam.Asl / (beam.b * beam.d)) ** (1 / 3)) * root
    stress = beam.V / (beam.b * beam.d)
    q_T = beam.T / (2 * 0.75 * 0.85 * x1 * y1 * 420)
    q_V = max(stress / 0.75 - vc, 0) * beam.b / 420
    crushing = hypot(stress, beam.T * ph / (1.7 * (x1 * y1) ** 2)) / (0.75 * (vc + 0.66 * root))
    halved = q_V * 420 > 0.33 * root * beam.b
    assert not halved or x1 / (beam.legs - 1) < min(beam.d / 2, 300), "the legs' spacing must not govern"
    return max((q_V + beam.legs * q_T) / beam.q, crushing)


def near_load_2004(beam):
    av = beam.a - beam.bearing / 2 - beam.plate / 2
    reduced = beam.V - (1 - max(av, beam.d / 2) / (2 * beam.d)) * beam.VEd_near * 1e3
    struts = 0.6 * (1 - beam.fc / 250) * beam.fc / 1.5 * beam.b
    k = min(1 + sqrt(200 / beam.d), 2)
    VRdc = 0.12 * k * (100 * min(beam.Asl / (beam.b * beam.d), 0.02) * beam.fc) ** (1 / 3) * beam.b * beam.d
    tie = beam.V * beam.a / beam.z / (beam.Asl * FYD)
    crossing = beam.Asv * floor(0.75 * av / beam.s) * FYD
    truss = least_of(lambda cot: beam.V / beam.z * max(1 / (beam.q * FYD * cot), (cot + 1 / cot) / struts), 1, 2.5)
    bare = max(reduced / VRdc, beam.V / (struts * beam.d / 2), tie)
    tied = max(reduced / max(crossing, 1), beam.V / (struts * beam.z / 2), tie)
    return min(truss, bare, tied)


def panel(beam, ccc, strut_and_cct, tie, least_angle, tie_face=False):
    plate = beam.plate * (1 - beam.a / beam.span)
    height = 2 * (beam.h - beam.d)

    def use(x):
        theta = atan((beam.d - x / 2) / beam.a)
        pull = beam.V / tan(theta)
        thrust = beam.V / sin(theta) / beam.b
        strut, cct = strut_and_cct(1 / tan(theta), pull)
        return max(
            pull / tie,
            pull / (beam.b * x * ccc),
            beam.V / (beam.b * min(beam.bearing * cct, plate * ccc)),
            thrust / ((beam.bearing * sin(theta) + height * cos(theta)) * min(strut, cct)),
            thrust / ((plate * sin(theta) + x * cos(theta)) * min(strut, ccc)),
            tie_face * pull / (beam.b * height * cct),
        )

    return least_of(use, 1, min(beam.d / 2, 2 * (beam.d - beam.a * tan(radians(least_angle)))))


def deep_2004(beam):
    node = (1 - beam.fc / 250) * beam.fc / 1.5
    return panel(beam, node, lambda cot, pull: (0.6 * node, 0.85 * node), beam.Asl * FYD, 21.8)


def deep_2023(beam):
    fcd = 0.85 * beam.fc / 1.5
    return panel(beam, fcd, lambda cot, pull: [fcd / (1.11 + 0.22 * cot**2)] * 2, beam.Asl * FYD, 20)


def deep_csa(beam):
    concrete = 0.65 * beam.fc

    def strengths(cot, pull):
        strain = pull / (200_000 * beam.Asl)
        return concrete * min(1 / (0.8 + 170 * (strain + (strain + 0.002) * cot**2)), 0.85), 0.75 * concrete

    return panel(beam, 0.85 * concrete, strengths, 0.85 * 500 * beam.Asl, 25, tie_face=True)


def section(rng, h, s, rho):
    """A beam that meets the detailing rules, with a shear stress of 1 MPa."""
    b = rng.choice([300, 350, 400])
    d = h - rng.uniform(60, 80)
    dbv = rng.choice([10, 12])
    legs = rng.choice([3, 4])
    shape = {"b": b, "h": h, "d": d, "cover": 30, "fc": rng.uniform(25, 40), "VEd": b * d / 1e3}
    bars = {"Asl": rho * b * d, "db": 20, "fy": 500, "Asc": rng.uniform(0.002, 0.01) * b * d, "dsc": 55}
    return shape | bars | {"Asv": legs * pi / 4 * dbv**2, "s": s, "dbv": dbv, "legs": legs, "fyv": 500}


def twisted(rng):
    beam = section(rng, rng.uniform(620, 800), rng.uniform(70, 150), rng.uniform(0.01, 0.025))
    actions = {"MEd": beam["VEd"] * rng.uniform(0, 1), "TEd": beam["VEd"] * rng.uniform(0.15, 0.8)}
    return beam | actions | {"Asl_T": rng.uniform(500, 3000)}


def twisted_with_ample_bars(rng):
    return twisted(rng) | {"Asl_T": 8000, "MEd": 0}


def loaded_nearby(rng):
    beam = section(rng, rng.uniform(500, 800), rng.uniform(120, 300), 0.04)
    load = {"a": 200 + rng.uniform(0.1, 1.9) * beam["d"], "VEd_near": beam["VEd"] * rng.uniform(0.6, 1), "MEd": 0}
    return beam | load | {"bearing": 200, "plate": 200, "span": 9000}


def deep(rng):
    beam = section(rng, rng.uniform(1200, 2000), 80, rng.uniform(0.003, 0.015))
    span = beam["h"] * rng.uniform(1.3, 2)
    lengths = {"span": span, "a": span * rng.uniform(0.3, 0.5), "bearing": rng.uniform(250, 500), "plate": 500}
    return beam | lengths | {"d": 0.9 * beam["h"], "MEd": 0, "Ash": 402, "sh": 200}


def at_their_limits(code, beams):
    """The beams, each under the greatest multiple of its loads that passes."""
    columns = {name: np.array([beam[name] for beam in beams], float) for name in beams[0]}

    def loaded(factor):
        return {name: values * factor if name in LOADS else values for name, values in columns.items()}

    low = np.full(len(beams), 0.05)
    high = np.full(len(beams), 20.0)
    for _ in range(14):
        middle = np.sqrt(low * high)
        passes = shearxl.check(code, **loaded(middle)).verdict == "pass"
        low = np.where(passes, middle, low)
        high = np.where(passes, high, middle)
    return [{name: float(values[i]) for name, values in loaded(low).items()} for i in range(len(beams))]


def uses_at_the_limit(code, make, use):
    rng = random.Random(1)
    for inputs in at_their_limits(code, [make(rng) for _ in range(COUNT)]):
        actions = {"V": inputs["VEd"] * 1e3, "M": inputs["MEd"] * 1e6, "T": inputs.get("TEd", 0) * 1e6}
        yield use(SimpleNamespace(**inputs, **actions, z=0.9 * inputs["d"], q=inputs["Asv"] / inputs["s"]))


@pytest.mark.parametrize(
    ("code", "make", "use"),
    [
        ("ec2_2004", twisted, torsion_2004),
        ("ec2_2023", twisted, torsion_2023),
        ("aci318", twisted_with_ample_bars, torsion_aci),
        ("ec2_2004", loaded_nearby, near_load_2004),
        ("ec2_2004", deep, deep_2004),
        ("ec2_2023", deep, deep_2023),
        ("csa_a23", deep, deep_csa),
    ],
)
def test_a_beam_stops_passing_where_its_worst_rule_is_spent(code, make, use):
    assert list(uses_at_the_limit(code, make, use)) == pytest.approx([1] * COUNT, abs=0.01)


def test_the_model_code_passes_no_more_torsion_than_its_best_angle_carries():
    """The engine takes the steepest strut that will do. A flatter one needs less of the concrete, and may do better."""
    uses = list(uses_at_the_limit("mc2010_mcft", twisted, torsion_model_code))
    assert max(uses) <= 1.01
    assert np.median(uses) >= 0.99
