"""An adapter that multiplies correctly, but breaks the protocol: python misbehaving.py HOW FILE

It writes the ids of the processes that it starts, its own included, to FILE.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from reference import Reference, degree

how, record = sys.argv[1:]
pids = [os.getpid()]
if "child" in how:
    sleeper = [sys.executable, "-c", "import time; time.sleep(300)"]
    pids.append(subprocess.Popen(sleeper, start_new_session="detached" in how).pid)
with open(record, "a") as stream:
    print(*pids, file=stream)
if how == "crash for good" and len(Path(record).read_text().split()) > 1:
    sys.exit("no second start")
if how == "banner":
    print("Welcome!", flush=True)


def write(data):
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def lines():
    if how != "one read, one request":
        return sys.stdin
    return iter(lambda: os.read(0, 2**20), b"")


for number, line in enumerate(lines()):
    request = json.loads(line)
    reply = {"id": request["id"]}
    if request["op"] == "hello":
        reply["result"] = {
            "name": "<b>\x1b[2J",
            "families": ["brauer"],
            "ops": ["multiply", "rank"],
            "max_degree": 8,
        }
    elif request["op"] == "rank":
        reply["result"] = Reference().rank(request["a"])
    else:
        reply["result"] = Reference().multiply(request["factors"])
    if how == "dies once" and number == 100 and len(Path(record).read_text().split()) == 1:
        sys.exit("last words")
    if request["op"] == "multiply" and degree(request["factors"][0]) == 2:
        if "crash" in how:
            sys.exit("last words")
        if how == "half line":
            write(b'{"id": ')
        if "hang" in how or how == "half line":
            time.sleep(300)
        while how == "endless line":
            write(b"x" * 2**16)
        if how == "flood":
            sys.stderr.write("x" * 2**20)
        write(
            {"invalid JSON": b"{oops\n", "invalid UTF-8": b'"\xff"\n', "list": b"[]\n"}.get(
                how, b""
            )
        )
        reply |= {
            "wrong id": {"id": 0},
            "text id": {"id": str(reply["id"])},
            "both": {"error": "x"},
        }.get(how, {})
    write(json.dumps(reply).encode() + b"\n")
if how == "lingers":
    time.sleep(300)
