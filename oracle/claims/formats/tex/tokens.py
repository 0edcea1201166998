"""Cut LaTeX source into tokens that remember their file and line."""

import re
from typing import NamedTuple

from ...model import limits
from ...model.documents import DIRECTIVE, Conditions, Place, UnreadableError


class Token(NamedTuple):
    """A command, a run of letters or digits, a space, one other character, or a marker."""

    text: str
    file: str
    line: int
    conditions: Conditions = frozenset()

    @property
    def place(self) -> Place:
        """Where the token stands."""
        return Place(self.file, self.line)

    @property
    def is_marker(self) -> bool:
        """Whether it stands for no text, but says something such as `begin tabular`."""
        return " " in self.text and self.text[0].isalpha()


END_OF_FILE = "leave file"


def marker(kind: str, text: str, like: Token) -> Token:
    """Make a marker that stands where another token does."""
    return like._replace(text=f"{kind} {text}")


def require_shallow(depth: int, token: Token) -> None:
    """Refuse groups, conditionals or tables that lie too deep."""
    if depth > limits.NESTING:
        raise UnreadableError(
            token.place, f"groups are beyond the limit on nesting, {limits.NESTING} deep"
        )


def texts(tokens: list[Token]) -> str:
    """Give tokens as they were written."""
    return "".join(token.text for token in tokens)


_TOKEN = re.compile(
    r"""(?P<skip>%(?P<comment>[^\n]*)(?:\n[ \t]*(?![ \t\n]))?
        |\\begin\{(?P<raw>[vV]erbatim\*?|lstlisting|minted|filecontents\*?
            |[A-Za-z]{1,30}(?=\}[^\n\\]{0,200}\n\s{0,200}(?:gap>|sage:)))\}
            (?P<content>.*?)(?:\\end\{(?P=raw)\}|\Z)
        |\\verb\*?(?P<fence>[^A-Za-z\s])[^\n]{0,500}?(?P=fence)
        |\\(?:url|href)\{[^{}\n]{0,500}\})
    |(?P<command>\\[A-Za-z@]+)[ \t]*(?:\n[ \t]*(?![ \t\n]))?
    |(?P<space>\s+)
    |\\.|\#[1-9\#]|[A-Za-z]+|[0-9]+|.""",
    re.VERBOSE | re.DOTALL,
)


def tokenize(text: str, file: str, line: int = 1) -> list[Token]:
    """Give the tokens, without comments or verbatim text. A blank line becomes \\par."""
    tokens = []
    for match in _TOKEN.finditer(text):
        breaks = match[0].count("\n")
        if match["space"]:
            tokens.append(Token("\\par" if breaks > 1 else " ", file, line))
        elif not match["skip"]:
            tokens.append(Token(match["command"] or match[0], file, line))
        elif said := _said(match):
            tokens.append(Token(said, file, line))
        line += breaks
    return tokens


def _said(match: re.Match[str]) -> str | None:
    """Give the marker for a comment to this package, a file's contents or a verbatim block."""
    if directive := DIRECTIVE.match((match["comment"] or "").lstrip("% \t")):
        return f"directive {directive[1]}"
    if not match["raw"]:
        return None
    if file := re.match(r"(?:\[[^\]]*\])?\{([^{}\n]+)\}[^\n]*\n", match["content"]):
        if match["raw"].startswith("file"):
            return f"filecontents {file[1]}\n{match['content'][file.end() :]}"
    return f"verbatim {match['content']}"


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
        if self.peek() != text:
            return False
        while self.stack.pop().text != text:
            pass
        return True

    def skip_spaces(self) -> None:
        """Take any spaces."""
        while self.stack and self.stack[-1].text == " ":
            self.stack.pop()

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

    def until(self, closing: str) -> list[Token]:
        """Take everything before the next `closing` outside braces, and that too."""
        tokens: list[Token] = []
        depth = 0
        while self.stack:
            token = self.stack.pop()
            if depth == 0 and token.text == closing:
                return tokens
            depth += (token.text == "{") - (token.text == "}")
            tokens.append(token)
        if tokens and tokens[0].file:
            raise UnreadableError(
                tokens[0].place, f"a group that opens here has no closing {closing}"
            )
        return tokens

    def argument(self) -> list[Token]:
        """Take a group without its braces, or one token."""
        if self.peek() == "}":
            return []
        return self.until("}") if self.skip("{") else self.single()

    def optional(self, opening: str = "[", closing: str = "]") -> list[Token] | None:
        """Take an argument in square brackets, if there is one."""
        return self.until(closing) if self.skip(opening) else None

    def word(self) -> str:
        """Take an argument as text."""
        return texts(self.argument()).strip()

    def environment_body(self, name: str, start: Token) -> list[Token]:
        """Take everything before the next \\end{name}, whatever its braces, and that too."""
        tokens: list[Token] = []
        while self.stack:
            token = self.stack.pop()
            if token.text == "\\end" and texts(self.stack[:-12:-1]).lstrip().startswith(
                f"{{{name}}}"
            ):
                self.argument()
                return tokens
            tokens.append(token)
        raise UnreadableError(start.place, f"this {name} has no \\end{{{name}}}")

    def drop(self, arguments: int) -> None:
        """Pass over a star, then so many arguments and any optional ones among them."""
        self.skip("*")
        for _ in range(arguments):
            while self.optional() is not None:
                pass
            self.argument()
