"""The protocol's JSON Schema, from the operations. Run this module to write its file again."""

import json
from pathlib import Path
from typing import Any

from ...spec import FAMILIES
from .operations import OPERATIONS, Operation
from .protocol import FLAGS, LIMITS, VERSION
from .values import BOOLEAN, NATURAL

FILE = Path(__file__).with_name("protocol.schema.json")


def _request(operation: Operation) -> dict[str, Any]:
    fields = {name: kind.reference for name, kind in operation.fields.items()}
    required = [name for name in fields if name not in operation.optional]
    return {"properties": {"op": {"const": operation.name}, **fields}, "required": required}


def _definitions() -> dict[str, Any]:
    entries, names = OPERATIONS.values(), {"type": "array", "items": {"type": "string"}}
    kinds = [kind for entry in entries for kind in (*entry.fields.values(), entry.result)]
    hello = {"op": {"const": "hello"}, "protocol": {"const": VERSION}}
    greeting = {"name": {"type": "string"}, "families": names | {"minItems": 1}, "ops": names}
    options = dict.fromkeys(LIMITS, NATURAL.reference) | dict.fromkeys(FLAGS, BOOLEAN.reference)
    answer = {"id": NATURAL.reference, "error": {"type": "string"}, "unsupported": {"const": True}}
    return {
        **{kind.name: kind.schema for kind in kinds},
        "family": {"enum": [family.name for family in FAMILIES]},
        "request": {
            "type": "object",
            "required": ["id", "op"],
            "properties": {"id": NATURAL.reference},
            "oneOf": [{"properties": hello, "required": ["protocol"]}, *map(_request, entries)],
        },
        "answer": {
            "type": "object",
            "required": ["id"],
            "properties": answer,
            "oneOf": [{"required": [key]} for key in ("result", "error", "unsupported")],
        },
        "result-hello": {
            "type": "object",
            "required": list(greeting),
            "properties": greeting | options,
        },
        **{f"result-{entry.name}": entry.result.reference for entry in entries},
    }


def schema_text() -> str:
    """Write the schema, with one line for each definition and for each request."""
    head = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"The diagram-monoids conformance protocol, version {VERSION}",
        "description": "One line in either direction. An operation's result is $defs/result-OP.",
        "oneOf": [{"$ref": "#/$defs/request"}, {"$ref": "#/$defs/answer"}],
    }
    lines = [f'  "{key}": {json.dumps(value)},' for key, value in head.items()]
    body = ",\n".join(f'    "{key}": {json.dumps(value)}' for key, value in _definitions().items())
    body = body.replace(' {"properties": {"op"', '\n      {"properties": {"op"')
    return "\n".join(["{", *lines, '  "$defs": {', body, "  }", "}\n"])


if __name__ == "__main__":
    FILE.write_text(schema_text(), encoding="utf-8")
