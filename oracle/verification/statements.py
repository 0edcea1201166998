"""The paper's 41 numbered statements, each with its tests and errata."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import cycle, product
from operator import add

from attrs import frozen
from hypothesis import strategies as st

from ...spec import FAMILIES, Diagram, root_of_unity
from ...spec.families.catalogue import CATALOGUE
from ...spec.formulas import general, partial_brauer
from ...strategies import (
    diagram_tuples,
    diagrams,
    idempotents,
    morphism_chains,
    morphisms,
    near_idempotents,
    near_twisted_idempotents,
    scalars,
)
from ...strategies.pools import pool, walked
from . import category, structure
from .numerical import THREE, formula_trials, other_subsemigroups, ranked, total
from .trials import Case, Formula, Property, Trial, every

ORDERS = range(7)
_IN_OTHER_FAMILIES = (5, 33)
_WALKED_DEGREE = 9
_MOST_OF_A_RANK = 10

_TITLES = """
    Theorem: Green's relations
    Lemma: paths within the middle row
    Lemma: transversals of a product
    Lemma: irreducible idempotents have rank at most 1
    Theorem: characterisation of idempotents
    Proposition: e(K_X) = 2^|X| for infinite X
    Theorem: e(K_n) from c(K_n)
    Theorem: e(D_r(K_n)) by shape
    Remark: ideals
    Theorem: recurrence for e(D_r(K_n))
    Lemma: R-classes of rank 0
    Remark: completely regular elements
    Proposition: c(P_n)
    Remark: c_0(P_n) counts joined pairs
    Proposition: recurrence for e(n, r, s)
    Lemma: Γ(α) is a cycle or a path
    Proposition: c(B_n)
    Theorem: e(B_n) and e(D_r(B_n))
    Remark: parity of Brauer ranks
    Theorem: recurrence for e(B_n)
    Theorem: recurrence for e(D_r(B_n))
    Proposition: c(PB_n)
    Theorem: e(PB_n) and e(D_r(PB_n))
    Theorem: recurrence for e(PB_n)
    Theorem: recurrence for e(D_r(PB_n))
    Corollary: Green's relations by Λ(α)
    Lemma: the four forms of Λ(α)
    Proposition: idempotents are balanced graphs
    Lemma: ρ_nr
    Theorem: a_nr
    Lemma: ρ_nrt
    Theorem: a_nrt
    Theorem: characterisation of twisted idempotents
    Remark: the cases M = 0 and M = 1
    Theorem: e^ξ(K_n) for M = 0
    Theorem: e^ξ(K_n) for M > 0
    Theorem: recurrence for e^ξ(D_r(K_n))
    Theorem: e^ξ(B_n) = e^ξ(PB_n)
    Theorem: recurrence for e^ξ(D_r(B_n))
    Theorem: b_nr
    Remark: twisted idempotents in R-classes of PB_n
"""
_UNTESTED = {6: "it is about infinite cardinals, which no finite case can test"}


@frozen
class Erratum:
    """A slip in the paper. `printed` tests the text as it stands, and so must fail."""

    correction: str
    printed: Trial
    in_statement: bool = True  # otherwise it is in a definition that the statement uses


@frozen
class Statement:
    """A claim of the paper. Those that it makes in passing have no number."""

    number: int | None
    title: str
    trials: Sequence[Trial]
    errata: Sequence[Erratum] = ()
    untested: str | None = None

    @property
    def shares(self) -> str | None:
        """The listings that it shares with other statements, if they are costly."""
        if self.number in _IN_OTHER_FAMILIES:
            return "pools"
        return "censuses" if any(isinstance(trial, Formula) for trial in self.trials) else None


def _roots() -> list[Case]:
    return [(0, 0), (0, 2), *((order, root_of_unity(order)) for order in ORDERS[1:])]


def _twisted_cases() -> Iterator[Case]:
    roots = _roots()
    return ((a, order, xi) for (a,) in every("partition", 3)() for order, xi in roots)


def _twisted_trial(order: int) -> Property:
    sources = [
        diagrams(order=order),
        idempotents(order=order, max_degree=12),
        near_idempotents(order=order),
    ]
    sources += [near_twisted_idempotents(order=order)] if order != 1 else []
    cases = st.tuples(st.one_of(sources), st.just(order), scalars(order))
    return Property(structure.twisted_characterisation, lambda: (), cases)


def _in_other_families() -> Iterator[Diagram]:
    """Yield members of each rank from each family beyond the nine, in low degrees and one more."""
    others = [family for family in CATALOGUE.examples() if family not in FAMILIES]
    others += [part for family in FAMILIES for part in (family.half(), family.singular())]
    for family, n in product(others, (*range(4), _WALKED_DEGREE)):
        by_rank = walked(family, n) if n == _WALKED_DEGREE else pool(family, n).by_rank
        for members in by_rank.values():
            yield from members[:: max(len(members) // _MOST_OF_A_RANK, 1)]


def _twisted_in_other_families() -> Iterator[Case]:
    roots = cycle(_roots())
    return ((a, *next(roots)) for a in _in_other_families() for _ in range(2))


def _properties() -> dict[int, list[Property]]:
    s, singles, pairs = structure, diagram_tuples(1), diagram_tuples(2)
    telling = st.tuples(diagrams() | idempotents(method="power") | near_idempotents())
    partial_idempotents = st.tuples(idempotents("partial-brauer") | idempotents("brauer"))
    sources = diagrams, idempotents, near_twisted_idempotents
    of_small_matrix = st.tuples(st.one_of([source(max_degree=6, order=0) for source in sources]))
    small, small_pairs, small_partial = (
        every("partition", 4),
        every("partition", 2, 2),
        every("PB", 4),
    )
    return {
        1: [
            Property(s.green_by_ideals, every("partition", 3, 2)),
            Property(s.green_by_products, small_pairs, pairs),
        ],
        2: [Property(s.middle_paths, small_pairs, pairs)],
        3: [Property(s.transversal_paths, small_pairs, pairs)],
        4: [Property(s.irreducible_idempotents, small, singles)],
        5: [
            Property(s.characterisation, small, telling),
            Property(s.characterisation, lambda: zip(_in_other_families())),
        ],
        9: [Property(s.ideals_by_rank, lambda: ((f, a) for f in THREE for (a,) in every(f, 3)()))],
        12: [Property(s.completely_regular, small, singles)],
        16: [Property(s.cycle_or_path, small_partial, partial_idempotents)],
        19: [Property(s.brauer_parity, lambda: ((n, r) for n in range(13) for r in range(n + 1)))],
        26: [Property(s.green_by_graphs, every("PB", 3, 2), diagram_tuples(2, "PB"))],
        27: [Property(s.four_forms, small_partial, partial_idempotents)],
        28: [
            Property(s.graph_determines_idempotent, small_partial, partial_idempotents),
            Property(s.balanced_graphs_are_images, lambda: ((n,) for n in range(5))),
        ],
        33: [
            Property(s.twisted_characterisation, _twisted_cases),
            *map(_twisted_trial, ORDERS),
            Property(s.twisted_characterisation, _twisted_in_other_families),
            Property(category.twisted_by_matrices, every("partition", 3), of_small_matrix),
        ],
        34: [Property(s.special_orders, small, telling)],
        41: [
            Property(s.twisted_in_partial_class, small_partial),
            Property(s.partial_class_is_inhabited, small_partial),
        ],
    }


def _errata() -> dict[int, list[Erratum]]:
    def any_roots() -> Iterator[Case]:
        return ((a, m, xi) for (a,) in every("partition", 3)() for m in (1, 2, 3) for xi in (1, -1))

    return {
        7: [
            Erratum(
                "the parts of an integer partition of n sum to n, not to 1",
                total(partial(general.e, as_printed=True)),
                in_statement=False,
            )
        ],
        25: [
            Erratum(
                "e(D_0(PB_n)) is a_n² for odd n too, not 0",
                ranked(lambda _, n, r: partial_brauer.e_of_rank_recurrence(n, r, True), ["PB"]),
            )
        ],
        33: [
            Erratum(
                "M must be the least m with ξ^m = 1, not any such m (shown: α, m, ξ)",
                Property(structure.twisted_characterisation_as_printed, any_roots),
                in_statement=False,
            )
        ],
        41: [
            Erratum(
                "E and e must be E^ξ and e^ξ",
                Property(partial(structure.twisted_in_partial_class, xi=1), every("PB", 3)),
            ),
            Erratum(
                "an R-class that meets B_n has no twisted idempotent if its rank is 0 and n > 0",
                Property(
                    partial(structure.partial_class_is_inhabited, as_printed=True), every("PB", 3)
                ),
            ),
        ],
    }


@cache
def statements() -> list[Statement]:
    """List the numbered statements, and then the unnumbered ones."""
    properties, formulas, errata = _properties(), formula_trials(), _errata()
    numbered = [
        Statement(
            number,
            title.strip(),
            [*properties.get(number, ()), *formulas.get(number, ())],
            errata.get(number, ()),
            _UNTESTED.get(number),
        )
        for number, title in enumerate(_TITLES.strip().split("\n"), 1)
    ]
    triples = every("partition", 2, 3), diagram_tuples(3)
    pairs = every("partition", 2, 2), diagram_tuples(2)
    return [
        *numbered,
        Statement(
            None,
            "Section 2: the product graph defines αβ",
            [Property(category.product_by_definition, *pairs)],
        ),
        Statement(None, "Section 2: the monoid laws", [Property(structure.monoid_laws, *triples)]),
        Statement(None, "Section 4.4: T_n, I_n and I*_n", other_subsemigroups()),
        Statement(
            None, "Section 6: the identity for m", [Property(structure.twisting_identity, *triples)]
        ),
        *(Statement(None, title, trials) for title, trials in _category_laws().items()),
    ]


def _category_laws() -> dict[str, list[Property]]:
    """The paper has equal rows only. These are the laws of the category around it."""
    c, singles = category, st.tuples(morphisms())

    def chains(length: int, longest: int) -> Callable[[], Iterator[Case]]:
        return partial(c.small_chains, length, longest)

    def two_of(length: int, longest: int) -> Callable[[], Iterator[Case]]:
        return lambda: (a + b for a, b in product(c.small_chains(length, longest), repeat=2))

    def turns() -> Iterator[Case]:
        return ((a, steps) for (a,) in c.small_chains(1, 2) for steps in range(-5, 6))

    side_by_side = st.builds(add, morphism_chains(2), morphism_chains(2))
    narrow = morphisms(max_row=3)
    return {
        "Category: the product and associativity": [
            Property(c.product_by_definition, chains(2, 2), morphism_chains(2)),
            Property(c.associativity, chains(3, 1), morphism_chains(3)),
        ],
        "Category: the interchange law, with m": [
            Property(c.interchange, two_of(2, 1), side_by_side)
        ],
        "Category: the zigzag identities": [Property(c.zigzags, lambda: zip(range(13)))],
        "Category: bending and rotating": [
            Property(c.bending, chains(1, 3), singles),
            Property(c.rotating, turns, st.tuples(morphisms() | morphisms("PP"), st.integers())),
        ],
        "Matrices: product, tensor and star": [
            Property(c.matrix_of_a_product, chains(2, 2), morphism_chains(2, max_row=4)),
            Property(c.matrix_of_a_tensor, two_of(1, 1), st.tuples(narrow, narrow)),
        ],
    }
