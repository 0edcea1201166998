"""Follow the conditionals that the source decides, and read every branch of the others.

A token from an undecided branch carries that branch among its `branches`.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator
from itertools import count

from attrs import Factory, define, evolve

from ...model import limits
from ...model.places import Branches
from ..tex.tokens import Discard, Reader, Token, texts
from .definitions import Macro, Meanings, switch

UNDECIDED = "\\if?"
BRANCH_ENDS = ("\\else", "\\or", "\\fi")

_DECIDED = {"\\iftrue": True, "\\iffalse": False}
_NOT_CONDITIONALS = ("\\iff",)
_FIXED = {"\\relax": "\\relax", "\\empty": "", "\\@empty": "", "\\bgroup": "{"}
_TWO_TOKENS = ("\\if", "\\ifcat")
_NUMERIC = ("\\ifnum", "\\ifdim", "\\ifodd", "\\ifcase")
_RELATIONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
# Tests whose branches are arguments, with the number of arguments before the branches.
WITH_ARGUMENTS = {
    f"\\{name}": arguments
    for arguments, names in (
        (1, "ifthenelse iftoggle nottoggle ifbool notbool ifboolexpr ifdef ifundef ifcsdef"),
        (1, "ifcsundef ifdefempty ifblank notblank ifstrempty @ifundefined @ifpackageloaded"),
        (1, "@ifclassloaded IfPackageLoadedTF IfValueTF IfValueT IfValueF IfNoValueTF IfNoValueT"),
        (1, "IfNoValueF IfBooleanTF IfBooleanT IfBooleanF"),
        (2, "ifstrequal ifdefstring ifdefequal ifnumequal ifnumgreater ifnumless IfStrEq"),
        (3, "ifnumcomp"),
        (0, "@ifnextchar @ifstar"),
    )
    for name in names.split()
}

Expand = Callable[[list[Token]], list[Token]]


@define
class _Open:
    """An open conditional. If it is undecided, it has a number, and notes each branch's macros."""

    number: int | None = None
    side: int = 0
    before: dict[str, Macro | None] = Factory(dict)
    after: list[dict[str, Macro | None]] = Factory(list)


class Conditionals:
    """The conditionals that are open."""

    def __init__(self, meanings: Meanings, expand: Expand, discard: Discard) -> None:
        self.meanings, self.expand, self.discard = meanings, expand, discard
        self.reach = 2**24  # how far a \fi is looked for; each that is missing halves it
        self.open: list[_Open] = []
        self.branches: Branches = frozenset()
        self._numbers = count()

    def starts_one(self, text: str) -> bool:
        """Decide whether a command needs a \\fi."""
        if text in self.meanings.macros:
            return self.meanings.macros[text].text in (*_DECIDED, UNDECIDED)
        return text.startswith("\\if") and text not in (*_NOT_CONDITIONALS, *WITH_ARGUMENTS)

    def start(self, token: Token, reader: Reader, *, negated: bool = False) -> None:
        """Read the test, and go to the first branch that may be taken."""
        case = self._case(token.text, reader)
        if case != int(negated) and (
            len(self.open) > limits.NESTING or not self._has_its_fi(reader)
        ):
            self.reach = max(self.reach // 2, 1000)
            return  # it is damage, or a package's command that only looks like a conditional
        if case is None:
            self.open.append(_Open(next(self._numbers)))
            self.meanings.watchers.append(self.open[-1].before)
            self._note_branches()
            return
        for _ in range(1 - case if negated else case):
            end = self._skip_branch(reader)
            if end == "\\fi":
                return
            if end == "\\else":
                break
        self.open.append(_Open())

    def end_branch(self, token: Token, reader: Reader) -> None:
        """Carry out \\else, \\or or \\fi."""
        if not self.open:
            return
        current = self.open[-1]
        if current.number is None:
            end = token.text
            while end != "\\fi":
                end = self._skip_branch(reader)
            self.open.pop()
            return
        current.after.append(self.meanings.undo(current.before))
        current.side += 1
        if token.text == "\\fi":
            self.open.pop()
            self.meanings.watchers.pop()
            self._merge(current)
        self._note_branches()

    def abandon(self, count: int) -> None:
        """Close all but so many, with no more ado."""
        while len(self.open) > count:
            if self.open.pop().number is not None:
                self.meanings.watchers.pop()
        self._note_branches()

    def _note_branches(self) -> None:
        self.branches = frozenset((c.number, c.side) for c in self.open if c.number is not None)

    def _branch_ends(self, reader: Reader) -> Iterator[int]:
        """Yield the places in the reader's stack at which the branches of this conditional end."""
        depth, last = 0, ""
        for place in range(len(reader.stack) - 1, max(len(reader.stack) - self.reach, 0) - 1, -1):
            text = reader.stack[place].text
            if text in BRANCH_ENDS and depth == 0:
                yield place
            elif text == "\\fi":
                depth -= 1
            elif text[0] == "\\" and last not in ("\\newif", "\\let") and self.starts_one(text):
                depth += 1
            last = text

    def _has_its_fi(self, reader: Reader) -> bool:
        return any(reader.stack[place].text == "\\fi" for place in self._branch_ends(reader))

    def _skip_branch(self, reader: Reader) -> str:
        if (place := next(self._branch_ends(reader), None)) is None:
            return "\\fi"
        end = reader.stack[place].text
        self.discard(reader.stack[place:])
        del reader.stack[place:]
        return end

    def _case(self, test: str, reader: Reader) -> int | None:
        """Give the number of branches to skip, or None if the source does not decide it."""
        if test in _NUMERIC:
            return self._numeric(test, reader)
        macros, holds = self.meanings.macros, _DECIDED.get(test)
        if test == "\\ifdefined":
            holds = texts(reader.single()) in macros or None  # a package may define it
        elif test == "\\ifcsname":
            holds = (
                "\\" + texts(self.expand(reader.until("\\endcsname", is_long=False) or []))
                in macros
                or None
            )
        elif test == "\\ifx":
            holds = self._are_alike(texts(reader.single()), texts(reader.single()))
        elif test in _TWO_TOKENS:
            reader.single()
            reader.single()
        return None if holds is None else int(not holds)

    def _are_alike(self, *names: str) -> bool | None:
        """A command that the source does not define may be a package's, with any meaning."""
        macros = self.meanings.macros
        known = [
            macros[name].meaning if name in macros else (_FIXED.get(name, name), 0)
            for name in names
            if name in macros or name in _FIXED or name[:1] != "\\"
        ]
        against_nothing = any(name.lstrip("\\@") == "undefined" for name in names)
        if len(known) == 2 or (known and against_nothing):
            return known[:1] == known[1:]
        return True if names[0] == names[1] else None

    def _numeric(self, test: str, reader: Reader) -> int | None:
        left = self._number(reader)
        if test in ("\\ifodd", "\\ifcase"):
            return None if left is None else 1 - left % 2 if test == "\\ifodd" else min(left, 999)
        relation = _RELATIONS.get(reader.peek())
        right = self._number(reader) if relation and reader.single() else None
        if relation is None or left is None or right is None:
            return None
        return int(not relation(left, right))

    def _number(self, reader: Reader) -> int | None:
        """Take a number, or a register with its argument; and the space that ends it."""
        reader.skip_spaces()
        taken = [reader.stack.pop()] if reader.stack else []
        if texts(taken) in ("\\value", "-"):
            taken += reader.argument()
        elif (
            texts(taken).isdigit() and reader.stack and reader.stack[-1].text in ("pt", "cm", "em")
        ):
            taken.append(reader.stack.pop())
        if reader.stack and reader.stack[-1].text == " ":
            reader.stack.pop()
        self.discard(taken)
        value = texts(self.expand(taken)).strip()
        return int(value) if re.fullmatch("[0-9]{1,9}", value) else None

    def _merge(self, closed: _Open) -> None:
        """Give each macro that a branch changed a meaning that holds every branch's."""
        branches = [*closed.after, {}] if len(closed.after) == 1 else closed.after
        for name, old in closed.before.items():
            versions = [branch.get(name, old) for branch in branches]
            if merged := self._merged(versions, closed.number or 0):
                self.meanings.assign(name, merged, is_global=True)

    @staticmethod
    def _merged(versions: list[Macro | None], number: int) -> Macro | None:
        defined = [(side, macro) for side, macro in enumerate(versions) if macro]
        if len({macro and macro.meaning for macro in versions}) == 1 or not defined:
            return versions[0]
        side, first = defined[0]
        if all(macro.text.startswith("\\if") and len(macro.body) == 1 for _, macro in defined):
            return switch(UNDECIDED)
        if len(defined) == 1:
            # Its other meaning is not in the source. A symbol would be the same; a number may not.
            doubt = frozenset({(number, side)})
            body = [t._replace(branches=doubt) if t.text.isdigit() else t for t in first.body]
            return evolve(first, body=body)
        marks = [UNDECIDED, *["\\or"] * (len(defined) - 1)]
        body = [
            t
            for mark, (_, m) in zip(marks, defined, strict=True)
            for t in (Token(mark, "", 0), *m.body)
        ]
        return evolve(first, body=[*body, Token("\\fi", "", 0)])

    def rewritten(self, token: Token, reader: Reader) -> list[Token]:
        """Read a test whose branches are arguments, and give what stands for it."""
        name = token.text[1:]
        if name in ("@ifnextchar", "@ifstar"):
            wanted = texts(reader.single()) if name == "@ifnextchar" else "*"
            yes, no = reader.argument(), reader.argument()
            is_next = (
                reader.skip("*") if name == "@ifstar" else self._are_alike(wanted, reader.peek())
            )
            return yes if is_next else no
        tests = [reader.argument() for _ in range(WITH_ARGUMENTS[token.text])]
        wanted = suffix[0] if (suffix := re.search("(?<=[a-z])(?:TF|T|F)$", name)) else "TF"
        yes, no = (reader.argument() if letter in wanted else [] for letter in "TF")
        holds = self._verdict(name.removesuffix(wanted), tests)
        self.discard(token for test in tests for token in test)
        if holds is not None:
            self.discard(no if holds else yes)
            return yes if holds else no
        start, middle, end = (token._replace(text=text) for text in (UNDECIDED, "\\else", "\\fi"))
        return [start, *yes, middle, *no, end]

    def _verdict(self, name: str, tests: list[list[Token]]) -> bool | None:
        first, macros = texts(tests[0]).strip(), self.meanings.macros
        if name == "ifthenelse" and (boolean := re.fullmatch(r"\\boolean\{(\w+)\}", first)):
            name, first = "ifbool", boolean[1]
        if name == "ifthenelse" and first.startswith("\\equal"):
            sides = Reader(tests[0][1:])
            name, tests = "ifstrequal", [self.expand(sides.argument()) for _ in range(2)]
        holds = None
        if name.endswith(("toggle", "bool")) and f"\\if{first}" in macros:
            holds = _DECIDED.get(macros[f"\\if{first}"].text)
        elif name in ("ifdef", "ifundef", "ifcsdef", "ifcsundef", "@ifundefined"):
            holds = ("undef" not in name) if "\\" + first.lstrip("\\") in macros else None
        elif name in ("ifblank", "notblank", "ifstrempty", "IfNoValue", "IfValue", "IfBoolean"):
            holds = bool(first) == (name in ("IfValue", "IfBoolean"))
        elif name == "ifstrequal" and "\\" not in texts(tests[0] + tests[1]):
            holds = texts(tests[0]) == texts(tests[1])
        return holds if holds is None else holds != name.startswith("not")
