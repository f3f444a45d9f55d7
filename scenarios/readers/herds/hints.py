"""What shows that a spare column of a herd's table is about something other than the herd."""

from scenarios.readers.cells import BadCell, cell_key
from scenarios.readers.herds.dose_roles import VETERINARY

# Words in a heading which show that its dates, ticks or figures are about something else.
HUSBANDRY = (
    rf"{VETERINARY}|preg|lact|nurs|\bwet\b|breed|bred|wean|collar|brand"
    r"|chip|\btag|mark|photo|image|dna|gene|sampl|hair|blood|fec|faec|test|exam|check|trim|hoof"
    r"|vacc|weigh|height|hand|score|\bbc\b|condition|colou?r|blaze|star|sock|tame|train|halter|regist"
    r"|updat|modif|enter|creat|edit|verif|confirm|estim|\best\b|approx|exact|accura|known|certain"
    r"|founder|lead|dominan|bachelor|orphan|lame|health|note|comment|remark|first|due|next|\bdam\b"
    r"|sire|mother|father|adoptable|captur|gather|wild|\bha\b|band|harem|group|foal"
    r"|\bgp\b|dose|radio|gentle|friendly|pinto|for sale|to be|priority|farrier|releas|dispers|natal"
    r"|ultraso|ana?esth|sedat|passport|tattoo|notch|blind|curly|coat|\b(foot|leg|ear|eye|dun)\b|back\b|\w{4}able$"
)
MEASURES = (
    r"weigh|\bmas\b|height|girth|length|score|\bbc\b|condition|grade|price|cost|percent|ratio"
)
NO_HORSES = (
    r"aml|burro|donkey|mule|cattle|cow|elk|deer|treat|dart|pzp|remov|ship|death|died|dead|euthan"
    r"|releas|return|adopt|cumul|sample|^s[de]$|^cv$"
)
SURVEYING = (
    r"year|month|day|date|time|hour|\bid\b|point|transect|flight|\bob|record|\brow|\blat|\blon"
    r"|utm|east|north|^[xy]$|elev|altit|slope|dist|acre|\bkm|mile|area|zone|unit|site|temp|wind"
    r"|snow|cover|\bkg|\blb|\bcm|code|trap|rank|front|rear|moving"
)


def is_a_measure(text: str) -> None:
    """As opposed to a word, or a code such as 1, 2 and 9."""
    if not any(map(str.isdigit, text)) or cell_key(text) in "01239":
        raise BadCell("is a word or a code")
