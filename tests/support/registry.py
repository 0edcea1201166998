"""The families that tests run over. A new entry in the catalogue is among them at once."""

import pytest
from diagram_monoids.spec import FAMILIES, get_family
from diagram_monoids.spec.families.catalogue import CATALOGUE
from diagram_monoids.spec.families.listing import listing_effort

WHOLE = [*CATALOGUE.examples(), *(each(each.least) for each in CATALOGUE.series)]
EVERY = [*WHOLE, *(f.half() for f in WHOLE), *(f.singular() for f in WHOLE)]
EVERY += [get_family("singular-half-partition"), get_family("half-singular-jones")]
LATER = [family for family in WHOLE if family not in FAMILIES]
LATER += map(get_family, ["half-P", "half-T", "half-uniform", "singular-B", "singular-apsis-3"])


def each(families):
    return pytest.mark.parametrize("family", families, ids=lambda family: family.name)


def degrees(family, most, last=7):
    """Yield the degrees in which listing the family takes no more than so many diagrams."""
    for n in range(last + 1):
        if listing_effort(family, n) > most:
            return
        yield n
