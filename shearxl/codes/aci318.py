"""ACI 318-19, section 22.5, for normal-weight concrete. Its inch-pound and SI editions round differently."""

from typing import NamedTuple

import numpy as np

from shearxl.codes import axial, common, torsion
from shearxl.codes.common import factor, only
from shearxl.core.arrays import ZERO, Array, anywhere, clip, fill, maximum, minimum, where
from shearxl.core.status import Status, Verdict
from shearxl.core.units import DOSAGE, FORCE, INCH, LB_PER_YD3, NUMBER, PSI, STRESS_IN_PSI
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FIBRES, STEEL_DENSITY, STIRRUPS
from shearxl.models.record import Checks, Limits, Model, Range, Step


class Edition(NamedTuple):
    """Stresses and lengths in the engine's units, and coefficients of √f′c in the edition's unit of stress."""

    unit: float
    simple: float  # Vc with minimum stirrups
    by_steel: float  # Vc over ρ^(1/3)
    most_Vc: float
    most_Vs: float
    threshold: float  # the shear that calls for minimum stirrups
    least: float  # ρv fyt
    heavy: float  # the Vs that halves the spacing; also the stress that cracks in torsion
    greatest_root: float
    least_stress: float
    strongest_stirrups: float
    size: float  # in λs
    shallow: float
    widest: float  # the greatest spacing, and the deepest beam that fibres exempt
    strongest_with_fibres: float
    dosage: float  # kg/m³


EDITIONS = {
    "SI": Edition(1, 0.17, 0.66, 0.42, 0.66, 0.083, 0.062, 0.33, 8.3, 0.35, 420, 250, 250, 600, 40, 60),
    "US": Edition(
        *(PSI, 2, 8, 5, 8, 1, 0.75, 4),
        *(100 * PSI, 50 * PSI, 60_000 * PSI, 10 * INCH, 10 * INCH, 24 * INCH, 6000 * PSI, 100 * LB_PER_YD3),
    ),
}
PHI_BARS = 0.9


def _root(beam: Beam) -> Array:
    """√f′c, as a stress."""
    unit = EDITIONS[beam.system].unit
    return np.sqrt(beam.fc / unit) * unit


def _size_factor(beam: Beam) -> Array:
    return minimum(np.sqrt(2 / (1 + beam.d / EDITIONS[beam.system].size)), 1.0)


def _least_stirrups(beam: Beam) -> Array:
    edition = EDITIONS[beam.system]
    return maximum(edition.least * _root(beam), edition.least_stress)


def _concrete_stress(beam: Beam, coefficient: Array, root: Array) -> Array:
    """Vc/(b d) (Table 22.5.5.1)."""
    stress = coefficient * root
    if "NEd" in beam.values:
        stress = stress + fill(beam.step("sigma_cp"), 0.0) / 6
    return clip(stress, 0.0, EDITIONS[beam.system].most_Vc * root)


def _halving(beam: Beam) -> Array:
    """The factor on both greatest spacings. Without VEd, the stirrups are taken to be fully used."""
    required = fill(abs(beam.VEd) / beam.step("phi_v") - beam.step("Vc"), beam.step("Vs"))
    return where(required > EDITIONS[beam.system].heavy * _root(beam) * beam.b * beam.d, 0.5, 1.0)


def _threshold(beam: Beam) -> Array:
    return beam.step("phi_v") * EDITIONS[beam.system].threshold * _root(beam) * beam.b * beam.d


def _solve(beam: Beam) -> Array:
    edition, area, root, stirrups = EDITIONS[beam.system], beam.b * beam.d, _root(beam), beam.has_stirrups
    phi = factor(beam, "phi_v", 0.75)
    fyt = common.usable_strength(beam, edition.strongest_stirrups)
    Vs = where(stirrups, common.stirrup_stress(beam) / beam.fyv * fyt * area, 0.0)
    tied = common.has_minimum_stirrups(beam, _least_stirrups(beam), "9.6.3", fyt)
    root_fc, lambda_s = where(tied, root, minimum(root, edition.greatest_root)), _size_factor(beam)
    by_steel = edition.by_steel * np.cbrt(beam.rho)
    axial.stress(beam, 6 * 0.05 * beam.fc)
    v_c = _concrete_stress(beam, where(tied, maximum(edition.simple, by_steel), lambda_s * by_steel), root_fc)
    Vc = v_c * area
    Vn_max = Vc + edition.most_Vs * root * area
    beam.record(root_fc=root_fc, lambda_s=only(np.logical_not(tied), lambda_s))
    beam.record(v_c=v_c, Vc=Vc, Vs=only(stirrups, Vs), Vn_max=Vn_max)
    if beam.system == "US":
        beam.record(fc_psi=beam.fc)

    if "VEd" in beam.values:
        beam.note_only(
            Status.OK,
            np.logical_not(stirrups) & common.is_beam(beam) & (abs(beam.VEd) > _threshold(beam)),
            "VEd is over {bare}, above which a beam needs minimum stirrups unless Table 9.6.3.1 exempts it",
            bare=FORCE(_threshold(beam)),
        )
    if anywhere(stirrups):
        common.check_spacing(beam, minimum(beam.d / 2, edition.widest) * _halving(beam), "Table 9.7.6.2.2")
    common.short_span(beam)
    axial.flag_column(beam)
    return phi * common.up_to_crushing(beam, Vc + Vs, common.sum_of(stirrups), Vn_max)


def _compulsory(beam: Beam, VEd: Array, bare: Array) -> Array:
    """Table 9.6.3.1: over the threshold, unless the beam is shallow or of steel-fibre concrete."""
    edition, V_compulsory = EDITIONS[beam.system], _threshold(beam)
    beam.record(V_compulsory=only(common.is_beam(beam), V_compulsory))
    over = common.is_beam(beam) & (VEd > V_compulsory) & (VEd <= bare)
    exempt = common.reaches(edition.shallow, axial.depth(beam))
    if anywhere(beam.has_fibres):
        exempt = exempt | _exempt_by_fibres(beam, VEd, over & np.logical_not(exempt))
    if anywhere(unsized := over & exempt & (beam.h != beam.h)):
        apart = (beam.b - 2 * fill(beam.cover, 0.0)) / maximum(fill(beam.legs, USUAL_LEGS) - 1, 1.0)
        detailed = common.stirrups_count(beam, VEd, bare) & (apart <= beam.d)
        text = "whether Table 9.6.3.1 exempts this beam from minimum stirrups depends on its depth: give h"
        beam.limit_verdict(Verdict.INCOMPLETE, unsized & np.logical_not(detailed), text)
    return over & np.logical_not(exempt)


def _exempt_by_fibres(beam: Beam, VEd: Array, otherwise_compulsory: Array) -> Array:
    edition = EDITIONS[beam.system]
    eligible = (
        otherwise_compulsory
        & beam.has_fibres
        & common.reaches(edition.widest, axial.depth(beam))
        & common.reaches(edition.strongest_with_fibres, beam.fc)
        & (VEd <= _threshold(beam) * edition.simple / edition.threshold)
    )
    deformed = fill(beam.fibre, 0.0) != FIBRES.index("straight")
    exempt = eligible & deformed & common.reaches(beam.Vf * STEEL_DENSITY, edition.dosage)
    beam.limit_verdict(
        Verdict.PASS,
        exempt,
        "the fibres stand in for minimum stirrups (Table 9.6.3.1), if the mix meets the ASTM C1609 criteria; "
        "those and the least dosage are unconfirmed",
    )
    beam.limit_verdict(
        Verdict.FAIL,
        eligible & np.logical_not(exempt | beam.has_stirrups),
        "fibres stand in for minimum stirrups only with a dosage of at least {least} of deformed steel fibres",
        least=DOSAGE(edition.dosage),
    )
    return exempt


def _bending_lever_arm(beam: Beam) -> Array:
    """d − a/2 with the bars at yield, and at least 0.9 d: the compression zone may be wider than the web."""
    block = beam.Asl * fill(beam.fy, EDITIONS[beam.system].strongest_stirrups) / (0.85 * beam.fc * beam.b)
    return maximum(beam.d - block / 2, 0.9 * beam.d)


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    edition, phi = EDITIONS[beam.system], beam.step("phi_v")
    root = minimum(_root(beam), edition.greatest_root)
    bare = (
        phi * _concrete_stress(beam, _size_factor(beam) * edition.by_steel * np.cbrt(beam.rho), root) * beam.b * beam.d
    )
    return Limits(
        crushing=phi * beam.step("Vn_max"),
        bare=bare,
        compulsory=_compulsory(beam, VEd, bare),
        least=common.least_ratio(beam, _least_stirrups(beam), edition.strongest_stirrups),
        across=minimum(beam.d, edition.widest) * _halving(beam),
        z=_bending_lever_arm(beam),
        pull=ZERO,
        steel=PHI_BARS,
        torsion=torsion.threshold(beam, edition.heavy * root, phi),
    )


CHECKS = Checks(
    _limits,
    {
        "strength": "9.5.1.1",
        "crushing": "22.5.1.2",
        "tension": "22.2, with φ = 0.9. For the shear's share, extend the bars by 9.7.3.3",
        "least_stirrups": "9.6.3",
        "spacing": "Table 9.7.6.2.2",
        "leg_spacing": "Table 9.7.6.2.2",
        "torsion": "22.7.4.1",
    },
    (Step("V_compulsory", FORCE, "Shear above which most beams require minimum stirrups", "9.6.3.1"),),
    ("Vf", "fibre"),
)

MODEL = Model(
    id="aci318",
    title="American building code",
    source="ACI 318-19",
    standard="ACI 318-19 Building Code Requirements for Structural Concrete",
    solve=_solve,
    required=("b", "d", "Asl", "fc"),
    optional=("a", "VEd", *STIRRUPS, *axial.INPUTS),
    steps=(
        common.resistance_factor("phi_v", "shear", "0.75", "Table 21.2.1"),
        Step("fc_psi", STRESS_IN_PSI, "Specified compressive strength f′c", ""),
        Step("root_fc", STRESS_IN_PSI, "√f′c, capped without minimum stirrups", "22.5.3.1 and 22.5.3.2"),
        Step("lambda_s", NUMBER, "Size factor", "22.5.5.1.3"),
        *axial.steps("22.5.5.1.2"),
        Step("v_c", STRESS_IN_PSI, "Shear strength of the concrete", "Table 22.5.5.1"),
        Step("Vc", FORCE, "Share of the concrete", "Table 22.5.5.1"),
        common.usable_strength_step("fyv, at most 420 MPa or 60 ksi (22.5.3.3)"),
        Step("Vs", FORCE, "Share of the stirrups", "22.5.8.5.3"),
        Step("Vn_max", FORCE, "Crushing limit", "22.5.1.2"),
        *common.detailing_steps(
            "max(0.062 √f′c, 0.35 MPa)/fyt, or in psi max(0.75 √f′c, 50)/fyt (Table 9.6.3.4)",
            "d/2, at most 600 mm or 24 in; half that for heavy shear (Table 9.7.6.2.2)",
        ),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 17, None),),
    conditions=(common.SLENDER,),
    ignores=("fibres",),
    equation="22.5.1: φ (Vc + Vs), at most φ Vn_max",
    basis="design",
    checks=CHECKS,
)
