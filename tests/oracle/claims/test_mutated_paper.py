"""Change one token at a time in the formulas of the paper, and count what is caught."""

import re
from collections import Counter
from itertools import zip_longest

import pytest
from diagram_monoids.oracle import check_claims
from places import shared

# The first and the last line of each formula. One slip gives one finding, so that all of these can
# be changed in one run.
CLAIMS = """749-750 754 801 802 803 821 822-825 855 856 857 874 875 876-877 933-936 937-940 941-944
    954 956 996-999 1006 1007-1010 1011-1014 1026-1029 1030-1033 1034-1037 1049-1050 1052-1053
    1095-1098 1105 1110-1113 1129 1133 1389 1390 1459 1460 1564 1568 1603 1604 1605 1623 1633 1634
    1636 1654 1655"""
# Sequences that the paper defines, and a line that makes a claim of each.
DEFINITIONS = {"830": 826, "1382-1384": 1388, "1647-1649": 1653}
# A range such as "for n ≥ 1" and the letter under a ∑ or ∏ have no value to alter.
LEFT_ALONE = r"""\\text\{(?:if|for)\ \$[^$]*\\[lg]eq[^}]*\} | \\(?:sum|prod)_\{\(?[a-z](?:,[a-z])?
    | \\(?:hspace|begin|end)\{[^}]*\} | \\[A-Za-z]+ | \\."""
TOKEN = re.compile(
    rf"{LEFT_ALONE} | (?P<token>odd|even|[-+!0-9]|(?<![A-Za-z])[nrstmijk](?![A-Za-z]))", re.VERBOSE
)
CHANGED = {"+": "-", "-": "+", "!": "", "odd": "even", "even": "odd", "n": "{(n+1)}"}
# So many changes only widen a range by terms that are 0 or factors that are 1, or rename the n of
# "for all n". Two more are in e(T_0) and e^ξ(B_0), which are passed over as values.
UNALTERING, INITIAL_VALUES = 41, 2


def span(text):
    first, _, last = text.partition("-")
    return range(int(first), int(last or first) + 1)


def changed(token):
    return str(int(token) + 1) if token.isdigit() else CHANGED.get(token, "n")


def mutants(lines, numbers):
    """Yield the number of a line and its new text, for each token of a right side."""
    started = False
    for number in numbers:
        line = lines[number - 1]
        start = 0 if started and "&=" not in line else (line + "=").index("=")
        for match in TOKEN.finditer(line):
            if match["token"] and match.start() >= start:
                yield number, line[: match.start()] + changed(match[0]) + line[match.end() :]
        started = started or "=" in line


def outcomes(lines, formulas, path):
    """Yield each mutant with what became of it. `formulas` gives the lines that report on each."""
    for changes in zip_longest(*(mutants(lines, numbers) for numbers in formulas)):
        text = list(lines)
        for number, line in filter(None, changes):
            text[number - 1] = line
        path.write_text("\n".join(text))
        report = check_claims(path, max_degree=8).as_json()
        listed = report["unchecked"] + [x for x in report["ignored"] if "formula" in x["reason"]]
        found = {"wrong": report["wrong"], "listed": listed, "holds": report["formulas"]}
        for change, numbers in zip(changes, formulas.values(), strict=True):
            fates = (fate for fate, each in found.items() for x in each if x["line"] in numbers)
            if change:
                yield next(fates, "in silence"), *change


@pytest.mark.slow
def test_nine_in_ten_changes_are_caught(tmp_path):
    source = shared("paper/dolinka-et-al-2014.tex").read_text()
    lines = [*source[: source.index("\\begin{table}")].split("\n"), "\\end{document}"]
    claims = {span(text): span(text) for text in CLAIMS.split()}
    definitions = {span(text): [line] for text, line in DEFINITIONS.items()}
    found = [x for each in (claims, definitions) for x in outcomes(lines, each, tmp_path / "p.tex")]
    print(*(each for each in found if each[0] != "wrong"), sep="\n")
    fates = Counter(fate for fate, _, _ in found)
    assert len(found) > 600
    assert fates["wrong"] >= 0.9 * (len(found) - UNALTERING)
    assert fates["holds"] + fates["in silence"] <= UNALTERING + INITIAL_VALUES
