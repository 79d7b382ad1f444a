"""The resistance by ACI 318-19: shear (22.5), torsion (22.7), and deep beams (9.9 and chapter 23)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from shearxl.codes.aci318 import equations
from shearxl.codes.aci318.equations import EDITIONS, Edition
from shearxl.codes.parts import axial, deep, hoop, links, spans, support, torsion
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import factor, is_beam
from shearxl.codes.rules import reaches
from shearxl.codes.working import Working, only, row
from shearxl.core.arrays import BLANK, NO_BEAM, Array, Value, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Status
from shearxl.core.units import FORCE, NUMBER, STRESS_IN_PSI
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import LOADINGS

PHI_BARS = 0.9
WEB_RATIO = 0.0025  # each way, in a deep beam (9.9.3.1)
REINFORCED_STRUT, PLAIN_STRUT = 0.75, 0.4  # βs (Table 23.4.3(a))


@dataclass(kw_only=True)
class Concrete(Working):
    """The concrete's share."""

    fc_psi: Array = row(STRESS_IN_PSI, "Specified compressive strength f′c", printed="f′_c")
    root_fc: Array = row(STRESS_IN_PSI, "√f′c, capped without the minimum links", "22.5.3.1 and 22.5.3.2", "√f′_c")
    lambda_c: Array = row(NUMBER, "Factor for lightweight concrete", "19.2.4", "λ")
    lambda_s: Array = row(NUMBER, "Size factor", "22.5.5.1.3", "λ_s")
    v_c: Array = row(STRESS_IN_PSI, "Shear strength of the concrete", "Table 22.5.5.1", "v_c")
    Vc: Array = row(FORCE, "Share of the concrete", "Table 22.5.5.1", "V_c")
    Vc_bare: Array  # the same without the minimum links
    Vc_tied: Array  # and with them


@dataclass(kw_only=True)
class Section(Working):
    """The section in shear alone."""

    Vs: Array = row(FORCE, "Share of the links", "22.5.8.5.3 and 22.5.8.5.4", "V_s")
    Vn_max: Array = row(FORCE, "Crushing limit", "22.5.1.2", "V_n,max")
    V: Array
    branch: Array
    edition: Edition
    phi: Array
    root: Array  # √f′c, with no cap
    concrete: Concrete
    least: links.Least
    links: links.Links
    halving: Array  # the factor on both greatest spacings
    s_max: Array

    def threshold(self, beam: Beam) -> Array:
        """The shear above which most beams need the minimum links (9.6.3.1)."""
        return self.phi * self.edition.threshold * self.concrete.lambda_c * self.root * beam.b * beam.d

    def deep_limit(self, beam: Beam) -> Array:
        """The greatest shear on a deep beam (9.9.2.1)."""
        return self.phi * self.edition.most_deep * self.root * beam.b * beam.d


@dataclass(kw_only=True)
class Strut(Working):
    """The strut of a deep beam."""

    beta_s: Array = row(NUMBER, "Strut coefficient: 0.75 with the least web bars, else 0.4", "Table 23.4.3(a)", "β_s")


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of the section, of its span if that is deep, and beside any torsion."""
    section = _section(beam)
    is_deep = support.deep_beams(beam, partial(_is_deep, beam))
    V = where(is_deep, minimum(section.V, section.deep_limit(beam)), section.V) if anywhere(is_deep) else section.V
    strengths = partial(_strut_and_tie, beam, section)
    span = spans.assess(beam, V, is_deep, strengths, special=section.concrete.lambda_c < 1)
    if span.panel is not None:
        Strut(beta_s=_strut_coefficient(beam)).show(beam, span.modelled)
    twist = _torsion(beam, section) if "TEd" in beam.values else torsion.NONE
    axial.flag_column(beam)
    return conclude(beam, section, section.branch, span, twist)


def _concrete(beam: Beam, edition: Edition, root: Array, tied: Array) -> Concrete:
    by_density = equations.lightweight_factor(edition, beam.density) if "density" in beam.values else BLANK
    lambda_c = fill(beam.lambda_, fill(by_density, 1.0))
    lambda_s = equations.size_factor(edition, beam.d)
    capped_root = minimum(root, edition.greatest_root)
    by_steel = edition.by_steel * np.cbrt(beam.rho)
    sigma_cp = axial.stress(beam, 6 * 0.05 * beam.fc)
    v_bare = equations.concrete_stress(edition, lambda_s * by_steel, lambda_c * capped_root, sigma_cp)
    v_tied = equations.concrete_stress(edition, maximum(edition.simple, by_steel), lambda_c * root, sigma_cp)
    v_c = where(tied, v_tied, v_bare)
    area = beam.b * beam.d
    found = Concrete(
        fc_psi=beam.fc if beam.system == "US" else BLANK,
        root_fc=where(tied, root, capped_root),
        lambda_c=lambda_c,
        lambda_s=lambda_s,
        v_c=v_c,
        Vc=v_c * area,
        Vc_bare=v_bare * area,
        Vc_tied=v_tied * area,
    )
    found.show(beam, lambda_c=lambda_c < 1, lambda_s=np.logical_not(tied))
    return found


def _section(beam: Beam) -> Section:
    edition = EDITIONS[beam.system]
    area = beam.b * beam.d
    root = equations.root(edition, beam.fc)
    phi = factor(beam, "phi_v", 0.75)
    widest = minimum(beam.d / 2, edition.widest)
    steel = links.counted(beam, links.usable_strength(beam, edition.strongest_links), widest, links.slope(beam))
    least = links.least(beam, steel, equations.least_link_stress(edition, root), "9.6.3", edition.strongest_links)
    concrete = _concrete(beam, edition, root, least.met)
    Vs = steel.stress * area * steel.slope.across(1.0)
    Vn_max = concrete.Vc + edition.most_Vs * root * area
    Vn, branch = up_to_crushing(concrete.Vc + Vs, sum_of(steel.counted), Vn_max)
    Vs_required = fill(abs(beam.VEd) / phi - concrete.Vc, Vs)  # without VEd, the links are taken to be fully used
    halving = where(Vs_required > edition.heavy * root * area, 0.5, 1.0)
    found = Section(
        Vs=Vs,
        Vn_max=Vn_max,
        V=phi * Vn,
        branch=branch,
        edition=edition,
        phi=phi,
        root=root,
        concrete=concrete,
        links=steel,
        least=least,
        halving=halving,
        s_max=links.greatest_spacing(beam, widest * halving, "Table 9.7.6.2.2"),
    )
    found.show(beam, Vs=steel.counted)
    if "VEd" in beam.values and anywhere(bare := np.logical_not(beam.has_stirrups) & is_beam(beam)):
        threshold = found.threshold(beam)
        text = "VEd is over {bare}, above which a beam needs the minimum links unless Table 9.6.3.1 exempts it"
        beam.note_only(Status.OK, bare & (abs(beam.VEd) > threshold), text, bare=FORCE(threshold))
    return found


def _is_deep(beam: Beam, width: Value) -> Array:
    """A clear span of at most 4 h, or a point load within 2 h of the support's face (9.9.1.1)."""
    found = NO_BEAM
    if "span" in beam.values:
        found = reaches(4 * deep.depth(beam), beam.span - width)
    if "a" in beam.values:
        from_face = beam.a - width / 2
        found = found | (reaches(2 * deep.depth(beam), from_face) & (beam.loading != LOADINGS.index("uniform")))
    return found


def web_bars(beam: Beam) -> deep.WebBars:
    """The least bars in a deep web (9.9.3.1 and 9.9.4.3)."""
    each_face = WEB_RATIO * beam.b / 2
    apart = minimum(beam.d / 5, EDITIONS[beam.system].close)
    return deep.WebBars(each_face, each_face, apart, apart, inner_legs=True)


def has_web_bars(beam: Beam, area: Array, spacing: Array) -> Array:
    """Where bars of this area and spacing are the least that a deep web needs one way."""
    least = web_bars(beam)
    return reaches(area / spacing / 2, least.vertical) & reaches(least.vertical_apart, spacing)


def _strut_coefficient(beam: Beam) -> Array:
    reinforced = has_web_bars(beam, beam.Asv, beam.s) & has_web_bars(beam, beam.Ash, beam.sh)
    return where(reinforced, REINFORCED_STRUT, PLAIN_STRUT)


def _strut_and_tie(beam: Beam, section: Section) -> deep.Strengths:
    """23.4.3, 23.7.2 and 23.9.2, with the least angle of 23.2.7."""
    node = section.phi * 0.85 * beam.fc
    strut = _strut_coefficient(beam) * node
    tie = section.phi * beam.Asl * minimum(beam.fy, section.edition.strongest_tie)
    most = section.deep_limit(beam)
    return deep.Strengths(lambda cot, tie_force: strut, node, 0.8 * node, tie, 25.0, tie_face=True, most=most)


def torsion_grade(beam: Beam) -> Array:
    """fy, as far as it counts in the bars for torsion (22.7.2.2)."""
    return minimum(hoop.bar_strength(beam), EDITIONS[beam.system].strongest_links)


def _torsion(beam: Beam, section: Section) -> torsion.Torsion:
    """The strut is at 45°. The threshold keeps to the web, and the cracking torque counts a slab (ours)."""
    edition = section.edition
    phi = section.phi
    strength = section.concrete.lambda_c * minimum(section.root, edition.greatest_root)
    if "NEd" in beam.values:
        N = fill(only(known(beam.h), axial.force(beam)), minimum(axial.force(beam), 0.0))
        strength = strength * equations.axial_factor(N / axial.area(beam), edition.cracking * strength)
    threshold = phi * edition.threshold * strength * hoop.web_outline(beam).modulus
    T_cr = edition.cracking * strength * hoop.flanged_outline(beam).modulus
    link = hoop.hoop(beam)
    torque = torsion.screen(beam, threshold, T_cr, phi * T_cr, [link.obstacle])
    if not anywhere(torque.designed):
        return torsion.Torsion(torque)
    hoop.note_missing_slab(beam, torque)
    Vc = where(beam.has_stirrups, section.concrete.Vc, section.concrete.Vc_tied)  # torsion makes links compulsory
    web = hoop.Web(
        depth=beam.d,
        cot=1.0,
        fywd=phi * fill(section.links.fy, edition.strongest_links),
        counted=section.links.counted,
        beside=phi * Vc,
        crushing=phi * (Vc / (beam.b * beam.d) + edition.most_Vs * section.root),
    )
    bars = link.flow(torque.T_design) * link.ph / (phi * torsion_grade(beam))  # 22.7.6.1
    return hoop.design(beam, torque, link, web, bars, PHI_BARS * hoop.bar_strength(beam))
