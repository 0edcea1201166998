"""Find the tables of a LaTeX document, and the captions and words that belong to each."""

import re

from ..grid import Document, Skipped, Table, UnreadableError
from ..labels import read_label
from .tex_grids import grid
from .tex_macros import Expander
from .tex_text import render
from .tex_tokens import Reader, Token, tokenize

# Each kind of grid, with the number of arguments that come before its body.
_GRIDS = {
    **dict.fromkeys(("tabular", "array", "longtable", "longtable*", "supertabular", "tabu"), 1),
    **dict.fromkeys(("NiceTabular", "NiceArray", "tblr", "longtblr", "xtabular", "longtabu"), 1),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), 2),
}
_FRAMES = re.compile(r"(?:sub|sideways|wrap|threepart)?(?:table|figure)\*?|minipage|center")
_HEADINGS = ("\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph")
_CAPTIONS = ("\\caption", "\\captionof", "\\subcaption")
_NOT_READ = ("\\halign", "\\csvautotabular", "\\csvreader", "\\pgfplotstabletypeset", "\\startdata")
_PARAGRAPH_TOKENS = 300

Caption = tuple[str, str]  # the table's name, and the caption's text
Item = Caption | list[Table]


def read_latex(text: str, file: str) -> Document:
    """Read every table of a document."""
    expander = Expander(file)
    finder = _Finder(Reader(expander.expand(tokenize(text, file))))
    finder.document.unread += expander.unread
    return finder.read()


class _Finder:
    def __init__(self, reader: Reader) -> None:
        self.reader, self.document = reader, Document()
        self.frames: list[tuple[str, list[Item]]] = [("", [])]
        self.headings: dict[int, str] = {}
        self.paragraph: list[Token] = []
        self.previous: list[Token] = []
        self.numbered = 0

    def read(self) -> Document:
        while self.reader.stack:
            token = self.reader.stack.pop()
            action, _, name = token.text.partition(" ")
            if action == "begin" and name in _GRIDS:
                self._table(token, name)
            elif action == "begin" and _FRAMES.fullmatch(name):
                self.reader.optional()
                self.frames.append((name, []))
            elif action == "end" and _FRAMES.fullmatch(name) and len(self.frames) > 1:
                self._note_if_empty(token)
                self._close_frame()
            elif token.text in _CAPTIONS:
                self._caption(token, self.reader)
            elif token.text in _HEADINGS:
                self._heading(_HEADINGS.index(token.text))
            elif token.text in _NOT_READ:
                reason = f"a table made with {token.text} is not read"
                self.document.unread.append(Skipped(token.place, reason, token.text))
            elif token.text == "\\par" or token.text == "begin document":
                self.previous = (
                    self.paragraph
                    if token.text == "\\par" and self._words(self.paragraph)
                    else self.previous
                )
                self.paragraph = []
            elif not name:
                self.paragraph.append(token)
        while len(self.frames) > 1:
            self._close_frame()
        return self.document

    @staticmethod
    def _words(tokens: list[Token]) -> str:
        # Cut off from its start, the text may have unpaired braces, which must not be an error.
        return render([token._replace(file="") for token in tokens[-_PARAGRAPH_TOKENS:]])

    def _heading(self, level: int) -> None:
        self.reader.skip("*")
        self.reader.optional()
        self.headings = {depth: text for depth, text in self.headings.items() if depth < level}
        self.headings[level] = render(self.reader.argument())
        self.paragraph, self.previous = [], []

    def _caption(self, token: Token, reader: Reader) -> None:
        starred = reader.skip("*")
        frames = (
            [reader.word()] if token.text == "\\captionof" else [name for name, _ in self.frames]
        )
        reader.optional()
        text = render(reader.argument())
        minor = (
            starred
            or token.text == "\\subcaption"
            or any(re.match("sub|.*figure", name) for name in frames)
        )
        self.numbered += not minor
        self.frames[-1][1].append(("" if minor else f"Table {self.numbered}", text))

    def _table(self, start: Token, name: str) -> None:
        before = self._words(self.paragraph) or self._words(self.previous)
        self.frames.append((name, []))
        self.reader.drop(_GRIDS[name])
        table = Table("", start.place, grid(self._body(start, name)))
        sentence = re.split(r"(?<=[a-z)0-9]\.) (?=[A-Z])", before)[-1]
        table.surroundings = [text for text in dict.fromkeys([sentence, before]) if text]
        table.surroundings += reversed(self.headings.values())
        self.document.tables.append(table)
        self.frames[-1][1].append([table])
        self._close_frame()
        self.paragraph, self.previous = [], []

    def _body(self, start: Token, name: str) -> list[Token]:
        """Take the grid's tokens, without captions or any grids inside it."""
        body: list[Token] = []
        while self.reader.stack:
            token = self.reader.stack.pop()
            action, _, inner = token.text.partition(" ")
            if token.text == f"end {name}":
                return body
            if token.text in _CAPTIONS:
                if self.frames[-1][1]:  # a long table repeats its caption on each page
                    self.reader.drop(1)
                else:
                    self._caption(token, self.reader)
            elif action == "begin" and inner in _GRIDS:
                body += self._inner(token, inner)
            elif not inner:
                body.append(token)
        raise UnreadableError(start.place, f"this {name} has no \\end{{{name}}}")

    def _inner(self, start: Token, name: str) -> list[Token]:
        """A grid of one column only breaks lines in a cell; any other is a table of its own."""
        ahead = (token.text for token in reversed(self.reader.stack))
        if next((text for text in ahead if text in ("&", f"end {name}")), "") == "&":
            self._table(start, name)
            return []
        self.reader.drop(_GRIDS[name])
        return [start._replace(text="{"), *self._body(start, name), start._replace(text="}")]

    def _note_if_empty(self, end: Token) -> None:
        """A table may be an image, or be set in some way that is not read."""
        name, items = self.frames[-1]
        captions = [item[1] for item in items if isinstance(item, tuple)]
        if name in ("table", "table*") and captions and len(captions) == len(items):
            notes = self.document.unread if read_label(captions[0]).ours else self.document.ignored
            notes.append(
                Skipped(end.place, "this table holds no grid that can be read", captions[0])
            )

    def _close_frame(self) -> None:
        """Give each table its caption: the one before it if the frame starts with one."""
        _, items = self.frames.pop()
        tables = [table for item in items if isinstance(item, list) for table in item]
        caption: Caption | None = None
        for item in items if items and isinstance(items[0], tuple) else reversed(items):
            if isinstance(item, tuple):
                caption = item
            elif caption:
                for table in item:
                    table.name = table.name or caption[0]
                    table.captions.append(caption[1])
        self.frames[-1][1].extend([tables] if tables else items)
