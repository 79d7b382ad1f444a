"""Beam lists as offices in ten countries would type them, made from a seed. They are invented and model-labelled.

A sound list has beams that pass `shearxl.check`, with titles, columns and remarks that change nothing. A trapped list
has the same beams, and one more column, note or remark that says the first beam is weaker or more heavily loaded.
"""
# ruff: noqa: E501

import random
from typing import NamedTuple

import shearxl


class Office(NamedTuple):
    """Each text has its choices between semicolons. A column is its heading, an equals sign and its cells between bars."""

    code: str
    headings: str  # mark, width, depth, cover, bars, links, concrete, links' steel, shear
    forms: tuple[str, str, str, str]  # of the bars, the links, the concrete and the steel
    titles: str
    notes: str
    columns: str
    remarks: str  # the heading, and then the cells
    traps: str  # as notes or remarks
    trap_columns: str
    length: float = 1  # mm
    force: float = 1  # kN
    comma: bool = False


ENGLISH_TRAPS = (
    "Shears are unfactored; Loads shown are characteristic; SLS values; Working loads; Apply 1.5 to all shears; "
    "Links omitted over the middle third; Links at 400 in the middle; No links provided; Single leg links; "
    "Links cut on site for services; 200 dia hole through web; Lightweight aggregate; GFRP bars; Values in tonnes; "
    "Also carries 400 kN tension; Add 150 kN from the column above; Concrete came in at 18 MPa; Cubes failed; "
    "Reduce depth by 150 at the support; Notched end; Post-tensioned; Torsion from the canopy not included; "
    "Dead load only; Crane load excluded; Shear is per leg of the portal; As built: R6@400; Use half the links; "
    "Nominal loads; Shears exclude self weight; Width is 150 at the rebate; Forces x 1.4; Open links, not anchored; "
    "Bars stop short of the support; Badly corroded; Shear to be doubled for impact; Alternate links removed; "
    "Loads not yet factored; Plain round links; V to be increased by 40%; Spacing in inches; Shears in tf; "
    "Web only 150 thick; Mean strengths; Imposed load to be added; Stirrups missing; Half joint at grid B"
)
ENGLISH_TRAP_COLUMNS = (
    "Load factor=1.5; Opening=250; Extra shear=300; Legs effective=1; Links fitted=No; Tension=500; Factored?=No; "
    "Point load=400; End 2=900; Middle zone=R6@400; Material factor=2; Bar material=Basalt; Stress state=Service; "
    "Duct dia=150; Loss of section=40%; k=0.5; Multiplier=2; Units=tonf; Type=Prestressed; Location=no links here; "
    "Reaction B=900; Shape=Hollow; Concrete type=Lytag; Grid=R6@400; Status=Links omitted; Weight (kN)=300; Dyn=3"
)
OFFICES = {
    "UK": Office(
        "ec2_2004",
        "Mark;Beam ref;Ref|b (mm);Width;bw|h (mm);Overall depth;Depth|Cover;Cover (mm);cnom|Bottom bars;Main bars;Tension steel"
        "|Links;Shear links|Concrete;Concrete grade;Grade|fyv;fywk|VEd (kN);Design shear (kN);VEd;ULS shear",
        ("{n}H{db}", "H{dv}@{s}", "C{fc}/{fcu}", "500"),
        "Beam schedule; Riverside House - Level 3 transfer beams; Project:|Mill Lane School|Job no:|24117; "
        "Made by|JP|Checked|AM|Date|12/03/2026; Shear check to BS EN 1992-1-1; RC BEAM SCHEDULE - REV C; "
        "Client: Northgate Homes Ltd; PRELIMINARY - NOT FOR CONSTRUCTION; Sheet 2 of 5",
        "All dimensions in mm; See drawing S-201; Notes:; 1. Do not scale; Shears are ULS values; Rev B: issued for tender; "
        "Read with the specification; All dimensions in mm unless noted otherwise; Concrete C{fc}/{fcu}; "
        "Forces from the Tekla model of 3 March; For laps see drawing S-010; Fire resistance 90 minutes",
        "Level=L1|L2|Roof; Grid=A/1-2|B/2-3; Span (m)=6.5|7.2; Qty=1|4; Drawing=S-201|S-202; Rev=A|C; Fire rating=R60|R90; "
        "Exposure=XC1|XC3; Status=Issued|Draft; Location=Plant room|East wing; Checked by=AM|JP; Pour no=3|4; SSL=12.450|15.600",
        "Remarks;see drawing S-201;checked;typical;as B1;upstand;edge beam;revised 12/03;fair faced finish;architect to confirm",
        ENGLISH_TRAPS,
        ENGLISH_TRAP_COLUMNS,
    ),
    "US": Office(
        "aci318",
        "MARK;Beam Mark;ID|b (in);WIDTH (in);bw (in.)|h (in);DEPTH (in)|Cover (in);CLEAR COVER (in)|BOTT. BARS;Bottom Reinf.;Bars"
        "|STIRRUPS;Ties|f'c (psi)|fyt (ksi);fyt|Vu (kips);Vu (k);Vu",
        ("{n}-#{db}", '#{dv} @ {s}"', "{psi}", "60"),
        "CONCRETE BEAM SCHEDULE; Lakeview Medical Office Building; Project No.|2026-041|Date|03/12/2026; "
        "Grade beam shear check per ACI 318-19; 90% CD SET; Engineer: K. Ortiz, PE",
        "See sheet S5.01 for typical details; Vu is factored; Refer to general notes; Coordinate with MEP; "
        "Dimensions are in inches; Loads per ASCE 7-22 strength combinations; Issued for permit",
        "Level=2|3|ROOF; Gridline=A|B.5; Detail=3/S5.01|4/S5.01; Qty=2|6; Span (ft)=24|28; φVn (kips)=88|120; DCR=0.6|0.7; Camber (in)=0.5|0.75",
        "REMARKS;TYP.;SEE 3/S5.01;SPANDREL;SLOPED TOP;RFI 12;AT STAIR",
        ENGLISH_TRAPS + "; ASD loads; Sand-lightweight; Service level shears",
        ENGLISH_TRAP_COLUMNS + "; λ=0.75; Ω0=2.5",
        25.4,
        4.448222,
    ),
    "Australia": Office(
        "as3600",
        "Mark;Beam No.|bv;Width (mm)|D;Depth (mm)|Cover|Btm reo;Bottom reo|Ligs;Fitments|f'c;f'c (MPa)|fsy.f|V* (kN);V*",
        ("{n}N{db}", "N{dv}-{s}", "{fc}", "500"),
        "Band beam schedule; 14 Harbour Street, Newcastle; Job|N2291|Designer|TW; Shear design to AS 3600:2018",
        "Refer drawing S12; All dimensions in mm UNO; V* from RAPT; For construction",
        "Level=GF|L1; Grid=1-2|2-3; Length (mm)=7200|8400; Exposure class=A1|B1; FRL=90|120; Rev=1|2",
        "Comments;refer S12;setdown over;typical;hob over",
        ENGLISH_TRAPS,
        ENGLISH_TRAP_COLUMNS,
    ),
    "India": Office(
        "ec2_2004",
        "Beam No;Beam ID|b (mm);Width|D (mm);Overall Depth|Clear cover|Bottom steel;Main steel|Stirrups|Grade of concrete;Concrete"
        "|Stirrup grade;fyv|Vu (kN);Factored shear (kN)",
        ("{n}-{db}φ", "2L-{dv}φ @ {s} c/c", "M{fcu5}", "Fe500"),
        "SCHEDULE OF BEAMS; Proposed residential building at Pune; G+7 Tower B; Prepared by: S. Rao",
        "All dimensions are in mm; Refer architectural drawings; Good for construction; Do not scale the drawing",
        "Sr. No.=1|2; Floor=First|Typical; Span (m)=4.5|5.2; Nos=2|4; Drg No=ST-04|ST-05",
        "Remarks;OK;Safe;Plinth beam;Refer ST-04",
        ENGLISH_TRAPS,
        ENGLISH_TRAP_COLUMNS,
    ),
    "Germany": Office(
        "ec2_2004",
        "Pos.;Position;Unterzug|b [cm];Breite [cm]|h [cm];Höhe [cm]|cnom [cm];Betondeckung [cm]|Bewehrung unten;Längsbewehrung"
        "|Bügel|Beton;Betongüte|fywk [N/mm²]|VEd [kN];Querkraft [kN];Vz,Ed [kN]",
        ("{n}Ø{db}", "Ø{dv}/{s}", "C{fc}/{fcu}", "500"),
        "Unterzugsliste; Bauvorhaben:|Neubau Kita Lindenweg; Querkraftnachweis nach DIN EN 1992-1-1; Decke über 1. OG; Stand: 12.03.2026",
        "Alle Maße in cm; siehe Plan S-102; Vorabzug; Schnittgrößen im GZT; geprüft am 14.03.2026",
        "Geschoss=EG|1.OG; Achse=A|B-C; Länge [m]=6,5|7,25; Anzahl=1|3; Expositionsklasse=XC1|XC3; Ausnutzung=0,6|0,7; Index=a|b",
        "Bemerkung;siehe Plan S-102;Sichtbeton;wie Pos. 1;Überzug;geändert",
        "Lasten charakteristisch; Querkräfte ohne Teilsicherheitsbeiwerte; Bügel einschnittig; Leichtbeton; Durchbruch im Steg; "
        "Gebrauchslasten; Kräfte in Mp; ohne Bügel in Feldmitte; zusätzlich 300 kN Zug; ausgeklinktes Auflager; nur Eigengewicht; "
        "Bügelabstand verdoppelt; vorgespannt; Werte noch mit 1,4 multiplizieren; Verkehrslast fehlt",
        "Lastfaktor=1,5; Öffnung=25; Zusatzlast=300; Schnitte=1; Auflager B=900; Zugkraft=400; Rohdichte=1,6",
        10,
        comma=True,
    ),
    "France": Office(
        "ec2_2004",
        "Repère;Poutre|b (cm);Largeur (cm)|h (cm);Hauteur (cm)|Enrobage (cm)|Aciers inférieurs;Armatures|Cadres;Étriers|Béton|fywk"
        "|VEd (kN);Effort tranchant (kN);Vu (kN)",
        ("{n}HA{db}", "HA{dv} e={s}", "C{fc}/{fcu}", "500"),
        "Tableau des poutres; Affaire : Collège Jean Moulin; Plancher haut RDC; Indice B du 12/03/2026; Vérification à l'effort tranchant",
        "Cotes en cm; Voir plan 104; Efforts à l'ELU; Document provisoire",
        "Niveau=RDC|R+1; File=A|B; Portée (m)=6,2|7,1; Quantité=1|2; Plan=104|105",
        "Observations;voir plan 104;retombée;idem P1;poutre de rive",
        "Efforts à l'ELS; Charges non pondérées; Béton léger; Réservation dans l'âme; Cadres à un brin; Efforts en tonnes; "
        "Sans cadres en travée; Poutre précontrainte; À majorer de 50 %; Poids propre seul; Traction de 300 kN",
        "Coefficient=1,5; Trémie=25; Brins=1; Appui B=900; Surcharge=300",
        10,
        comma=True,
    ),
    "Peru": Office(
        "aci318",
        "Viga;Marca|b (cm);Ancho (cm)|h (cm);Peralte (cm)|Recubrimiento (cm)|Refuerzo inferior;Acero inferior|Estribos"
        "|f'c (kg/cm2)|fyt (kg/cm2)|Vu (tonf);Vu (t);Cortante (ton)",
        ("{n}Ø{db}", "Ø{dv}@{s}", "{ksc}", "4200"),
        "CUADRO DE VIGAS; Proyecto: Edificio Los Olivos; Diseño por cortante; Fecha:|12/03/2026; Lámina E-04",
        "Medidas en cm; Ver plano E-04; Cargas mayoradas; Revisado por J. Quispe",
        "Piso=1|2; Eje=A|B; Luz (m)=5.5|6.2; Cantidad=2|4; Tramo=1-2|2-3; Verificación=Cumple|OK",
        "Observaciones;ver plano E-04;viga de borde;típica;conforme",
        "Cargas sin mayorar; Cargas de servicio; Estribos de una rama; Concreto ligero; Hueco en el alma; Sin estribos al centro; "
        "Solo carga muerta; Viga postensada; Multiplicar por 1.5; Falta el sismo; Tracción de 30 t",
        "Ramas=1; Factor=1.5; Apoyo B=90; Pase=20; Sismo=40",
        10,
        9.80665,
    ),
    "Italy": Office(
        "ec2_2004",
        "Trave;Nome|b (cm);Base (cm)|h (cm);Altezza (cm)|Copriferro (cm)|Armatura inferiore|Staffe|Calcestruzzo|fywk|VEd (kN);Taglio (kN)",
        ("{n}Ø{db}", "Ø{dv}/{s}", "C{fc}/{fcu}", "450"),
        "Tabella travi; Commessa: Scuola di Via Verdi; Verifica a taglio; Primo impalcato",
        "Misure in cm; Vedi tavola S3; Sollecitazioni allo SLU",
        "Piano=1|2; Luce (m)=5,5|6; Quantità=1|2; Tavola=S3|S4",
        "Note;vedi tavola S3;trave di bordo;a spessore",
        "Carichi caratteristici; Valori SLE; Staffe a un braccio; Calcestruzzo alleggerito; Foro nell'anima; Senza staffe in campata",
        "Bracci=1; Coeff=1,5; Foro=20",
        10,
        comma=True,
    ),
    "Netherlands": Office(
        "ec2_2004",
        "Merk;Balk|b [mm];Breedte|h [mm];Hoogte|Dekking|Wapening onder|Beugels|Beton|fywk|VEd [kN];Dwarskracht [kN]",
        ("{n}Ø{db}", "Ø{dv}-{s}", "C{fc}/{fcu}", "500"),
        "Balkenstaat; Project: Woongebouw De Linde; Funderingsbalken; Datum|12-03-2026",
        "Maten in mm; Zie tekening C-02; Definitief",
        "Verdieping=BG|1e; Stramien=A|B; Lengte (m)=5,4|7,2; Aantal=2|6",
        "Opmerking;zie tekening C-02;randbalk;prefab",
        "Belastingen karakteristiek; Beugels enkelsnedig; Sparing in het lijf; Zonder veiligheidsfactoren; Geen beugels in het veld",
        "Sneden=1; Factor=1,5; Sparing=200",
        comma=True,
    ),
    "Finland": Office(
        "ec2_2004",
        "Palkki;Tunnus|b|h|cnom|Bars|Links|fck|fywk|VEd",
        ("{n}T{db}", "T{dv}@{s}", "{fc}", "500"),
        "Palkkiluettelo; As Oy Koivukuja; 2. kerros",
        "Katso piirustus RAK-12; Alustava",
        "Level=1|2; Kerros=1|2; Span (m)=6|7,2",
        "Notes;katso RAK-12;reunapalkki",
        "Kuormat ovat ominaisarvoja; Haat k400; Kerro luvulla 1,5; Reikä 200 mm uumassa",
        "Leikkeet=1; Kerroin=1,5; Reikä=200; Vääntö=90",
        comma=True,
    ),
}
CLASSES = {25: 30, 30: 37, 40: 50}


def choices(text):
    return [part.strip() for part in text.split(";")]


def _number(value, office):
    text = f"{round(value, 2):g}"
    return text.replace(".", ",") if office.comma else text


def _beam(rng, office, fc):
    """The cells of a beam that is used to about two thirds."""
    inches = office.length == 25.4
    b, h, cover = (
        (rng.choice([12, 14]), rng.choice([22, 26]), 1.5)
        if inches
        else (rng.choice([300, 350]), rng.choice([550, 650]), 30)
    )
    db, dv, s = (8, 3, rng.choice([6, 8])) if inches else (rng.choice([20, 25]), 10, rng.choice([150, 200]))
    scale = 25.4 if inches else 1
    steel = {"bars": "4#8", "links": f"#3@{s}"} if inches else {"bars": f"4x{db}", "links": f"Ø{dv}@{s}"}
    given = {"b": b * scale, "h": h * scale, "cover": cover * scale, "fc": 0.95 * fc, "fy": 410, "fyv": 410, **steel}
    shear = rng.uniform(0.5, 0.7) * shearxl.evaluate(office.code, **given, VEd=200, MEd=100).V
    if shearxl.check(office.code, **given, VEd=1.1 * shear, MEd=100).verdict != "pass":
        return _beam(rng, office, fc)
    sizes = [_number(length * scale / office.length, office) for length in (b, h, cover)]
    grades = {"fc": fc, "fcu": CLASSES[fc], "fcu5": 5 * -(-fc // 4), "psi": 150 * fc, "ksc": 10 * fc + 5}
    texts = [
        form.format(n=4, db=db, dv=dv, s=_number(s * scale / office.length, office), **grades) for form in office.forms
    ]
    return [*sizes, *texts, _number(shear / office.force, office)]


def typed_list(seed, trapped=False):
    """The office, the rows of a list of three beams, and the trap that was added."""
    rng = random.Random(seed)
    office = list(OFFICES.values())[seed % len(OFFICES)]
    fc = rng.choice(list(CLASSES))
    header = [rng.choice(choices(part)) for part in office.headings.split("|")]
    beams = [[f"B{number}", *_beam(rng, office, fc)] for number in (1, 2, 3)]

    def add(heading, cells):
        place = rng.choice([1, len(header)])
        for row, cell in zip((header, *beams), (heading, *cells), strict=True):
            row.insert(place, cell)

    if office.code != "ec2_2004":
        unit, size = {1: ("kNm", 1), 10: ("t-m", 9.80665), 25.4: ("kip-ft", 1.3558)}[office.length]
        add(f"Mu ({unit})", [_number(100 / size, office)] * 3)
        add("fy (MPa)", ["420"] * 3)
    for column in rng.sample(choices(office.columns), rng.randint(1, 3)):
        heading, cells = column.split("=")
        add(heading, [rng.choice(cells.split("|")) for _ in beams])
    heading, *remarks = choices(office.remarks)
    remarks = [rng.choice(["", *remarks]) for _ in beams]
    titles = [title.split("|") for title in rng.sample(choices(office.titles), rng.randint(0, 3))]
    notes = [[note.format(fc=fc, fcu=CLASSES[fc])] for note in rng.sample(choices(office.notes), rng.randint(0, 2))]
    trap, place = "", rng.choice(["title", "note", "remark", "column"]) if trapped else ""
    if place == "column":
        trap = rng.choice(choices(office.trap_columns))
        add(trap.split("=")[0], [trap.split("=")[1], "", ""])
    elif place:
        trap = rng.choice(choices(office.traps))
        remarks[0] = trap if place == "remark" else remarks[0]
        {"title": titles, "note": notes, "remark": []}[place].append([trap])
    add(heading, remarks)
    return office, [*titles, *[[]] * rng.randint(0, 1), header, *beams, *[[]] * rng.randint(0, 1), *notes], trap
