import signal
import subprocess
import sys
import time

import psutil
import pytest
import reference
from places import COMMAND, ROOT


def arguments(how, tmp_path, timeout=30):
    adapter = [sys.executable, ROOT / "tests/misbehaving.py", how, tmp_path / "pids"]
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
