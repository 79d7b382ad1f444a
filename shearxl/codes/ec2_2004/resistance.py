"""The resistance by EN 1992-1-1:2004: shear (6.2), torsion (6.3), struts and ties (6.5), lightweight concrete (11)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from shearxl.codes.ec2_2004 import equations
from shearxl.codes.ec2_2004.annexes import Annex
from shearxl.codes.parts import axial, deep, eurocode, german, links, near_load, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import Branch, choose
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, factor, setting, stated_shear
from shearxl.codes.rules import recalled
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import BLANK, NO_BEAM, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import AGGREGATE_SIZE, fctm
from shearxl.models.defaults import AG

STRONGEST_CONCRETE, STRONGEST_LINKS = 90.0, 600.0  # MPa (3.1.2(2) and 3.2.2(3))
NORMAL_DENSITY = 2200.0  # kg/m³ (11.1.1(4))


@dataclass(kw_only=True)
class Materials(Working):
    """The factors and design strengths."""

    fck_shear: Array = row(STRESS, "Strength of the concrete that counts", "3.1.2(2)", "f_ck")
    eta_1: Value = row(NUMBER, "Factor for lightweight concrete", recalled("11.3.1, Eq. 11.1"), "η_1")
    fcd: Array = row(STRESS, "Design compressive strength", "3.1.6(1)", "f_cd")
    annex: Annex
    light: Array  # where the concrete is lightweight
    gamma_c: Array
    gamma_s: Array


@dataclass(kw_only=True)
class Concrete(Working):
    """The member without links (6.2.2)."""

    ag: Array = row_of(AG)
    CRdc: Array = row_of(eurocode.COEFFICIENT)
    v_c: Array = row(STRESS, "Shear strength of the concrete", "6.2.2(1), Eq. 6.2.a", "v_Rd,c")
    v_min: Array = row_of(eurocode.LEAST_STRESS)
    k_axial: Value = row(NUMBER, "Coefficient k1 for axial stress", "6.2.2(1)", "k_1")
    VRdc: Array = row(FORCE, "Resistance without links", "6.2.2(1), Eq. 6.2", "V_Rd,c")
    nu_strut: Array = row_of(eurocode.STRUT_FACTOR)
    V_crush: Array = row(FORCE, "Crushing limit without links", "6.2.2(6), Eq. 6.5", "V_Rd,max")
    sigma_cp: Array
    V: Array
    branch: Array


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    V: Array
    branch: Array
    materials: Materials
    concrete: Concrete
    links: Links
    least: Least
    s_max: Array
    truss: truss.Truss | None  # None if no beam has links or torsion

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.concrete.V)


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is short, and beside any torsion."""
    section = _section(beam)
    materials = section.materials
    strengths = partial(_strut_and_tie, beam, materials)
    ways = partial(_near_load, beam, section)
    span = spans.assess(beam, section.V, eurocode.is_deep(beam), strengths, ways, materials.light)
    twist = _torsion(beam, section, span.V) if "TEd" in beam.values else torsion.NONE
    axial.flag_column(beam)
    return conclude(beam, section, section.branch, span, twist)


def _is_lightweight(beam: Beam, annex: Annex) -> Array:
    if "lambda" in beam.values:
        text = "this is lightweight concrete, which Eurocode 2 takes by its oven-dry density: give density"
        beam.beyond((beam.lambda_ < 1) & np.logical_not(beam.density < NORMAL_DENSITY), text)
    if "density" not in beam.values:
        return NO_BEAM
    light = beam.density < NORMAL_DENSITY
    if annex.number is not None:
        text = "we do not have the national annex's values for lightweight concrete: leave annex blank"
        beam.beyond(light & np.logical_not(annex.is_("EN")), text)
    return light


def _materials(beam: Beam) -> Materials:
    annex = Annex.of(beam)
    light = _is_lightweight(beam, annex)
    fck = annex.strength(capped(beam, "fc", beam.fc, STRONGEST_CONCRETE))
    gamma_c = factor(beam, "gamma_c", annex.gamma_c())
    found = Materials(
        fck_shear=fck,
        eta_1=where(light, equations.eta_1(beam.density), 1.0),
        fcd=setting(beam, "alpha_cc", where(light, 0.85, annex.alpha_cc())) * fck / gamma_c,
        annex=annex,
        light=light,
        gamma_c=gamma_c,
        gamma_s=factor(beam, "gamma_s", annex.gamma_s()),
    )
    found.show(beam, fck_shear=fck < beam.fc, eta_1=light)
    return found


def _concrete(beam: Beam, materials: Materials) -> Concrete:
    annex = materials.annex
    fck = materials.fck_shear
    light = materials.light
    ag = beam.default("ag", AGGREGATE_SIZE)
    size = eurocode.size(beam)
    CRdc = setting(beam, "CRdc", where(light, 0.15, annex.concrete_coefficient(ag)) / materials.gamma_c)
    v_c = CRdc * materials.eta_1 * size.stress(fck)
    least = where(light, 0.028 * materials.eta_1, annex.least_coefficient(beam.d, materials.gamma_c))
    v_min = setting(beam, "v_min", size.least_stress(fck, least))
    sigma_cp = axial.stress(beam, 0.2 * materials.fcd)
    k1 = annex.axial_coefficient(sigma_cp)
    nu = annex.strut_factor(fck)
    nu = setting(
        beam, "nu_strut", where(light, equations.nu_lightweight(fck, materials.eta_1), nu) if anywhere(light) else nu
    )
    area = beam.b * beam.d
    VRdc = (equations.v_Rdc(v_c, v_min, k1, sigma_cp) if "NEd" in beam.values else maximum(v_c, v_min)) * area
    V_crush = 0.5 * nu * materials.fcd * area
    found = Concrete(
        ag=ag,
        CRdc=CRdc,
        v_c=v_c,
        v_min=v_min,
        k_axial=k1,
        VRdc=VRdc,
        nu_strut=nu,
        V_crush=V_crush,
        sigma_cp=sigma_cp,
        V=minimum(VRdc, V_crush),
        branch=choose(V_crush < VRdc, Branch.CRUSHING, choose(v_min > v_c, Branch.MINIMUM, Branch.CONCRETE)),
    )
    found.show(beam, ag=annex.is_("NO"), k_axial=sigma_cp != 0)
    return found


def _friction(beam: Beam, materials: Materials, concrete: Concrete, z: Array) -> german.Friction:
    return german.friction(beam, materials.fck_shear, z, concrete.sigma_cp / materials.fcd)


def _truss(beam: Beam, materials: Materials, concrete: Concrete, steel: Links) -> tuple[truss.Truss, Array]:
    in_germany = materials.annex.is_("DE")
    z = 0.9 * beam.d
    most = materials.annex.flattest_strut(beam)
    if anywhere(in_germany):
        z = where(in_germany, german.lever_arm(beam, in_germany & steel.counted), z)
    z = truss.lever_arm(beam, z)
    if anywhere(in_germany):
        friction = _friction(beam, materials, concrete, z)
        friction.show(beam, in_germany & steel.counted & known(stated_shear(beam)))
        most = where(in_germany, friction.flattest(stated_shear(beam)), most)
    web = beam.b * z
    ties = steel.stress / materials.gamma_s * web
    struts = concrete.nu_strut * materials.fcd * web
    found, branch = truss.best(beam, z, ties, struts, setting(beam, "cot_theta_max", most), steel.slope)
    found.show(beam, steel.counted)
    truss.note_weak_bars(beam, found, materials.gamma_s)
    return found, branch


def _section(beam: Beam) -> Section:
    materials = _materials(beam)
    concrete = _concrete(beam, materials)
    in_germany = materials.annex.is_("DE")
    slope = links.slope(beam)
    s_max = 0.75 * beam.d * (1 + slope.cot)
    least_stress = eurocode.least_link_stress(beam.fc)
    if anywhere(in_germany):
        s_max = where(in_germany, german.spacing(beam, 0.0), s_max)
        least_stress = where(in_germany, german.LEAST * fctm(beam.fc), least_stress)
    fyw = links.covered_strength(beam, STRONGEST_LINKS)
    steel = links.counted(beam, fyw, s_max, slope, eurocode.thick_enough_for_links(beam, concrete.V))

    V = concrete.V
    branch = concrete.branch
    web = None
    if anywhere(beam.has_stirrups) or not beam.values.keys().isdisjoint(("TEd", "lever_arm")):
        web, web_branch = _truss(beam, materials, concrete, steel)
        branch = choose(web.V > V, web_branch, branch)
        V = maximum(V, web.V)
        if anywhere(in_germany):
            s_max = where(in_germany, german.spacing(beam, german.share_of_crushing(beam, web, V)), s_max)
    least = links.least(beam, steel, least_stress * slope.sin, "9.2.2(5)")
    eurocode.note_weak_tests(beam, np.logical_not(least.met | in_germany))
    return Section(
        V=V,
        branch=branch,
        materials=materials,
        concrete=concrete,
        links=steel,
        least=least,
        s_max=links.greatest_spacing(beam, s_max, "9.2.2(6)"),
        truss=web,
    )


def _near_load(beam: Beam, section: Section, site: near_load.Site) -> tuple[near_load.Way, near_load.Way]:
    """6.2.2(6) without links, and 6.2.3(8) with them."""
    beta = equations.beta(site.av, beam.d)
    bare = near_load.Way(beta, section.concrete.VRdc, section.concrete.V_crush)
    if section.truss is None:
        return bare, bare
    steel = section.links
    VRds = site.whole_links(beam) * steel.fy / section.materials.gamma_s * steel.slope.sin
    return bare, near_load.Way(beta, where(steel.counted & (beta < 1), VRds, BLANK), section.truss.crushing_at(1.0))


def _strut_and_tie(beam: Beam, materials: Materials) -> deep.Strengths:
    """Eqs. 6.56, 6.60 and 6.61. The least angle is that of the truss (ours)."""
    node = equations.nu_prime(materials.fck_shear) * materials.fcd * materials.annex.alpha_cc_in_struts()
    tie = eurocode.tie_strength(beam, materials.gamma_s)
    return deep.Strengths(lambda cot, tie_force: 0.6 * node, node, 0.85 * node, tie, least_angle=21.8)


def _torsion(beam: Beam, section: Section, VRd: Array) -> torsion.Torsion:
    materials = section.materials
    concrete = section.concrete
    annex = materials.annex
    in_germany = annex.is_("DE")
    shear = section.truss
    assert shear is not None
    h = axial.depth(beam)

    def wall(corner: Array) -> thin_wall.Wall:
        usual = thin_wall.thickness(beam.b, h, corner)
        return thin_wall.wall(beam.b, h, where(in_germany, fill(2 * corner, usual), usual))

    def web(tube: thin_wall.Wall) -> thin_wall.Web:
        most = shear.cot_theta_max
        if anywhere(in_germany):  # the shear in a side wall, spread over the web, steepens the strut
            walled = fill(abs(beam.VEd), 0.0) + abs(beam.TEd) * (h - tube.t_ef) * beam.b / tube.modulus
            steeper = _friction(beam, materials, concrete, shear.lever_arm).flattest(
                where(known(beam.VEd), walled, BLANK)
            )
            most = where(in_germany, minimum(most, steeper), most)
        strength = annex.torsion_factor(materials.fck_shear, concrete.nu_strut) * materials.fcd
        return thin_wall.Web(
            shear.lever_arm,
            section.links.fy,
            materials.gamma_s,
            most,
            shear.crushing_at,
            lambda cot: strength,
            in_germany,
        )

    alpha_ct = where(materials.light, 0.85 * materials.eta_1, annex.alpha_ct())
    fctd = eurocode.fctd(materials.fck_shear, materials.gamma_c, alpha_ct)
    tubes = thin_wall.walls(beam, wall)
    room = where(section.relies_on_links(beam) | (VRd != section.V), VRd, concrete.V)
    return thin_wall.design(
        beam, thin_wall.threshold(beam, tubes.cautious, fctd, concrete.V, room, in_germany), tubes, web
    )
