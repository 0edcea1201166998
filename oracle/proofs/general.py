"""The claims about any set, each with those that it rests on, and false forms to be refuted."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from . import any_set, gluing, green
from .solving import Obligation

Obligations = Callable[[], Iterable[Obligation]]


class Claim(NamedTuple):
    """What z3 is asked, and the earlier claims that the reasoning around it needs."""

    obligations: Obligations
    rests_on: tuple[str, ...] = ()


CLAIMS = {
    "square": Claim(any_set.square),
    "theorem-5": Claim(any_set.theorem_5, ("square",)),
    "floating-classes": Claim(any_set.floating_classes, ("square", "theorem-5")),
    "associativity": Claim(gluing.associativity),
    "regularity": Claim(green.regularity),
    "theorem-1-R": Claim(green.theorem_1_r, ("associativity", "regularity")),
    "theorem-1-L": Claim(green.theorem_1_l, ("associativity", "regularity")),
    "theorem-1-D": Claim(
        green.theorem_1_d, ("associativity", "regularity", "theorem-1-R", "theorem-1-L")
    ),
}

CONTROLS: dict[str, Obligations] = {
    "theorem 5 without (ii)": partial(any_set.sufficiency, [any_set.CONDITIONS["(i)"]]),
    "(ab)c = a(bd)": gluing.without_the_last_factor,
    "aa* = a": green.without_the_last_factor,
    "R without domains": green.without_domains,
    "D with a smaller rank": green.with_a_smaller_rank,
}
