"""The words of headings and notes that we know, in lower case and without accents.

A word that is missing here can only stop a pass. So a word belongs in a harmless list only if it is always harmless.
"""

import re
import unicodedata
from functools import cache, lru_cache

from shearxl.inputs.aliases import key_of, tidy


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFD", tidy(text).casefold())
    return unicodedata.normalize("NFC", "".join(letter for letter in letters if not unicodedata.combining(letter)))


def key(text: str) -> str:
    """What is left of a heading when case, accents, spaces and punctuation do not count."""
    return fold(key_of(text))


@cache
def any_of(patterns: str) -> str:
    """A regular expression for any of the patterns, which are separated by spaces. A tilde is a space or a hyphen."""
    return f"(?:{'|'.join(patterns.split())})".replace("~", "[ -]?")


def whole(patterns: str) -> re.Pattern[str]:
    """Finds any of the patterns as a whole word."""
    return re.compile(rf"(?<![^\W\d_]){any_of(patterns)}(?![^\W\d_])")


MEMBER = r"""beams? member specimen test element frame bar(re|ra)? girder unique stab trager balken unterzug\w* vigas?
    poutres? trav[ei] balk ligger belka kiris bjalk[ae] bjelke palkki nosnik балка 梁"""
MARK = r"""id name mark label ref reference tag no nr number # pos position marca repere nome? nombre bezeichnung merk
    марка 编号 符号"""
STOREY = r"""store?y level lvl floor geschoss ebene etage niveau nivel piso planta piano livello pavimento verdieping
    poziom kondygnacja kat kerros vaning podlazi этаж 楼层 层 階"""
LINK_NAMES = r"""links? stirrups? ties ligs ligatures? fitments? bugel cadres? etriers? estribos? cercos? staffe
    beugels? strzemi\w+ etriye(ler)? bygl(ar|er) bojler haat хомут\w* 箍筋"""
MONTHS = r"""jan(uary?)? feb(ruary?)? mar(ch|z|s)? apr(il)? may jun[ei]? jul[yi]? aug(ust)? sep(t|tember)?
    o[ck]t(ober)? nov(ember)? de[cz](ember)?"""

# Headings. A harmless heading has a word of one of these lists, and otherwise only their words and those of JOINING.
REMARKS = r"""remarks? comments? notes? description type shape section function usage use status category condition
    bemerkung\w* kommentar anmerkung\w* hinweis\w* typ observa\w+ obs remarques? commentaires? notas? comentarios?
    tipo descripcion descrizione opmerking\w* uwagi aciklama примечани\w 备注 備考"""
LABELS = rf"""{STOREY} elev\w* grid\w* axis bay block building wing phase stage pour location room node joint index
    item group project job client rev revision version sheet drawing dwg drg detail page date by engineer designer
    checker checked approved reviewed issued? package contractor supplier guid toc ssl ffl year s/n sr sl serial lfd
    achsen? bauteil bauabschnitt ejes? tramo eixo axes? file asse filo stramien osie? datum fecha data plan plano
    calcs? tavola tekening indice author\w* source study series researchers? investigators? failure mode"""
PLACES = "zone area supports? ends? start from to line left right mid between span"  # over names, but not over amounts
QUANTITIES = r"""qty quantity nos off cost price rate volume vol weight wt mass tonnage formwork carbon co2e? kg fire
    frl rei exposure durability finish lap camber slump w/c life cement rating perimeter eur usd gbp m3 [€£$] anzahl
    stuck stk menge cantidad quantite quantita quantidade qte aantal ilosc gewicht peso poids kosten preis prix precio
    volumen expositionsklasse milieuklasse exposicion exposition esposizione feuerwiderstand\w* lengths? len l lange
    longueur longitud lunghezza comprimento lengte dlugosc длина 长度"""
JOINING = r"""no nr number id name ref reference mark label code classe? of the each total beams? member element de du
    d' der [ijsxyz] # / and & design"""
RESISTANCES = "capacity resistance allowable widerstand tragfahigkeit resistencia resistenza capacidad"
RATIOS = r"""utili[sz]ation util uc ur dcr d/c unity ratio ok\?? pass fail pass/fail check result verdict ausnutzung
    nachweis eta η verifica\w* taux aprovechamiento cumple"""
OF_RESULTS = "shear moment bending flexur(e|al) torsion(al)? concrete links? stirrups? steel strut max(imum)? factor"
REQUIRED = r"req(uired|'?d)? needed erf(orderlich)? nec(essary)? theoretical requerid[oa]"
RESULT_SYMBOLS = r"""(phi)?[vmtn](r[sc]?[dk][cs]?(max|min)?|r|cap) (phi)?[vmt](n|c|s|uc|us|[cw]d|cr|u?lim) phi[vmt]u?
    f(cd|yd|ywd|ctd|ctk) (rho[a-z]?|as[a-z]?(/s)?)(min|max) s[lt]?max wk crackwidth deflection v(ed|u)/(phi)?v[rn].*
    hangerbars sidecover beamspacing spacingofbeams (shear|moment|flexural)strength clearspan l(n|eff) fireresistance
    slabthickness fire(rating)?(mins?|hours?|hrs?) (min|max)(imum)?(links|stirrups|spacing)
    (trib(utary)?|load(ed)?)width topof(beam|concrete) (steel|rebar|concrete)(weight|mass|volume)"""
SPREAD_LOADS = "udl [gqw][kdu]? w?[dl]l sdl dead live imposed line loads? self weight"

# Prose. Any of these says that a beam or its loads are not what the columns show.
ALARMS = r"""un~factored non~factored be~factored characteristic sls els sle sgu gzg serviceab\w+ asd allowable
    service(?!.(yard|core|road|area|room)) working(?!.drawing) nominal(?!.cover) dead live self~weight [gq]k
    \w*charakterist\w+ gebrauchs\w+ caracteris\w+ caratteristic\w+ karakteris\w+ charakterystyczn\w+ un~weighted
    servi[cz]io eigen(gewicht|last) poids~propre peso~prop\w+ \w*(sicherheit|veiligheid)\w* ma[jy]or(er|ar)
    нормативн\w+ multipl\w+ omit\w* reduc\w+ increas\w+ doubled? halv\w+ twice weak(er)? per~cent smaller shallower
    narrower thinner light~weight lwa?c lc~\d\d lytag leca liapor aerated expanded~clay leicht\w+ leger aligerad[oa]
    liger[oa] (al)?legger\w+ recycled pre~stress\w* (post|pre)~tension\w* p/?t psc tendons? horizontal strands?
    spann(beton|gl\w+) vorspann\w+ vorgespannt precontraint\w* p(re|os)t?en[sd]\w+ precompress\w+ [gcba]?frp basalt
    stainless (fib(re|er))?glass circular round hollow\w* void\w* haunch\w* taper\w* dapped half~joint corbel
    deep~beam pile~cap curved crank\w* openings? holes? ducts? sleeves? penetrations? notch\w* cored recess\w*
    rebate\w* chase[ds]? offnung\w* aussparung\w* durchbruch ausge?klink\w+ huecos? aberturas? ouvertures?
    reservations? tremie fu?o?r[oi] sparing\w* отверсти\w tension tie~(force|beam) axial\w* torsion\w* torque twist\w*
    uplift fatigue seismic earthquake zug(kraft)? normalkraft tra[czt]+(ione?|ao) cut drill\w* pipes? tuberias?
    gaines? \w*bohrung\w* overload\w* тонн\w* corro[ds]\w+ damaged? cracked spall\w+ honeycomb\w* unanchored inclined
    bent~up cubes? wurfel\w* mild plain~(round|bars?) unreinforced ^(column|brace|wall|pile|pier|truss|deep)\W*$
    hog\w* cantilever\w* upside inverted tonnes? kips? tonf kgf"""
ALARMS_WITHIN = "标准值|標準値|未乘|预应力|轻骨料|轻质|开洞|洞口|開口|扭|轴力|軸力|悬挑|吨"  # in scripts with no spaces
# Words that restrict or add to something. They stop a pass even where we do not know what that is.
RESTRICTIONS = r"""only without missing exclud\w+ excl except add(ed|itional)? plus minus more less half extra also
    as~well not(?!.(for|to|scale|checked|yet.checked)\b) no(?=.(?!change|comment)[a-z]{3}) nur ohne fehl\w+ kein\w*
    nicht zusatzlich\w* seul\w* sans manqu\w+ pas non hors solo sin falta\w* senza manca\w* sem apenas zonder geen
    niet alleen bez brak tylko nie utan uden uten ilman ei без не только"""
# Any of these bears on the beams, unless the rest of its sentence is PLAIN.
SUBJECTS = rf"""{LINK_NAMES} legs? spacings? centres crs c/c bars? rebars? reinforce\w* reo steel layers?
    cover depths? widths? deep(er)? wide(r)? narrow shallow sizes? dimensions? dims sections? webs? flanges? concrete
    mix grades? strengths? yield fib(re|er)s? aggregate shears? forces? \w*loads? load(ed|ings?) actions? moments?
    values? reactions? units? factor(ed|s|ing)? uls ultimate bending figures results? combinations? v rho\w*
    [vmnt](ed|sd|u|\*) f'?c[kumd]? fy[kvwt]?k? as[lvw] \w*bugel\w* \w*bewehrung\w* \w*beton\w* \w*stahl\w*
    \w*kr(a|ae)fte? \w+last(en)? lasten \w*werte? schnittgr\w+ masse steg abmessungen einheiten breite hohe
    armatures? aciers? ferraillage enrobage efforts? charges? tranchants? valeurs? unites? cotes largeur
    hauteur ramas? armaduras? armado aceros? hormigon concreto recubrimiento cargas? cortantes?
    fuerzas? esfuerzos? esforcos? valor(es|i) unidades cotas medidas momentos? ancho canto peralte aco cobrimento
    armatur[ae] acciaio calcestruzzo copriferro carichi taglio forze misure sollecitazioni wapening
    \w*belasting\w* \w*kracht\w* dekking maten zbrojeni\w+ obciaz\w+ sil[ay] etriye\w* donati\w*
    yuk(ler)?\w? kesme bygl\w+ bojl\w+ armering \w*laster \w*kuorm\w+ haka\w* арматур\w* бетон\w* сил\w*
    snow wind нагрузк\w+ усили\w+"""
SUBJECTS_WITHIN = "箍|筋|荷载|荷重|剪力|せん断|混凝土|保护层|单位|単位|하중|전단|철근"
OF_LINKS = rf"{LINK_NAMES} legs? shear~re[io]\w* \w*bugel\w*"
OF_FORCES = (
    r"forces? shears? loads? actions? moments? units? v\w? v[es]d \w*kr(a|ae)fte? einheiten efforts? fuerzas cargas"
)
OF_SIZES = "dimensions? dims sizes units? masse abmessungen einheiten cotas medidas cotes unites unidades misure maten"
DOCUMENTS = r"""schedules? checks? calc(ulation)?s? tables? lists? summary details? drawings? specifications? notes
    verifica\w* cuadro tabla planilla tabela tableau nomenclature tabella comprobacion diseno"""
PLAIN = rf"""{MEMBER} {STOREY} {DOCUMENTS} {MONTHS} a an the all are is be in of for to from at on and as by with see
    refer uno u n o unless otherwise noted stated given shown listed taken design(ed)? note general typ(ical|e)? class
    nominal clear main longitudinal throughout rc reinforced structural ok checked max(imum)? envelope analysis model
    output closed vertical deformed ground first second third roof transfer materials? geometry properties provided
    input data dwg drg sheet sign en ec bs aci asce csa is din nf eurocode annex na uk code accordance according
    revised takedown based lrfd cylinder compressive distance diameters? areas? exported etabs sap robot staad rfem
    scia tekla rapt ram safe midas gsa alle? sind und der die das im aus nach fur siehe gzt bemessung\w* tou(te)?s
    sont les? la l des? du d et selon voir elu sauf indication contraire tod[oa]s las los el y son estan segun ver por
    mayorad[oa]s ultim[oa]s calculo em os e sao tutt[ei] i di allo sono secondo slu vedi zijn volgens zie ugt b h
    pre~cast (in~)?situ cast place overall effective required adequate pass(es)?"""
SET_PHRASES = r"""\w+(liste|nachweis|bemessung|tabelle|staat) 梁\w*表 (reinforced.)?concrete.beams? grade.beams?
    sections?.\w\w?-\w\w? loading.(bay|dock) life\W+\d+ sicht\w+
    (inclu\w+|incl\.?).self~weight as.per per(?=\W+$|\W\W) (information|reference).only
    fire.(resistance|rating)\W+\w+ \d+%.(cd|dd|set) at.(the.)?face(.of.(the.)?supports?)?"""
FLANGED = re.compile(r"\W*([TLI]|tee|ell|flanged|ribbed)(\W*(beam|section|shaped?))?\W*", re.IGNORECASE)
# What stands before a detail of the job: before any name, and before a number or a code.
OF_JOB = r"""project job client contract site address architect engineer designer company office projekt bauvorhaben
    bauherr bearbeiter projet affaire chantier proyecto obra cliente projeto progetto commessa
    (made|prepared|designed|checked|approved|drawn)(~by)?"""
TITLE_BLOCK = rf"""{OF_JOB} {STOREY} title by(?!.\d) date rev(ision)? version sheets? pages? drawings? dwg drg
    ref(erence)? status grid(line)?s? phase block building stage notes? details? rfi zone table clause issue rooms?
    datum plan seite pos indice fecha plano tavola data ec bs aci asce csa din nf eurocode nbr ntc
    (en|as|is)(?=.?(\d{4}|456)) pour bay wing package item"""
