"""The checker's three rules, as properties of generated documents in every format."""

import logging
from functools import cache

import pytest
import reference
from diagram_monoids.oracle import check_claims
from diagram_monoids.oracle.claims import pipeline
from diagram_monoids.oracle.claims.model.reasons import Why
from diagram_monoids.oracle.claims.report.wording import worded
from documents import FORMATS, Garbage, Sentence, Table, Transcript
from hypothesis import given, settings
from hypothesis import strategies as st

pytestmark = pytest.mark.usefixtures("pdf_in_process")

FAMILIES = {
    "partition": ("P", "partition", "PartitionMonoid"),
    "brauer": ("B", "Brauer", "BrauerMonoid"),
    "partial-brauer": ("PB", "partial Brauer", "PartialBrauerMonoid"),
}
# Each has a word of the field. With none, e(P_4) may count the edges of a path, and is unchecked.
SENTENCES = [
    "We count idempotents. We find that $e({symbol}_{n}) = {value}$.",
    "The monoid ${symbol}_{n}$ has {value} idempotents.",
    "There are {value} idempotents in the {name} monoid of degree {n}.",
    "Idempotents abound. By Thm. 3, e.g. as in Sec. 2, $e({symbol}_{n}) = {value}$.",
]
# Each of these makes a letter mean something whose counts differ from the family's.
OTHER_MEANINGS = [
    "Let ${symbol}_n$ be the {name} monoid of type C.",
    "Let ${symbol}_n$ denote the quotient of the {name} monoid by its least ideal.",
    "We write ${symbol}_n$ for the wibbly {name} monoid.",
    "Here ${symbol}_n$ is the {name} monoid with beads.",
]

idempotents = cache(reference.count_idempotents)


@st.composite
def outlines(draw, form):
    """Give the kind, family and degrees of each part of a document."""
    parts = []
    for kind in draw(st.lists(st.sampled_from(form.holds), min_size=1, max_size=4)):
        first, length = draw(st.integers(2, 5)), draw(st.integers(2, 4)) if kind is Table else 1
        parts.append((kind, draw(st.sampled_from(list(FAMILIES))), range(first, first + length)))
    return parts


def part_of(kind, family, values, choose):
    (symbol, name, constructor), (n, value) = FAMILIES[family], min(values.items())
    if kind is Table:
        return Table(f"e({symbol}_n)", values)
    if kind is Transcript:
        return Transcript([f"gap> S := {constructor}({n});;", "gap> NrIdempotents(S);", value])
    return Sentence(choose(SENTENCES).format(symbol=symbol, name=name, n=n, value=value))


class Author:
    """Draws a document of one format, and checks it."""

    def __init__(self, name, data, folder):
        self.form, self.data, self.folder = FORMATS[name], data, folder
        self.outline = data.draw(outlines(self.form))
        self.spots = [(i, n) for i, (_, _, degrees) in enumerate(self.outline) for n in degrees]
        self.planted = None

    def choose(self, choices):
        return self.data.draw(st.sampled_from(choices))

    def plant(self):
        """Make one value wrong, and give it as claimed and as it is."""
        index, n = spot = self.choose(self.spots)
        actual = idempotents(self.outline[index][1], n, None, 1)
        self.planted = spot, actual + self.choose([1, -1, 9, 1000])
        return str(self.planted[1]), str(actual)

    def value(self, index, n):
        if self.planted and self.planted[0] == (index, n):
            return str(self.planted[1])
        return str(idempotents(self.outline[index][1], n, None, 1))

    def parts(self):
        return [
            part_of(kind, family, {n: self.value(index, n) for n in degrees}, self.choose)
            for index, (kind, family, degrees) in enumerate(self.outline)
        ]

    def garbage(self):
        pieces = st.lists(st.sampled_from(self.form.garbage), min_size=1, max_size=6)
        return Garbage("".join(self.data.draw(pieces)))

    def check(self, parts):
        path = self.folder / f"paper.{self.form.suffix}"
        path.write_bytes(content := self.form.write(parts, self.choose))
        report = check_claims(path, max_degree=12).as_json()
        print(content[:3000], report["unchecked"], sep="\n")
        return report


def findings(report):
    return [(str(entry["claimed"]), str(entry["actual"])) for entry in report["wrong"]]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("rules")


def a_right_document_passes_with_every_value_checked(author):
    report = author.check(author.parts())
    assert (report["status"], report["checked"]) == (0, len(author.spots))


def a_planted_value_is_the_one_finding(author):
    planted = author.plant()
    report = author.check(author.parts())
    assert (report["status"], findings(report)) == (1, [planted])


def garbage_neither_hides_a_finding_nor_makes_one(author):
    planted, parts = author.plant(), author.parts()
    parts.insert(author.choose(range(len(parts) + 1)), author.garbage())
    assert findings(author.check(parts)) == [planted]


def a_symbol_with_another_meaning_is_not_accused(author):
    family = author.choose(list(FAMILIES))
    symbol, name, _ = FAMILIES[family]
    values = {n: str(idempotents(family, n, None, 1) + 1) for n in (3, 4)}
    definition = Sentence(author.choose(OTHER_MEANINGS).format(symbol=symbol, name=name))
    equation = Sentence(f"So $e({symbol}_3) = {values[3]}$.")
    use = author.choose([Table(f"e({symbol}_n)", values), equation])
    assert author.check([definition, use])["wrong"] == []


RULES = [
    pytest.param(name, rule, id=f"{name}-{rule.__name__}")
    for name, form in FORMATS.items()
    for rule in (
        a_right_document_passes_with_every_value_checked,
        a_planted_value_is_the_one_finding,
        garbage_neither_hides_a_finding_nor_makes_one,
        a_symbol_with_another_meaning_is_not_accused,
    )
    # A file that lies beside a paper does not share its symbols.
    if rule is not a_symbol_with_another_meaning_is_not_accused
    or (Sentence in form.holds and name != "archive")
]


@pytest.mark.parametrize("examples", [15, pytest.param(400, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("name", "rule"), RULES)
def test_rule(folder, name, rule, examples):
    @settings(max_examples=examples)
    @given(st.data())
    def holds(data):
        rule(Author(name, data, folder))

    holds()


def plainly(name, *parts):
    """Give the content and the name of a file that has the first of each choice of markup."""
    form = FORMATS[name]
    return form.write(parts, lambda choices: choices[0]), f"paper.{form.suffix}"


@pytest.mark.parametrize("name", "latex markdown html text notebook pdf csv json archive".split())
def test_a_reader_that_drops_a_row_is_caught_from_outside(check, monkeypatch, name):
    def lossy(*arguments):
        for document in read_documents(*arguments):
            for table in document.tables:
                table.rows = [row for row in table.rows if "1963" not in [x.text for x in row]]
            yield document

    read_documents = pipeline.read_documents
    monkeypatch.setattr(pipeline, "read_documents", lossy)
    report = check(*plainly(name, Table("e(B_n)", {3: "10", 4: "40", 6: "1963"})))
    assert (report["status"], report["checked"]) == (2, 2)
    assert "was not read" in report["unchecked"][0]["reason"]


def test_a_python_error_costs_one_sentence_and_is_never_a_message(folder, monkeypatch):
    def faulty(passage, start, text):
        return int(text) if "B_3" in text else tokens_of(passage, start, text)

    tokens_of = pipeline.prose.tokens_of
    monkeypatch.setattr(pipeline.prose, "tokens_of", faulty)
    monkeypatch.setattr(logging.Logger, "debug", lambda *_, **__: None)
    (path := folder / "a.md").write_text("So e(B_3) = 10.\n\nAnd e(B_4) = 41.")
    report = check_claims(path).as_json()
    assert findings(report) == [("41", "40")]
    assert [(x["line"], x["reason"]) for x in report["unchecked"]] == [(1, worded(Why.FAULT()))]


@pytest.mark.parametrize("why", Why)
def test_every_reason_has_words(why):
    details = ("rows", 5) if why is Why.BEYOND_LIMIT else ("one", "two", "three")
    assert worded(why(*details))
