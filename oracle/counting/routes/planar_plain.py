"""The transfer matrix for Jones, Motzkin and partial Jones idempotents, in its plainest form.

It is the reference for `planar_packed`. Put the upper and lower halves on one line, and sweep
along it. A state lists the arcs that the sweep cuts, from outermost above to outermost below:
"(" and ")" are joined to each other behind the sweep, "T" leads to an upper end, "B" to a lower
end, and "D" to a dead end. The diagram is idempotent when every T is joined to a B.

A partial Jones diagram is a Motzkin diagram whose strings each enclose an even number of points.
For it, the state also has the parity of the point at which each arc opened.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product

Starts = tuple[int, ...]
# The arcs above and below, the rank, m modulo M, and the starts above and below.
State = tuple[str, str, int, int, Starts | None, Starts | None]


def sweep(
    last: int, *, dead_ends: bool, order: int = 1, by_rank: bool = False, even_arcs: bool = False
) -> list[Counter[int]]:
    """Count the twisted idempotents of each degree up to `last`: by rank, or all under 0."""
    none = () if even_arcs else None
    states: Counter[State] = Counter({("", "", 0, 0, none, none): 1})
    results = [Counter({0: 1})]
    for left in reversed(range(last)):
        following: Counter[State] = Counter()
        for (above, below, rank, m, high, low), ways in states.items():
            for upper, lower, strings, loops in _steps(above, below, dead_ends):
                if len(upper) <= left and len(lower) <= left and (order or not loops):
                    residue = (m + loops) % order if order else 0
                    new_rank = rank + strings if by_rank else rank
                    for starts in product(_moved(high, upper, left), _moved(low, lower, left)):
                        following[upper, lower, new_rank, residue, *starts] += ways
        states = following
        results.append(+Counter({r: states["", "", r, 0, none, none] for r in range(last + 1)}))
    return results


def _moved(starts: Starts | None, arcs: str, point: int) -> list[Starts | None]:
    """Give one side's starts after a step that leaves these arcs, unless the step is forbidden."""
    if starts is None or len(arcs) == len(starts):
        return [starts]
    if len(arcs) > len(starts):
        return [(*starts, point % 2)]
    return [starts[:-1]] if starts[-1] != point % 2 else []


def _steps(above: str, below: str, dead_ends: bool) -> Iterator[tuple[str, str, int, int]]:
    """Yield the arcs after one more point, with the strings and the floating parts it closes."""
    # Each side opens an arc, or else brings a strand to the point.
    uppers = [(above[:-1], above[-1]) if above else ("", "T")]
    lowers = [(below[0], below[1:]) if below else ("B", "")]
    if dead_ends:
        uppers.append((above, "D"))
        lowers.append(("D", below))
    yield above + "(", ")" + below, 0, 0
    for y, lower in lowers:
        yield above + y, lower, 0, 0
    for upper, x in uppers:
        yield upper, x + below, 0, 0
        for y, lower in lowers:
            if x + y in ("()", "DD", "TB", ")("):
                yield upper, lower, int(x == "T"), int(x in "(D")
            elif y == "(" or (x == "(" and y != ")"):
                yield upper, _rejoin(lower, "(", ")", x if y == "(" else y), 0, 0
            elif ")" in x + y:
                yield _rejoin(upper[::-1], ")", "(", y if x == ")" else x)[::-1], lower, 0, 0


def _rejoin(arcs: str, opening: str, closing: str, mark: str) -> str:
    """Put the mark on the first arc whose partner is not among these."""
    depth = 0
    for place, arc in enumerate(arcs):
        depth += {opening: 1, closing: -1}.get(arc, 0)
        if depth < 0:
            return arcs[:place] + mark + arcs[place + 1 :]
    raise AssertionError("a bracket has no partner")
