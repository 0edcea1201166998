"""Pair what was typed at each prompt with what came back."""

import re
from collections.abc import Iterator, Sequence

from attrs import Factory, define

from ...model.documents import Cell, Place
from .dialects import DIALECTS, GAP, Dialect

_PROMPTS = {dialect.prompt: dialect for dialect in DIALECTS}
# GAP's manuals open an example on the line of its first prompt, and close it on its last line.
_PROMPT = re.compile(rf"(?:^|<!\[CDATA\[|<Example>|<Log>)[ \t\xa0]*({'|'.join(_PROMPTS)})", re.M)
_CLOSING = re.compile(r"\]\]>|</(?:Example|Log)>|```")
_DOCSTRING = re.compile("\"\"\"|'''")
_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*"?|\'(?:[^\'\\]|\\.)*\'?|#.*')


@define
class Exchange:
    """One input, with its strings emptied and its comments set apart, and the lines of output."""

    dialect: Dialect
    place: Place
    code: str = ""
    comment: str = ""
    output: list[Cell] = Factory(list)

    def type(self, line: str) -> None:
        """Add a line of input."""

        def removed(match: re.Match[str]) -> str:
            self.comment += match[0] * match[0].startswith("#")
            return "" if match[0].startswith("#") else '""'

        self.code += _STRING_OR_COMMENT.sub(removed, line) + "\n"

    def print(self, line: Cell) -> None:
        """Add a line of output. GAP breaks a long one with a backslash, and notes start with #."""
        text = " ".join(line.text.split())
        if self.output and self.output[-1].text.endswith("\\"):
            last = self.output.pop()
            self.output.append(Cell(last.text[:-1] + text, last.place))
        elif text and not text.startswith("#"):
            self.output.append(Cell(text, line.place))

    def answers(self, statements: int) -> Sequence[Cell | None]:
        """Share the output among the statements that print, where that is certain."""
        if statements == 1 and self.output:
            return [Cell(" ".join(line.text for line in self.output), self.output[0].place)]
        return self.output if len(self.output) == statements else [None] * statements


def has_prompts(text: str) -> bool:
    """Decide whether a text holds a transcript."""
    return bool(_PROMPT.search(text))


def exchanges(lines: Sequence[Cell]) -> Iterator[Exchange | None]:
    """Yield each exchange, and None at each end of a docstring, which has its own variables."""
    current: Exchange | None = None
    for line in lines:
        prompt = _PROMPT.search(line.text)
        text, *closed = _CLOSING.split(line.text[prompt.end() if prompt else 0 :], maxsplit=1)
        text, *quoted = [text] if prompt else _DOCSTRING.split(text, maxsplit=1)
        if prompt:
            yield from [current] if current else ()
            current = Exchange(_PROMPTS[prompt[1]], line.place)
            current.type(text)
        elif current and not current.output and _continues(current, text):
            current.type(text.lstrip().removeprefix(current.dialect.continuation))
        elif current:
            current.print(Cell(text, line.place))
        if current and (closed or quoted or not line.text.strip()):
            yield current
            current = None
        yield from [None] if quoted else ()
    yield from [current] if current else ()


def _continues(exchange: Exchange, line: str) -> bool:
    """In print, GAP's second prompt is often left out."""
    is_unfinished = exchange.dialect is GAP and exchange.code[-200:].strip()[-1:] not in (";", "")
    return line.lstrip().startswith(exchange.dialect.continuation) or (
        is_unfinished and not line.strip().isdigit()
    )
