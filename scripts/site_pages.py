"""For MkDocs: the pages that are not in docs/, and docstrings as Markdown."""

import inspect
import re
from importlib import import_module
from pathlib import Path

import griffe
from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parent.parent
MODULES = (
    "spec spec.graphs spec.conversions spec.formulas strategies oracle oracle.drawing oracle.proofs"
)


def on_files(files, config):
    pages = {"index.md": moved("README.md"), "contributing.md": moved("CONTRIBUTING.md")}
    for name, text in (pages | {"api.md": reference()}).items():
        files.append(File.generated(config, name, content=text))
    return files


def on_page_markdown(markdown, **_):
    return markdown.replace("](../../README.md", "](../index.md")


def moved(name):
    text = (ROOT / name).read_text(encoding="utf-8")
    return text.replace("](docs/", "](").replace("](CONTRIBUTING.md", "](contributing.md")


def reference():
    """List what each module's `__all__` has, where it is defined."""
    top = import_module("diagram_monoids")
    names = ", ".join(f"`{name}`" for name in top.__all__)
    lines = ["# API reference", f"These can be imported from `diagram_monoids` itself: {names}."]
    for name in MODULES.split():
        module = import_module(f"diagram_monoids.{name}")
        lines.append(f"## {module.__name__}")
        for member in module.__all__:
            value = getattr(module, member)
            if f"{name}.{member}" in MODULES.split():
                continue
            if inspect.ismodule(value):
                lines.append(f"::: {value.__name__}")
            elif inspect.isfunction(value) or inspect.isclass(value):
                lines.append(f"::: {value.__module__}.{value.__qualname__}")
            else:
                lines += [
                    f"### `{member}`",
                    inspect.getdoc(value) if callable(value) else f"`{value}`",
                ]
    return "\n\n".join(lines)


class Examples(griffe.Extension):
    """Fence the examples, and keep the stars and subscripts of mathematics from being markup."""

    def on_instance(self, *, obj, **_):
        if obj.docstring:
            paragraphs = map(as_markdown, obj.docstring.value.split("\n\n"))
            obj.docstring.value = "\n\n".join(paragraphs)


def as_markdown(paragraph):
    if paragraph.startswith(">>>"):
        return f"```pycon\n{paragraph}\n```"
    return re.sub(r"(`.*?`)|[*_\[]", lambda match: match[1] or f"\\{match[0]}", paragraph)
