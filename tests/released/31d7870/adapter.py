"""An adapter with the operations that this release added, and one fault: it miscounts D-classes."""

from library import Library


class Miscounting(Library):
    families = ("jones",)
    max_degree = 2

    def count(self, quantity, family, n):
        return super().count(quantity, family, n) + (quantity == "d-classes")
