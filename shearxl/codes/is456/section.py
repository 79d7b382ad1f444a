"""The section in shear by IS 456:2000, clause 40, and its relief for a load near the support."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.is456 import equations
from shearxl.codes.is456.equations import LEAST_LINKS
from shearxl.codes.parts import axial, links, near_load
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.chords import STRONGEST, WEAKEST
from shearxl.codes.parts.settings import factor, is_slab
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, row
from shearxl.core.arrays import BLANK, Array, Value, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, PERCENT, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.written import CYLINDER_OVER_CUBE

STRONGEST_CONCRETE, STRONGEST_LINKS = 80.0, 415.0  # MPa


def cube_strength(beam: Beam) -> Array:
    """fck: `fcu`, or else the cube strength that goes with `fc`."""
    return fill(beam.fcu, beam.fc / CYLINDER_OVER_CUBE)


@dataclass(kw_only=True)
class Concrete(Working):
    """The concrete's strength in shear."""

    grade: Array = row(STRESS, "Grade whose row of the tables is read", "the next grade down (ours); at most M40", "M")
    pt: Array = row(PERCENT, "Tension steel ratio, from 0.15 to 3 %", "Table 19", "p_t")
    tau_table: Array = row(STRESS, "Shear strength, interpolated in the table", "Table 19", "τ_c,19")
    k_slab: Value = row(NUMBER, "Factor for a solid slab", "40.2.1.1", "k")
    delta: Value = row(NUMBER, "Factor for axial force; 0 in tension (ours)", recalled("40.2.2"), "δ")
    tau_c: Array = row(STRESS, "Design shear strength of the concrete", "40.2", "τ_c")
    tau_c_max: Array = row(STRESS, "Greatest shear stress; half that in a slab", "Table 20; 40.2.3", "τ_c,max")
    Vc: Array = row(FORCE, "Share of the concrete", "40.4", "V_uc")
    V_max: Array = row(FORCE, "Crushing limit", "40.2.3", "V_u,max")
    fck: Array  # as far as it counts


@dataclass(kw_only=True)
class Section(Working):
    """The section in shear alone."""

    tau_v: Array = row(STRESS, "Nominal shear stress", "40.1", "τ_v")
    Vus: Array = row(FORCE, "Share of the links", "40.4", "V_us")
    V: Array
    branch: Array
    phi_s: Array
    concrete: Concrete
    least: links.Least
    links: links.Links
    s_max: Array

    @property
    def fywd(self) -> Array:
        """The links' design strength, or for a beam without links that of the usual grade."""
        return self.phi_s * fill(self.links.fy, STRONGEST_LINKS)

    def fyd(self, fy: Array, blank: float = WEAKEST) -> Array:
        """The design strength of longitudinal bars. `blank` stands for a blank `fy`."""
        return self.phi_s * minimum(fill(fy, blank), STRONGEST)


@dataclass(kw_only=True)
class Raised(Working):
    """The concrete between a near load and the support."""

    tau_c_raised: Array = row(STRESS, "Enhanced shear strength near the support", "40.5.1", "τ′_c")


def _concrete(beam: Beam) -> Concrete:
    beam.need("fc", beam.fcu != beam.fcu, "unless fcu, the cube strength, is given")
    fck = beam.default("fcu", cube_strength(beam))
    text = "IS 456 takes the cube strength, which is taken as fc/0.8 = {fck}: give fcu, or a grade such as M30"
    beam.note_beside_pass(known(fck) & (beam.fcu != beam.fcu), text, fck=STRESS(fck))
    grade = equations.table_grade(fck)
    pt = clip(beam.rho, 0.0015, 0.03)
    tau_table = equations.shear_strength(grade, 100 * pt)
    slab = is_slab(beam)
    k_slab = where(slab, fill(equations.slab_factor(beam.h), 1.0), 1.0)
    delta: Value = 1.0
    if "NEd" in beam.values:
        compression = maximum(axial.stress(beam, fck / 6), 0.0)
        delta = where(axial.pulls(beam), 0.0, equations.compression_factor(compression, fck))
    tau_c = k_slab * delta * tau_table
    tau_c_max = equations.greatest_stress(grade) * where(slab, 0.5, 1.0)
    area = beam.b * beam.d
    found = Concrete(
        grade=grade,
        pt=pt,
        tau_table=tau_table,
        k_slab=k_slab,
        delta=delta,
        tau_c=tau_c,
        tau_c_max=tau_c_max,
        Vc=tau_c * area,
        V_max=tau_c_max * area,
        fck=where(beam.extrapolates, fck, minimum(fck, STRONGEST_CONCRETE)),
    )
    found.show(beam, k_slab=slab, delta=axial.matters(beam))
    return found


def section(beam: Beam) -> Section:
    """The concrete's share and the links' together, as far as the web does not crush."""
    concrete = _concrete(beam)
    phi_s = factor(beam, "phi_s", 0.87)
    area = beam.b * beam.d
    widest = minimum(where(beam.link_angle == 45, 1.0, 0.75) * beam.d, 300.0)
    steel = links.counted(beam, links.usable_strength(beam, STRONGEST_LINKS), widest, links.slope(beam))
    Vus = phi_s * steel.stress * area * steel.slope.across(1.0)
    V, branch = up_to_crushing(concrete.Vc + Vus, sum_of(steel.counted), concrete.V_max)
    found = Section(
        tau_v=abs(beam.VEd) / area,
        Vus=Vus,
        V=V,
        branch=branch,
        phi_s=phi_s,
        concrete=concrete,
        links=steel,
        least=links.least(beam, steel, LEAST_LINKS / phi_s, "26.5.1.6", STRONGEST_LINKS),
        s_max=links.greatest_spacing(beam, widest, "26.5.1.5"),
    )
    found.show(beam, Vus=steel.counted)
    return found


def near_load_ways(beam: Beam, shear: Section, site: near_load.Site) -> tuple[near_load.Way, near_load.Way]:
    """40.5. A slab needs no links for it. A beam needs at least the minimum in the middle three quarters of av."""
    concrete = shear.concrete
    area = beam.b * beam.d
    av = maximum(site.av, 1.0)
    enhanced = minimum(2 * beam.d / av * minimum(concrete.tau_table, concrete.tau_c), concrete.tau_c_max)
    raised = Raised(tau_c_raised=maximum(enhanced, concrete.tau_c))
    near = site.av < 2 * beam.d
    raised.show(beam, near)
    alone = where(near & is_slab(beam), raised.tau_c_raised * area, concrete.Vc)
    bare = near_load.Way.raising(concrete.Vc, alone, concrete.V_max)
    if not anywhere(shear.links.counted):
        return bare, bare
    by_links = site.whole_links(beam) * shear.fywd * shear.links.slope.sin / (av * beam.b)
    enough = near & shear.links.counted & reaches(by_links, LEAST_LINKS)
    together = np.minimum(raised.tau_c_raised + by_links, concrete.tau_c_max) * area
    return bare, near_load.Way.raising(shear.V, where(enough, together, BLANK), concrete.V_max)
