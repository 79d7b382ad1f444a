"""The resistance by RILEM's σ-ε method."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts import axial, eurocode, fibres, links, spans, thin_wall, torsion, truss
from shearxl.codes.parts.branches import sum_of, up_to_crushing
from shearxl.codes.parts.links import Least, Links
from shearxl.codes.parts.resistance import Resistance, conclude
from shearxl.codes.parts.settings import capped, factor, partial_factor, setting
from shearxl.codes.rilem import equations
from shearxl.codes.rules import reaches, recalled
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import ZERO, Array, anywhere, fill, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam

METHOD = recalled("standard method")
BORROWED = "taken from Eurocode 2"
STRONGEST_CONCRETE, STRONGEST_LINKS = 50.0, 600.0  # MPa
LEAST_FR4 = 1.0  # MPa


@dataclass(kw_only=True)
class Fibres(Working):
    """The fibres' stress, which is 0 without them."""

    gamma_F: Array = row_of(partial_factor("gamma_F", "the fibres", 1.5, "ours: the printed 0.12 is read as 0.18/1.5"))
    k_flange: Array = row(NUMBER, "Flange factor", METHOD, "k_f")
    tau_fd: Array = row(STRESS, "Shear stress that the fibres add", METHOD, "τ_fd")
    fR4: Array


@dataclass(kw_only=True)
class Shares(Working):
    """The parts of the resistance."""

    Vcd: Array = row(FORCE, "Share of the concrete", METHOD, "V_cd")
    Vfd: Array = row(FORCE, "Share of the fibres", METHOD, "V_fd")
    Vwd: Array = row(FORCE, "Share of the links", METHOD, "V_wd")
    VRd2: Array = row(FORCE, "Crushing limit", METHOD, "V_Rd2")


@dataclass(kw_only=True)
class Section:
    """The section in shear alone."""

    z: Array
    gamma_s: Array
    shares: Shares
    bare: Array  # the resistance without links
    links: Links
    least: Least
    s_max: Array

    def relies_on_links(self, beam: Beam) -> Array:
        """Where the links may ease the bars or the torsion."""
        return links.relied_on(beam, self.links, self.least, self.s_max, abs(beam.VEd) > self.bare)


def resist(beam: Beam) -> Resistance[Section]:
    """The resistance of a slender beam without axial force, whose torsion may be neglected."""
    fck = capped(beam, "fc", beam.fc, STRONGEST_CONCRETE)
    gamma_c = factor(beam, "gamma_c", 1.5)
    gamma_s = factor(beam, "gamma_s", 1.15)
    z = truss.lever_arm(beam)
    size = eurocode.size(beam)
    share = _fibres(beam)
    steel = links.counted(beam, links.covered_strength(beam, STRONGEST_LINKS), 0.75 * beam.d)
    shares = Shares(
        Vcd=0.18 / gamma_c * size.stress(fck) * beam.b * beam.d,
        Vfd=0.7 * size.k * share.k_flange * share.tau_fd * beam.b * beam.d,
        Vwd=steel.stress / gamma_s * beam.b * z,
        VRd2=0.5 * setting(beam, "nu_strut", equations.nu(fck)) * fck / gamma_c * beam.b * z,
    )
    shares.show(beam, Vfd=share.fR4 > 0, Vwd=steel.counted)
    V, branch = up_to_crushing(shares.Vcd + shares.Vwd + shares.Vfd, sum_of(steel.counted, share.fR4 > 0), shares.VRd2)
    least_stress = where(reaches(share.fR4, LEAST_FR4), 0.0, eurocode.least_link_stress(beam.fc))
    section = Section(
        z=z,
        gamma_s=gamma_s,
        shares=shares,
        bare=minimum(shares.Vcd + shares.Vfd, shares.VRd2),
        links=steel,
        least=links.least(beam, steel, least_stress, BORROWED),
        s_max=links.greatest_spacing(beam, 0.75 * beam.d, BORROWED),
    )
    eurocode.note_weak_tests(beam, np.logical_not(steel.counted | (share.fR4 > 0)))
    twist = torsion.NONE
    if "TEd" in beam.values:
        room = where(section.relies_on_links(beam), V, section.bare)
        twist = thin_wall.undesigned(beam, eurocode.fctd(fck, gamma_c), section.bare, room)
    axial.not_counted(beam)
    return conclude(beam, section, branch, spans.slender_only(beam, V), twist)


def _fibres(beam: Beam) -> Fibres:
    tested = fibres.measured(beam)
    fibres.doubt_dosage(beam)
    fibres.flag_ignored(beam, tested, "fR4, or fR1 and fR3")
    if not anywhere(tested):
        return Fibres(k_flange=ZERO, tau_fd=ZERO, fR4=ZERO)
    fR4 = beam.on(tested, fibres.fourth)
    fibres.at_least(beam, "fR4", fR4, LEAST_FR4, "the least that may count in shear")
    compressed = np.logical_not(beam.hogging)
    gamma_F = factor(beam, "gamma_F", 1.5)
    found = Fibres(
        gamma_F=gamma_F,
        k_flange=where(compressed, equations.flange_factor(beam.b, beam.d, beam.bf, beam.tf), 1.0),
        tau_fd=0.18 / gamma_F * fill(fR4, 0.0),
        fR4=fill(fR4, 0.0),
    )
    found.show(beam, tested)
    return found
