"""`shearxl design`. Its schedules are proved by `shearxl run`, by statics, and by a plain search."""

import csv
import itertools
import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import shearxl
from shearxl.cli import main
from shearxl.codes import MODELS
from shearxl.designing import design, read_mixes
from shearxl.lists import join_files

FRAME = Path(__file__).parents[2] / "docs" / "examples" / "frame"
FORCES, BEAMS = FRAME / "forces.csv", FRAME / "beams.csv"
HEADER = "TABLE:  Element Forces - Beams\nStory,Beam,Output Case,Case Type,Station,P,V2,V3,T,M2,M3\n"
UNITS = ",,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
FIBRES = {"fR1": 2, "fR3": 2}
MATERIALS = {
    "afgc": {"fc": 160, "ff": 3.5},
    "aashto_uhpc": {"fc": 150, "ft_cr": 6, "ft_loc": 6.5, "eps_loc": 0.004},
    "dafstb": {"fcflk_L2": 1.5},
    "mc2010": FIBRES,
    "rilem": {"fR1": 2, "fR4": 1.8},
}


def read(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def written(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def command(*arguments):
    return main([str(argument) for argument in arguments])


def checked_again(folder, forces, schedule, code):
    files = [forces, "--beams", schedule] if forces else [schedule]
    command("run", *files, "--models", code, "-o", folder / "checked.csv")
    return [row[f"{code}_check"] for row in read(folder / "checked.csv")]


def forces_at(load, x, just_past=False):
    """Statics of a span with end moments, a uniform load and a point load, in kN and m."""
    L, w, P, a, left, right = load
    R = w * L / 2 + P * (L - a) / L + (right - left) / L
    return R - w * x - P * ((x > a) | ((x == a) & just_past)), left + R * x - w * x**2 / 2 - P * np.maximum(x - a, 0)


def building(folder, seed, count=12, scale=1.0):
    """Random continuous beams. Returns the two files, and each beam's sizes, torsion and loads."""
    rng, beams = np.random.default_rng(seed), []
    forces, sizes = [HEADER, UNITS], ["Story,Mark,b,h,Cover,Top bars,Bottom bars,Concrete\n"]
    for number in range(count):
        b, h, L = rng.choice([300, 400, 600]), rng.choice([450, 600, 750]), rng.integers(10, 15) / 2
        bars = f"{b // 75}H25"
        sizes.append(f"L1,B{number},{b},{h},30,{bars},{bars},C32/40\n")
        T = round(rng.choice([0, 0, 1, b * b * h / 3e6]), 1)
        w, P, a = scale * rng.uniform(0.4, 1) * b * h / 75 / L**2, rng.choice([0, 0, b * h / 4000]), L * 0.4
        loads = [(L, w * share, P * share, a, *(-w * L**2 / rng.uniform(12, 20, 2))) for share in (1, 0.9, 0.6)]
        places = sorted({(round(x, 3), False) for x in np.linspace(0, L, rng.choice([3, 6, 9, 13]))})
        places = sorted({*places, (a, False), (a, True)}) if P else places
        for (case, load), (x, past) in itertools.product(enumerate(loads), places):
            V, M = forces_at(load, x, past)
            forces.append(f"L1,B{number},ULS{case},Combination,{x:.3f},0,{-V:.1f},0,{T},0,{M:.1f}\n")
        beams.append(({"b": b, "h": h, "cover": 30, "bars_top": bars, "bars_bottom": bars, "TEd": T}, loads))
    return written(folder, "forces.csv", "".join(forces)), written(folder, "beams.csv", "".join(sizes)), beams


@pytest.mark.parametrize("code", [code.id for code in MODELS])
def test_every_designed_beam_has_the_same_verdict_in_the_checker(code, tmp_path):
    forces, beams, _ = building(tmp_path, seed=len(code) + ord(code[-1]))
    sets = MATERIALS.get(code, {}) | ({"support_width": 400} if len(code) % 2 else {})
    options = [word for pair in sets.items() for word in ("--set", "{}={}".format(*pair))]
    assert command("design", forces, "--beams", beams, "--code", code, "-o", tmp_path / "out.csv", *options) == 0
    rows, verdicts = read(tmp_path / "out.csv"), checked_again(tmp_path, forces, tmp_path / "out.csv", code)
    assert verdicts.count("pass") >= 5
    for row, verdict in zip(rows, verdicts, strict=True):
        assert row[f"{code}_check"] == verdict if row["links_mid"] else verdict != "pass"


@pytest.mark.parametrize("code", ["ec2_2004", "ec2_2023", "aci318"])
def test_the_beam_between_the_stations_is_strong_enough(code, tmp_path):
    """At 200 sections of each case, by statics. The export rounds its forces, hence the half per cent."""
    forces, sizes, beams = building(tmp_path, seed=7, count=20, scale=1.2)
    zoned = 0
    for row, (section, loads) in zip(design(forces, sizes, code=code).records(), beams, strict=True):
        if row[f"{code}_check"] == "pass":
            x = np.linspace(0.001, loads[0][0] - 0.001, 200)
            zone = (x > row["length_left"] / 1000) * 1 + (x > loads[0][0] - row["length_right"] / 1000)
            links = np.array([row["links_left"], row["links_mid"], row["links_right"]])[zone]
            V, M = np.stack([forces_at(load, x) for load in loads], axis=1)
            steel = {"links": links, "side_bars": row["side_bars"], "fyv": row.get("fyv [MPa]")}
            assert shearxl.check(code, **section, **steel, fc=32, VEd=V, MEd=M).utilisation.max() < 1.005
            zoned += row["length_left"] > 0
    assert zoned >= 3


@pytest.fixture(scope="module")
def frame():
    return design(FORCES, BEAMS, code="ec2_2004")


def lightest_by_trying_all(row, forces):
    """The mass of the lightest links for a beam of the frame, with the shear interpolated every 50 mm.

    It tries every bar, two to four legs, every spacing and every pair of boundaries, and sets no least length.
    """
    b, h, length = float(row["b"]), float(row["h"]), forces[:, 0].max() * 1000
    x = np.arange(0, length + 1, 50)
    options = list(itertools.product((8, 10, 12), (2, 3, 4)))
    spacings = np.arange(100, 501, 25)
    dbv, legs = np.array(options, float).T[:, :, None, None, None]
    cases = np.split(forces, 3)
    V, T, M = (np.array([np.interp(x, case[:, 0] * 1000, case[:, column]) for case in cases]) for column in (2, 4, 6))
    section = {"b": b, "h": h, "cover": 30, "bars_top": row["Top bars"], "bars_bottom": row["Bottom bars"], "fc": 32}
    links = {"dbv": dbv, "legs": legs, "s": spacings[:, None, None], "fyv": 500, "side_bars": row["side_bars"]}
    M_most = np.where(M > 0, M.max(), M.min())
    passes = (shearxl.check("ec2_2004", **section, **links, VEd=V, TEd=T, MEd=M, MEd_max=M_most).codes == 0).all(axis=2)
    best = math.inf
    for (size, count), widest in zip(options, (passes * spacings[:, None]).max(axis=1), strict=True):
        if widest.min():
            within = np.minimum.accumulate(np.where(np.triu(np.ones((len(x),) * 2)), widest, np.inf), axis=1)
            links_between = np.where(np.isinf(within), np.inf, np.ceil((x - x[:, None]) / within - 1e-9))
            fewest = (links_between[0][:, None] + links_between + links_between[:, -1]).min() + 1
            bent = 2 * (b + h - 120) + 20 * size + (count - 2) * (h - 60 + 20 * size)
            best = min(best, fewest * bent * math.pi / 4 * size**2 * 7850e-9)
    return best


def test_the_frame_passes_and_is_within_5_per_cent_of_an_exhaustive_search(frame):
    assert frame
    lines = list(csv.reader(FORCES.read_text(encoding="utf-8").splitlines()))[3:]
    rows = [row for row in frame.records() if row["Story"] == "L1"][2::3]
    lightest = [
        lightest_by_trying_all(row, np.array([line[4:] for line in lines if line[:2] == ["L1", row["Mark"]]], float))
        for row in rows
    ]
    assert sum(lightest) * 0.995 <= sum(row["links_kg"] for row in rows) <= sum(lightest) * 1.05


def test_the_frame_s_links_can_be_built(frame):
    for row in frame.records():
        bars, spacings = zip(*(row[f"links_{zone}"].split("@") for zone in ("left", "mid", "right")), strict=True)
        assert len(set(bars)) == 1
        assert all(int(spacing) % 25 == 0 and int(spacing) >= 100 for spacing in spacings)
        for spacing, length in ((spacings[0], row["length_left"]), (spacings[2], row["length_right"])):
            assert (length == 0) == (spacing == spacings[1])
            assert length == 0 or (length >= max(float(row["h"]), 3 * int(spacing)) and length % int(spacing) == 0)


def texts_of(sheet):
    return " ".join(str(cell) for row in sheet.iter_rows(values_only=True) for cell in row if cell is not None)


def test_the_frame_goes_from_its_export_to_a_schedule_and_a_pack_that_can_be_signed(tmp_path):
    out, pack = tmp_path / "links.xlsx", tmp_path / "pack.xlsx"
    options = ["--set", "annex=UK", "--job", "=Mill Lane", "-o", out, "--pack", pack]
    assert command("design", FORCES, "--beams", BEAMS, "--code", "ec2_2004", *options) == 0
    assert checked_again(tmp_path, FORCES, out, "ec2_2004") == ["pass"] * 46
    book = openpyxl.load_workbook(out)
    assert (book.active.title, book.active["A1"].data_type) == ("Schedule", "s")
    for words in ("=Mill Lane", "EN 1992-1-1:2004", "annex UK", "C32/40", "Cover: 30 mm", "3H20", "Checked by"):
        assert words in texts_of(book.active)
    assert "earthquake" not in texts_of(book.active)
    header, *rows = book["Results"].values
    sheets = openpyxl.load_workbook(pack)
    assert sheets.sheetnames[1:-1] == list(dict.fromkeys(row[header.index("link_type")] for row in rows))
    assert len(sheets["LT1"]._charts) == 2
    assert all(words in texts_of(sheets["LT1"]) for words in ("S1 (L1)", "Shear strength", "Lever arm", "Checked by"))


def test_the_office_s_preferences_one_zone_and_shared_storeys(frame):
    rows = design(FORCES, BEAMS, code="ec2_2004", link_sizes="10 12", spacing_step=50, zones=1, share=True).records()
    assert {(row["length_left"], row["length_right"], row["ec2_2004_check"]) for row in rows} == {(0, 0, "pass")}
    assert all(row["links_mid"].endswith(("00", "50")) and "H8" not in row["links_mid"] for row in rows)
    for lower, upper in zip(rows[:23], rows[23:], strict=True):
        assert (lower["link_type"] == upper["link_type"]) == (lower["Top bars"] == upper["Top bars"])


def test_the_relief_near_supports_needs_their_width(frame):
    relieved = design(FORCES, BEAMS, code="ec2_2004", support_width=400)
    masses = [np.array([row["links_kg"] for row in found.records()]) for found in (frame, relieved)]
    assert relieved
    assert masses[1].sum() < 0.99 * masses[0].sum()


@pytest.mark.parametrize("code", ["ec2_2004", "aci318", "csa_a23"])
def test_an_export_alone_is_designed_on_bars_that_it_states(code, tmp_path):
    lines = [line for line in FORCES.read_text(encoding="utf-8").splitlines(keepends=True) if line.startswith("L1,S")]
    named = [line.replace(",ULS", ",B300X550-C32/40,ULS").replace("ULS3", "1.2D+1.0EQX") for line in lines]
    forces = written(tmp_path, "f.csv", HEADER.replace("Beam,", "Beam,Section,") + "," + UNITS + "".join(named))
    found = design(forces, code=code, concrete="C32/40")
    found.save(tmp_path / "out.csv")
    assert checked_again(tmp_path, forces, tmp_path / "out.csv", code) == ["pass"] * 14
    assert all(0 < row["As_top [mm²]"] <= row["Asl_required"] < 2500 for row in found.records())
    summary = " ".join(found.summary())
    assert all(words in summary for words in ("earthquake (1.2D+1.0EQX)", "Some bars are not given", "taken as 40 mm"))


OWN_SHEARS = """Mark,b,h,cover,bars,concrete,span,VEd,MEd,links
B1,300,600,30,4H25,C30/37,6000,290,100,H6@600
B2,200,450,30,3H25,C30/37,6000,420,0,
B3,300,600,30,2H16,C30/37,6000,150,300,
B4,0.3,600,30,4H25,C30/37,6000,290,100,
"""


def test_a_schedule_with_its_own_shears_bad_rows_and_beams_that_links_cannot_save(tmp_path, capsys):
    beams = written(tmp_path, "beams.csv", OWN_SHEARS)
    assert command("design", beams, "--code", "ec2_2004", "-o", tmp_path / "out.csv") == 1
    assert "B4  not designed: b = 0.3" in capsys.readouterr().err
    good, crushed, weak, slip = rows = read(tmp_path / "out.csv")
    assert checked_again(tmp_path, None, tmp_path / "out.csv", "ec2_2004") == [row["ec2_2004_check"] for row in rows]
    assert (good["ec2_2004_check"], good["length_left"], "links" in good) == ("pass", "0", False)
    assert crushed["links_mid"] == weak["links_mid"] == slip["links_mid"] == ""
    assert "crushes the web" in crushed["ec2_2004_reason"]
    assert crushed["ec2_2004_reason"].endswith("a web 250 mm wide would save it")
    area = weak["ec2_2004_reason"].split("bottom bars of ")[1].split()[0]
    mended = OWN_SHEARS.replace("B2,200", "B2,250").replace("2H16", f"{math.ceil(int(area) / 804)}H32")
    saved = design(written(tmp_path, "mended.csv", mended), code="ec2_2004").records()
    assert [row["ec2_2004_check"] for row in saved[:3]] == ["pass"] * 3


def test_a_schedule_with_a_shear_for_each_end_and_the_middle_gets_zones_of_a_quarter_span(tmp_path):
    """By Eq. 6.8, H8 links carry 300 kN at 175 mm, 200 kN at 250 mm, and 120 kN at the 375 mm of the least links."""
    header = "Mark,b,h,cover,bars,concrete,span,VEd left,VEd mid,VEd right\n"
    beams = written(tmp_path, "b.csv", f"{header}B1,300,600,30,4H25,C30/37,6000,300,120,200\n")
    found = design(beams, code="ec2_2004")
    found.save(tmp_path / "out.csv", pack=tmp_path / "pack.xlsx")
    assert next(found.rows())[11:16] == ("H8@175", "H8@375", "H8@250", 1575, 1750)
    assert checked_again(tmp_path, None, tmp_path / "out.csv", "ec2_2004") == ["pass"]


def test_a_cell_that_cannot_be_read_is_an_error_and_is_never_assumed(tmp_path):
    lines = ["Mark,b,h,cover,bars,concrete,fyv,VEd", *(f"B1,300,600,{cells},C30/37,{fyv},200" for cells, fyv in
        (("3O,4H25", 500), ("30,4H2S", 500), ("30,4H25", "5OO"), ("30,4H25", 5), (",4H25", "")))]  # fmt: skip
    rows = design(written(tmp_path, "b.csv", "\n".join(lines)), code="aci318").records()
    assert [bool(row["links_mid"]) for row in rows] == [False, False, False, False, True]
    assert [row["cover"] for row in rows[::4]] == ["3O", 40]


def test_links_for_torsion_run_on_past_the_last_section_that_needs_them(tmp_path):
    """A spandrel's torsion falls to nothing at mid-span. ACI 318-19, 9.7.6.3.2, asks for b + d beyond."""
    x = np.linspace(0, 12, 25)
    rows = (
        f"L1,B1,ULS,Combination,{at:g},0,{15 * (at - 6):.1f},0,{4 * (6 - at):.1f},0,{7.5 * at * (12 - at):.1f}\n"
        for at in x
    )
    forces = written(tmp_path, "f.csv", HEADER + UNITS + "".join(rows))
    sizes = written(tmp_path, "b.csv", "Mark,b,h,cover,Top bars,Bottom bars,fc\nB1,400,800,30,4H25,4H25,35\n")
    [row] = design(forces, sizes, code="aci318").records()
    threshold = 0.75 * 0.083 * 35**0.5 * (400 * 800) ** 2 / 2400 / 1e6
    assert row["length_left"] >= (6 - threshold / 4) * 1000 + 400 + 748 - 500  # within the 500 mm between stations
    assert row["aci318_check"] == "pass"


def test_us_units_and_mapped_columns_need_no_options_the_second_time(tmp_path):
    text = "Mark,Wd,h,cover,bars,fc,fy,span,Shear,Phase\nB1,12,24,1.5,3#8,4,60,240,55,2\n"
    beams, out = written(tmp_path, "us.csv", text), tmp_path / "out.csv"
    options = ["--set", "units=US", "--map", "b=Wd", "--map", "VEd=Shear", "--map", "ignore=Phase"]
    assert command("design", beams, "--code", "aci318", "-o", out, *options) == 0
    assert [(row["links_mid"], row["aci318_check"]) for row in read(out)] == [("#3@7", "pass")]
    assert checked_again(tmp_path, None, out, "aci318") == ["pass"]


def test_what_was_set_for_the_design_holds_when_it_is_checked_again(tmp_path):
    sets = {"annex": "DE", "gamma_c": 1.6, "cot_theta_max": 2.0, "s_max": 280.0, "torsion_kind": "compatibility"}
    design(FORCES, BEAMS, code="ec2_2004", **sets).save(tmp_path / "out.csv")
    inputs = join_files(FORCES, tmp_path / "out.csv").beam(0)
    assert {name: inputs.get(name) for name in sets} == sets
    assert checked_again(tmp_path, FORCES, tmp_path / "out.csv", "ec2_2004") == ["pass"] * 46


def test_a_designed_schedule_can_be_designed_again(frame, tmp_path):
    frame.save(tmp_path / "first.xlsx")
    again = design(FORCES, tmp_path / "first.xlsx", code="ec2_2004")
    assert again.header == frame.header
    assert [row[8:16] for row in again.rows()] == [row[8:16] for row in frame.rows()]


def test_the_mixes_free_the_beams_that_pass_with_them_and_no_links(tmp_path):
    text = "Mix,Dosage (kg/m³),fR1,fR3,Price per m³\nLean,20,2.0,2.0,30\nRich,45,5.5,5.5,70\n"
    found = design(FORCES, BEAMS, code="ec2_2023", mixes=written(tmp_path, "mixes.csv", text))
    lean, rich = found.savings
    sets = ["--set", "fR1=5.5; fR3=5.5; dosage=45; links=none"]
    command("run", FORCES, "--beams", BEAMS, "--models", "ec2_2023", *sets, "-o", tmp_path / "rich.csv")
    assert rich.freed.tolist() == [row["ec2_2023_check"] == "pass" for row in read(tmp_path / "rich.csv")]
    assert lean.freed.sum() < rich.freed.sum() < 46
    volume = 0.3 * 0.55 * 6.4  # of the first beam
    assert (rich.fibres[0], rich.cost[0]) == pytest.approx((45 * volume, 70 * volume))
    assert rich.links_saved[0] == pytest.approx(found.records()[0]["links_kg"], abs=0.05)
    found.save(tmp_path / "out.xlsx")
    assert "S1 (L1)" in texts_of(openpyxl.load_workbook(tmp_path / "out.xlsx")["Fibres"])


def test_a_supplier_s_table_with_a_title_units_classes_and_a_price_per_tonne(tmp_path):
    text = "Our mixes\nProduct;Dosage;Class;Price per tonne\n;kg/m³;;\nA;25,5;3c;1400\nAverage;25,5;;1400\n"
    [mix] = read_mixes(written(tmp_path, "mixes.csv", text))
    assert mix == ("A", {"dosage": "25.5 kg/m³", "fibre_class": "3c"}, 1.4, True)
    with pytest.raises(shearxl.InputError, match="as a plain number"):
        read_mixes(written(tmp_path, "mixes.csv", text.replace("1400", "1.400")))


def test_each_beam_s_least_class_passes_without_links(tmp_path):
    found = design(FORCES, BEAMS, code="ec2_2023")
    classes = [row["fibre_class_instead"] for row in found.records()]
    lines = BEAMS.read_text(encoding="utf-8").splitlines()
    listed = "\n".join(f"{line},{name}" for line, name in zip(lines, ["fibre_class", *classes], strict=True))
    verdicts = checked_again(tmp_path, FORCES, written(tmp_path, "fibres.csv", listed), "ec2_2023")
    assert [verdict == "pass" for verdict in verdicts] == [bool(name) for name in classes]
    found.save(tmp_path / "out.xlsx")
    assert classes[0] in texts_of(openpyxl.load_workbook(tmp_path / "out.xlsx")["Fibres"])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--code", "csmf"], "predicts mean strength"),
        (["--code", "ec2_2004", "--mixes", BEAMS], "does not count fibres"),
        (["--code", "ec2_2023", "--mixes", BEAMS], "no column dosage"),
        (["--code", "ec2_2004", "--set", "zones=2"], "zones = 2 is not 3, or 1"),
        (["--code", "ec2_2004", "--set", "basis=mean"], "not a design"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused_and_writes_nothing(options, words, tmp_path, capsys):
    assert command("design", FORCES, "--beams", BEAMS, "-o", tmp_path / "out.xlsx", *options) == 2
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_frame_in_us_units_gets_zones_in_inches(tmp_path):
    x = np.linspace(0, 24, 13)
    rows = (
        f"L1,B1,1.2D+1.6L,Combination,{at:g},0,{6 * (at - 12):.1f},0,0,0,{3 * at * (24 - at) - 200:.1f}\n" for at in x
    )
    forces = written(tmp_path, "f.csv", HEADER + ",,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft\n" + "".join(rows))
    sizes = "Mark,b (in),h (in),Cover (in),Top bars,Bottom bars,f'c (psi),fy (ksi)\nB1,14,24,1.5,3#9,3#9,4000,60\n"
    found = design(forces, written(tmp_path, "b.csv", sizes), code="aci318", support_width=18)
    found.save(tmp_path / "out.xlsx", pack=tmp_path / "pack.xlsx")
    [row] = found.records()
    assert 24 <= row["length_left [in]"] == row["length_right [in]"] < 100
    assert checked_again(tmp_path, forces, tmp_path / "out.xlsx", "aci318") == ["pass"]


def test_bars_that_change_along_the_beams_keep_their_own_zones(tmp_path):
    header = (
        "Story,Mark,b,h,Cover,Top bars left,Top bars mid,Top bars right,Bottom bars,Concrete,length_left,length_right"
    )
    beams = written(tmp_path, "b.csv", f"{header}\nL1,S5,300,550,30,3H25,2H16,3H25,3H20,C32/40,1600,1600\n")
    found = design(FORCES, beams, code="ec2_2004")
    found.save(tmp_path / "out.csv", pack=tmp_path / "pack.xlsx")
    row = read(tmp_path / "out.csv")[0]
    assert (row["length_left"], row["links_left"], row["ec2_2004_check"]) == ("1600", row["links_mid"], "pass")
    assert checked_again(tmp_path, FORCES, tmp_path / "out.csv", "ec2_2004")[0] == "pass"


def test_a_small_beam_in_torsion_gets_the_thin_links_that_a_cell_finds(tmp_path):
    """Thick links would leave it no core."""
    rows = "Mark,b,h,Cover,Top bars,Bottom bars,fc,VEd,MEd,TEd\nB1,250,300,40,3H25,3H25,30,83.5,9.1,12\n"
    (beam,) = design(written(tmp_path, "beams.csv", rows), code="ec2_2004").records()
    assert (beam["links_mid"], beam["ec2_2004_check"]) == ("H8@100", "pass")
