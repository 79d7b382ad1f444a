"""The resistance by the AFGC recommendations."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.afgc import equations
from shearxl.codes.parts import axial, eurocode, fibres, links, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, factor, setting
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import Array, known, minimum
from shearxl.core.units import FORCE, STRESS
from shearxl.inputs.beam import Beam

SHEAR = recalled("shear")
STRONGEST_CONCRETE, STRONGEST_LINKS = 250.0, 600.0  # MPa
LEAST_FIBRE_STRESS = 3.0  # MPa
FLATTEST = np.sqrt(3)  # cot 30°


@dataclass(kw_only=True)
class Shares(Working):
    """The parts of the resistance."""

    VRdc: Array = row(FORCE, "Share of the matrix", SHEAR, "V_Rd,c")
    sigma_f: Array = row(STRESS, "Mean stress across the crack: ff, or else our estimate", SHEAR, "σ_f")
    sigma_Rdf: Array = row(STRESS, "Design fibre stress", SHEAR, "σ_Rd,f")
    VRdf: Array = row(FORCE, "Share of the fibres", SHEAR, "V_Rd,f")
    VRds: Array = row(FORCE, "Resistance of the links", SHEAR, "V_Rd,s")
    VRdmax: Array = row(FORCE, "Crushing limit of the struts", SHEAR, "V_Rd,max")


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    z: Array
    cot: Array
    gamma_s: Array
    shares: Shares
    bare: Array  # the resistance without links
    s_max: Array


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of a slender beam without axial force, whose torsion may be neglected."""
    fck = capped(beam, "fc", beam.fc, STRONGEST_CONCRETE)
    gamma_c = factor(beam, "gamma_c", 1.5)
    gamma_s = factor(beam, "gamma_s", 1.15)
    z = truss.lever_arm(beam)
    reinforced = known(beam.Asl)
    beam.note_beside_pass(np.logical_not(reinforced), "Asl is not given, so the section is taken to have no bars")
    sigma_f = _fibre_stress(beam)
    sigma_Rdf = sigma_f / (setting(beam, "K_fibre", 1.25) * factor(beam, "gamma_F", 1.3))
    steel = links.counted(beam, links.covered_strength(beam, STRONGEST_LINKS), 0.75 * beam.d)
    cot = _strut_angle(beam)
    struts = equations.strut_strength(fck, setting(beam, "alpha_cc", 0.85), gamma_c) * beam.b * z
    shares = Shares(
        VRdc=equations.VRdc(fck, beam.b, beam.d, axial.depth(beam), reinforced, gamma_c),
        sigma_f=sigma_f,
        sigma_Rdf=sigma_Rdf,
        VRdf=beam.b * z * sigma_Rdf * cot,
        VRds=steel.stress / gamma_s * beam.b * z * cot,
        VRdmax=truss.VRdmax(struts, cot),
    )
    shares.show(beam, VRds=steel.counted)
    V, branch = up_to_crushing(
        shares.VRdc + shares.VRdf + shares.VRds, sum_of(steel.counted, sigma_f > 0), shares.VRdmax
    )
    section = Section(
        z=z,
        cot=cot,
        gamma_s=gamma_s,
        shares=shares,
        bare=minimum(shares.VRdc + shares.VRdf, shares.VRdmax),
        s_max=links.greatest_spacing(beam, 0.75 * beam.d, "taken from Eurocode 2"),
    )
    twist = torsion.NONE
    if "TEd" in beam.values:
        twist = thin_wall.undesigned(beam, eurocode.fctd(fck, gamma_c), section.bare, V)
    axial.not_counted(beam)
    return conclude(beam, section, branch, spans.slender_only(beam, V), twist)


def _from_flexure(beam: Beam) -> Array:
    text = "the recommendations take the fibre stress from their own tests: give it as ff if known"
    beam.note_beside_pass(beam.live, text)
    return fibres.linear_law(*fibres.first_and_third(beam), 1.5)


def _fibre_stress(beam: Beam) -> Array:
    sigma_f = fibres.tensile_strength(beam, _from_flexure, "fR1 and fR3")
    text = "the recommendations are for UHPC whose fibres carry at least {least} across a crack"
    least = STRESS(LEAST_FIBRE_STRESS)
    beam.beyond(sigma_f == 0, f"{text}: give that stress as ff, or use mc2010_mcft for other concrete", least=least)
    weak = (sigma_f > 0) & np.logical_not(reaches(sigma_f, LEAST_FIBRE_STRESS))
    beam.beyond(weak, f"{text}, and these carry {{stress}}: use mc2010", least=least, stress=STRESS(sigma_f))
    return sigma_f


def _strut_angle(beam: Beam) -> Array:
    """The strut follows the principal stress, so without prestress it lies at 45°. 30° is only its floor."""
    truss.strut_angle(beam, 1.0, FLATTEST)
    return setting(beam, "cot_theta", 1.0)
