"""What a sweep covered and found."""

from __future__ import annotations

from collections import Counter

from attrs import Factory, define

_MOST_EXAMPLES = 10


@define
class SweepReport:
    """What a sweep covered and found. `tallies` counts the idempotents by rank and m(α, α)."""

    family: str
    n: int
    due: int = 0
    elements: int = 0
    disagreements: int = 0
    tallies: Counter[tuple[int, int]] = Factory(Counter)
    examples: list[str] = Factory(list)
    covered: list[tuple[int, int]] = Factory(list)
    counts_compared: bool = False
    stopped: str | None = None
    whole: bool = False  # whether it covered all of K_n

    @property
    def idempotents(self) -> int:
        """The number of elements that equal their squares."""
        return self.tallies.total()

    @property
    def status(self) -> int:
        """1 if anything disagrees; otherwise 2 if the sweep was cut short; otherwise 0."""
        return 1 if self.disagreements else 2 if self.stopped or self.elements != self.due else 0

    def as_json(self) -> dict[str, object]:
        """Give the document that `sweep --json` prints."""
        return {
            "family": self.family,
            "n": self.n,
            "elements": str(self.elements),
            "idempotents": str(self.idempotents),
            "disagreements": self.disagreements,
            "due": str(self.due),
            "covered": [[str(start), str(stop)] for start, stop in self.covered],
            "counts_compared": self.counts_compared,
            "stopped": self.stopped,
            "examples": self.examples,
            "tallies": [
                {"rank": r, "floating": m, "count": str(k)}
                for (r, m), k in sorted(self.tallies.items())
            ],
        }

    def _disagree(self, example: str) -> None:
        self.disagreements += 1
        self.examples = [*self.examples, example][:_MOST_EXAMPLES]

    def _add(self, part: SweepReport) -> None:
        self.elements += part.elements
        self.disagreements += part.disagreements
        self.tallies += part.tallies
        self.examples = (self.examples + part.examples)[:_MOST_EXAMPLES]
        spans, self.covered = sorted(self.covered + part.covered), []
        for start, stop in spans:
            joins = self.covered and self.covered[-1][1] == start
            self.covered.append((self.covered.pop()[0] if joins else start, stop))


class SweepInterrupted(KeyboardInterrupt):
    """Ctrl-C during a sweep. `report` says what was covered."""

    def __init__(self, report: SweepReport) -> None:
        super().__init__()
        self.report = report
