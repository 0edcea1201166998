"""What can be counted, and its name in the paper's notation."""

from __future__ import annotations

from attrs import field, frozen

from ...spec import Family, get_family
from ...spec.validation import natural


class NotCountableError(ValueError):
    """The question is sound, but this package does not answer it, or not within its limits."""


@frozen
class Kind:
    """One kind of quantity. In `notation`, {e} is e or e^xi, and {K} a monoid or its D-class."""

    name: str
    aliases: tuple[str, ...]
    notation: str
    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()


KINDS = (
    Kind("e", ("idempotents",), "{e}({K})", takes=("rank", "order", "shape")),
    Kind("c", ("irreducible",), "c({K})", takes=("rank",)),
    Kind("c0", (), "c_0({K})"),
    Kind("c1", (), "c_1({K})"),
    Kind("size", ("elements",), "|{K}|", takes=("rank",)),
    Kind("ideal", (), "{e}(I_{r}({monoid}))", ("rank",), ("order",)),
    Kind("r-class", ("a", "anr", "anrt"), "{e}(R({monoid}))", ("rank",), ("order", "singletons")),
    Kind("l-class", (), "{e}(L({monoid}))", ("rank",), ("order", "singletons")),
    Kind("rho", ("rclasses", "rhonr", "rhonrt"), "rho({K})", takes=("rank", "singletons")),
    Kind("completely-regular", ("creg",), "creg({K})", takes=("rank",)),
    Kind("joins", ("enrs",), "e({n},{r},{s})", ("rank", "classes")),
)
PARAMETERS = ("rank", "order", "singletons", "classes", "shape")


def get_kind(name: str | Kind) -> Kind:
    """Look up a kind of quantity by its name or alias."""
    if isinstance(name, Kind):
        return name
    plain = str(name).lower().translate(str.maketrans("", "", "_- "))
    for kind in KINDS:
        if plain in (kind.name.replace("-", ""), *kind.aliases):
            return kind
    known = ", ".join(kind.name for kind in KINDS)
    raise ValueError(f"unknown quantity {name!r}: choose from {known}")


def _shape(parts: tuple[int, ...] | None) -> tuple[int, ...] | None:
    if parts is None:
        return None
    if not parts or not all(natural(part, "a part of the shape") for part in parts):
        raise ValueError("a shape has one or more parts, all positive")
    return tuple(sorted(parts, reverse=True))


@frozen(cache_hash=True)
class Query:
    """One number: a kind of quantity, a monoid, and whatever else that kind depends on."""

    kind: Kind = field(converter=get_kind)
    family: Family = field(converter=get_family)
    n: int
    rank: int | None = None
    order: int = 1
    singletons: int | None = None
    classes: int | None = None
    shape: tuple[int, ...] | None = field(default=None, converter=_shape)

    def __attrs_post_init__(self) -> None:
        natural(self.n, "the degree n")
        natural(self.order, "the order")
        for name in PARAMETERS:
            value = getattr(self, name)
            if value is not None and name != "shape":
                natural(value, f"the {name}")
            if value is None and name in self.kind.needs:
                raise ValueError(f"the quantity {self.kind.name} needs a value for {name}")
            given = value != (1 if name == "order" else None)
            if given and name not in self.kind.needs + self.kind.takes:
                raise ValueError(f"the quantity {self.kind.name} does not depend on {name}")

    def label(self, *, any_n: bool = False, any_rank: bool = False) -> str:
        """Name the number as the paper would, with a letter for n or r if asked.

        >>> Query("e", "P", 10, rank=8, order=3).label()
        'e^xi(D_8(P_10)), M = 3'
        """
        n, r = "n" if any_n else self.n, "r" if any_rank else self.rank
        monoid = f"{self.family.symbol}_{n}"
        e = "e" + "^xi" * (self.order != 1) + "_mu" * (self.shape is not None)
        within = monoid if r is None else f"D_{r}({monoid})"
        text = self.kind.notation.format(e=e, K=within, monoid=monoid, n=n, r=r, s=self.classes)
        extras = {
            "r": self.rank if self.kind.name.endswith("-class") and not any_rank else None,
            "t": self.singletons,
            "mu": self.shape and "+".join(map(str, self.shape)),
            "M": None if self.order == 1 else self.order,
        }
        return ", ".join([text, *(f"{k} = {v}" for k, v in extras.items() if v is not None)])

    def as_json(self) -> dict[str, object]:
        """Give the fields of a claim in the plain form, without its value."""
        shape = self.shape and "+".join(map(str, self.shape))
        rare = {"singletons": self.singletons, "classes": self.classes, "shape": shape}
        return {
            "quantity": self.kind.name,
            "family": self.family.name,
            "n": self.n,
            "rank": self.rank,
            "order": self.order,
            **{name: value for name, value in rare.items() if value is not None},
        }
