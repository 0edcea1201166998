"""Keep the paths by which earlier releases imported modules, and which their pickles still hold."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_SPEC = __name__.removesuffix("._internal.moved")
_FAMILIES = "catalogue combinatorics generators listing numbering rectangles registry rows"
_INTERNAL = "display equivalences fast_product powers validation"
# Each old module of spec, and those in which its names are now.
_PLACES = {
    **{name: [f"families.{name}"] for name in _FAMILIES.split()},
    **{name: [f"_internal.{name}"] for name in _INTERNAL.split()},
    "algebra": ["algebra.twisted"],
    "blocks": ["families.block_rules"],
    "cyclotomic": ["algebra.cyclotomic"],
    "families": ["families.family", "families.catalogue"],
    "lexing": ["notation.lexing"],
    "notation": ["notation.writing"],
    "orbits": ["algebra.orbits", "algebra.twisted"],
    "parsing": ["notation.parsing"],
    "pastes": ["morphism", "notation.pastes"],
    "scalars": ["algebra.scalars"],
}


def forwarding(old: str) -> Callable[[str], object]:
    """Give the `__getattr__` of an old module, which finds each name where it is now."""

    def find(name: str) -> object:
        places = () if name.startswith("__") else _PLACES[old.removeprefix(f"{_SPEC}.")]
        for module in (import_module(f"{_SPEC}.{place}") for place in places):
            if hasattr(module, name):
                return getattr(module, name)
        raise AttributeError(f"module {old!r} has no attribute {name!r}")

    return find


class _Importer:
    """Python asks it last, so it makes only the modules that have no file."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        is_ours = package == _SPEC and module in _PLACES
        return ModuleSpec(name, self) if is_ours else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding(module.__name__)


def keep_old_paths() -> None:
    """Let each old module be imported."""
    sys.meta_path.append(_Importer())
