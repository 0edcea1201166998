"""Programs and files from the release at commit 6e7b561 go on working.

That release wrote the data in tests/released. Never write it again with a later one.
"""

import json
from hashlib import sha256

import pytest
import surface
from conforming import conform, small
from diagram_monoids.spec import FAMILIES, Family
from faulty import FAULTS
from places import ROOT

FOLDER = ROOT / "tests/released"
RELEASED = json.loads((FOLDER / "surface.json").read_text())
VALUES = json.loads((FOLDER / "values.json").read_text())


def accepts_the_old_calls(new, old):
    """Old parameters keep their places and defaults, and new ones are optional."""
    if old is None or new is None:
        return old is new

    def positional(parameters):
        return [name for name, kind, _ in parameters if "POSITIONAL" in kind]

    now = {name: (kind, default) for name, kind, default in new}
    for name, kind, default in old:
        if now.pop(name, None) not in ((kind, default), *loosened(kind, default)):
            return False
    added = (default != "required" or "VAR" in kind for kind, default in now.values())
    return all(added) and positional(new)[: len(positional(old))] == positional(old)


def loosened(kind, default):
    return [(kind, value) for value in ("None", "()", "optional") if default == "required"]


def test_names_signatures_and_members():
    now = surface.python_names()
    assert [name for name in RELEASED["python"] if name not in now] == []
    assert [
        k for k, old in RELEASED["python"].items() if not accepts_the_old_calls(now[k], old)
    ] == []


@pytest.mark.parametrize(
    ("changed", "accepted"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, True),
        (lambda a=None, b=1: 0, True),
        (lambda b=1, a=None: 0, False),
        (lambda a, b=2: 0, False),
        (lambda a, *, b=1: 0, False),
        (lambda a, b=1, *, c: 0, False),
        (lambda x, b=1: 0, False),
    ],
)
def test_a_changed_signature_is_noticed(changed, accepted):
    old = surface.parameters(lambda a, b=1: 0)
    assert accepts_the_old_calls(surface.parameters(changed), old) == accepted


def test_flags():
    assert set(RELEASED["flags"]) - set(surface.flags()) == set()


def test_json_keys(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"))
    # That release blamed this adapter's star on a convention, which its products belie. So the key
    # is looked for where a convention is the cause.
    backwards = conform(small(FAULTS["reversed_order"], max_degree=2), checks=["multiply"])
    assert backwards.as_json()["checks"][0]["convention"] == "reversed"
    missing = set(RELEASED["json"]) - set(surface.json_keys())
    assert missing == {"conform.checks[].convention", "conform.checks[].convention: str"}


def test_a_loop_over_the_families_meets_the_same_nine():
    assert [f.symbol for f in FAMILIES] == ["P", "B", "PB", "T", "I", "I*", "J", "M", "PP"]
    for f in FAMILIES:
        copy = Family("copy", "C", (), f.top, f.bottom, f.pieces)
        assert (copy.planar, list(copy.elements(3))) == (f.planar, list(f.elements(3)))


@pytest.mark.parametrize("name", VALUES)
def test_files_that_count_wrote_open_whole(run, name):
    report = run("check", FOLDER / "files" / name, "--json").document
    assert (report["status"], report["checked"]) == (0, VALUES[name])


def test_an_adapter_and_its_expected_failures(run, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"))
    arguments = ["conform", *surface.COMMANDS["conform"]]
    assert run(*arguments).exit_code == 1
    assert run(*arguments, "--expected-failures", FOLDER / "expected-failures.txt").exit_code == 0


def test_vectors_are_the_same_byte_for_byte(run, tmp_path):
    digests = json.loads((FOLDER / "jones-vectors.json").read_text())
    run("vectors", "--family", "jones", "-o", tmp_path)
    assert {name: sha256((tmp_path / name).read_bytes()).hexdigest() for name in digests} == digests
