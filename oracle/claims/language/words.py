"""The ordinary words of labels and captions, by the part that they play."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


KINDS = _words("monoid monoids semigroup semigroups diagram diagrams algebra algebras")
VALUES = _words("""value values count counts number numbers result results term terms answer answers
    claim claimed""")
TOTALS = _words("total totals sum sums all σ ∑ Σ")

# These say nothing, wherever they stand.
FILLERS = (
    KINDS
    | VALUES
    | _words("""the of in for with where and or when all calculated computed table tables sheet
    data oeis sequence ξ a an its their each total no nr num # some several various two three four
    five six small first few finite exact distinct known respectively also both as function""")
)
# A quantity or monoid that follows one of these and "of" is still itself.
HARMLESS_NOUNS = _words("""growth comparison list listing enumeration calculation computation
    summary statistics study properties invariants overview case cases triangle array example
    examples rows row column columns entries structure features characteristics census description
    analysis parameters""")
# The sense of a phrase stands if one of these comes just before it,
HARMLESS_BEFORE = _words("""is are be was were gives give shows show lists list tabulates tabulate
    counting contains contain records record displays display presents present compute computes
    computing enumerate enumerating enumerates reports report obtain find get have has here below
    following are about on to from versus vs compare compares comparing against beside then now
    consider called named denote denotes let write by while whereas see""")
# or just after it.
HARMLESS_AFTER = _words("""is are was were can may has have grows grow appear appears follow follows
    given listed shown tabulated obtained taken found determined according using via from by see
    compared together along alongside versus vs against below above here we it at to while
    whereas denoted written continued cont reproduced after be denotes denote stands counted""")
# One of these anywhere in a sentence may change what is counted.
ALTERING = _words("""excluding excluded except without omitting omitted ignoring minus modulo mod
    divided proportion proportions ratio ratios fraction percentage percent probability density log
    logarithm average mean thousands millions digits conjugacy isomorphism symmetry equivalence
    rotation rotations reflection orbits cumulative bound bounds estimate estimates estimated
    approximate approximation nontrivial nonidentity""")
# One of these after a quantity in words may narrow it.
RESTRICTING = _words("which whose that not only other non trivial apart")
MEASUREMENTS = _words("time times timing timings runtime runtimes memory benchmark benchmarks")
BEFORE_MEASUREMENTS = _words("table the running run cpu wall computation execution . : -")
ASIDES = MEASUREMENTS | _words("""note notes comment comments remark remarks source sources ref
    reference references id index row page year date author authors checked seconds sec secs ms
    version unnamed""")

STOPS = (".", ";", "?", "!")
