"""Code and transcripts: pair what was typed at each prompt with what came back."""

import html
import re
from collections.abc import Sequence
from itertools import groupby

from attrs import evolve

from ..model.documents import Break, Cell, Document, Exchange, System, Table, numbered_lines
from ..model.places import Branches, Place
from ..model.reasons import Note, Why
from .delimited import aligned_rows
from .tex.passages import passage_of_lines

_SYSTEMS = {system.value[0]: system for system in System}
# GAP's manuals open an example on the line of its first prompt, and close it on its last line.
_PROMPT = re.compile(rf"(?:^|<!\[CDATA\[|<Example>|<Log>)[ \t\xa0]*({'|'.join(_SYSTEMS)})", re.M)
_CLOSING = re.compile(r"\]\]>|</(?:Example|Log)>|```")
_DOCSTRING = re.compile("\"\"\"|'''")
_STRING_OR_COMMENT = re.compile(r'"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"?|\'(?:[^\'\\\n]|\\.)*\'?|#.*')
# What GAP's test files say in comments.
_TEST_BRANCHES = {"if": [Break.BRANCH_START], "else": [Break.BRANCH_END, Break.BRANCH_START]}
_TEST_BRANCHES |= {"fi": [Break.BRANCH_END], "elif": _TEST_BRANCHES["else"]}
_TEST_COMMAND = re.compile(r"#@(if|elif|else|fi|exec)\b(.*)")
_MOST_LINES = 40  # of code that are taken for one paragraph


def has_prompts(text: str) -> bool:
    """Decide whether a text holds a transcript."""
    return any(prompt in text for prompt in _SYSTEMS) and bool(_PROMPT.search(text))


def type_into(exchange: Exchange, text: str) -> None:
    """Add input. A backslash at the end of the last line joins this to it."""

    def removed(match: re.Match[str]) -> str:
        if not match[0].startswith("#"):
            return '""'
        exchange.comment += match[0]
        return ""

    exchange.code = (
        exchange.code.removesuffix("\\\n") + _STRING_OR_COMMENT.sub(removed, text) + "\n"
    )


def print_into(exchange: Exchange, line: Cell) -> None:
    """Add a line of output. GAP breaks a long one with a backslash, and notes start with #."""
    text, output = " ".join(line.text.split()), exchange.output
    if output and output[-1].text.endswith("\\"):
        output[-1] = Cell(output[-1].text[:-1] + text, output[-1].place)
    elif text and not text.startswith("#"):
        output.append(Cell(text, line.place))


def _continues(exchange: Exchange, line: str) -> bool:
    """In print, GAP's second prompt is often left out."""
    is_open = exchange.system is System.GAP and exchange.code[-200:].strip()[-1:] not in (";", "")
    is_prompted = line.lstrip().startswith(exchange.system.value[1])
    return not exchange.output and (is_prompted or (is_open and not line.strip().isdigit()))


def _take_exchanges(document: Document, lines: Sequence[Cell], branches: Branches) -> list[Cell]:
    """Add the exchanges to the document's transcript. Give the lines again, with theirs blank."""
    current: Exchange | None = None
    rest, transcript = [], document.transcript
    for line in lines:
        prompt, command = _PROMPT.search(line.text), _TEST_COMMAND.match(line.text)
        text, *closed = _CLOSING.split(line.text[prompt.end() if prompt else 0 :], maxsplit=1)
        text, *quoted = [text] if prompt else _DOCSTRING.split(text, maxsplit=1)
        if prompt:
            transcript.append(
                current := Exchange(_SYSTEMS[prompt[1]], line.place, branches=branches)
            )
            type_into(current, text.strip())
        elif command:
            current, unprinted = None, Exchange(System.GAP, line.place, command[2] + ";")
            transcript += _TEST_BRANCHES.get(command[1], [unprinted])
        elif current and _continues(current, text):
            type_into(current, re.sub(r"^\s*(?:>|\.{4}:) ?", "", text))
        elif current:
            print_into(current, Cell(text, line.place))
        if current:
            document.accounted.append(line)
        rest.append(Cell("", line.place) if current else line)
        if closed or quoted or not line.text.strip():
            current = None
        if quoted:  # a docstring has its own variables
            transcript.append(Break.NEW_SESSION)
    return rest


def add_fragments(document: Document, lines: Sequence[Cell]) -> None:
    """Take the comments, strings and code that are no transcript, which may state a value too."""
    for is_blank, group in groupby(lines, lambda line: not line.text.strip()):
        paragraph = [] if is_blank else list(group)
        for start in range(0, len(paragraph), _MOST_LINES):
            passage = passage_of_lines(paragraph[start : start + _MOST_LINES])
            document.add_passage(evolve(passage, fragment=True))
    document.accounted += lines


def add_listing(
    document: Document, lines: list[Cell], place: Place, branches: Branches = frozenset()
) -> Table | None:
    """Take a block of code. If it is no transcript, give it as a grid too."""
    text = "\n".join(line.text for line in lines)
    add_fragments(document, _take_exchanges(document, lines, branches))
    if branches or not has_prompts(text):  # other code, or code that may not be printed
        document.transcript.append(Break.UNSEEN_CODE)
    if has_prompts(text) or not re.search("[0-9]", text):
        return None
    return Table("", place, aligned_rows(lines), branches=branches, in_code=True)


def ignore_listing(document: Document, lines: list[Cell], place: Place) -> None:
    """Pass over a block of code, as a comment says to."""
    document.ignored.append(Note(place, Why.IGNORED()))
    document.accounted += lines
    document.transcript.append(Break.UNSEEN_CODE)


def read_program(text: str, file: str) -> Document:
    """Read a test file, a manual in XML, or a program with docstrings."""
    document = Document(file, comment="", ignored=[Note(Place(file), Why.PROGRAM())])
    if file.lower().endswith(".xml"):
        text = re.sub(r"&[a-z]+;", lambda entity: html.unescape(entity[0]), text)
    add_fragments(
        document, _take_exchanges(document, numbered_lines(text, Place(file)), frozenset())
    )
    return document
