"""Run the statements, and report on each."""

from collections.abc import Iterator

from attrs import frozen

from ..progress import Progress, silent
from .statements import Statement, statements


@frozen
class Result:
    """What became of one statement.

    The status is passed; corrected, if the printed form is false and the mended one passed;
    failed; untested, with a reason; or vacuous, if one of its tests met no case.
    """

    statement: Statement
    status: str
    cases: int
    counterexample: str | None = None
    refutations: tuple[str | None, ...] = ()  # one for each erratum

    def as_json(self) -> dict[str, object]:
        """Give this statement's entry in `verify --json`."""
        errata = zip(self.statement.errata, self.refutations, strict=False)
        return {
            "number": self.statement.number,
            "title": self.statement.title,
            "status": self.status,
            "cases": self.cases,
            "counterexample": self.counterexample,
            "reason": self.statement.untested,
            "errata": [{"correction": e.correction, "counterexample": case} for e, case in errata],
        }

    def lines(self) -> Iterator[str]:
        """Yield one line, and one more for each thing that went wrong."""
        statement = self.statement
        tail = statement.untested or f"{self.cases:>6} cases"
        yield f"{statement.number or '':>2}  {statement.title:<52} {self.status:<9}  {tail}"
        if self.counterexample:
            yield f"      counterexample: {self.counterexample}"
        for erratum, case in zip(statement.errata, self.refutations, strict=False):
            yield f"      erratum: {erratum.correction}"
            yield f"      smallest counterexample as printed: {case or 'none was found'}"


def run_statement(statement: Statement, seed: int, examples: int) -> Result:
    """Run every trial of one statement."""
    if statement.untested:
        return Result(statement, "untested", 0)
    cases, vacuous = 0, not statement.trials
    for trial in statement.trials:
        outcome = trial.run(seed, examples)
        cases, vacuous = cases + outcome.cases, vacuous or not outcome.cases
        if outcome.counterexample is not None:
            return Result(statement, "failed", cases, outcome.counterexample)
    refutations = tuple(e.printed.run(seed, examples).counterexample for e in statement.errata)
    corrected = any(erratum.in_statement for erratum in statement.errata)
    status = "failed" if None in refutations else "corrected" if corrected else "passed"
    return Result(statement, "vacuous" if vacuous else status, cases, None, refutations)


def run_statements(
    seed: int, examples: int, numbers: tuple[int, ...] = (), progress: Progress = silent
) -> list[Result]:
    """Run the chosen statements, or all."""
    chosen = statements()
    known = [statement.number for statement in chosen if statement.number]
    if strangers := set(numbers).difference(known):
        raise ValueError(f"there is no statement {min(strangers)}: they run from 1 to {known[-1]}")
    chosen = [statement for statement in chosen if not numbers or statement.number in numbers]
    results = []
    for done, statement in enumerate(chosen):
        progress(statement.title, done, len(chosen))
        results.append(run_statement(statement, seed, examples))
    return results


def exit_status(results: list[Result]) -> int:
    """Give 1 if a statement failed, or else 2 if one is undecided or nothing was tested."""
    statuses = {result.status for result in results}
    return (
        1 if "failed" in statuses else 2 if "vacuous" in statuses or statuses <= {"untested"} else 0
    )
