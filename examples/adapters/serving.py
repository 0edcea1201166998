"""The loop that the peers' adapters share. It needs only the standard library."""

import json
import os
import sys

# Whatever a library prints, even from C, goes to standard error.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


def serve(name, families, operations):
    """Answer requests until the input ends. Each operation takes its fields as keywords."""
    for line in sys.stdin:
        fields = json.loads(line)
        reply, op = {"id": fields.pop("id")}, fields.pop("op")
        try:
            hello = {"name": name, "families": list(families), "ops": list(operations)}
            reply["result"] = hello if op == "hello" else operations[op](**fields)
        except NotImplementedError:
            reply["unsupported"] = True
        except Exception as error:
            reply["error"] = f"{type(error).__name__}: {error}"
        print(json.dumps(reply), file=answers, flush=True)
