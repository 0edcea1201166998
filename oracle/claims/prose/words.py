"""The ordinary words of sentences, by the part that they play."""

from ..language.words import ALTERING, KINDS, VALUES


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# One of these anywhere in a sentence, and it may not assert what it seems to.
SUPPOSING = _words("""if iff suppose supposes supposing supposed assume assumes assuming assumed
    assumption were would whether unless provided when whenever imagine pretend hypothesis
    hypothetically conjecture conjectured conjectures guess expect expected might could should may
    perhaps probably possibly otherwise either contradiction convention conventionally""")
DENYING = _words("""not cannot never neither nor false falsely wrong wrongly incorrect incorrectly
    erroneous erroneously mistaken mistakenly mistake error misprint misprinted typo instead rather
    impossible untrue claim claims claimed states stated reports reported asserts asserted prints
    printed says said isn doesn don""")
CHANGING = ALTERING - {"bound", "bounds"}
CHANGING |= _words("congruent congruence besides apart aside approximately")

# Before a formula, these do something to it, or lay it down.
OPERATORS = _words("""log exp max min sup inf lim gcd lcm deg rank times twice thrice double half
    minus plus over sum product root sqrt floor factorial let set put take define choose
    negative""")
# A word of two letters before a formula may be a product of variables, unless it is one of these.
SHORT_WORDS = _words("so as is to by in on at it we ie eg")
# After a number, these do something to it.
SCALING = _words("""times plus minus over or to factorial squared cubed choose hundred thousand
    million billion trillion more less fewer higher lower point divided multiplied raised out per
    dozen th st nd rd""")

# Only these may lead up to the subject of a sentence in words.
OPENERS = (
    KINDS
    | VALUES
    | _words("""the for example instance in particular fact total indeed thus hence so then
    therefore moreover furthermore further also however finally first second next note recall
    clearly similarly likewise consequently accordingly altogether overall now here again and but
    while whereas since because as by contrast comparison using gap sage theorem lemma proposition
    corollary table section equation remark proof shows show we see find know if when where case
    with of full few respectively , ( ) [ ] . - ¦""")
)
# After one of these, a clause starts afresh.
CLAUSE_STARTS = _words("that : ; while whereas because since so hence thus therefore but ¦")
# What may follow a comma or "and" that ends a statement in words.
SEQUELS = _words("""and but while whereas so hence thus as see which respectively namely whose the
    it its is has all since because by in according confirming agreeing""")

REFERENCES = _words("""theorem lemma proposition corollary table section figure example remark
    equation definition chapter page [""")
EXACTLY = _words("exactly precisely only just a total of")
CONDITION_WORDS = _words("for when of in with where at if and respectively ξ the case , ( )")
