"""Cut LaTeX source into tokens that remember their file and line."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ...model import limits
from ...model.documents import Cell, Directive
from ...model.places import Branches, Place
from ...model.reasons import Reason, Why


class Token(NamedTuple):
    """A command, a run of letters or digits, a space, one other character, or a marker.

    For speed, so is a phrase in the middle of a sentence, with the space before it.
    """

    text: str
    file: str
    line: int
    branches: Branches = frozenset()
    reason: Reason | None = None  # of a remark

    @property
    def place(self) -> Place:
        """Where the token stands."""
        return Place(self.file, self.line)

    @property
    def is_marker(self) -> bool:
        """Whether it stands for no text, but says something such as `begin tabular`."""
        return " " in self.text and self.text[0].isalpha()

    @property
    def is_phrase(self) -> bool:
        """Whether it is several words."""
        return self.text[0] == " " and len(self.text) > 1


END_OF_FILE = "leave file"
GAP, MATRIX = "gap here", "matrix here"  # markers, which print nothing in a cell
# Remarks: what is left out on purpose, what could not be read, and what is damaged.
IGNORED, MISSED, DAMAGE = "remark ignored", "remark missed", "remark damage"
NESTS = {"{": 1, "}": -1}

Discard = Callable[[Iterable[Token]], None]  # takes what LaTeX does not print


def commands(names: str) -> tuple[str, ...]:
    """Give the commands that have these names, which are parted by spaces."""
    return tuple(f"\\{name}" for name in names.split())


def like(token: Token, *parts: str | list[Token]) -> list[Token]:
    """Join lists of tokens, and texts that are to stand where this token does."""
    lists = ([token._replace(text=part)] if isinstance(part, str) else part for part in parts)
    return [each for tokens in lists for each in tokens]


def marker(kind: str, text: str, beside: Token) -> Token:
    """Make a marker that stands where another token does."""
    return beside._replace(text=f"{kind} {text}")


def remark(kind: str, reason: Reason, beside: Token) -> Token:
    """Make a marker that becomes a note of the document."""
    return beside._replace(text=kind, reason=reason)


def too_deep(beside: Token) -> Token:
    """Remark that groups, conditionals or tables lie too deep."""
    return remark(DAMAGE, Why.BEYOND_LIMIT("nesting", limits.NESTING), beside)


def numbers_among(tokens: Iterable[Token]) -> list[Cell]:
    """Give the tokens that have digits, as cells."""
    return [Cell(x.text, x.place) for x in tokens if x.text[0].isdigit() or x.is_marker]


def texts(tokens: list[Token]) -> str:
    """Give tokens as they were written."""
    return "".join(token.text for token in tokens)


_TOKEN = re.compile(
    r"""(?P<plain>[A-Za-z]+|[0-9]+|(?<=[a-z]{2})(?:\ [a-z]{2,}+\b){2,}+|\ (?!\s)|[^\\%\s\#])
    |%(?P<comment>[^\n]*)(?:\n[ \t]*(?![ \t\n]))?
    |\\begin\{(?P<raw>[vV]erbatim\*?|lstlisting|minted|filecontents\*?
        |[A-Za-z]{1,30}(?=\}[^\n\\]{0,200}\n\s{0,200}(?:gap>|sage:)))\}
    |\\(?:(?:verb|Verb|spverb|path|lstinline)\*?(?:\[[^\]\n]{0,200}\])?
        |mintinline(?:\[[^\]\n]{0,200}\])?\{\w+\})
        (?:\{(?P<braced>[^}\n]{0,500})\}|(?P<fence>[^A-Za-z\s\\(\[{])(?P<code>[^\n]{0,500}?)(?P=fence))
    |(?P<link>\\(?:url|href)\{[^{}\n]{0,500}\})
    |(?P<command>\\[A-Za-z@]+)[ \t]*(?:\n[ \t]*(?![ \t\n]))?
    |(?P<space>\s+)
    |\\.|\#[1-9\#]|.""",
    re.VERBOSE | re.DOTALL,
)
_AS_TEXT = str.maketrans("\\{}%$&#~", "∖⦃⦄％＄＆＃≈")


def tokenize(text: str, file: str, line: int = 1) -> list[Token]:
    """Give the tokens. A blank line becomes \\par, and a block of verbatim text one marker."""
    tokens, place, unended = list[Token](), 0, set[str]()
    while match := _TOKEN.match(text, place):
        place = match.end()
        if match.lastgroup == "plain":
            tokens.append(Token(match[0], file, line))
            continue
        if raw := match["raw"]:
            end = -1 if raw in unended else text.find(f"\\end{{{raw}}}", place)
            if end < 0:
                unended.add(raw)
                tokens.append(remark(DAMAGE, Why.UNENDED(raw), Token("", file, line)))
            else:
                tokens.append(Token(_raw_marker(raw, text[place:end]), file, line))
                place = end + len(f"\\end{{{raw}}}")
        else:
            tokens += _others(match, file, line)
        line += text.count("\n", match.start(), place)
    return tokens


def _others(match: re.Match[str], file: str, line: int) -> Iterator[Token]:
    if match["space"]:
        yield Token("\\par" if match[0].count("\n") > 1 else " ", file, line)
    elif (code := match["braced"] or match["code"]) is not None:
        yield from tokenize(code.translate(_AS_TEXT), file, line)
    elif match["comment"] is not None:
        if directive := Directive.within(match["comment"], Place(file, line)):
            yield Token(f"directive {directive.text}", file, line)
    elif not match["link"] and match["braced"] is None:
        yield Token(match["command"] or match[0], file, line)


def _raw_marker(environment: str, content: str) -> str:
    file = re.match(r"(?:\[[^\]]*\])?\{([^{}\n]+)\}[^\n]*\n", content)
    if file and environment.startswith("file"):
        return f"filecontents {file[1]}\n{content[file.end() :]}"
    return f"verbatim {content}"


def balanced(tokens: list[Token]) -> list[Token]:
    """Drop each brace of a file that has no partner, so that it cannot swallow the rest."""
    opened, dropped, remarks = list[int](), set[int](), list[Token]()
    for place, token in enumerate(tokens):
        if token.text == "{":
            opened.append(place)
            if len(opened) > limits.NESTING and not remarks:
                remarks.append(too_deep(token))
        elif token.text == "}" and opened:
            opened.pop()
        elif token.text == "}":
            dropped.add(place)
    dropped.update(opened)
    return remarks + [token for place, token in enumerate(tokens) if place not in dropped]


class Reader:
    """Tokens that are taken from the front, and can be put back there."""

    def __init__(self, tokens: list[Token]) -> None:
        self.stack = tokens[::-1]

    def push(self, tokens: list[Token]) -> None:
        """Put tokens at the front."""
        self.stack += tokens[::-1]

    def peek(self) -> str:
        """Give the text of the next token that is not a space."""
        return next((token.text for token in reversed(self.stack) if token.text != " "), "")

    def skip(self, text: str) -> bool:
        """Take the next token if it is this one."""
        self._split_next()
        if self.peek() != text:
            return False
        while self.stack.pop().text != text:
            pass
        return True

    def skip_spaces(self) -> None:
        """Take any spaces."""
        self._split_next()
        while self.stack and self.stack[-1].text == " ":
            self.stack.pop()

    def _split_next(self) -> None:
        if self.stack and self.stack[-1].is_phrase:
            self._split(len(self.stack) - 1)

    def _split(self, place: int) -> int:
        """Put a phrase's words and spaces in its place, and count them."""
        phrase = self.stack[place]
        words = re.findall(" |[a-z]+", phrase.text)
        self.stack[place : place + 1] = [phrase._replace(text=word) for word in reversed(words)]
        return len(words)

    def single(self) -> list[Token]:
        """Take one token as TeX counts them, in which each letter or digit is its own."""
        self.skip_spaces()
        if not self.stack:
            return []
        token = self.stack.pop()
        if len(token.text) > 1 and token.text.isalnum():
            self.stack.append(token._replace(text=token.text[1:]))
            token = token._replace(text=token.text[0])
        return [token]

    def until(self, closing: str, then: str = "", *, is_long: bool = True) -> list[Token] | None:
        """Take everything up to and with the next `closing` outside braces that `then` follows.

        If its group or file ends first, or its paragraph unless it `is_long`, take nothing.
        """
        depth, ends = 0, ("}", END_OF_FILE) if is_long else ("}", END_OF_FILE, "\\par")
        place, may_be_in_a_phrase = len(self.stack), closing == " " or closing.isalpha()
        while (place := place - 1) >= 0:
            if may_be_in_a_phrase and self.stack[place].is_phrase:
                place += self._split(place) - 1
            text = self.stack[place].text
            if depth == 0 and text == closing and self._spells(then, place):
                tokens = self.stack[:place:-1]
                del self.stack[place:]
                return tokens
            if depth == 0 and text in ends:
                break
            depth += NESTS.get(text, 0)
        return None

    def _spells(self, text: str, after: int) -> bool:
        """Decide whether this text follows a place, but for spaces."""
        following = texts(self.stack[max(after - 2 * len(text), 0) : after][::-1])
        return following.replace(" ", "").startswith(text.replace(" ", ""))

    def argument(self) -> list[Token]:
        """Take a group without its braces, or one token."""
        if self.peek() in ("}", END_OF_FILE):
            return []
        return self.until("}") or [] if self.skip("{") else self.single()

    def optional(self, opening: str = "[", closing: str = "]") -> list[Token] | None:
        """Take an argument in square brackets, if there is one."""
        if self.peek() != opening:
            return None
        start = self.single()
        if (tokens := self.until(closing, is_long=False)) is None:
            self.push(start)
        return tokens

    def word(self) -> str:
        """Take an argument as text."""
        return texts(self.argument()).strip()

    def environment_body(self, name: str) -> list[Token] | None:
        """Take everything before the next \\end{name}, whatever its braces, and that too."""
        for place in range(len(self.stack) - 1, -1, -1):
            if self.stack[place].text == "\\end":
                after = texts(self.stack[max(place - 12, 0) : place][::-1])
                if after.lstrip().startswith(f"{{{name}}}"):
                    tokens = self.stack[:place:-1]
                    del self.stack[place:]
                    self.argument()
                    return tokens
        return None

    def drop(self, arguments: int) -> None:
        """Pass over a star, then so many arguments and any optional ones among them."""
        self.skip("*")
        for _ in range(arguments):
            while self.optional() is not None:
                pass
            self.argument()
