import re
import shutil
import subprocess
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
import reference
from diagram_monoids.oracle.drawing import draw_svg, draw_tikz
from diagram_monoids.spec import Diagram, TwistedAlgebra
from diagram_monoids.strategies import diagram_tuples, diagrams, morphism_chains, morphisms
from hypothesis import given, settings
from IPython.core.formatters import DisplayFormatter


def shapes(svg, tag):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def pairs(text):
    numbers = list(map(float, re.findall(r"-?\d+\.?\d*", text)))
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def svg_geometry(a):
    svg = draw_svg(a)
    dots = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in shapes(svg, "circle")]
    return dots, [pairs(path.get("d")) for path in shapes(svg, "path")]


def tikz_geometry(a):
    text = draw_tikz(a)
    dots = [pairs(dot)[0] for dot in re.findall(r"\\filldraw\[.*?\] (\(.*?\))", text)]
    return dots, [pairs(path) for path in re.findall(r"\\draw\[.*?\](.*);", text)]


@pytest.mark.parametrize("geometry", [svg_geometry, tikz_geometry])
@given(diagrams(max_degree=20) | morphisms())
def test_the_connections_are_the_blocks(geometry, a):
    dots, paths = geometry(a)
    points = [*range(1, a.shape[0] + 1), *range(-1, -a.shape[1] - 1, -1)]
    name = dict(zip(sorted(dots, key=lambda dot: dot[::-1]), points, strict=True))
    joined = [[x] for x in points] + [[name[path[0]], name[path[-1]]] for path in paths]
    assert reference.normal(reference.glue(joined)) == a.to_blocks()


def closest_approach(a):
    """Give the least distance, in pixels, between the strokes of different blocks."""
    dots, paths = svg_geometry(a)
    block = dict(zip(sorted(dots, key=lambda dot: dot[::-1]), a.labels, strict=True))
    t = np.linspace(0, 1, 60)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    curves = [
        (
            block[p[0]],
            np.vstack([weights @ np.array(p[i : j + 1]) for i, j in pairwise(range(0, len(p), 3))]),
        )
        for p in paths
    ]
    gaps = (
        np.linalg.norm(x[:, None] - y, axis=2).min()
        for (b, x), (c, y) in combinations(curves, 2)
        if b != c
    )
    return min(gaps, default=100)


@settings(max_examples=60)
@given(
    diagrams("planar-partition", max_degree=8) | diagrams("jones", max_degree=12) | morphisms("PP")
)
def test_nothing_crosses_in_a_planar_diagram(a):
    assert closest_approach(a) > 4


def test_a_crossing_would_be_noticed():
    assert closest_approach(Diagram.parse("1 3 | 2 2' | 1' | 3'")) < 4


@given(diagram_tuples(2, min_degree=1) | morphism_chains(2))
def test_the_stack_marks_the_floating_points(pair):
    parts = reference.middle_parts(*(d.to_blocks() for d in pair))
    floating = [part for part in parts if all(isinstance(x, tuple) for x in part)]
    svg = draw_svg(*pair)
    assert sum(dot.get("fill") == "#FFFFFF" for dot in shapes(svg, "circle")) == sum(
        map(len, floating)
    )
    assert f"m(α, β) = {len(floating)}" in svg


def test_kernel_colours():
    svg = draw_svg(Diagram.parse("1 3 | 2 2' | 1' | 3'"), colour="kernel")
    fills = [dot.get("fill") for dot in shapes(svg, "circle")]
    assert fills[:2] == fills[4:] != fills[2:4]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_the_tikz_compiles(run, tmp_path):
    a = "1 2 1' | 2' | 3 | 3'"
    assert (
        run("draw", a, a, "--colour", "blocks", "--standalone", "-o", tmp_path / "p.tex").exit_code
        == 0
    )
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "p.tex"], cwd=tmp_path, capture_output=True
    )
    assert (done.returncode, b"(1 page" in done.stdout) == (0, True)


def test_notebooks_get_pictures():
    a, display = Diagram.parse("1 2 | 1' 2'"), DisplayFormatter()
    element = TwistedAlgebra(2, 5)({a: -3, Diagram.identity(2): 1})
    assert len(shapes(display.format(a)[0]["image/svg+xml"], "circle")) == 4
    assert "(-3)" in display.format(element)[0]["image/svg+xml"]
    assert list(display.format(Diagram.identity(1000))[0]) == ["text/plain"]
