"""`check` on documents that are long, costly or about something else."""

from itertools import cycle, islice, product
from random import Random

from measure import COMMAND, best, ours, run

SENTENCES = [
    "Let $S$ be a finite semigroup, and let $X_{k}$ be a set of {k} generators.",
    "By Lemma {k}.2, every congruence on $S$ is the join of at most $|S|^2$ principal ones.",
    "The Brauer monoid $B_n$ is regular, and its ideals form a chain.",
    "If $\\alpha \\in P_n$ has rank $r$, then so does $\\alpha\\alpha^*$.",
    "We return to this question in Section {k}, where the algorithm is given in full.",
    "The proof is by induction on $n$, and the case $n = {k}$ is immediate.",
    "It follows that $f(x_{k}) = g(x_{k})$ for each of the {k} elements of the orbit.",
    "Each idempotent is a left identity for its $R$-class.",
]
LATEX = "\\documentclass{book}\\begin{document}\n%s\n\\end{document}\n"
CLAIM = "The monoid $B_4$ has 105 elements.\n\n"


def paragraphs(characters):
    """Give text on semigroups that claims nothing."""
    random, text = Random(1), []
    while (characters := characters - len(text[-1] if text else "")) > 0:
        sentences = random.choices(SENTENCES, k=5)
        text.append("\n".join(each.format(k=random.randrange(2, 999)) for each in sentences))
    return text


def book():
    """Give half a megabyte of LaTeX, with a table of claims after every hundredth paragraph."""
    table = r"\begin{tabular}{rr} $n$ & $|B_n|$ \\ 3 & 15 \\ 4 & 105 \end{tabular}"
    parts = paragraphs(500_000)
    parts[::100] = (f"{part}\n\n{table}" for part in parts[::100])
    return LATEX % "\n\n".join(parts)


def unrelated_table():
    random = Random(1)
    rows = (f"{step},{random.random():.4f},{random.randrange(10**6)}" for step in range(12))
    return "\n".join(["step,loss,count", *rows])


def rows_of_claims(count):
    header, *rows = ours("count P 0..43 --by-rank --format csv").output.splitlines()
    return "\n".join([header, *islice(cycle(rows), count)])


def costly_claims():
    """Give 2,000 claims that are together far beyond the limit on time."""
    cells = product(["jones", "motzkin", "planar-partition", "partial-jones"], range(1, 501))
    return "\n".join(["family,n,value", *(f"{family},{n},7" for family, n in cells)])


def checking(folder):
    """`check` on long documents, against counting e(P_1000)."""
    unit = ours("count P 1000", times=3).seconds
    print(f"e(P_1000): {unit:.2f} s")
    prose = CLAIM + "\n\n".join(paragraphs(10**6))
    works = {
        "unrelated.csv": unrelated_table(),
        "prose.tex": LATEX % prose,
        "prose.md": prose,
        "book.tex": book(),
        "rows.csv": rows_of_claims(99_000),
        "costly.csv": costly_claims(),
    }
    check_each(folder, works, unit)


def check_each(folder, works, unit):
    for name, text in works.items():
        (path := folder / name).write_text(text)
        result = run(COMMAND, "check", path, limit=120)
        last_line = result.output.rpartition("\n")[2]
        print(
            f"{name}: {result.seconds:.1f} s ({result.seconds / unit:.1f} baselines), "
            f"{result.mebibytes:.0f} MiB; {last_line}"
        )


def vast(folder):
    """`check` near and past its limits, and on a b-file, against counting e(P_1000)."""
    unit = ours("count P 1000", times=3).seconds
    print(f"e(P_1000): {unit:.2f} s")
    (folder / "b.txt").write_text(ours("count P 1..1000 --format bfile").output)
    print(f"b.txt: {best(COMMAND, 'check', folder / 'b.txt').seconds / unit:.1f} baselines")
    works = {
        "line-of-prose.txt": " ".join(paragraphs(2 * 10**6)).replace("\n", " "),
        "most-claims.txt": "We have $e(B_4) = 40$. " * 40_000,
        "too-many-claims.txt": "We have $e(B_4) = 40$. " * 87_000,
        "most-rows.csv": "n,e(B_n)\n" + "4,40\n" * 499_000,
        "too-many-rows.csv": "n,e(B_n)\n" + "4,40\n" * 2_000_000,
    }
    check_each(folder, works, unit)
