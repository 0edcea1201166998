"""The small and hard cases as static JSON, for test suites that cannot run Python."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.resources import files

from ...spec import Family
from ..progress import Progress, silent
from .cases import all_checks, cases_for
from .expected import expected_result
from .protocol import OPERATIONS, VERSION, Greeting, encode

FORMAT_VERSION = 1
_SCHEMA = "protocol.schema.json"


def vector_files(families: Sequence[Family], progress: Progress = silent) -> dict[str, str]:
    """Give the text of each file, by name. Nothing in them depends on chance or the clock."""
    greeting = Greeting("vectors", tuple(families), frozenset(OPERATIONS))
    texts, listing = {}, []
    for done, op in enumerate(OPERATIONS):
        progress(op, done, len(OPERATIONS))
        cases = [json.dumps(case, separators=(",", ":")) for case in _cases(op, greeting)]
        head = json.dumps({"version": FORMAT_VERSION, "protocol": VERSION, "op": op})[:-1]
        texts[f"{op}.json"] = head + ', "cases": [\n' + ",\n".join(cases) + "\n]}\n"
        listing.append({"file": f"{op}.json", "op": op, "cases": len(cases)})
    index = {"version": FORMAT_VERSION, "protocol": VERSION, "files": listing}
    schema = files(__package__).joinpath(_SCHEMA).read_text(encoding="utf-8")
    return texts | {_SCHEMA: schema, "index.json": json.dumps(index, indent=1) + "\n"}


def _cases(op: str, greeting: Greeting) -> Iterator[dict[str, object]]:
    seen: Counter[str] = Counter()
    for check in all_checks(greeting.families):
        for case in cases_for(check, greeting, 0, 0) if check.subject == op else ():
            name = f"{check.name}: {case.name}"
            seen[name] += 1
            yield {
                "name": f"{name} #{seen[name]}",
                "reason": case.reason,
                "family": check.family and check.family.name,
                "request": encode(case.request, scrambled=case.scrambled),
                "expected": encode(expected_result(case.request)),
            }
