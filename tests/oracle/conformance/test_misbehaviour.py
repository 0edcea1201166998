import os
import select
import signal
import subprocess
import sys
import time

import psutil
import pytest
import reference
from places import COMMAND, ROOT


def arguments(how, tmp_path, timeout=30):
    adapter = [sys.executable, ROOT / "tests/support/misbehaving.py", how, tmp_path / "pids"]
    return [
        "conform",
        "--examples",
        "0",
        "--timeout",
        str(timeout),
        "--start-timeout",
        "60",
        "--json",
        "--",
        *adapter,
    ]


def assert_nothing_is_left(tmp_path):
    pids = [int(pid) for pid in (tmp_path / "pids").read_text().split()]
    for _ in range(100):
        alive = [
            p
            for p in psutil.process_iter(["status"])
            if p.pid in pids and p.info["status"] != "zombie"
        ]
        if not alive:
            return
        time.sleep(0.05)
    pytest.fail(f"still running: {alive}")


@pytest.mark.parametrize(
    ("how", "problem"),
    [
        ("crash", "exited, with status 1"),
        ("crash with a child", "exited, with status 1"),
        ("hang", "it hung"),
        ("half line", "after half a line"),
        ("invalid JSON", "not valid JSON"),
        ("invalid UTF-8", "invalid UTF-8"),
        ("list", "must be a JSON object"),
        ("wrong id", "wrong id"),
        ("text id", "wrong id"),
        ("both", "just one of"),
        ("endless line", "endless line"),
    ],
)
def test_a_breach_is_a_finding_and_the_adapter_is_restarted(run, tmp_path, how, problem):
    result = run(*arguments(how, tmp_path, 1.5 if how in ("hang", "half line") else 30))
    product, rank = result.document["checks"][:2]
    assert (result.exit_code, product["status"], rank["status"]) == (1, "failed", "passed")
    assert problem in product["problem"]
    assert reference.degree(product["counterexample"]["request"]["factors"][0]) == 2
    assert ("last words" in product["stderr"]) == ("crash" in how)
    assert_nothing_is_left(tmp_path)


@pytest.mark.parametrize(
    ("how", "warning"),
    [
        ("flood", "flooded"),
        ("child", "outlived"),
        ("detached child", "outlived"),
        ("lingers", "did not exit"),
    ],
)
def test_bad_manners_are_warnings(run, tmp_path, how, warning):
    result = run(*arguments(how, tmp_path))
    assert result.exit_code == 0
    assert warning in result.document["warnings"][0]
    assert_nothing_is_left(tmp_path)


def test_an_adapter_that_cannot_greet(run, tmp_path):
    for words, cause in (
        (arguments("banner", tmp_path), "Welcome!"),
        (["conform", "--", "no-such-program; echo"], "cannot start"),
        (["conform", "--python", "no_such_module:It"], "cannot load"),
        (
            [
                "conform",
                "--timeout",
                0.1,
                "--",
                sys.executable,
                "-c",
                "import time; time.sleep(99)",
            ],
            "hung",
        ),
        (
            [
                "conform",
                "--",
                sys.executable,
                "-c",
                """print('{"id": 0, "result": {"name": "x"}}')""",
            ],
            "families",
        ),
        (["conform"], "give either"),
    ):
        result = run(*words)
        assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_nothing_is_left_after_an_interruption(tmp_path, stop):
    process = subprocess.Popen(
        [*COMMAND, *arguments("hang with a child", tmp_path, 100)],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not (
        (tmp_path / "pids").exists() and (tmp_path / "pids").read_text()
    ):
        time.sleep(0.05)
    process.send_signal(stop)
    assert "interrupted" in process.communicate(timeout=60)[1]
    assert process.returncode == 2
    assert_nothing_is_left(tmp_path)


def test_an_adapter_that_cannot_take_requests_ahead_gets_them_singly(run, tmp_path):
    result = run(*arguments("one read, one request", tmp_path))
    assert (result.exit_code, result.document["checks"][0]["status"]) == (0, "passed")
    assert "requests were sent singly" in result.document["warnings"][0]


def test_a_crash_that_does_not_recur_is_still_a_failure(run, tmp_path):
    result = run(*arguments("dies once", tmp_path))
    assert result.exit_code == 1
    assert "asked again, it did not" in result.document["checks"][0]["problem"]


def test_commands_need_neither_poll_nor_process_groups(run, tmp_path, monkeypatch):
    monkeypatch.delattr(select, "poll")
    monkeypatch.delattr(os, "killpg")
    monkeypatch.delattr(os, "set_blocking")
    result = run(*arguments("crash with a child", tmp_path))
    assert [check["status"] for check in result.document["checks"][:2]] == ["failed", "passed"]
    assert_nothing_is_left(tmp_path)


def test_an_object_is_served_by_a_python_without_the_package(run):
    bare = getattr(sys, "_base_executable", sys.executable)
    target = f"{ROOT}/examples/adapters/minimal.py:Minimal"
    result = run("conform", "--interpreter", bare, "--python", target, "--check", "multiply/brauer")
    assert (result.exit_code, "1 checks passed" in result.stdout) == (0, True)


def test_a_crash_is_reported_though_the_adapter_cannot_start_again(run, tmp_path):
    result = run(*arguments("crash for good", tmp_path))
    product, rank = result.document["checks"][:2]
    assert (result.exit_code, product["status"], rank["status"]) == (1, "failed", "skipped")
    assert "could not be started again" in rank["reason"]
