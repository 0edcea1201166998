"""Spell out first-order formulas over two points, where z3 finds no model by itself."""

from itertools import product

import z3

from .symbolic import Formula


def on_two_points(formulas: list[Formula]) -> list[Formula]:
    """Give formulas with no quantifier. A model of them, cut down to two points, is one of these.

    That needs there to be one sort under the quantifiers, and no function into it.
    """
    points: list[Formula] = []
    named: dict[int, Formula] = {}

    def spelt_out(formula: Formula) -> Formula:
        if z3.is_quantifier(formula):
            points[:] = points or [z3.FreshConst(formula.var_sort(0)) for _ in range(2)]
            choices = product(points, repeat=formula.num_vars())
            instances = [spelt_out(z3.substitute_vars(formula.body(), *each)) for each in choices]
            return z3.And(instances) if formula.is_forall() else z3.Or(instances)
        if formula.sort().kind() == z3.Z3_UNINTERPRETED_SORT:
            named[formula.get_id()] = formula
        parts = list(map(spelt_out, formula.children()))
        return formula.decl()(*parts) if parts else formula

    ground = list(map(spelt_out, formulas))
    return ground + [z3.Or([x == point for point in points]) for x in named.values() if points]
