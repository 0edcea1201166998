"""Diagrams of every telling kind, from any source of choices."""

from collections.abc import Callable

from ..spec import Diagram, Family
from .growth import Recipe, flaws
from .halves import any_diagram
from .picking import Pick, one_of, relabelled
from .shapes import hard_shapes


def flawed(family: Family, order: int, conditions: tuple[str, ...]) -> list[Recipe]:
    """Give the recipes that break just one of these conditions."""
    return [Recipe(family, order, flaw) for c in conditions for flaw in flaws(family, c)]


def from_recipes(pick: Pick, recipes: list[Recipe], degree: int, rank: int) -> Diagram | None:
    """Follow one of the recipes that fit, if any does."""
    fitting = [recipe for recipe in recipes if recipe.fits(degree, rank)]
    return one_of(pick, fitting).build(pick, degree, rank) if fitting else None


def mixed(pick: Pick, family: Family, degree: int, ranks: list[int], order: int = 1) -> Diagram:
    """Build any diagram half of the time, and otherwise one of the telling kinds."""
    kind, rank = pick(12), one_of(pick, ranks)
    special = None
    if kind in (6, 7, 8):
        special = from_recipes(pick, [Recipe(family, order)], degree, rank)
    elif kind == 9:
        special = from_recipes(pick, flawed(family, order, ("i", "ii")), degree, rank)
    elif kind > 9:
        shapes = [a for a in hard_shapes(family, degree).values() if a.rank in ranks]
        special = relabelled(pick, family, one_of(pick, shapes)) if shapes else None
    return special or any_diagram(pick, family, degree, rank)


def with_echoes(
    pick: Pick, family: Family, size: int, fresh: Callable[[], Diagram]
) -> tuple[Diagram, ...]:
    """Build so many diagrams. Now and then one repeats the one before, or is its star."""
    result: list[Diagram] = []
    for _ in range(size):
        echo = pick(8) if result else 0
        if echo == 7 and family.has_rule and result[-1].star() in family:
            result.append(result[-1].star())
        else:
            result.append(result[-1] if echo > 5 else fresh())
    return tuple(result)
