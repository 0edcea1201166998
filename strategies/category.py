"""Strategies for diagrams whose rows may differ in length."""

from functools import cache
from itertools import product

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from ..spec import Family, Morphism
from ..spec.families.family import require_morphisms
from .arguments import check_naturals, checked_family
from .picking import Pick, one_of, picker, shuffled

ROW_LIMIT = 100

_LONGEST_ROW = 6  # by default

Size = tuple[int, int]  # the numbers of points above and below


def morphisms(
    family: str | Family = "partition",
    *,
    top: int | None = None,
    bottom: int | None = None,
    max_row: int = _LONGEST_ROW,
) -> st.SearchStrategy[Morphism]:
    """Generate any member of a family with `top` points above and `bottom` below.

    A row whose length is not given has up to `max_row` points more than none, or than the other,
    and is often empty. Shrinks towards the least shape.

    >>> from hypothesis import find
    >>> find(morphisms("jones", top=2, bottom=0), lambda a: True)
    Morphism.from_blocks([[1, 2]])
    """
    members = _checked(family, top=top, bottom=bottom, max_row=max_row)
    longest = min(max(top or 0, bottom or 0) + max_row, ROW_LIMIT)
    rows = (range(longest + 1) if given is None else [given] for given in (top, bottom))
    shapes = sorted((shape for shape in product(*rows) if can_fill(members, *shape)), key=sum)
    if not shapes:
        shape = ", ".join(
            f"{x}={n}" for x, n in (("top", top), ("bottom", bottom)) if n is not None
        )
        raise InvalidArgument(f"there is no {members.name} diagram with {shape}")

    @st.composite
    def built(draw: st.DrawFn) -> Morphism:
        shape = draw(st.sampled_from(shapes))
        return any_morphism(picker(draw, max(shape)), members, *shape)

    return built()


def morphism_chains(
    length: int, family: str | Family = "partition", *, max_row: int = _LONGEST_ROW
) -> st.SearchStrategy[tuple[Morphism, ...]]:
    """Generate `length` members that compose, each with the next.

    Any row is often empty, and a factor is now and then the star of the one before, which leaves
    components floating. Shrinks towards empty diagrams.

    >>> from hypothesis import find
    >>> a, b = find(morphism_chains(2), lambda pair: pair[0].bottom)
    >>> a.shape[1] == b.shape[0] == 1
    True
    """
    members = _checked(family, length=length, max_row=max_row)

    @st.composite
    def chains(draw: st.DrawFn) -> tuple[Morphism, ...]:
        return any_chain(picker(draw, max_row), members, length, max_row)

    return chains()


def _checked(family: str | Family, **sizes: int | None) -> Family:
    members = checked_family(family)
    check_naturals(**sizes)
    for name, size in sizes.items():
        if name != "length" and (size or 0) > ROW_LIMIT:
            raise InvalidArgument(f"{name}={size} is beyond the limit of {ROW_LIMIT}")
    try:
        require_morphisms(members)
    except ValueError as error:
        raise InvalidArgument(str(error)) from None
    return members


def any_chain(pick: Pick, family: Family, length: int, longest: int) -> tuple[Morphism, ...]:
    """Build members that compose."""
    lengths = [0, *range(longest + 1)]  # an empty row counts twice
    row, chain = one_of(pick, [n for n in lengths if can_fill(family, n, n)]), list[Morphism]()
    for _ in range(length):
        if chain and pick(6) == 5 and chain[-1].star() in family:
            chain.append(chain[-1].star())
        else:
            below = one_of(pick, [n for n in lengths if can_fill(family, row, n)])
            chain.append(any_morphism(pick, family, row, below))
        row = chain[-1].shape[1]
    return tuple(chain)


def any_morphism(pick: Pick, family: Family, top: int, bottom: int) -> Morphism:
    """Choose the sizes of the blocks, and then their points. Every member can be reached."""
    rows: tuple[list[int], list[int]] = [], []
    sizes = sorted(_block_sizes(pick, family, top, bottom), key=lambda size: 0 in size)
    for label, size in enumerate(sizes):
        for row, points in zip(rows, size, strict=True):
            # Transversals stand side by side, and a run of points within one row crosses nothing.
            place = pick(len(row) + 1) if family.planar and points and 0 in size else len(row)
            row[place:place] = [label] * points
    return Morphism.from_rows(*(row if family.planar else shuffled(pick, row) for row in rows))


def _block_sizes(pick: Pick, family: Family, top: int, bottom: int) -> list[Size]:
    sizes = []
    while top or bottom:
        options = [
            (a, b)
            for a, b in _allowed(family, top, bottom)
            if can_fill(family, top - a, bottom - b)
        ]
        above, below = one_of(pick, options if pick(4) == 3 else options[:6])  # mostly small ones
        sizes.append((above, below))
        top, bottom = top - above, bottom - below
    return sizes


@cache
def _allowed(family: Family, top: int, bottom: int) -> list[Size]:
    sizes = product(range(top + 1), range(bottom + 1))
    return sorted((size for size in sizes if any(size) and family.allows(*size)), key=sum)


@cache
def can_fill(family: Family, top: int, bottom: int) -> bool:
    """Decide whether the family has a member of this shape."""
    sizes = _allowed(family, top, bottom)
    return not (top or bottom) or any(can_fill(family, top - a, bottom - b) for a, b in sizes)
