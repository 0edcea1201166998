"""Let a package offer its public names without importing them all at start-up."""

import sys
from collections.abc import Callable
from importlib import import_module


def on_first_use(package: str, modules: tuple[str, ...]) -> Callable[[str], object]:
    """Make a package's `__getattr__`. Each entry of `modules` is a module and then its names."""
    homes = {name: entry.split()[0] for entry in modules for name in entry.split()[1:]}

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        value = getattr(import_module(f"{package}.{homes[name]}"), name)
        setattr(sys.modules[package], name, value)
        return value

    return find
