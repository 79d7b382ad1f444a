"""The English words of headings and notes that we know, in lower case. `glossary` brings other languages to them.

A word belongs in a harmless list only if it is always harmless. One that is missing costs the user an `--ignore-rest`.
"""

import re
from functools import cache, lru_cache

from shearxl.inputs.aliases import key_of, tidy
from shearxl.lists.columns.glossary import without_accents


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """In lower case and without accents."""
    return without_accents(tidy(text))


def key(text: str) -> str:
    """What is left of a heading when case, accents, spaces and punctuation do not count."""
    return fold(key_of(text))


@cache
def any_of(patterns: str) -> str:
    """A regular expression for any of the patterns, which are separated by spaces. A tilde is a space or a hyphen."""
    return f"(?:{'|'.join(patterns.split())})".replace("~", "[ -]?")


@cache
def whole(patterns: str) -> re.Pattern[str]:
    """Finds any of the patterns as a whole word."""
    return re.compile(rf"(?<![^\W\d_]){any_of(patterns)}(?![^\W\d_])")


MEMBER = """beams? members? panel strip specimen test elements? frame bars? girders? lintels? unique stab
    (grade|tie|ground)~beams? bm"""
MARK = "id name mark label ref reference tag no number # pos"
STOREY = "storeys? levels? floors?"
CONNECTORS = "of the for to de du des d di do da i a"  # of a heading, in which they change nothing
MONTHS = r"""jan(uary?)? feb(ruary?)? mar(ch|z|s)? apr(il)? may jun[ei]? jul[yi]? aug(ust)? sep(t|tember)? o[ck]t(ober)?
    nov(ember)? de[cz](ember)?"""
OTHER_MEMBERS = "columns? slabs? walls? footings? foundations? piles? pile~caps? pads? rafts? stairs? blinding"
PROGRAMS = "etabs sap(2000)? robot staad(.?pro)? rfem scia tekla tsd rapt ram safe midas gsa revit space~gass prokon"

# Headings. A harmless heading has a word of one of these lists, and otherwise only their words and those of JOINING.
REMARKS = (
    "anm remarks? comments? notes? description type shape section function usage use status category condition family"
)
LABELS = rf"""{STOREY} elev\w* grid\w* axis bay block building wing phase stage pour where structure sector discipline
    sequence programme order at modified updated source model workset precautions? heave work pack submittal response
    reviewer created location room node joint index item group project job client rev revision version sheet drawing
    detail page date by engineer designer designed checker'?s? checked approved reviewed verifi(ed|er) prepared drawn
    initials issued? package contractor supplier guid toc tob tos t ssl ffl rl year s/no? sr sl serial lfd file plan
    calcs? author\w* study series researchers? investigators? failure mode schedule bbs delivery cast mould piece batch
    document soffit el panel plot approval"""
PLACES = "zone area supports? ends? start from to line left right mid between span"  # over names
QUANTITIES = r"""quantity count n lifters? cum nos off cost price rate volume weight mass tonnage formwork shuttering
    carbon co2e? kg fire frl frr rei exposure durability finish laps? (pre~)?camber slump w/c life cement rating
    perimeter eur usd gbp m[23] [€£$] lengths? len l cut period cy yd3"""
JOINING = rf"""{CONNECTORS} no number id name ref reference mark label code class each total beams? member element
    [ijsxyzoc] # / and & design"""
MATERIALS = "concrete steel rebar reinforcement"  # of which a quantity may be given
RESISTANCES = "capacity resistance allowable"
RATIOS = (
    r"utilisation uc ur dcr d/c unity ratio ok\?? pass fail pass/fail check result verdict eta η safe adequa(te|cy)"
)
OF_RESULTS = "shear moment bending flexur(e|al) torsion(al)? concrete links steel strut max(imum)? factor own status"
RESULT_SYMBOLS = r"""frr (phi)?[vmtn](r[sc]?[dk][cs]?(max|min)?|r|cap) (phi)?[vmt](n|c|s|uc|us|[cw]d|cr|u?lim)
    phi[vmt]u? f(cd|yd|ywd|ctd|ctk) (rho[a-z]?|as[a-z]?(/s)?)(min|max) s[lt]?max wk crackwidth deflection
    v(ed|[uf*])/(phi)?v[rnu].* hangerbars sidecover beamspacing spacingofbeams (shear|moment|flexural)strength clearspan
    l(n|eff) fireresistance slabthickness fire(rating)?(mins?|hours?|hrs?) (min|max)(imum)?(links|spacing)
    (trib(utary)?|load(ed)?)width (tau|t)(v|c|cmax) (nominal)?shearstress(v|tauv)? topof(beam|concrete)(level|elev\w*)?
    lacers?(bars)? pilespacing voidforms? shapecode barschedule(ref|no)? (bar)?bendingschedule(ref|no)?"""
# With one of these for its last word, a heading is a label whatever it is of, unless that bears on the beams.
LABEL_ENDS = r"refs? references? date by id finish check elev\w*"
SPREAD_LOADS = "udl [gqw][kdu]? w?[dl]l sdl dead live imposed line loads? self weight uls ultimate design total"

# Prose. Any of these says that a beam or its loads are not what the columns show.
ALARMS = r"""un~factored non~factored be~factored characteristic sls serviceab\w+ asd allowable dead live(?!-in)
    self~weight [gq]k service(?!.(yard|core|road|area|room|station)) working(?!.drawing)
    nominal(?=.(load|shear|force|value|action)) ^nominal$ specified(?=.(load|shear|force)) un~weighted poids~propre
    weight~prop\w+ multipl\w+ omit\w* reduc\w+ increas\w+ doubled?(?!.storey) halv\w+ twice weak(er)? per~cent smaller
    shallower narrower thinner lighter heavier light~weight lwa?c lc~\d\d lytag leca liapor aerated expanded~clay
    recycled pre~stress\w* (post|pre)~tension\w* p/?t psc tendons? horizontal strands? [gcba]?frp basalt stainless
    (fib(re|er))?glass circular round hollow(core)? void(?!.form)\w* haunch\w* taper\w* dapped half~joint corbel
    deep~beam pile~cap(?!s?.(tie|and)) curved crank\w* openings? holes? ducts? sleeves? penetrations? notch\w* cored
    recess\w* rebate\w* chase[ds]? tension(?!.(bars|steel|reinf)) tie~force axial\w* torsion\w* torque twist\w* uplift
    fatigue seismic earthquake cut drill\w* pipes?(?!.?rack) overload\w* corro[ds]\w+ damaged? cracked cracks? spall\w+
    honeycomb\w* unanchored inclined bent~up cube mild(?!.reinforced) plain~(round|bars?) unreinforced
    ^(column|brace|wall|pile|pier|truss|deep)\W*$ hog\w* cantilever\w* upside inverted tonnes? kips? tonf kgf fail\w*
    ^ng$ unsafe inadequate overstress\w* rejected condemned demoli\w+ collaps\w+ repairs? defect\w* superseded obsolete
    withdrawn cancell?ed provisional guess\w* unknown un~fact\w* cant strengthen\w* box(?!.(culvert|gutter))
    outstanding"""
# Words that restrict or add to something. They stop a pass even where we do not know what that is.
RESTRICTIONS = r"""only without missing exclud\w+ excl except add(ed|itional)? plus minus more less half extra also none
    as~well not(?!.(for|to.scale|scale|checked|yet.checked|overwrite|edit|be.(scaled|copied))\b)
    no(?=.(?!change|comment|exception|concrete.to)[a-z]{3}) hors ei не w/o"""
# Any of these bears on the beams, unless the rest of its clause is PLAIN.
SUBJECTS = r"""links ties legs? spacings? c/c bars? rebars? reinforce\w* layers? cover depths? widths? heights?
    deep(er)? wide(r)? narrow shallow webs? flanges? mix grades? strengths? yield fib(re|er)s? aggregate shears? forces?
    \w*loads? load(ed|ings?) actions? moments? values? reactions? (?<!\d.)(?<!house.)units?(?!.(wt|weight|rate))
    factor(ed|s|ing)? uls ultimate bending figures combinations? v rho\w* [vmnt](ed|sd|u|\*) f'?c[kumd]? fy[kvwt]?k?
    as[lvw] snow wind \w+last masse covers"""
WEAK_SUBJECTS = "concrete steel dimensions? sizes? sections? results?"  # which bear on them only beside a strange word
OF_FORCES = r"forces? shears? loads? actions? moments? units? v\w? v[es]d"
OF_SIZES = "dimensions? sizes units? masse"
DOCUMENTS = (
    "schedules? checks? calc(ulation)?s? tables? lists? summary details? drawings? specifications? notes? report"
)
PLAIN = rf"""{MEMBER} {STOREY} {DOCUMENTS} {MONTHS} {PROGRAMS} formwork a an the all are is be in of for to from at on
    and as by with see refer uno u n o unless otherwise noted stated given shown listed taken design(ed)? remarks nb
    general typ(ical|e)? class nominal clear main longitudinal transverse tension throughout rc reinforced structural ok
    checked max(imum)? min(imum)? envelope analysis model output closed vertical deformed ground first second third roof
    transfer materials? geometry properties provided input data sheet sign uk code accordance according revised takedown
    based lrfd cylinder compressive distance diameters? areas? exported rectangular pre~cast (in~)?situ cast place
    overall effective required adequate pass(es)? including shall must should inspect\w* engineer before concreting
    casting contractor verify site field architect read conjunction scheduled approval fixed work written follow coarse
    stone moderate exposure flexur(e|al) ha na combinations? strength both top bottom
    specified(?=.(concrete|compr|strength)) conform(ing)? comply(ing)? high tensile ribbed hysd tmt tor bored ductility
    quality days? governing critical worst case values? support faces? ends? use used per(?=.(the|spec)|\W*$|\W\W) por b
    h indication contraire pour im zu la le l de du d et en el y e em os i di il da do allo og ja ve es op demand run
    frame"""
# What is harmless in a note that says nothing else of the beams: places, work on site, finishes and paperwork.
EVERYDAY = rf"""{PLAIN} {LABELS} {QUANTITIES} {OTHER_MEMBERS} {WEAK_SUBJECTS} this these it its that which or any other
    relevant latest current previous new existing proposed future same similar handed mirrored opposite over under above
    below near along beside between around against behind adjacent into during before after prior until up off out
    through no north\w* south\w* east\w* west\w* front rear side back internal external inner outer edge corner end
    centre central middle mid left right upper lower perimeter boundary basement podium mezzanine plant lift core
    landing lobby corridor balcony canopy ramp deck parapet facade cladding glazing window door entrance kitchen toilet
    garage parking housing living dining bedroom office hall shaft riser trimmer ring band capping spandrel primary
    secondary continuous simply supported supports supporting carr(y|ies|ying) masonry brick\w* block\w* partitions?
    architects?'?s?'? architectural mechanical electrical civil services mep consulting consultants? engineers?'?s?
    engineering associates partners limited ltd contractors? manufacturer'?s? specialist authority municipality council
    site shop works? construction tender preliminary approval information building control review comments? meeting
    issue[ds]? updated? amended agreed accepted closed confirm(ed)? verif(y|ied) coordinat\w+ co ordinat\w+ inspect\w*
    read conjunction scale[ds]? do not must should will may has have been was were subject following follows found order
    tbc yet signed signature casting pouring poured concreting cur(e|ing) strik(e|ing) struck prop(s|ping)? deshuttering
    remov(e|al) fair faced exposed smooth rubbed painted paint chamfers? chamfered edges embeds? inserts? channel
    fixings? lifting spacers? chairs? waterproof\w* membrane contact soil receive coats? staggered splices? hooks?
    bends? yellow blue green shaded cells formulae formulas overwrite edit sliding timber bolts? topping roughen plank
    bearing coating colour screed falls arrises? document confidential copyright sloped stepped downstand upstand
    suspended piled pumping framing checking drop head sewer gallery community but light sandblast\w* shutter heave
    precautions? protection accommodation residential commercial industrial retail school hospital hotel warehouse
    factory station extension refurbishment tower house apartments? car park terrace garden yard store storage toilets?
    wc bath\w* staircase escalator atrium gym pool court gable eaves ridge bulkhead nib ledge kerb curb plinth rib joist
    header collector transfer tie strip raker spine hidden concealed flush rooms? areas? lines? grids? gridlines?
    direction bays? opp sim ditto awaiting pending complete[d]? done delivered ordered erected installed released
    submitted received requested required dated per according note[ds]? email mark~?up markups? query response
    discussion coordination model bim cad dwg pdf xls\w* file files tab architect'?s clients?'?s? owner consent written
    copied reproduced property rights reserved responsibility moved considered option pinned one two three four run
    unchanged changes? corrected renamed marks? final draft suitable good copy copies set pre~fabricated provide x
    off~form apparent street road"""
# These begin a clause whose amount is nothing to do with shear, or stand beside such an amount.
TOPICS = r"""laps? splices? chamfers? (pre~)?camber slump fire(~(resistance|rating))? frl life crack~width bar~chairs?
    cur(e|ing) days? years? hours? coats? walls? doors? slabs? screed ggbs pfa review bedrooms? mw blinding chairs?
    spacers? cement w/c exposure kv lot plot no houses? flats? storey"""
# A sentence that has one of these, or a participle, makes a statement. One with none of them may be only a name.
MARKERS = r"""is are was were has have had been will would can cannot could should must may might did does went came got
    the an this these it they we one some any every now since after before during until but when while because if so
    than too very still yet never again out off up down away apart through back there wurden? wird werden hat haben war
    vom ein\w* jede\w* noch schon durch une? ete ont par apres ce cette se fue han esta una lo que si stat[oa] dopo apos
    foi um uma wordt werd heeft door een"""
SET_PHRASES = r"""(reinforced.)?concrete.(\w+.)?beams? beams?.(\w\w.)?(reinforced.)?concrete(.arme)? (grade|tie).beams?
    void.form\w* proof.checking (written|figured).dimensions.only without.(written|prior).\w+
    \w+.(live|dead|imposed).loads?\W+[\d.]+.(kpa|kn/m2|psf) beam.schedule sections?.\w\w?[-/][\w/-]+ loading.(bay|dock)
    sicht.concrete self~weight.(is.)?included includ(es?|ing).(the.)?self~weight as.per per(?=\W+$|\W\W)
    (information|reference).only \d+%.(cd|dd|set) at.(the.)?face(.of.(the.)?supports?)? non~shrink
    (snow|wind).(\w+.)?zone access.cover cover.(sheet|page) first.links.\S+(.(mm|in))?.from.(the.)?face(.of)?
    [a-z]+\d\w*.added (to.)?inspect\w*.(of.)?(the.|all.)?(rebars?|reinforcement) bar.(marks?|bending)
    reinforcement.drawings? hollow~core.(floors?|planks?|slabs?|units?) link.(building|bridge|corridor|road)
    (one|two)-way.(shear|slabs?) \d+%.(submittal|submission|design) (\d+.)?void.form\w* bar.diameters? corner.bars
    (street|road|avenue).units unit.\d\d?(?=\W*$)"""
COMBINATION = r"1[.,][2-5]\d? ?[x*]? ?(dead|[a-z]{1,3})\b( ?\+ ?[01][.,]\d\d? ?(live|[a-z]{1,3})\b)+"
# The names of sheets that are about something else than the beams' strength.
OTHER_SHEETS = r"""columns? walls? footings? piles? pile~caps? pads? stairs? quantit\w+ boq take~off costs?
    laps?(~lengths?)? distribution medicion\w* metre mengen computo"""
FLANGED = re.compile(r"\W*([TLI]|tee|ell|flanged|ribbed)(\W*(beam|section|shaped?))?\W*", re.IGNORECASE)
# What stands before a detail of the job: before any name, and before a number or a code.
OF_JOB = r"""project job client contract site address architect engineer designer company office scheme bauherr
    bearbeiter cliente author (made|prepared|designed|checked|approved|drawn|reviewed)(~by)?"""
STANDARDS = "ec bs aci asce csa din nf eurocode nbr ntc astm as/nzs nzs sans ibc nbcc? nscp sbc nen onorm sia cp ms ss"
TITLE_BLOCK = rf"""{OF_JOB} {STOREY} {STANDARDS} title by(?!.\d) date rev(ision)? version sheets? pages? drawings?
    doc(ument)? ref(erence)? status grid(line)?s? phase block building stage notes? details? rfi zone table clause issue
    rooms? plan seite pos indice data (en|as|is|i\.s\.)(?=.?(\d{{4}}|456)) pour bay wing package item
    sections?(?=.\d\d?\b(?!.?x)) calc order lot plot class(?=.([a-z]-?)?\d\b) category model run type(?=.\w\b) cl"""
