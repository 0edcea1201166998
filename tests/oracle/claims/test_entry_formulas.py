"""Formulas in the house style of the OEIS, after those of the entries that are named."""

import oeis
import pytest
from documents import as_written, with_faults

# The entry, a line with «right¦wrong», and what the wrong one gives.
CASES = [
    ("A000248", "a(n) = Sum_{k=0..n} C(n,k)*(n-k)^«k¦n». - _The Editors_, Jan 01 2001", "6>3"),
    ("A000248", "E.g.f.: exp(«¦2*»x*exp(x)).", "2>1"),
    ("A000248", "G.f.: Sum_{k>=0} x^k/(1-k*x)^(k«+1¦»).", "2>3"),
    ("A000248", "a(0)=1, a(n) = Sum_{k=1..n} «k*¦»binomial(n-1,k-1)*a(n-k).", "2>3"),
    ("A000248", "E.g.f.: Product_{k>=1} exp(x^k/(k«-1¦»)!).", "2>3"),
    ("A002720", "D-finite with recurrence: a(n) - 2*n*a(n-1) + (n«-1¦»)^2*a(n-2) = 0.", "4>7"),
    ("A002720", "E.g.f.: exp(x)*Sum_{n>=0} x^n/n!^«2¦3» = Sum_{n>=0} a(n)*x^n/n!^2.", "13/2>7"),
    (
        "A002720",
        "Let b(0) = 1, b(n) = b(n-1) + Sum_{k=0..n-1} b(k)/«n¦1». Then b(n) = a(n)/n!.",
        "10>7",
    ),
    ("A020557", "a(n) = A000110(«2*n¦n+1»).", "5>15"),
    ("A026945", "a(n) = Sum_{k=«0¦1»..n} C(2n,2k)*c(k), where c(n) = A000108(n).", "1>2"),
    ("A026945", "G.f.: Series_Reversion(x*(1-x)*(1-2*x)^2/(1-«3¦4»*x+3*x^2))/x.", "1>2"),
    ("A023997", "a(n) = Sum_{k=0..n} «k!*¦»S2(n,k)^2.", "2>3"),
    ("A066223", "E.g.f. (with interpolated zeros): cosh(x)*exp(x^2/2«¦ + x^8»).", "41084>764"),
    ("A256034", "a(n) = A060639(n) «+¦-» A256033(n).", "0>2"),
    ("A256037", "T(n,k) = «¦2*»(n+k-1)!!/(2k-1)!! for n+k even, T(n,k) = 0 otherwise.", "2>1"),
    ("A281441", "T(2n,0) = T(2n«-¦+»1,1).", "4>1"),
    ("A059297", "E.g.f.: exp(«¦2*»x*y*exp(y)).", "2>1"),
    (
        "A144084",
        "G.f.: 1 + (1+t)*x + (1+«4¦5»*t+2*t^2)*x^2/2!^2 + (1+9*t+18*t^2+6*t^3)*x^3/3!^2 + ...",
        "5>4",
    ),
    (
        "A088009",
        "E.g.f.: 1 + x*(G(0)-1)/(1+x), where G(k) = 1 + 1/((1«-¦+»x^2)*(k+1)*(1-x/(x+1/G(k+1))))"
        " (continued fraction).",
        "-5>7",
    ),
]


def entry(name, *formulas):
    terms = oeis.terms(name)
    lines = [f"%I {name}", f"%S {name} {','.join(map(str, list(terms.values())[:10]))}"]
    lines += [f"%F {name} {formula}" for formula in formulas]
    return "\n".join([*lines, f"%O {name} {min(terms)}"])


@pytest.mark.parametrize(("name", "line", "wrong"), CASES)
def test_a_formula_of_an_entry(check, verdict, name, line, wrong):
    report = check(entry(name, as_written(line)), "a.seq", "--strict", "--max-degree", "10")
    assert (report["status"], bool(report["formulas"])) == (0, True)
    assert verdict(entry(name, with_faults(line)), "a.seq", "--max-degree", "10")[2] == wrong


@pytest.mark.parametrize(
    "line",
    [
        "a(n) = A999999(n) + 1.",
        "a(n) ~ n^n.",
        "a(n) = n!*LaguerreL(n, -1).",
        "G.f.: 1 = Sum_{n>=0} a(n)*x^n*(1 - (n+1)*x)^2.",
        "Row sums of a triangle.",
    ],
)
def test_a_line_that_cannot_be_tested_is_listed(check, line):
    report = check(entry("A002720", line), "a.seq")
    assert (report["status"], report["formulas"]) == (0, [])
    assert [(x["line"], x["possible_claim"]) for x in report["ignored"]] == [(3, True)]
