"""A schedule in any dress gives no pass that the same beams do not get from `shearxl.check`."""

import random

import pytest

import shearxl
from shearxl.lists import Request, evaluate_list, read_cells

LISTS, BEAMS = 80, 8
HEADINGS = {
    "mark": ["Mark", "Beam", "Ref", "Pos.", "Viga", "Member"],
    "b": ["b", "bw", "Width", "Breite", "Ancho", "Largeur", "Web width, b"],
    "h": ["h", "Overall depth", "Höhe", "Altura", "HEIGHT"],
    "cover": ["Cover", "c_nom", "Betondeckung", "Enrobage"],
    "top": ["Top bars", "TOP REINF.", "Bewehrung oben", "Upper steel"],
    "bottom": ["Bottom bars", "Btm reo", "Bewehrung unten", "BOTT. BARS"],
    "links": ["Links", "Stirrups", "Bügel", "Shear reinforcement", "Ligs"],
    "fc": ["fc", "fck", "f'c", "Concrete strength"],
    "VEd": ["VEd", "Vu", "V*", "Design shear", "Querkraft", "Cortante", "Vmax", "Vz,Ed", "Effort tranchant"],
    "MEd": ["MEd", "Mu", "M*", "Moment", "Biegemoment", "My,Ed"],
}
LENGTHS = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4}
FORCES = {
    "kN": 1,
    "N": 1e-3,
    "tonf": 9.80665,
    "t": 9.80665,
    "kip": 4.4482216,
    "kgf": 9.80665e-3,
    "daN": 0.01,
    "MN": 1e3,
}
MOMENTS = {"kNm": 1, "kN-m": 1, "tonf-m": 9.80665, "kgf·m": 9.80665e-3, "kip-ft": 1.3558179, "N·mm": 1e-6}
UNITS = {"b": LENGTHS, "h": LENGTHS, "cover": LENGTHS, "VEd": FORCES, "MEd": MOMENTS}
UNITS |= {"fc": {"MPa": 1, "N/mm2": 1, "kgf/cm2": 0.0980665, "psi": 6.894757e-3}}
ACTIONS = {  # what each is, whether we know the word or not
    "NEd": ["P", "Nu", "Axial", "Normalkraft", "Zugkraft", "Effort normal", "Aksiaalivoima", "軸力", "FX"],
    "TEd": ["T", "Torsion", "Mt", "Momento torsor", "Vääntö", "Кручение"],
    "V": ["Vmin", "V right", "Shear at end", "Leikkaus", "Поперечная сила"],
}
HARMLESS = {
    "Level": lambda rng: rng.randint(1, 30),
    "Étage": lambda rng: f"R+{rng.randint(1, 5)}",
    "Length (m)": lambda rng: round(rng.uniform(3, 9), 2),
    "Spannweite": lambda rng: rng.randint(3000, 9000),
    "Remarks": lambda rng: rng.choice(["", "see S-101", "checked"]),
    "Qty": lambda rng: rng.randint(1, 40),
    "Drawing": lambda rng: "RAK-12",
}


def random_beam(rng, number):
    b, h = rng.choice([250, 300, 400]), rng.choice([450, 550, 700])
    return {
        "mark": f"B{number}",
        "b": b,
        "h": h,
        "cover": rng.choice([25, 30, 40]),
        "top": rng.choice(["2H16", "3H20", "3H25"]),
        "bottom": rng.choice(["3H20", "3H25"]),
        "links": rng.choice(["H8@200", "H10@150", "H10@250", "H8@400"]),
        "fc": rng.choice([25, 30, 40]),
        "VEd": round(rng.uniform(0.2, 1.9) * b * h / 1000, 1) * rng.choice([1, -1]),
        "MEd": round(rng.uniform(-40, 60), 1),
    }


def clean_verdict(beam):
    """With the true meaning of any further action: the axial force is tension."""
    given = {name: beam[name] for name in ("b", "h", "cover", "links", "fc", "MEd")}
    given |= {"bars": beam["top" if beam["MEd"] < 0 else "bottom"], "VEd": max(abs(beam["VEd"]), beam.get("V", 0))}
    return shearxl.check("ec2_2004", **given, NEd=-beam.get("NEd", 0), TEd=beam.get("TEd", 0)).verdict


def dressed(rng, beams):
    """The rows of a sheet. Some beams gain a further action."""
    columns, comma, in_row = [], rng.random() < 0.3, rng.random() < 0.4
    names = {name: rng.choice(spellings) for name, spellings in HEADINGS.items()}
    units = dict(UNITS)
    for name in rng.sample(list(ACTIONS), rng.choice([0, 1, 1, 2])):
        names[name], units[name] = rng.choice(ACTIONS[name]), MOMENTS if name == "TEd" else FORCES
        for beam in beams:
            beam[name] = rng.choice([0, 0, 0, {"NEd": 900, "TEd": 90, "V": 600}[name]])
    bare = rng.random() < 0.3
    for name, heading in names.items():
        unit, size = rng.choice(list(units[name].items())) if name in units and not bare else ("", 1)
        cells = [beam[name] / size if name in units else beam[name] for beam in beams]
        cells = [f"{cell:.9f}".replace(".", ",") if comma and name in units else cell for cell in cells]
        form = rng.choice(["{} ({})", "{} [{}]", "{}\n({})"]) if unit and not in_row else "{}"
        columns.append([form.format(heading, unit), *([unit] * in_row), *cells])
    for heading in rng.sample(list(HARMLESS), rng.randint(0, 3)):
        columns.append([heading, *([""] * in_row), *(HARMLESS[heading](rng) for _ in beams)])
    columns += [[None] * len(columns[0])] * rng.randint(0, 1)
    rng.shuffle(columns)
    rows = [list(row) for row in zip(*columns, strict=True)]
    for _ in range(rng.randint(0, 3)):
        rows.insert(rng.randint(2, len(rows)), rng.choice([[], ["East wing"]]))
    return [*rng.choice([[], [["Job 1042: transfer beams"], []]]), *rows]


def test_no_dress_gives_a_wrong_pass():
    sound = still_passing = 0
    for seed in range(LISTS):
        rng = random.Random(seed)
        beams = [random_beam(rng, number) for number in range(1, BEAMS + 1)]
        rows = dressed(rng, beams)
        try:
            outcome = evaluate_list(read_cells(rows, Request(models=("ec2_2004",))), ["ec2_2004"])
        except shearxl.InputError:
            verdicts = ["refused"] * BEAMS
        else:
            assert outcome.beams.names == [beam["mark"] for beam in beams], seed
            verdicts = next((column.cells for column in outcome.columns if column.kind == "check"), [""] * BEAMS)
        for beam, verdict in zip(beams, verdicts, strict=True):
            if clean_verdict(beam) == "pass":
                sound, still_passing = sound + 1, still_passing + (verdict == "pass")
            elif verdict == "pass":
                pytest.fail(f"{beam} passes in the dress of seed {seed}")
    print(f"{still_passing} of {sound} sound beams pass")
    assert 0.3 * LISTS * BEAMS < sound < 0.7 * LISTS * BEAMS and still_passing >= 0.8 * sound
