"""The result of checking claims, for people and for programs."""

from collections.abc import Iterator
from itertools import groupby

from attrs import frozen

from ..digits import to_digits
from ..junit import Case
from ..text import excerpt, plural
from .compare import Finding
from .grid import Place, Skipped
from .interpret import Claim, Interpretation


@frozen
class ClaimsReport:
    """What `check` found. Programs should use `status`, `as_json` and `lines`."""

    right: list[Claim]
    wrong: list[Finding]
    imprecise: list[Finding]
    unchecked: list[Skipped]
    tables: list[Interpretation]
    ignored: list[Skipped]

    @property
    def checked(self) -> int:
        """The number of claims found right or wrong."""
        return len(self.right) + len(self.wrong)

    @property
    def status(self) -> int:
        """1 if a claim is wrong; otherwise 2 if one is undecided or there is none; otherwise 0."""
        if self.wrong:
            return 1
        return 2 if self.unchecked or self.imprecise or not self.checked else 0

    def as_json(self) -> dict[str, object]:
        """Give the document that `check --json` prints."""
        ignored = [item for table in self.tables for item in table.ignored] + self.ignored
        undecided = [_finding(f) | {"reason": _imprecision(f)} for f in self.imprecise]
        return {
            "version": 1,
            "status": self.status,
            "checked": self.checked,
            "wrong": [_finding(finding) | {"cause": finding.cause} for finding in self.wrong],
            "unchecked": [*map(_skipped, self.unchecked), *undecided],
            "imprecise": undecided,
            "ignored": list(map(_skipped, ignored)),
            "tables": [
                _place(table.table.place)
                | {
                    "name": table.table.name,
                    "claims": len(table.claims),
                    "read_as": table.summary(),
                }
                for table in self.tables
            ],
        }

    def lines(self) -> Iterator[str]:
        """Yield the report as text."""
        for table in self.tables:
            title = f"{table.table.place}  {table.table.name}".rstrip()
            found = f"{plural(len(table.claims), 'value')} of " if table.claims else ""
            yield f"{title}: {found}{table.summary()}"
            for reason in dict.fromkeys(item.reason for item in table.ignored if table.related):
                cells = sum(item.reason == reason for item in table.ignored)
                yield f"  {plural(cells, 'number')} passed over: {reason}"
        yield from (f"{item.place}  passed over: {item.reason}" for item in self.ignored)
        for findings, wrong in ((self.wrong, True), (self.imprecise, False)):
            for finding in findings:
                yield ""
                yield from _described(finding, wrong=wrong)
        if self.unchecked and self.tables:
            yield ""
        for (place, reason), items in groupby(self.unchecked, lambda s: (s.place, s.reason)):
            cells_shown = ", ".join(excerpt(item.text, 40) for item in items if item.text)
            yield f"{place}  unchecked{f' [{cells_shown}]' if cells_shown else ''}: {reason}"
        if self.tables or self.unchecked:
            yield ""
        yield self.summary()

    def summary(self) -> str:
        """Give the last line of the report."""
        parts = [f"{plural(self.checked, 'value')} checked", f"{len(self.wrong)} wrong"]
        for name, items in (("imprecise", self.imprecise), ("unchecked", self.unchecked)):
            parts += [f"{len(items)} {name}"] if items else []
        return ", ".join(parts) + ("" if self.checked else ": no claim could be checked")

    def problems(self) -> Iterator[tuple[Place, Case]]:
        """Yield each wrong or undecided claim as a test that did not pass."""
        for findings, wrong in ((self.wrong, True), (self.imprecise, False)):
            for finding in findings:
                place, text = finding.claim.place, "\n".join(_described(finding, wrong=wrong))
                name = f"{place} {finding.label}"
                yield place, Case(place.file, name, "failure" if wrong else "error", text)
        for item in self.unchecked:
            name = f"{item.place} {excerpt(item.text or 'unchecked', 40)}"
            yield item.place, Case(item.place.file, name, "error", f"unchecked: {item.reason}")
        if not (self.checked or self.unchecked or self.imprecise):
            place = Place(self.tables[0].table.place.file if self.tables else "claims")
            yield place, Case(place.file, "claims", "error", "no claim was found")

    def cases(self) -> list[Case]:
        """Give one test for each claim."""
        passed = [Case(c.place.file, f"{c.place} {c.sums[0][0].label()}") for c in self.right]
        return passed + [case for _, case in self.problems()]

    def annotations(self) -> Iterator[str]:
        """Yield GitHub workflow commands that mark each problem at its file and line."""
        for place, case in self.problems():
            file = _escaped(place.file).replace(":", "%3A").replace(",", "%2C")
            line = f",line={place.line}" if place.line and not place.cell else ""
            yield f"::error file={file}{line}::{_escaped(case.message)}"


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _imprecision(finding: Finding) -> str:
    return (
        f"imprecise: {excerpt(finding.claim.number.text)} has been rounded, so it is neither right "
        f"nor wrong; the exact value is {to_digits(finding.actual)}"
    )


def _described(finding: Finding, *, wrong: bool) -> Iterator[str]:
    claim = finding.claim
    yield "  ".join(filter(None, [str(claim.place), claim.table, finding.label]))
    yield f"  claimed  {claim.number.text}"
    yield f"  actual   {to_digits(finding.actual)}"
    if not wrong:
        yield "  imprecise: rounded, so neither right nor wrong; store it in full, as text"
    elif finding.cause:
        yield f"  likely   {finding.cause}"


def _place(place: Place) -> dict[str, object]:
    return {"file": place.file, "line": place.line} | ({"cell": place.cell} if place.cell else {})


def _skipped(item: Skipped) -> dict[str, object]:
    return _place(item.place) | {"reason": item.reason, "text": item.text}


def _finding(finding: Finding) -> dict[str, object]:
    return {
        **_place(finding.claim.place),
        **finding.terms[0].as_json(),
        "claimed": finding.claim.number.text,
        "actual": to_digits(finding.actual),
        "label": finding.label,
        "table": finding.claim.table,
    }
