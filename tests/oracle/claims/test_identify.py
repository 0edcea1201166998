import oeis
import pytest
import reference
from diagram_monoids.oracle.claims import identification


@pytest.mark.parametrize(
    ("number", "start", "label"),
    [
        ("A227545", 3, "e(B_n)"),
        ("A020557", 0, "|P_n|"),
        ("A088009", 2, "e^xi(B_n), M = 0"),
        ("A256672", 9, "e(M_n)"),
        ("A005046", 1, "|modular-2_n|"),
    ],
)
def test_exact_terms(run, number, start, label):
    terms = list(oeis.terms(number).values())[start : start + 6]
    result = run("identify", *terms, "--json")
    best = result.document["matches"][0]
    assert (result.exit_code, best["label"], best["offset"], best["differs"]) == (
        0,
        label,
        start,
        [],
    )


def test_a_stray_term(run):
    result = run("identify", "10,", "40,", "296,", "1,963", "--json")
    assert result.exit_code == 1
    assert result.document["matches"][0] == {
        "label": "e(B_n)",
        "quantity": "e",
        "family": "brauer",
        "order": 1,
        "offset": 3,
        "differs": [{"n": 6, "claimed": "1963", "actual": "1936"}],
    }


def test_every_term_is_computed_or_else_said_not_to_be(run, monkeypatch):
    terms = list(oeis.terms("A227545").values())
    terms += [reference.count_idempotents("brauer", n) for n in range(len(terms), 30)]
    result = run("identify", "-", input=str([*terms[:-1], terms[-1] + 2]))
    assert (result.exit_code, f"n = 29 it is {terms[-1]}" in result.stdout) == (1, True)
    monkeypatch.setattr(identification, "count_cheaply", lambda queries, seconds: {})
    result = run("identify", *terms, "--json")
    assert (result.exit_code, result.document["matches"][0]["unchecked"][-1]) == (2, 29)


def test_a_row_by_rank(run):
    result = run("identify", "225,921,331,34,1")
    assert (result.exit_code, result.stdout) == (0, "e(D_r(P_4)) from r = 0\n")


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ("2 3 5 7 11 13", "No quantity"),
        ("1 7", "give more"),
        ("1 2 x", "cannot read 'x'"),
        ("1 -2 10", "exact count"),
        ("5 " * 1001, "limit of 1,000"),
    ],
    ids=range(5),
)
def test_no_match(run, terms, message):
    result = run("identify", *terms.split())
    assert (result.exit_code, message in result.output) == (2, True)
