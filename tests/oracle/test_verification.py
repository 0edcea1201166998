import pytest
from attrs import evolve
from diagram_monoids import spec
from diagram_monoids.oracle.verification import brute, trials, verify
from diagram_monoids.oracle.verification.statements import Statement
from diagram_monoids.spec import Diagram, Morphism
from diagram_monoids.spec.formulas import classes
from diagram_monoids.strategies.pools import walked

ONLY_IN_A_POOL = walked(spec.get_family("apsis-3"), 9)[3][0]


@pytest.fixture(scope="module")
def report(run):
    result = run("verify", "--seed", 1, "--examples", 30, "--json")
    assert result.exit_code == 0
    return {entry["number"]: entry for entry in result.document["statements"]}


def test_every_statement_is_accounted_for(report):
    statuses = dict.fromkeys(range(1, 42), "passed") | {
        6: "untested",
        25: "corrected",
        41: "corrected",
    }
    assert {number: entry["status"] for number, entry in report.items()} == statuses
    assert all(entry["cases"] > 0 or entry["reason"] for entry in report.values())
    assert "e(D_0(PB_1)): the paper gives 0" in report[25]["errata"][0]["counterexample"]
    assert [number for number, entry in report.items() if entry["errata"]] == [7, 25, 33, 41]


def test_a_seed_repeats_a_run(run):
    first, second = (run("verify", 3, "--seed", 7).stdout for _ in range(2))
    assert first == second
    assert "seed 7" in first


def test_statements_that_cannot_be_run(run):
    assert run("verify", 6).exit_code == 2
    assert "no statement 42" in run("verify", 42).stderr


@pytest.mark.parametrize(
    ("number", "owner", "name", "fault"),
    [
        (5, spec, "is_idempotent", spec.splits_over_kernel),
        (5, spec, "is_idempotent", lambda a: a.degree < 7 and a * a == a),
        (5, spec, "is_idempotent", lambda a: (a * a == a) != (a == ONLY_IN_A_POOL)),
        (33, spec, "is_twisted_idempotent", lambda a, order: spec.is_idempotent(a)),
        (1, spec, "related", lambda a, b, relation: a.rank == b.rank),
        (12, spec, "is_completely_regular", spec.is_idempotent),
        (28, spec.graphs, "is_balanced", lambda graph: True),
        (29, classes, "rho_nr", lambda n, r: 1),
        (20, trials, "brute_count", lambda query: brute.brute_count(query) + (query.n == 4)),
        (20, trials, "count_all", lambda queries: dict.fromkeys(queries, 1)),
    ],
)
def test_planted_faults_are_caught(run, monkeypatch, number, owner, name, fault):
    monkeypatch.setattr(owner, name, fault)
    result = run("verify", number, "--seed", 1)
    assert result.exit_code == 1
    assert "failed" in result.stdout
    assert "counterexample: " in result.stdout


def test_a_miscounted_m_is_caught(monkeypatch):
    chosen = [s for s in verify.statements() if s.title.startswith("Section 6")]
    monkeypatch.setattr(Diagram, "floating_components", lambda a, b: min(a.compose(b)[1], 1))
    assert verify.run_statement(chosen[0], 1, 10).status == "failed"


def _turned_one_way(a, steps, rotate=Morphism.rotate):
    return rotate(a, abs(steps))


def _bent_to_the_far_end(a, corner, bend=Morphism.bend):
    return bend(a, corner).rotate(corner.count("left"))


def _no_loops_in_a_closed_diagram(a, b, compose=Morphism.compose):
    ab, m = compose(a, b)
    return ab, m if ab.labels else 0


@pytest.mark.parametrize(
    ("title", "name", "fault"),
    [
        ("associativity", "compose", _no_loops_in_a_closed_diagram),
        ("interchange", "compose", _no_loops_in_a_closed_diagram),
        ("zigzag", "tensor", lambda a, b: Morphism.from_rows(a.top + b.top, a.bottom + b.bottom)),
        ("bending", "rotate", _turned_one_way),
        ("bending", "bend", _bent_to_the_far_end),
        ("Matrices", "compose", _no_loops_in_a_closed_diagram),
        ("Matrices", "tensor", lambda a, b, tensor=Morphism.tensor: tensor(b, a)),
        ("Matrices", "star", lambda a, star=Morphism.star: star(a).reflect()),
    ],
)
def test_faults_in_the_category_are_caught(monkeypatch, title, name, fault):
    (chosen,) = (s for s in verify.statements() if title in s.title)
    monkeypatch.setattr(Morphism, name, fault)
    assert verify.run_statement(chosen, 1, 10).status == "failed"


def test_theorem_33_is_set_against_matrices(monkeypatch):
    (theorem,) = (s for s in verify.statements() if s.number == 33)
    by_matrices = evolve(theorem, trials=theorem.trials[-1:])
    assert verify.run_statement(by_matrices, 1, 10).status == "passed"
    monkeypatch.setattr(spec, "is_twisted_idempotent", lambda a, order: a * a == a)
    assert verify.run_statement(by_matrices, 1, 10).status == "failed"


def test_a_hypothesis_that_no_case_meets_has_not_passed():
    empty = Statement(1, "empty", [trials.Property(lambda a: None, trials.every("P", 2))])
    result = verify.run_statement(empty, 1, 10)
    assert (result.status, result.cases, verify.exit_status([result])) == ("vacuous", 0, 2)
