import json
import os
import shlex
import shutil
import subprocess
import sys
from importlib.resources import files
from xml.etree import ElementTree

import jsonschema
import pytest
import reference
from conforming import conform, ran, small
from diagram_monoids.oracle.conformance.objects import ObjectAdapter
from diagram_monoids.oracle.conformance.operations import OPERATIONS
from diagram_monoids.oracle.conformance.page import report_page
from diagram_monoids.spec import FAMILIES
from faulty import FAULTS
from library import Library
from places import COMMAND, ROOT
from reference import Reference

MINIMAL = f"{ROOT}/examples/adapters/minimal.py:Minimal"
# These make both the product and m wrong. An adapter may find m by other code, so the suite cannot
# know that one fault is behind the two, and to show only one could hide a second.
SPOIL_BOTH = ("fails_in_degree_0", "shortcut_in_degree_1", "points_sorted_as_text")


@pytest.mark.parametrize("degree", [4, pytest.param(12, marks=pytest.mark.slow)])
def test_the_reference_passes_every_check(degree):
    report = conform(small(Reference, families=reference.FAMILIES, max_degree=degree), examples=5)
    assert (report.status, ran(report)) == (0, {"passed"})


def test_d_by_rank_is_a_fault_in_the_uniform_family():
    def by_rank(self, a, b, relation, family):
        return Reference().related(a, b, relation)

    faulty = small(Reference, families=["uniform"], related=by_rank)
    settings = {"checks": ["related"], "examples": 0}
    assert conform(faulty, **settings).results[0].failure.request["family"] == "uniform"
    assert (
        conform(faulty, expected_failures=["related/uniform", "*/modular-9"], **settings).status
        == 0
    )


def test_only_members_are_sent_to_an_adapter_without_the_identity():
    def multiply(self, factors):
        assert all(reference.rank(a) < reference.degree(a) for a in factors)
        return Reference().multiply(factors)

    adapter = small(Reference, families=["singular-jones"], multiply=multiply, validate=multiply)
    assert conform(adapter, checks=["multiply", "validate"], examples=5).status == 0


@pytest.mark.slow
def test_the_reference_passes_the_default_run():
    assert conform(Reference).status == 0


@pytest.mark.parametrize("name", FAULTS)
def test_each_fault_is_caught_whatever_the_seed(name, no_shrinking):
    """With no random samples, no seed matters. The slow test below makes the default run."""
    (method,) = (key for key in vars(FAULTS[name]) if key in (*OPERATIONS, "compose"))
    assert (
        conform(FAULTS[name], examples=0, checks=[method.replace("compose", "multiply")]).status
        == 1
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", FAULTS)
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_default_run_finds_each_fault(name, seed):
    report = conform(FAULTS[name], seed=seed)
    assert report.status == 1
    found = [result.check.name for result in report.findings()]
    if name in SPOIL_BOTH:
        assert found == ["multiply/partition", "floating/partition"]
    else:
        assert len(found) == 1, found


def test_a_fault_that_only_random_cases_reach():
    def rank(self, a):
        return reference.rank(a) + (reference.degree(a) == 9)

    faulty = small(Reference, rank=rank, max_degree=14)
    assert [conform(faulty, checks=["rank"], examples=k).status for k in (0, 100)] == [0, 1]


def test_a_failure_is_shrunk_and_stays_true():
    (result,) = conform(FAULTS["twelve_rounds_of_merging"], examples=0, checks=["multiply"]).results
    a, b = result.failure.request["factors"]
    assert reference.degree(a) < 41  # the degree of the first case that shows it
    assert reference.is_member(a, "brauer")
    assert (
        result.failure.expected
        == reference.compose(a, b)[0]
        != reference.normal(result.failure.actual)
    )


@pytest.mark.parametrize(
    ("law", "name"),
    [
        ("associativity", "one_round_of_merging"),
        ("star-reverses", "one_round_of_merging"),
        ("floating-identity", "m_misses_single_points"),
    ],
)
def test_laws_catch_faults_without_the_oracle(law, name):
    assert conform(small(FAULTS[name]), checks=[law], examples=30).status == 1


@pytest.mark.parametrize("degree", [4, pytest.param(8, marks=pytest.mark.slow)])
def test_a_convention_is_reported_once_and_has_a_flag(degree):
    backwards = small(
        FAULTS["reversed_order"], related=None, families=["partition", "brauer"], max_degree=degree
    )
    report = conform(backwards, examples=0)
    assert [result.check.name for result in report.results if result.status == "failed"] == [
        "multiply/partition"
    ]
    assert "\n".join(report.lines()).count("give --convention reversed") == 1
    for convention in ("reversed", "rows-swapped"):
        assert conform(backwards, examples=0, convention=convention).status == 0
    assert (
        conform(small(Reference), checks=["multiply"], convention="reversed", examples=0).status
        == 1
    )


def test_limits_are_respected_and_skips_are_not_passes():
    seen = []

    def rank(self, a):
        seen.append(a)
        raise NotImplementedError

    report = conform(
        small(Reference, rank=rank, star=None, families=["jones"], min_degree=3), examples=9
    )
    statuses = {result.check.name: result.status for result in report.results}
    assert (report.status, statuses["rank/jones"], statuses["star/jones"]) == (
        0,
        "skipped",
        "skipped",
    )
    assert all(3 <= reference.degree(a) <= 8 and reference.is_member(a, "jones") for a in seen)
    assert (
        conform(
            small(Reference, multiply=lambda *_: NotImplemented, equal=None, max_degree=2),
            examples=0,
        ).status
        == 2
    )


def test_shards_cover_every_check_once():
    def names(**settings):
        return [
            r.check.name
            for r in conform(small(Reference, max_degree=1), examples=0, **settings).results
        ]

    assert sorted(name for i in (1, 2, 3) for name in names(shard=(i, 3))) == sorted(names())


def test_expected_failures(run, tmp_path):
    faulty = FAULTS["accepts_an_empty_block"]
    assert (
        conform(faulty, checks=["validate"], expected_failures=["validate/empty-block"]).status == 0
    )
    listing = tmp_path / "known.txt"
    listing.write_text("# known\r\nmultiply/brauer  # mended long ago\r\n", encoding="utf-16")
    arguments = [
        "conform",
        "--python",
        MINIMAL,
        "--check",
        "multiply/brauer",
        "--examples",
        0,
        "--expected-failures",
        listing,
    ]
    result = run(*arguments, "--junit", tmp_path / "j.xml")
    assert (result.exit_code, "UNEXPECTED PASS multiply/brauer" in result.stdout) == (1, True)
    assert ElementTree.parse(tmp_path / "j.xml").find("testsuite").get("failures") == "1"
    listing.write_text("\nmultiply/bruaer")
    assert "known.txt:2: no check is called" in run(*arguments).stderr


def test_the_printed_command_repeats_the_failure(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests/support"))
    (tmp_path / "mine.py").write_text(
        "import faulty\nprint('noise')\nIt = faulty.FAULTS['star_rotates']"
    )
    (first,) = run("conform", "--python", "mine:It", "--check", "star", "--json").document["checks"]
    (second,) = run(*shlex.split(first["repeat"])[1:], "--json").document["checks"]
    assert first["counterexample"] == second["counterexample"]
    assert set(first["counterexample"]) == {"request", "expected", "actual"}


@pytest.mark.slow
def test_the_pytest_suite_under_xdist(tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "from diagram_monoids.oracle import conformance_suite\nfrom faulty import FAULTS\n"
        "TestMine = conformance_suite(FAULTS['accepts_an_empty_block'](), checks=['validate'])\n"
        "TestKnown = conformance_suite(FAULTS['star_rotates'], "
        "checks=['star'], expected_failures=['star'])\n"
        "TestCommand = conformance_suite("
        f"{[sys.executable, str(ROOT / 'tests/support/misbehaving.py'), 'well', 'pids']!r},"
        " checks=['rank', 'star'], examples=5)\n"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT / "tests/support")}
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-n2"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert "1 failed, 6 passed, 1 skipped, 1 xfailed" in done.stdout


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_the_javascript_example(run):
    adapter = ROOT / "examples/adapters/standalone.js"
    assert (
        run("conform", "--family", "brauer", "--examples", 5, "--", "node", adapter).exit_code == 0
    )


def test_the_page_draws_both_sides_and_keeps_text_inert():
    page = report_page(
        conform(small(FAULTS["star_rotates"], name="<script>alert(1)</script>"), checks=["star"])
    )
    assert (page.count("<svg"), page.count("<script"), page.count("&lt;script")) == (3, 0, 3)
    assert "src=" not in page


@pytest.mark.slow
def test_vectors_are_stable_right_and_follow_the_schema(tmp_path):
    for folder in "12":
        arguments = [
            *COMMAND,
            "vectors",
            "--family",
            "brauer",
            "--unequal-rows",
            "-o",
            tmp_path / folder,
        ]
        subprocess.run(arguments, env=os.environ | {"PYTHONHASHSEED": folder}, check=True)
    schema = json.loads(
        files("diagram_monoids.oracle.conformance").joinpath("protocol.schema.json").read_text()
    )
    assert schema["$defs"]["family"]["enum"] == [family.name for family in FAMILIES]
    validator, adapter = jsonschema.Draft202012Validator(schema), ObjectAdapter(Library)
    assert not validator.is_valid({"id": 1, "op": "rank"})
    for entry in json.loads((tmp_path / "1/index.json").read_text())["files"]:
        text = (tmp_path / "1" / entry["file"]).read_text()
        assert text == (tmp_path / "2" / entry["file"]).read_text()
        cases = json.loads(text)["cases"]
        assert len({case["name"] for case in cases if case["reason"]}) == entry["cases"] > 0
        validator.validate({"id": 1, **cases[-1]["request"]})
        validator.evolve(
            schema={"$defs": schema["$defs"], "$ref": f"#/$defs/result-{entry['op']}"}
        ).validate(cases[-1]["expected"])
        requests = [case["request"] for case in cases]
        for case, answer in zip(cases, adapter.ask_all(requests), strict=True):
            if answer.kind != "unsupported":
                assert tidied(entry["op"], answer.value) == tidied(entry["op"], case["expected"])


def tidied(op, result):
    if op in ("multiply", "star"):
        return reference.normal(result)
    if op in ("elements", "algebra_multiply", "orbit_multiply"):
        return sorted(result)
    return str(result)
