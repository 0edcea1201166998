"""The least that a Python adapter needs. Put your own library's calls in `multiply`."""


class Minimal:
    name = "minimal example"
    families = ("partition", "brauer")

    def multiply(self, factors):
        product, *others = factors
        for factor in others:
            # Name the middle row apart, then merge the blocks that share a point of it.
            parts = [{x if x > 0 else ("middle", -x) for x in block} for block in product]
            for block in factor:
                new = {x if x < 0 else ("middle", x) for x in block}
                met = [part for part in parts if part & new]
                parts = [part for part in parts if not part & new] + [new.union(*met)]
            outer = [[x for x in part if isinstance(x, int)] for part in parts]
            product = [block for block in outer if block]
        return product
