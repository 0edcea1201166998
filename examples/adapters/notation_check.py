"""Check that a peer accepts the text written for it, and that its own output is read back.

python notation_check.py libsemigroups|sage|gap PATH-OF-THE-PEERS-PYTHON
"""

import json
import subprocess
import sys
from random import Random

from diagram_monoids.oracle import random_diagram
from diagram_monoids.spec import Diagram, write_diagram

# Each defines `forms`, which evaluates text that this script wrote and prints it in every way.
PRELUDES = {
    "libsemigroups": (
        "from libsemigroups_pybind11 import *\nforms = lambda text: [repr(eval(text))]"
    ),
    "sage": "import passagemath_combinat, passagemath_modules\n"
    "from sage.combinat.diagram_algebras import *\nforms = lambda text: [repr(eval(text))]",
    "gap": "import passagemath_gap\nfrom sage.libs.gap.libgap import libgap\n"
    "libgap.LoadPackage('semigroups')\n"
    "forms = lambda text: [str(libgap.eval(f'{f}({text})')) "
    "for f in ('', 'ViewString', 'PrintString')]",
}
MAIN = "\nimport json, sys\nprint(json.dumps([forms(text) for text in json.load(sys.stdin)]))"

peer, python = sys.argv[1:]
diagrams = [random_diagram(family, n, Random(n)) for family in ("P", "I*") for n in (0, 1, 2, 3, 6)]
texts = json.dumps([write_diagram(diagram, peer) for diagram in diagrams])
output = subprocess.check_output([python, "-c", PRELUDES[peer] + MAIN], input=texts, text=True)
for diagram, forms in zip(diagrams, json.loads(output.splitlines()[-1]), strict=True):
    if set(map(Diagram.parse, forms)) != {diagram}:
        sys.exit(f"{peer} turned {diagram} into {forms}")
print(f"{peer}: {len(diagrams)} diagrams went there and back as text")
