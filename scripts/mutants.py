"""Change one operator or constant of spec/ at a time, in a copy, and see whether a test fails.

Each mutant is plain source. Tools that put a switch before every function slow these tests tenfold.
"""

import ast
import os
import subprocess
import sys
from pathlib import Path
from random import Random

SECONDS = 90  # several times what all the tests take
SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Mult,
    ast.Div: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.And: ast.Or,
    ast.Or: ast.And,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.USub: ast.UAdd,
}


def mutate(node):
    """Change the node if there is a way, and say whether there was."""
    match node:
        case ast.Constant(value=bool(value)):
            node.value = not value
        case ast.Constant(value=int(value)):
            node.value = value + 1
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            node.operand = ast.UnaryOp(ast.Not(), operand)
        case ast.Compare(ops=[first, *others]):
            node.ops = [SWAPS[type(first)](), *others]
        case object(op=operator) if type(operator) in SWAPS:
            node.op = SWAPS[type(operator)]()
        case _:
            return False
    return True


def nodes_of(tree):
    """List those in the bodies of functions."""
    functions = (each for each in ast.walk(tree) if isinstance(each, ast.FunctionDef))
    found = (node for each in functions for line in each.body for node in ast.walk(line))
    return list(dict.fromkeys(found))


def sites(folder):
    for file in sorted(folder.rglob("*.py")):
        nodes = nodes_of(ast.parse(file.read_text()))
        yield from ((file, place) for place, node in enumerate(nodes) if mutate(node))


def survives(copy, file):
    """Run the tests that name the file's subject first, since they are likeliest to fail."""
    words = file.stem, file.parent.name
    tests = sorted(Path("tests/spec").glob("test_*.py"))
    tests.sort(key=lambda test: not any(word in test.stem for word in words))
    command = [sys.executable, "-B", "-m", "pytest", "-xq", "-p", "no:cacheprovider", *tests]
    environment = os.environ | {"PYTHONPATH": str(copy), "HYPOTHESIS_PROFILE": "mutants"}
    try:
        done = subprocess.run(command, env=environment, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return done.returncode == 0


def main(copy, size=150, seed=1):
    every = list(sites(Path(copy, "diagram_monoids/spec")))
    if not survives(copy, every[0][0]):
        sys.exit("the tests fail with no mutant")
    survivors = 0
    for file, place in Random(int(seed)).sample(every, int(size)):
        source = file.read_text()
        node = nodes_of(tree := ast.parse(source))[place]
        mutate(node)
        file.write_text(ast.unparse(tree))
        if survives(copy, file):
            survivors += 1
            print(f"{file.relative_to(copy)}:{node.lineno}  {ast.unparse(node)}", flush=True)
        file.write_text(source)
    print(f"{survivors} survive of {size} mutants, drawn from {len(every)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
