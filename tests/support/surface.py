"""Describe the public surface of whichever release is installed.

Each surface.json in tests/released is what this script printed under that release.
"""

import inspect
import json
import tempfile
from importlib import import_module
from pathlib import Path

import click
from click.testing import CliRunner
from diagram_monoids.oracle.cli import main

TESTS = Path(__file__).resolve().parents[1]
MODULES = ["spec", "spec.graphs", "spec.conversions", "spec.formulas", "strategies", "oracle"]
MODULES += ["oracle.drawing", "oracle.proofs"]
OPERATORS = """call contains add radd sub rsub neg mul rmul matmul pow bool truediv len iter getitem
    """.split()
SWAP, HOOK = "1 2' | 2 1'", "1 2 | 1' 2'"
COMMANDS = {
    "check": [TESTS / "released/mistakes.csv"],
    "conform": [
        *("--python", f"{TESTS / 'released/adapter.py'}:Unstarred"),
        *("--seed", 1, "--examples", 0),
    ],
    "count": ["PB", 3, "--quantity", "r-class", "--rank", 1, "--singletons", 2],
    "explain": ["1 2 1' | 3 2' 3'"],
    "multiply": ["1 | 1'", "1 | 1'"],
    "prove": ["--claim", "theorem-5", "--degree", 1],
    "sweep": ["B", 3, "--jobs", 1],
    "verify": [25, "--seed", 1],
}
# Further samples, for the keys that only some input brings out.
MORE_COMMANDS = [
    ["check", TESTS / "released/31d7870/mistakes.md", TESTS / "released/31d7870/mistakes.xlsx"],
    ["count", "uniform", "2..3", "--quantity", "d-classes", "--by-rank"],
    ["count", "P", 3, "--shape", "2+1"],
    ["explain", HOOK, "--order", 2, "--family", "modular-2"],
    ["generate", SWAP, HOOK],
    ["identify", 10, 40, 296, 1963],
    ["identify", 25, 70, 18, 1],
    ["multiply", "1 2", "1' 2'", "--unequal-rows"],
    ["prove", "--claim", "associativity", "--degree", 1],
    ["sweep", "B", 3, "--jobs", 1, "--engine", "batch"],
]


def parameters(function):
    """Give each parameter's name, its kind, and its default where that is a plain value."""

    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if isinstance(value, int | float | str | tuple | None) else "optional"

    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, default(p.default)] for p in found]


def _described(name, value):
    if inspect.ismodule(value):
        for inner, member in vars(value).items():
            if not inner.startswith("_") and getattr(member, "__module__", "") == value.__name__:
                yield from _described(f"{name}.{inner}", member)
        return
    yield name, parameters(value) if callable(value) else None
    if inspect.isclass(value):
        for inner in dir(value):
            if not inner.startswith("_") or inner.strip("_") in OPERATORS:
                member = getattr(value, inner)
                yield f"{name}.{inner}", parameters(member) if callable(member) else None


def _results():
    """Give objects whose members their classes do not show, by the calls that make them."""
    import diagram_monoids as package
    from diagram_monoids.oracle.proofs import prove_claims

    hook = package.Diagram.parse(HOOK)
    report = package.check_claims(TESTS / "released/31d7870/mistakes.md")
    return {
        "oracle.check_claims()": report,
        "oracle.check_claims().wrong[0].claim.place": report.wrong[0].claim.place,
        "oracle.check_claims().unchecked[0]": report.unchecked[0],
        "oracle.sweep()": package.oracle.sweep("B", 1),
        "oracle.DiagramArray()": package.DiagramArray([hook]),
        "oracle.drawing.eggbox()": package.eggbox("B", 2),
        "oracle.proofs.prove_claims()[0]": next(iter(prove_claims(["theorem-5"], degree=1))),
        "spec.Semigroup()": package.Semigroup([hook]),
    }


def python_names():
    found = {}
    for path in ["", *MODULES]:
        module = import_module(f"diagram_monoids.{path}".rstrip("."))
        for name in module.__all__:
            value = getattr(module, name)
            is_a_part = not path and inspect.ismodule(value)
            found |= {f".{name}": None} if is_a_part else _described(f"{path}.{name}", value)
    for call, result in _results().items():
        found |= {f"{call}.{name}": None for name in dir(result) if not name.startswith("_")}
    return found


def flags():
    """List each option of each command, and each of its choices."""
    for name in main.list_commands(None):
        yield name
        for parameter in main.get_command(None, name).params:
            for flag in parameter.opts if isinstance(parameter, click.Option) else ():
                yield f"{name} {flag}"
                for choice in getattr(parameter.type, "choices", ()):
                    yield f"{name} {flag} {choice}"


def _paths(path, value):
    if value is not None:
        yield f"{path}: {type(value).__name__}"
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from _paths(f"{path}.{key}", item)
    elif isinstance(value, list):
        for item in value:
            yield from _paths(f"{path}[]", item)


def json_keys():
    """List the path and type of every key in a sample of each command's JSON."""
    for name, *arguments in [*([name, *rest] for name, rest in COMMANDS.items()), *MORE_COMMANDS]:
        result = CliRunner().invoke(main, [name, *map(str, arguments), "--json"])
        yield from _paths(name, json.loads(result.stdout))
    with tempfile.TemporaryDirectory() as folder:
        CliRunner().invoke(main, ["vectors", "--family", "I", "-o", folder])
        for name in ("index", "related"):
            document = json.loads(Path(folder, f"{name}.json").read_text())
            yield from _paths(f"vectors/{name}", document)


if __name__ == "__main__":
    names = ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in python_names().items())
    lists = json.dumps({"flags": sorted(flags()), "json": sorted(set(json_keys()))}, indent=0)
    print('{"python": {\n' + names + "\n}," + lists[1:])
