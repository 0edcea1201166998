"""Find the tables, transcripts and running text of a LaTeX document."""

from __future__ import annotations

import re

from attrs import evolve

from ...language.phrases import read_label
from ...model.documents import Cell, Directive, Document, Place, Skipped, Table, UnreadableError
from ..transcripts import Transcripts, has_prompts
from . import environments as known
from .columns import read_columns
from .definitions import Macro
from .frames import Caption, Frame
from .grids import drop_spacing, grid
from .passages import GAP, MATRIX, passage
from .text import printed, render
from .tokens import Reader, Token, marker, require_shallow, texts

_HEADINGS = ("\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph")
_CAPTIONS = ("\\caption", "\\captionof", "\\subcaption", "\\captionabove", "\\captionbelow")
_PARAGRAPH_TOKENS = 300
_NEAR = 12  # tokens on each side of an &
_FREE_DIGIT = re.compile(r"(?<![_^0-9])(?<![_^]\{)[0-9]")
_ENDS_IN_A_FACTOR = re.compile(r"[)|] ?=[^=A-Za-z.,:]{0,40}[0-9+·×-]$")  # before a binomial
_UNKNOWN_GRID = "this grid is of an unknown kind; if another file defines it, give --macros FILE"


def find_tables(tokens: list[Token], macros: dict[str, Macro], file: str) -> Document:
    """Give the tables among tokens whose macros have been expanded."""
    return _Finder(Reader(tokens), macros, file).read()


class _Finder:
    def __init__(self, reader: Reader, macros: dict[str, Macro], file: str) -> None:
        self.reader, self.macros = reader, macros
        self.document = Document(file, comment="% diagram-monoids: {}")
        self.transcripts = Transcripts(self.document)
        self.ignoring: Directive | None = None  # the comment on the open paragraph
        self.frames = [Frame("")]
        self.environments: list[Token] = []
        self.headings: dict[int, str] = {}
        self.paragraph: list[Token] = []
        self.previous: list[Token] = []
        self.pending: list[Directive] = []
        self.heads: dict[str, list[Token]] = {}  # supertabular gives its head and tail beforehand
        self.reported: set[tuple[object, bool]] = set()
        self.last_end: Place | None = None
        self.numbered = self.depth = 0

    def read(self) -> Document:
        while self.reader.stack:
            token = self.reader.stack.pop()
            if token.is_marker:
                self._marker(token, *token.text.split(" ", 1))
            elif token.text == "&":
                self._stray(token)
            elif token.text[0] != "\\" or not self._command(token):
                self.paragraph.append(token)
        self._end_paragraph()
        while len(self.frames) > 1:
            self._close_frame()
        self.document.unread += [d.unused() for d in (*self.pending, self.ignoring) if d]
        return self.document

    def _marker(self, token: Token, kind: str, name: str) -> None:
        if kind == "directive":
            self._directive(Directive(name, token.place))
        elif kind in ("note", "unread"):
            self._report(Skipped(token.place, name, ""), unread=kind == "unread")
        elif kind == "verbatim":
            self._verbatim(token, name)
        elif kind == "begin" and name in known.GRIDS:
            in_formula = [token._replace(text=MATRIX)] * known.is_mathematical(name)
            self.paragraph += in_formula
            self._table(token, name)
            self.paragraph += in_formula
        elif kind == "begin":
            self.environments.append(token)
            self.paragraph.append(token._replace(text=GAP))
            if name.rstrip("*") in known.FORMULAS_WITH_COLUMNS:
                self.reader.drop(1)
            if name == "document":
                self.paragraph = []
            elif known.is_frame(name):
                self._open_frame(name)
        elif kind == "end":
            del self.environments[-1:]
            self.paragraph.append(token._replace(text=GAP))
            if known.is_frame(name) and len(self.frames) > 1:
                self._end_float(token)

    def _verbatim(self, token: Token, text: str) -> None:
        numbered = enumerate(text.split("\n"), token.line)
        lines = [Cell(line, Place(token.file, number)) for number, line in numbered]
        if has_prompts(text) and any(directive.ignores for directive in self.pending):
            self._report(Skipped(token.place, "", ""), unread=True)
            self.transcripts.forget()
        elif not self.transcripts.read(lines, token.conditions) and re.search("[0-9]", text):
            self._report(Skipped(token.place, "verbatim text is not read", ""), unread=False)

    def _command(self, token: Token) -> bool:
        """Deal with a command that shapes the document, if this is one."""
        text, reader = token.text, self.reader
        if text in _CAPTIONS:
            self._caption(token)
        elif text in known.BOXES_WITH_CAPTIONS:
            self._box(token)
        elif text in _HEADINGS:
            self._heading(_HEADINGS.index(text))
        elif text in known.SUPERTABULAR:
            self.heads[known.SUPERTABULAR[text]] = reader.argument()
        elif text == "\\ctable":
            self._ctable(token)
        elif known.is_not_read(text):
            reason = f"what {text} prints or brings in is not read"
            self.reported.add((self._region(), True))
            self._report(Skipped(token.place, reason, text), unread=text not in known.LISTINGS)
        elif text == "\\par":
            self._end_paragraph()
        elif text in ("\\footnote", "\\footnotetext"):
            reader.optional()
            self._add_prose(reader.argument(), aside=True)
        elif text == "\\\\":
            drop_spacing(reader)
            self.paragraph.append(token)
        else:
            return False
        return True

    def _report(self, item: Skipped, *, unread: bool) -> None:
        directives = self.pending + [d for frame in self.frames for d in frame.directives]
        if unread and any(directive.ignores for directive in directives):
            self.document.ignored.append(Skipped(item.place, Directive.IGNORED, item.text))
            self.pending = []
        else:
            (self.document.unread if unread else self.document.ignored).append(item)

    def _directive(self, directive: Directive) -> None:
        """A comment is for the next table, unless it shares a line with the end of the last."""
        if directive.ignores_paragraph:
            self.ignoring = directive
        elif directive.place == self.last_end and self.document.tables:
            self.document.tables[-1].directives.append(directive)
        else:
            self.pending.append(directive)

    def _region(self) -> object:
        """The open environment, or else the paragraph. Each is reported once."""
        inner = self.environments[-1] if self.environments else None
        return inner if inner and inner.text != "begin document" else len(self.document.prose)

    def _stray(self, token: Token) -> None:
        """An & outside the known grids is part of a formula, or else of a grid that is not read."""
        near = texts([*self.paragraph[-_NEAR:], token, *self.reader.stack[: -_NEAR - 1 : -1]])
        self.paragraph += [token._replace(text=" "), token._replace(text=GAP)]
        if any(known.is_formula(t.text.removeprefix("begin ")) for t in self.environments):
            return
        has_number = bool(_FREE_DIGIT.search(near))
        if not {(self._region(), has_number), (self._region(), True)} & self.reported:
            self.reported.add((self._region(), has_number))
            self._report(Skipped(token.place, _UNKNOWN_GRID, ""), unread=has_number)

    @staticmethod
    def _words(tokens: list[Token]) -> str:
        # Cut off from its start, the text may have unpaired braces, which must not be an error.
        return render([token._replace(file="") for token in tokens])

    def _end_paragraph(self) -> None:
        if self._add_prose(self.paragraph):
            self.previous, self.ignoring = self.paragraph, None
        self.paragraph = []

    def _add_prose(self, tokens: list[Token], *, aside: bool = False) -> bool:
        """Keep running text, and say whether there is any."""
        found = evolve(passage(tokens), aside=aside, ignored=bool(self.ignoring))
        self.document.prose += [found] * bool(found.text)
        return bool(found.text)

    def _heading(self, level: int) -> None:
        self._end_paragraph()
        self.reader.skip("*")
        self.reader.optional()
        self.headings = {depth: text for depth, text in self.headings.items() if depth < level}
        title = self.reader.argument()
        self.headings[level] = render(title)
        self._add_prose(title)
        self.previous = []

    def _caption(self, token: Token) -> None:
        starred = self.reader.skip("*")
        frames = (
            [self.reader.word()] if token.text == "\\captionof" else [f.name for f in self.frames]
        )
        self.reader.optional()
        minor = (
            starred
            or token.text == "\\subcaption"
            or any(re.match("sub|.*figure", x) for x in frames)
        )
        self._add_caption(self.reader.argument(), token, minor=minor)

    def _add_caption(self, tokens: list[Token], token: Token, *, minor: bool) -> None:
        self.numbered += not minor
        caption = Caption("" if minor else f"Table {self.numbered}", printed(tokens, token.place))
        self.frames[-1].items.append(caption)
        self._add_prose(tokens, aside=True)

    def _box(self, token: Token) -> None:
        """Turn \\subfloat[caption]{...} and \\subcaptionbox{caption}{...} into frames."""
        reader, caption = self.reader, list[Token]()
        reader.skip("*")
        while (optional := reader.optional()) is not None:
            caption = optional
        if "captionbox" in token.text:
            caption = reader.argument()
            while reader.optional() is not None:
                pass
        name = "minipage" if token.text == "\\captionbox" else "subfloat"
        start, end = (marker(edge, name, token) for edge in ("begin", "end"))
        titled = [token._replace(text="\\caption"), *_wrapped("{}", caption, token)] * bool(caption)
        reader.push([start, *titled, *reader.argument(), end])

    def _ctable(self, token: Token) -> None:
        """Turn \\ctable[options]{columns}{notes}{rows} into the environment with those parts."""
        reader = self.reader
        options = _wrapped("[]", reader.optional() or [], token)
        columns = _wrapped("{}", reader.argument(), token)
        reader.drop(1)
        start, end = (marker(edge, "tblr", token) for edge in ("begin", "end"))
        reader.push([start, *options, *columns, *reader.argument(), end])

    def _table(self, start: Token, name: str) -> None:
        before = self._words(self.paragraph[-_PARAGRAPH_TOKENS:])
        before = before or self._words(self.previous[-_PARAGRAPH_TOKENS:])
        self._end_paragraph()
        self.frames.append(Frame(name, directives=self.pending))
        self.pending, heads, self.heads = [], self.heads, {}
        specification, caption = known.read_arguments(name, self.reader)
        if caption := caption or heads.get("caption"):
            self._add_caption(caption, start, minor=False)
        head, tail = heads.get("first", heads.get("head")), heads.get("last", heads.get("tail"))
        body = [*(head or []), *self._body(start, name), *(tail or [])]
        table = Table("", start.place, grid(body, read_columns(specification, self.macros)))
        sentence = re.split(r"(?<=[a-z)0-9]\.) (?=[A-Z])", before)[-1]
        if not (known.is_mathematical(name) and _ENDS_IN_A_FACTOR.search(before)):
            table.surroundings = [text for text in dict.fromkeys([sentence, before]) if text]
        table.surroundings += reversed(self.headings.values())
        table.paragraphs_before = len(self.document.prose)
        self.document.tables.append(table)
        self.frames[-1].items.append([table])
        self._close_frame()
        self.previous = []

    def _body(self, start: Token, name: str) -> list[Token]:
        """Take the grid's tokens, without captions or any grids inside it."""
        self.depth += 1
        require_shallow(self.depth, start)
        body: list[Token] = []
        while self.reader.stack:
            token = self.reader.stack.pop()
            kind, _, inner = token.text.partition(" ")
            if token.text == f"end {name}":
                self.last_end, self.depth = token.place, self.depth - 1
                return known.without_code(body)
            if token.text in _CAPTIONS and self.frames[-1].items:
                self.reader.drop(1)  # a long table repeats its caption on each page
            elif token.text in _CAPTIONS:
                self._caption(token)
            elif not token.is_marker:
                if known.is_not_read(token.text):
                    self._command(token)
                body.append(token)
            elif kind == "begin" and inner in known.GRIDS:
                body += self._inner(token, inner, start)
            elif kind == "directive":
                self.frames[-1].directives.append(Directive(inner, token.place))
            elif kind in ("note", "unread", "verbatim"):
                self._marker(token, kind, inner)
            elif known.is_formula(inner):  # its & and \\ are its own
                body.append(token._replace(text="{" if kind == "begin" else "}"))
        raise UnreadableError(start.place, f"this {name} has no \\end{{{name}}}")

    def _inner(self, start: Token, name: str, outer: Token) -> list[Token]:
        """A grid of one column only breaks lines in a cell; any other is a table of its own."""
        left_branches = {number for number, _ in outer.conditions - start.conditions}
        if any(number in left_branches for number, _ in start.conditions):
            known.read_arguments(name, self.reader)  # another branch's way to begin the outer grid
            return []
        ahead = (token.text for token in reversed(self.reader.stack))
        if next((text for text in ahead if text in ("&", f"end {name}")), "") == "&":
            self._table(start, name)
            return []
        known.read_arguments(name, self.reader)
        return _wrapped("{}", self._body(start, name), start)

    def _open_frame(self, name: str) -> None:
        self.reader.optional()
        self.reader.drop(known.FRAME_ARGUMENTS.get(name, 0))
        self.frames.append(Frame(name, directives=self.pending))
        self.pending = []

    def _end_float(self, end: Token) -> None:
        frame = self.frames[-1]
        if tables := frame.tables:
            tables[-1].directives += self.pending
            self.pending, self.last_end = [], end.place
        elif known.is_table(frame.name) and (captions := frame.captions):  # it may be an image
            note = Skipped(end.place, "this table holds no grid that can be read", captions[0])
            self._report(note, unread=read_label(captions[0]).ours)
        elif not known.is_table(frame.name):
            self.pending = frame.directives + self.pending
        self._close_frame()

    def _close_frame(self) -> None:
        self.frames.pop().close_into(self.frames[-1])


def _wrapped(brackets: str, tokens: list[Token], like: Token) -> list[Token]:
    return [like._replace(text=brackets[0]), *tokens, like._replace(text=brackets[1])]
