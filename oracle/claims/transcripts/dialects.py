"""What GAP and Sage call the families and the quantities."""

from collections.abc import Mapping

from attrs import frozen

from ..model.documents import System


@frozen(eq=False)
class Dialect:
    """One system.

    A constructor gives a family, in which {} stands for a first argument; the index follows. `sets`
    give the things of a monoid that a quantity counts, `counts` their number, and `sizes` the
    number of anything. After one of `loaders`, no variable can be relied on.
    """

    last: str  # the variable that holds the last value
    constructors: Mapping[str, str]
    sets: Mapping[str, str]
    counts: Mapping[str, str]
    sizes: tuple[str, ...]
    loaders: tuple[str, ...]


_WITH_SINGULAR = {
    "PartitionMonoid": "partition",
    "BrauerMonoid": "brauer",
    "JonesMonoid": "jones",
    "DualSymmetricInverseMonoid": "dual-symmetric-inverse",
    "PlanarPartitionMonoid": "planar-partition",
    "UniformBlockBijectionMonoid": "uniform",
    "FactorisableDualSymmetricInverseMonoid": "uniform",
    "PlanarUniformBlockBijectionMonoid": "planar-uniform",
    "OrderEndomorphisms": "order-preserving",
    "ModularPartitionMonoid": "modular-{}",
    "PlanarModularPartitionMonoid": "planar-modular-{}",
    "ApsisMonoid": "apsis-{}",
    "CrossedApsisMonoid": "crossed-apsis-{}",
}
_GREEN = {letter: f"{letter.lower()}-classes" for letter in "RLHD"} | {"J": "d-classes"}

GAP = Dialect(
    last="last",
    constructors={
        **_WITH_SINGULAR,
        **{f"Singular{call}": f"singular-{family}" for call, family in _WITH_SINGULAR.items()},
        "TemperleyLiebMonoid": "jones",
        "DualSymmetricInverseSemigroup": "dual-symmetric-inverse",
        "PartialBrauerMonoid": "partial-brauer",
        "MotzkinMonoid": "motzkin",
        "AnnularJonesMonoid": "annular-jones",
        "PartialJonesMonoid": "partial-jones",
        "FullTransformationMonoid": "transformation",
        "FullTransformationSemigroup": "transformation",
        "SingularTransformationMonoid": "singular-transformation",
        "SingularTransformationSemigroup": "singular-transformation",
        "SymmetricInverseMonoid": "symmetric-inverse",
        "SymmetricInverseSemigroup": "symmetric-inverse",
        "RookMonoid": "symmetric-inverse",
        "POI": "planar-rook",
        "RookPartitionMonoid": "rook-partition",
        "PartialTransformationMonoid": "partial-transformation",
        "PartialDualSymmetricInverseMonoid": "partial-dual-symmetric-inverse",
        "PartialUniformBlockBijectionMonoid": "partial-uniform",
    },
    sets={
        **dict.fromkeys(("Elements", "AsList", "AsSet", "AsSSortedList", "Enumerator"), "size"),
        **{f"{x}{letter}Classes": q for letter, q in _GREEN.items() for x in ("", "Greens")},
        **{f"{letter}ClassReps": quantity for letter, quantity in _GREEN.items()},
        "Idempotents": "e",
        "IdempotentGeneratedSubsemigroup": "idempotent-generated",
    },
    counts={
        **{f"Nr{letter}Classes": quantity for letter, quantity in _GREEN.items()},
        "NrIdempotents": "e",
    },
    sizes=("Size", "Length", "Number"),
    loaders=("Read", "Reread", "ReadPackage", "EvalString", "BindGlobal", "Test"),
)

_IN_SAGE = {"Partition": "partition", "Brauer": "brauer", "TemperleyLieb": "jones"}
_BY_LETTER = {"A": "partition", "S": "symmetric", "I": "singular-partition", "B": "brauer"}
_BY_LETTER |= {"P": "planar-partition", "T": "jones", "R": "symmetric-inverse", "PR": "planar-rook"}

SAGE = Dialect(
    last="_",
    constructors={
        **{
            form.format(name): family
            for name, family in (_IN_SAGE | {"Planar": "planar-partition"}).items()
            for form in ("{}Diagrams", "{}Algebra", "algebras.{}")
        },
        **{f"SetPartitions{letter}k": family for letter, family in _BY_LETTER.items()},
        "IdealDiagrams": "singular-partition",
        "PropagatingIdeal": "singular-partition",
    },
    sets=dict.fromkeys(("list", "basis", "keys", "orbit_basis"), "size"),
    counts={},
    sizes=("cardinality", "dimension", "len"),
    loaders=("load", "attach", "exec", "reset", "restore", "load_session", "inject_variables"),
)

DIALECTS = {System.GAP: GAP, System.Sage: SAGE}
