"""The result of checking claims, for people and for programs."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from attrs import Factory, frozen

from ...support.digits import to_digits
from ...support.junit import Case
from ...support.text import excerpt, plural
from ..model.accounts import Claim
from ..model.documents import Place, Skipped
from ..tables.finder import Interpretation
from ..verdicts.compare import Finding

Item = TypeVar("Item")

_MOST_CELLS_SHOWN = 12
_MOST_PASSED_SHOWN = 5


@frozen
class ClaimsReport:
    """What `check` found. Programs should use `status`, `as_json` and `lines`."""

    right: list[Claim]
    wrong: list[Finding]
    imprecise: list[Finding]
    unchecked: list[Skipped]
    tables: list[Interpretation]
    ignored: list[Skipped]
    remarks: list[Skipped] = Factory(list)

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
            "remarks": list(map(_skipped, self.remarks)),
            "tables": [
                _place(table.table.place)
                | {
                    "name": table.table.name,
                    "claims": len(table.claims),
                    "read_as": table.summary(),
                    "ledger": table.ledger.tally(),
                }
                for table in self.tables
            ],
        }

    def lines(self, *, verbose: bool = False) -> Iterator[str]:
        """Yield the report as text. Unless `verbose`, all other tables share a line."""
        for table in self.tables:
            if table.related or verbose:
                yield from _table_lines(table)
        if verbose:
            yield from map(_passed, self.ignored)
        else:
            yield from self._passed_over()
        yield from (f"{item.place}  note: {item.reason}" for item in self.remarks)
        for findings in _grouped(
            self.wrong, lambda f: (f.claim.grid, f.claim.read_as(), f.cause) if f.shared else id(f)
        ):
            yield ""
            yield from _described(findings[0], wrong=True)
            yield from map(_likewise, findings[1:])
        for finding in self.imprecise:
            yield ""
            yield from _described(finding, wrong=False)
        if self.unchecked and self.tables:
            yield ""
        for items in _grouped(self.unchecked, lambda item: (item.place.file, item.reason)):
            yield f"{items[0].place}  unchecked{_cells(items)}: {items[0].reason}"
        if self.tables or self.unchecked:
            yield ""
        yield self.summary()

    def _passed_over(self) -> Iterator[str]:
        others = [table for table in self.tables if not table.related]
        for tables in _grouped(others, lambda table: table.verdict):
            first = tables[0]
            if len(tables) == 1:
                yield from _table_lines(first)
            else:
                more = plural(len(tables) - 1, "more grid")
                yield f"{first.table.place} and {more}: {first.verdict}; --verbose lists them"
        for items in _grouped(self.ignored, lambda item: item.reason.partition(": ")[0]):
            if len(items) <= _MOST_PASSED_SHOWN and all(item.text for item in items):
                yield from map(_passed, items)
            else:
                more = f" and {len(items) - 1} more" if items[1:] else ""
                reason = items[0].reason.partition(": ")[0] + "; --verbose lists them" * bool(more)
                yield f"{items[0].place}{more}  passed over: {reason}"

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
            line = f",line={place.line}" if place.line and not place.spot else ""
            yield f"::error file={file}{line}::{_escaped(case.message)}"


def _grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> Iterable[list[Item]]:
    groups: dict[Hashable, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups.values()


def _passed(item: Skipped) -> str:
    shown = f" [{excerpt(item.text, 70)}]" if item.text else ""
    return f"{item.place}  passed over{shown}: {item.reason}"


def _table_lines(table: Interpretation) -> Iterator[str]:
    title = f"{table.table.place}  {table.table.name}".rstrip()
    found = f"{plural(len(table.claims), 'value')} of " if table.claims else ""
    yield f"{title}: {found}{table.summary()}"
    for reason, cells in Counter(item.reason for item in table.ignored if table.related).items():
        yield f"  {plural(cells, 'number')} passed over: {reason}"


def _cells(items: list[Skipped]) -> str:
    """Show the cells that share a reason, with the line of each that is not on the first's."""
    shown = [
        excerpt(item.text or "", 40)
        + (
            f" at {item.place.spot or f'line {item.place.line}'}"
            if str(item.place) != str(items[0].place)
            else ""
        )
        for item in items[:_MOST_CELLS_SHOWN]
    ]
    more = [f"and {len(items) - len(shown)} more"] * (len(items) > len(shown))
    return f" [{', '.join(part.strip() for part in shown + more if part)}]" if any(shown) else ""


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


def _likewise(finding: Finding) -> str:
    claim, actual = finding.claim, to_digits(finding.actual)
    return f"  also     {claim.place}  {finding.label} is {actual}, not {claim.number.text}"


def _place(place: Place) -> dict[str, object]:
    rare = {"cell": place.cell, "page": place.page}
    return {"file": place.file, "line": place.line} | {key: x for key, x in rare.items() if x}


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
