"""On finite sets, each relation that the any-set proofs write down is what spec/ computes."""

from itertools import product

import pytest
import z3
from diagram_monoids import spec
from diagram_monoids.oracle.proofs import general, gluing, green, prove_claims, rows
from diagram_monoids.oracle.proofs.finite import on_two_points
from diagram_monoids.oracle.proofs.rows import BOTTOM, MIDDLE, OUTER, ROWS, TOP
from diagram_monoids.oracle.proofs.solving import Obligation, discharge
from diagram_monoids.spec.product import connected_components, product_graph
from diagram_monoids.strategies import diagram_tuples, morphism_chains
from hypothesis import assume, given, settings

NAMES = {TOP: "top", MIDDLE: "middle", BOTTOM: "bottom"}
few = settings(max_examples=12)


class World:
    """A finite sort of points, in which relations are given their values."""

    def __init__(self, size):
        self.points = [z3.Const(f"point_{i}", rows.POINT) for i in range(size)]
        self.facts = [
            z3.Distinct(self.points),
            z3.ForAll([rows.p], z3.Or([rows.p == x for x in self.points])),
        ]

    def agreement(self, between, which, same):
        places = list(product(which, enumerate(self.points)))
        return [
            between(i, x, j, y) == same((i, s), (j, t))
            for (i, (s, x)), (j, (t, y)) in product(places, repeat=2)
        ]

    def is_diagram(self, between, a):
        label = {TOP: a.top, BOTTOM: a.bottom}
        return self.agreement(between, OUTER, lambda s, t: label[s[0]][s[1]] == label[t[0]][t[1]])

    def is_stack(self, between, parts):
        part = {v: i for i, each in enumerate(parts) for v in each}
        return self.agreement(
            between, ROWS, lambda s, t: part[NAMES[s[0]], s[1] + 1] == part[NAMES[t[0]], t[1] + 1]
        )

    def forces(self, formulas):
        obligation = Obligation("", self.facts, z3.And(formulas))
        return discharge(obligation, 30, propositional=False).result == "proved"


def world_of(**diagrams):
    world = World(diagrams["alpha"].degree)
    for name, a in diagrams.items():
        world.facts += world.is_diagram(getattr(green, name), a)
    return world


@few
@given(diagram_tuples(1, degree=3))
def test_the_stacks_of_regularity(single):
    (a,) = single
    world, half = world_of(alpha=a), a * a.star()
    mirrored, projected = (product_graph(*pair).components() for pair in [(a, a.star()), (half, a)])
    assert world.forces(world.is_diagram(rows.flipped(green.alpha), a.star()))
    assert world.forces(world.is_diagram(green.projection(green.alpha), half))
    assert world.forces(world.is_stack(green.mirrored_stack(green.alpha), mirrored))
    assert world.forces(world.is_stack(green.projected_stack(green.alpha), projected))


def test_a_wrong_stack_would_be_noticed():
    a = spec.Diagram.parse("1 2 | 1' | 2'")
    world = world_of(alpha=a)
    stack = product_graph(a.star(), a).components()
    assert not world.forces(world.is_stack(green.mirrored_stack(green.alpha), stack))


@few
@given(diagram_tuples(2, degree=3))
def test_the_edges_and_the_halves(pair):
    a, b = pair
    world = world_of(alpha=a, beta=b)
    for side, relation in (lambda x: x, "R"), (rows.flipped, "L"):
        same = z3.And(green.same_top(side(green.alpha), side(green.beta)))
        assert world.forces([same == spec.related(a, b, relation)])
    edge, vertices = rows.edges(green.alpha, green.beta), list(product(ROWS, range(3)))
    solver = z3.Solver()
    assert solver.check(*world.facts) == z3.sat
    joined = [
        ((NAMES[i], s + 1), (NAMES[j], t + 1))
        for (i, s), (j, t) in product(vertices, repeat=2)
        if z3.is_true(solver.model().eval(edge(i, world.points[s], j, world.points[t]), True))
    ]
    graph = product_graph(a, b)
    assert set(connected_components(graph.vertices, joined)) == set(graph.components())


@few
@given(diagram_tuples(2, degree=3))
def test_a_pairing_exists_exactly_for_equal_ranks(pair):
    a, b = pair
    world, solver = world_of(alpha=a, beta=b), z3.Solver()
    answer = solver.check(*world.facts, *green.is_bijection(green.match).values())
    assert answer == (z3.sat if spec.related(a, b, "D") else z3.unsat)


@few
@given(morphism_chains(3, max_row=2))
def test_the_gluing_is_the_stack_of_three(chain):
    a, b, c = chain
    lengths = [a.shape[0], *(x.shape[1] for x in chain)]
    places = [(row, x) for row, length in enumerate(lengths) for x in range(length)]
    assume(places)
    world = World(len(places))
    point = dict(zip(places, world.points, strict=True))
    world.facts += [gluing.row(point[row, x]) == gluing.EVERY_ROW[row] for row, x in places]

    def blocks(diagram, upper, lower):
        return [{(upper, x - 1) if x > 0 else (lower, -x - 1) for x in b} for b in diagram.blocks]

    def is_partition(related, parts):
        pairs = product(places, repeat=2)
        return [related(point[s], point[t]) == any({s, t} <= x for x in parts) for s, t in pairs]

    def joined(*parts):
        edges = [(min(part), x) for part in parts for x in part]
        return connected_components(set().union(*parts), edges)

    factors = [blocks(x, row, row + 1) for row, x in enumerate(chain)]
    for related, parts in zip(gluing.FACTORS.values(), factors, strict=True):
        world.facts += is_partition(related, parts)
    world.facts += is_partition(gluing.BC.related, joined(*factors[1], *factors[2]))
    world.facts += is_partition(gluing.A_BC.related, joined(*factors[0], *blocks(b * c, 1, 3)))
    laws = [law for each in (gluing.BC, gluing.A_BC) for law in each.is_above(each.related)]
    assert world.forces([*gluing.AXIOMS, *laws])
    assert world.forces(is_partition(gluing.A_BC.product, blocks(a * (b * c), 0, 3)))
    whole = joined(*factors[0], *factors[1], *factors[2])
    assert world.forces(is_partition(gluing.glued(gluing.BC, gluing.A_BC), whole))


def test_associativity_needs_its_instances_of_leastness(monkeypatch):
    monkeypatch.setattr(gluing.Closure, "leastness", lambda closure, other: z3.BoolVal(True))
    verdicts = {o.name: discharge(o, 20, propositional=False) for o in gluing.associativity()}
    refuted = [name for name, verdict in verdicts.items() if verdict.result == "refuted"]
    assert refuted == ["(ab)c within a(bc)", "a(bc) within (ab)c"]


@pytest.mark.parametrize("fallen", ["associativity", "regularity"])
def test_what_rests_on_a_fallen_claim_is_not_proved(monkeypatch, fallen):
    monkeypatch.setitem(general.CLAIMS, fallen, general.Claim(green.without_domains))
    results = {proof.name: proof.verdict.result for proof in prove_claims(["theorem-1-D"])}
    assert (results[fallen], results["theorem-1-D"]) == ("refuted", "unknown")


def test_a_model_on_two_points_is_a_real_model():
    p, q, x, y, z = rows.p, rows.q, rows.x, rows.y, rows.z
    all_have_another = z3.ForAll([p], z3.Exists([q], p != q))
    for formulas, answer in (
        ([all_have_another, x != y], z3.sat),
        ([all_have_another, z3.Distinct(x, y, z)], z3.unsat),
        ([z3.ForAll([p], green.match(p, p)), z3.Not(green.match(x, x))], z3.unsat),
    ):
        assert z3.Solver().check(*on_two_points(formulas)) == answer
