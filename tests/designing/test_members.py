"""Zones and the relief near supports, on diagrams whose forces follow from statics."""

import numpy as np
import pytest

from shearxl.catalogue import find_model
from shearxl.members import LEFT, MID, RIGHT, Stations, relieved_shear, split_into_zones

SECTION = {"b": 300.0, "h": 600.0, "d": 540.0, "Asl": 3000.0, "fy": 500.0, "fc": 30.0}


def span(points=9, w=50.0, P=0.0, at=0.0, **inputs):
    """A simply supported span of 8 m, under w kN/m and a load P at `at` m that has no station of its own."""
    x = np.linspace(0, 8, points)
    left = w * 4 + P * (8 - at) / 8
    V = left - w * x - P * (x > at)
    M = left * x - w * x**2 / 2 - P * np.maximum(x - at, 0)
    same = np.zeros(points, int)
    return Stations(same, same, x * 1000, SECTION | {"VEd": V, "MEd": M} | inputs)


def greatest_shears(stations, left, right):
    zoned = split_into_zones(stations, np.array([left]), np.array([right]))
    return [abs(zoned.actions["VEd"][zoned.zone == zone]).max(initial=0) for zone in (LEFT, MID, RIGHT)]


def test_a_boundary_under_a_uniform_load_takes_the_forces_of_statics():
    assert greatest_shears(span(), 1400, 2000) == pytest.approx([200, 130, 200])
    zoned = split_into_zones(span(), np.array([1400]), np.array([0]))
    assert zoned.actions["MEd"][zoned.x == 1400] == pytest.approx([200 * 1.4 - 25 * 1.4**2] * 2)
    assert RIGHT not in zoned.zone


@pytest.mark.parametrize("at", [1.1, 1.5, 1.9])
def test_a_point_load_between_stations_is_never_interpolated_away(at):
    stations = span(P=100, at=at)
    assert greatest_shears(stations, 1050, 3000)[MID] == stations.inputs["VEd"][1]


def test_three_stations_or_unknown_lengths_leave_every_zone_the_greatest_shear():
    assert greatest_shears(span(points=3), 1000, 1000) == greatest_shears(span(), np.nan, np.nan) == [200] * 3


@pytest.mark.parametrize(("code", "reach"), [("ec2_2004", 540), ("aci318", 540), ("csa_a23", 0.9 * 540)])
def test_the_relief_is_the_shear_at_the_code_s_distance_from_the_face(code, reach):
    shear = relieved_shear(span(support_width=400.0), find_model(code))
    relieved = 200 - 50 * (200 + reach) / 1000
    assert shear == pytest.approx([relieved, 150, 100, 50, 0, -50, -100, -150, -relieved])


@pytest.mark.parametrize(
    "stations",
    [
        span(),
        span(support_width=400.0, P=80, at=0.5),
        span(support_width=400.0, NEd=np.full(9, -20.0)),
        span(support_width=400.0, w=210.0, Asl=9000.0),
    ],
    ids=["no support_width", "a point load near", "axial tension", "the web crushes at the face"],
)
def test_no_relief(stations):
    assert relieved_shear(stations, find_model("ec2_2004"))[0] == stations.inputs["VEd"][0]


def test_the_shear_on_one_side_of_a_point_load_stays_on_that_side():
    """A load of 320 kN at 0.7 m on a span of 5.6 m."""
    x, V, M = np.array([[0, 700, 700, 2800, 5600], [280, 280, -40, -40, -40], [0, 196, 196, 112, 0]], float)
    stations = Stations(np.zeros(5, int), np.zeros(5, int), x, SECTION | {"VEd": V, "MEd": M})
    assert greatest_shears(stations, 750, 0) == [280, 40, 0]
    assert greatest_shears(stations, 700, 0) == [280, 280, 0]
    assert greatest_shears(stations.take(np.array([0, 2, 1, 3, 4])), 750, 0) == [280, 280, 0]
