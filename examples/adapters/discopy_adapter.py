"""DisCoPy's hypergraphs with no boxes, in which a block is a spider."""

from importlib.metadata import version
from operator import eq, matmul, rshift

from discopy.frobenius import Hypergraph, Ty

WIRE = Ty("x")
CAP = Hypergraph.caps(WIRE, WIRE)


def strings(number):
    return Hypergraph.id(WIRE**number)


class DisCoPy:
    name = f"DisCoPy {version('discopy')}"
    families = ("partition", "brauer")
    max_degree = 8  # building a hypergraph takes cubic time
    unequal_rows = keeps_loops = own_objects = True
    multiply, tensor, equal = rshift, matmul, eq

    def load(self, blocks):
        spider = {x: number for number, block in enumerate(blocks) for x in block}
        top = tuple(spider[x] for x in sorted(spider) if x > 0)
        bottom = tuple(spider[x] for x in sorted(spider, reverse=True) if x < 0)
        return Hypergraph(WIRE ** len(top), WIRE ** len(bottom), (), (top, (), bottom))

    def dump(self, x):
        blocks = {}
        for sign, wires in (1, x.dom_wires), (-1, x.cod_wires):
            for point, spider in enumerate(wires, 1):
                blocks.setdefault(spider, []).append(sign * point)
        return list(blocks.values())

    def floating(self, x, y):
        return len((x >> y).scalar_spiders) - len(x.scalar_spiders) - len(y.scalar_spiders)

    def star(self, x):
        return x.dagger()

    def reflect(self, x):
        return x.rotate().dagger()  # its `rotate` is half a turn of the page

    def bend(self, x, corner):
        if corner.startswith("bottom"):
            return self.bend(x.dagger(), corner.replace("bottom", "top")).dagger()
        rest, one = strings(len(x.dom) - 1), strings(1)
        return CAP @ rest >> one @ x if corner == "top-left" else rest @ CAP >> x @ one
