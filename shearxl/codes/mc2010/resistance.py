"""The resistance of fibre concrete by Model Code 2010, 7.7.3.2."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.mc2010 import equations
from shearxl.codes.parts import axial, eurocode, fibres, links, model_code, thin_wall, torsion, truss
from shearxl.codes.parts.branches import Branch, choose, sum_of, up_to_crushing
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import cotangent, setting, stated_shear
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import NO_BEAM, Array, Value, anywhere, clip, maximum, minimum, where
from shearxl.core.units import FORCE, STRESS
from shearxl.inputs.beam import Beam


@dataclass(kw_only=True)
class Concrete(Working):
    """The fibre concrete without links."""

    fFtuk: Array = row(STRESS, "Residual tensile strength", "Eq. 5.6-6", "f_Ftuk")
    v_F: Array = row(STRESS, "Shear strength of the fibre concrete", "7.7.3.2.2, Eq. 7.7-5", "v_Rd,F")
    v_min: Array = row_of(eurocode.LEAST_STRESS._replace(equation="0.035 k^1.5 √fck (7.7.3.2.2)"))
    VRdF: Array = row(FORCE, "Resistance of the fibre concrete", "7.7.3.2.2, Eq. 7.7-5", "V_Rd,F")


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    V: Array
    branch: Array
    materials: model_code.Materials
    concrete: Concrete
    bare: Array  # the resistance without links
    links: Links
    least: Least
    s_max: Array
    truss: truss.Truss

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.concrete.VRdF)


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is short, and beside any torsion."""
    section = _section(beam)
    span = model_code.span(beam, section.materials, section.V, section.bare, section.truss.VRdmax)
    twist = _torsion(beam, section, span.V) if "TEd" in beam.values else torsion.NONE
    axial.flag_column(beam)
    return conclude(beam, section, section.branch, span, twist)


def _from_flexure(beam: Beam) -> Array:
    model_code.check_class(beam)
    return fibres.linear_law(*fibres.first_and_third(beam), setting(beam, "wu", 1.5))


def _concrete(beam: Beam, materials: model_code.Materials) -> Concrete:
    fck = materials.fck
    fFtuk = fibres.tensile_strength(beam, _from_flexure, "fR1 and fR3")
    fibres.check_direct(beam, model_code.LEAST_FF)
    text = "Eq. 7.7-5 is for fibre concrete: mc2010_mcft has the Model Code's rules for plain concrete"
    beam.outside(fibres.plain(beam), text)
    fctk = setting(beam, "fctk", 0.7 * eurocode.mean_tensile_strength(beam, fck))
    size = eurocode.size(beam)
    v_F = equations.v_F(size.stress(fck), fFtuk, fctk, materials.gamma_c)
    v_min = setting(beam, "v_min", size.least_stress(fck))
    v_RdF = maximum(v_F, v_min)
    if "NEd" in beam.values:
        v_RdF = maximum(v_RdF + 0.15 * axial.stress(beam, 0.2 * fck / materials.gamma_c), 0.0)
    found = Concrete(fFtuk=fFtuk, v_F=v_F, v_min=v_min, VRdF=v_RdF * beam.b * beam.d)
    found.show(beam)
    return found


def _truss(beam: Beam, materials: model_code.Materials, concrete: Concrete, steel: Links) -> truss.Truss:
    """45°, or beside fibres the least cot θ that carries VEd, up to 30°, or 40° in axial tension."""
    z = truss.lever_arm(beam)
    ties = steel.stress / materials.gamma_s * beam.b * z
    struts = equations.K_EPSILON * materials.struts * beam.b * z
    most = where(axial.pulls(beam), cotangent(40.0), np.sqrt(3))
    cot: Value = 1.0
    if anywhere(flatter := steel.counted & (concrete.fFtuk > 0) & (stated_shear(beam) > 0)):
        needed = np.ceil(100 * truss.needed_angle(stated_shear(beam) - concrete.VRdF, ties, steel.slope)) / 100
        uncrushed = truss.best_angle_beside(beam, ties, concrete.VRdF, struts, most, steel.slope)
        cot = where(flatter, clip(needed, 1.0, uncrushed), 1.0)
    found = truss.at_angle(z, ties, struts, truss.strut_angle(beam, cot, most), most, steel.slope)
    found.show(beam, VRds=steel.counted, cot_theta_max=NO_BEAM)
    return found


def _section(beam: Beam) -> Section:
    materials = model_code.materials(beam)
    concrete = _concrete(beam, materials)
    steel = model_code.counted_links(beam)
    web = _truss(beam, materials, concrete, steel)
    eurocode.note_weak_tests(beam, fibres.plain(beam) & np.logical_not(steel.counted))
    floor = (concrete.v_min > concrete.v_F) & np.logical_not(steel.counted)
    shares = choose(floor, Branch.MINIMUM, sum_of(steel.counted, concrete.fFtuk > 0))
    V, branch = up_to_crushing(concrete.VRdF + web.VRds, shares, web.VRdmax)
    return Section(
        V=V,
        branch=branch,
        materials=materials,
        concrete=concrete,
        bare=minimum(concrete.VRdF, web.VRdmax),
        links=steel,
        least=model_code.least_links(beam, steel, concrete.fFtuk),
        s_max=links.greatest_spacing(beam, model_code.widest_spacing(beam), "7.13.5"),
        truss=web,
    )


def _torsion(beam: Beam, section: Section, VRd: Array) -> torsion.Torsion:
    materials = section.materials
    shear = section.truss
    web = thin_wall.Web(
        z=shear.lever_arm,
        fyw=section.links.fy,
        gamma_s=materials.gamma_s,
        flattest=shear.cot_theta_max,
        crushing=shear.crushing_at,
        wall_strength=lambda cot: equations.K_EPSILON * materials.struts,
        squared=True,
        beside=section.concrete.VRdF,
    )
    room = where(section.relies_on_links(beam) | (VRd != section.V), VRd, section.bare)
    least = model_code.threshold(beam, materials, section.bare, room)
    return thin_wall.design(beam, least, model_code.walls(beam), lambda tube: web)
