"""Follow the variables of a transcript, and say what each statement asks. Nothing is evaluated."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from attrs import frozen

from ....counting.quantities import SIZE
from ...model import limits
from .dialects import GAP, Dialect

_NAME = re.compile(r"[A-Za-z_]\w*")
_NUMBER = re.compile(r"[0-9]{1,9}(?:/2|\.[05])?")
_ASSIGNMENT = re.compile(r"([A-Za-z_]\w*) ?:?=(?!=)(.*)", re.DOTALL)
_COMPARISON = re.compile(r"([^=<>!]*\)) ?==? ?([0-9]+)")
_OVER_A_RANGE = (
    r"List\( ?\[ ?(?P<low>\d{1,3}) ?\.\. ?(?P<high>\d{1,3}) ?\] ?, ?(?P<x>\w+) ?->(?P<body>.*)\)",
    r"\[(?P<body>.*) for (?P<x>\w+) in "
    r"(?:range\((?:(?P<low>\d{1,3}), ?)?(?P<stop>\d{1,3})\)|[\[(](?P<start>\d{1,3}) ?\.\. ?"
    r"(?P<high>\d{1,3})[\])]) ?\]",
)
_BINDS = re.compile(r"\b(?:for|as|del|def|class|import|global|local|Unbind|Set[A-Z]\w*)\b")
_MODULE = re.compile(r"(?:da|sage\.combinat\.\w+)\.")
_COUNTING = re.compile(r"\b(?:Size|Length|Number|Nr[A-Z]\w*|cardinality|dimension|len)\(")
_MOST_CALLS = 6  # within one another


@frozen
class Named:
    """A monoid, by its family and the system's own index."""

    family: str
    index: Fraction


@frozen
class Things:
    """The things in a monoid that a quantity counts."""

    monoid: Named
    quantity: str


@frozen
class Count:
    """Their number."""

    monoid: Named
    quantity: str


Meaning = Fraction | Named | Things | Count | None


@frozen
class Asked:
    """What a statement asks for. In a comparison, the count is `expected` to be this."""

    counts: tuple[Count, ...] = ()
    expected: str | None = None
    concerns_us: bool = True


class Variables:
    """What the names of one session stand for. One that is bound to anything unknown is None."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.bound: dict[str, Meaning] = {}

    def forget(self) -> None:
        """Forget them all."""
        self.bound = {}

    def follow(self, code: str) -> list[Asked]:
        """Take in one input, and list its statements that print."""
        code = " ".join(code.split())
        names = set(_NAME.findall(code))
        if names.intersection(self.dialect.loaders) or code.endswith("import *"):
            self.forget()
            return []
        is_compound = {"do", "then", "function", "repeat"} & names or ":" in code.replace(":=", "")
        if is_compound or len(code) > limits.STATEMENT_CHARACTERS:
            self._forget_what_may_be_bound(code)
            return [self._unknown(code)]
        found = ((self._statement(text), prints) for text, prints in self._statements(code))
        return [asked for asked, prints in found if prints]

    def _statements(self, code: str) -> Iterator[tuple[str, bool]]:
        """Yield each statement, and whether it prints."""
        for text, ending in re.findall(r"([^;]+)(;*)", code):
            is_silent = ending == ";;" if self.dialect is GAP else _is_silent_in_python(text)
            if text.strip():
                yield text.strip(), not is_silent

    def _statement(self, text: str) -> Asked:
        assignment = _ASSIGNMENT.fullmatch(text)
        if assignment and (":=" in text) != (self.dialect is GAP):
            assignment = None
        meaning = self._meaning(assignment[2] if assignment else text, self.bound)
        asked = Asked((meaning,)) if isinstance(meaning, Count) else self._several(text)
        self._forget_what_may_be_bound(text)
        if assignment:
            self.bound[assignment[1]] = meaning
        self.bound["last" if self.dialect is GAP else "_"] = (
            None if assignment and self.dialect is not GAP else meaning
        )
        return asked

    def _several(self, text: str) -> Asked:
        """Read a comparison with a number, or a count for each index in a range."""
        comparison = _COMPARISON.fullmatch(text)
        if comparison and isinstance(count := self._meaning(comparison[1], self.bound), Count):
            return Asked((count,), comparison[2])
        for match in filter(None, (re.fullmatch(form, text) for form in _OVER_A_RANGE)):
            parts = match.groupdict()
            stop = int(parts["high"]) + 1 if parts["high"] else int(parts["stop"])
            indices = range(int(parts["low"] or parts.get("start") or 0), stop)
            scopes = (self.bound | {parts["x"]: Fraction(index)} for index in indices)
            meanings = [self._meaning(parts["body"], scope) for scope in scopes]
            if meanings and all(isinstance(meaning, Count) for meaning in meanings):
                return Asked(tuple(m for m in meanings if isinstance(m, Count)))
        return self._unknown(text)

    def _unknown(self, code: str) -> Asked:
        names = set(_NAME.findall(code))
        known = any(isinstance(self.bound.get(name), Named) for name in names)
        known |= bool(names.intersection(self.dialect.constructors))
        return Asked(concerns_us=known and bool(_COUNTING.search(code)))

    def _forget_what_may_be_bound(self, code: str) -> None:
        """Forget each name before an assignment sign, and all of them near a word that binds."""
        if self.dialect is GAP:
            names = re.findall(r"(?<![\w.])(\w+) ?:=", code)
            names += re.findall(r"\b(?:for |Unbind\( ?|Set[A-Z]\w*\( ?)(\w+)", code)
        else:
            outside = _without_arguments(code)
            targets = re.sub("[=!<>]=", "", outside).rpartition("=")[0]
            names = _NAME.findall(outside if _BINDS.search(outside) else targets)
            if re.match(r"(?:from|import) ", code):
                return self._imported(code)
        self.bound |= dict.fromkeys(names)
        return None

    def _imported(self, code: str) -> None:
        """An import from Sage leaves a constructor's meaning alone, unless it renames."""
        kept = self.dialect.constructors if re.match(r"\w+ sage\b", code) else {}
        renamed = re.findall(r" as (\w+)", code)
        names = _NAME.findall(code.partition("import ")[2])
        self.bound |= dict.fromkeys(name for name in names if name not in kept or name in renamed)

    def _meaning(self, text: str, bound: Mapping[str, Meaning], depth: int = 0) -> Meaning:
        text = text.strip()
        if _NUMBER.fullmatch(text):
            return Fraction(text)
        if _NAME.fullmatch(text):
            return bound.get(text)
        head, arguments = _call(text)
        if not head or depth > _MOST_CALLS or head in bound:
            return None
        if family := self.dialect.constructors.get(_MODULE.sub("", head)):
            numbers = [self._meaning(x, bound, depth + 1) for x in arguments[: 1 + ("{" in family)]]
            is_plain = self.dialect is not GAP or len(arguments) == len(numbers)
            return _constructed(family, numbers) if is_plain else None
        owner, _, function = head.rpartition(".")
        operands = [owner] * bool(owner) + arguments
        if len(operands) != 1:
            return None
        return self._applied(function, self._meaning(operands[0], bound, depth + 1))

    def _applied(self, function: str, operand: Meaning) -> Meaning:
        dialect = self.dialect
        if function == "print" or not isinstance(operand, Named | Things):
            return operand if function == "print" else None
        things = Things(operand, SIZE.name) if isinstance(operand, Named) else operand
        if function in dialect.sizes:
            return Count(things.monoid, things.quantity)
        if things.quantity == SIZE.name and function in dialect.sets:
            return Things(things.monoid, dialect.sets[function])
        if isinstance(operand, Named) and function in dialect.counts:
            return Count(operand, dialect.counts[function])
        return None


def _constructed(family: str, numbers: list[Meaning]) -> Named | None:
    if len(numbers) != 1 + ("{" in family) or not isinstance(index := numbers[-1], Fraction):
        return None
    return Named(family.format(numbers[0]), index) if isinstance(numbers[0], Fraction) else None


def _call(text: str) -> tuple[str, list[str]]:
    """Give what is called, and its arguments; or "" if the text does not end in a call."""
    depth, end, arguments = 0, len(text) - 1, list[str]()
    for place in reversed(range(len(text)) if text.endswith(")") else ()):
        depth += (text[place] in ")]}") - (text[place] in "([{")
        if depth == 0 or (depth == 1 and text[place] == ","):
            arguments, end = [text[place + 1 : end], *arguments], place
        if depth == 0:
            return text[:place].strip(), [x for x in arguments if x.strip()]
    return "", []


def _without_arguments(code: str) -> str:
    """Leave out what stands in the brackets of a call."""
    kept, depth = [], 0
    for before, character in zip(f" {code}", code, strict=False):
        depth += character == "(" and (depth > 0 or before.isalnum() or before in "_)")
        kept += [character] * (not depth)
        depth -= character == ")" and depth > 0
    return "".join(kept)


def _is_silent_in_python(statement: str) -> bool:
    outside = re.sub("[=!<>]=", "", _without_arguments(statement))
    return "=" in outside or bool(re.match(r"\s*(?:from|import|del|assert) ", outside))
