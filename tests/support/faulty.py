"""Implementations with one planted fault each, of the kinds that real ones have."""

import reference
from reference import Reference, compose, degree, middle_parts, normal

FAULTS = {}


def fault(method, family="partition"):
    """Make a Reference with one method replaced, under the function's name."""

    def register(function):
        members = {method: staticmethod(function), "families": [family], "name": function.__name__}
        FAULTS[function.__name__] = type(function.__name__, (Reference,), members)
        return function

    return register


def by_labels(a, b, rounds=None, modulus=None):
    """Multiply by spreading the least label along the middle row, for so many rounds."""
    n = degree(a)
    upper = {x: i % (modulus or i + 1) for i, block in enumerate(normal(a)) for x in block}
    lower = {x: i + len(a) for i, block in enumerate(b) for x in block}
    label = list(range(len(a) + len(b)))
    for _ in range(rounds or len(label)):
        before = list(label)
        for x in range(1, n + 1):
            label[upper[-x]] = label[lower[x]] = min(label[upper[-x]], label[lower[x]])
        if label == before:
            break
    blocks = {}
    for x in range(1, n + 1):
        blocks.setdefault(label[upper[x]], []).append(x)
        blocks.setdefault(label[lower[-x]], []).append(-x)
    return list(blocks.values()), compose(a, b)[1]


def floating_sizes(a, b):
    return [len(part) for part in middle_parts(a, b) if all(isinstance(x, tuple) for x in part)]


def class_ranks(a):
    rows = [[abs(x) for x in block if x * sign > 0] for block in a for sign in (1, -1)]
    classes = reference.glue(filter(None, rows))
    inside = [[block for block in a if {abs(x) for x in block} <= points] for points in classes]
    return [reference.rank(blocks) for blocks in inside]


@fault("compose")
def reversed_order(a, b):
    return compose(b, a)


@fault("compose")
def fails_in_degree_0(a, b):
    return compose(a, b) if max(map(max, a)) else None


@fault("compose")
def shortcut_in_degree_1(a, b):
    return (a, 0) if degree(a) == 1 else compose(a, b)


@fault("compose")
def one_round_of_merging(a, b):
    return by_labels(a, b, rounds=1)


@fault("compose", "brauer")
def twelve_rounds_of_merging(a, b):
    return by_labels(a, b, rounds=12)


@fault("compose")
def labels_in_one_word(a, b):
    return by_labels(a, b, modulus=64)


@fault("compose")
def labels_in_one_byte(a, b):
    return by_labels(a, b, modulus=256)


@fault("compose")
def points_sorted_as_text(a, b):
    order = sorted(range(1, degree(a) + 1), key=str)
    return compose(a, [[order[x - 1] if x > 0 else x for x in block] for block in b])


@fault("compose")
def empty_blocks_left_behind(a, b):
    product, m = compose(a, b)
    return product + [[]] * m, m


@fault("multiply")
def only_two_factors(factors):
    return Reference().multiply(factors[:2])


@fault("equal")
def products_left_unnormalised(left, right):
    return Reference().multiply(left) == Reference().multiply(right)


@fault("floating")
def m_misses_single_points(a, b):
    return sum(size > 1 for size in floating_sizes(a, b))


@fault("floating", "brauer")
def m_misses_long_loops(a, b):
    return sum(size < 20 for size in floating_sizes(a, b))


@fault("floating")
def m_in_one_byte(a, b):
    return compose(a, b)[1] % 256


@fault("floating")
def m_as_a_boolean(a, b):
    return True if compose(a, b)[1] == 1 else compose(a, b)[1]


@fault("rank")
def rank_counts_points(a):
    return sum(x > 0 for block in a if min(block) < 0 for x in block)


@fault("rank")
def rank_assumes_sorted_input(a):
    return sum(block[0] > 0 > block[-1] for block in a)


@fault("star")
def star_rotates(a):
    return [[x - degree(a) - 1 if x > 0 else x + degree(a) + 1 for x in block] for block in a]


@fault("is_idempotent")
def only_condition_i(a):
    return sum(class_ranks(a)) == reference.rank(a)


@fault("is_idempotent")
def only_condition_ii(a):
    return max(class_ranks(a), default=0) <= 1


@fault("is_twisted_idempotent")
def order_0_read_as_1(a, order):
    return reference.is_twisted_idempotent(a, order or 1)


@fault("is_twisted_idempotent")
def m_must_equal_the_order(a, order):
    return reference.is_twisted_idempotent(a, 1) and (order == 1 or compose(a, a)[1] in (0, order))


@fault("related")
def r_forgets_the_domain(a, b, relation):
    tops = [
        sorted(filter(None, ([x for x in block if x > 0] for block in normal(d)))) for d in (a, b)
    ]
    return tops[0] == tops[1] if relation == "R" else Reference().related(a, b, relation)


@fault("is_member", "jones")
def membership_forgets_degree_0(a, family):
    return bool(a) and reference.is_member(a, family)


@fault("elements", "brauer")
def an_element_dropped(family, n):
    return reference.elements(family, n)[n > 3 :]


@fault("elements")
def an_element_repeated(family, n):
    found = reference.elements(family, n)
    return found[1:] + found[-1:]


@fault("count_idempotents", "brauer")
def counts_through_floating_point(family, n, rank, order):
    return int(float(reference.count_idempotents(family, n, rank, order)))


@fault("count_idempotents")
def counts_from_the_misprinted_table(family, n, rank, order):
    return (
        2289
        if (n, rank, order) == (10, 8, 1)
        else reference.count_idempotents(family, n, rank, order)
    )


@fault("validate")
def accepts_different_degrees(factors):
    return all(map(reference.is_diagram, factors))


@fault("validate")
def accepts_an_empty_block(factors):
    return Reference().validate([[block for block in a if block] for a in factors])


@fault("validate")
def refuses_everything(factors):
    return False
