"""Judge claims against the exact counts."""

from collections import defaultdict

from attrs import Factory, define, evolve, frozen

from ...counting.batch import Outcomes, attempt_all
from ...support.digits import to_digits
from ...support.progress import Progress
from ..language.numbers import SPREADSHEET_DIGITS, Number
from ..model.accounts import Claim, Sum
from ..model.documents import Conditions, Skipped


@frozen
class Finding:
    """A claim that is not plainly right, with the sum that it misses and that sum's value."""

    claim: Claim
    terms: Sum
    actual: int
    cause: str | None = None
    shared: bool = False  # whether the cause is that of its whole column

    @property
    def label(self) -> str:
        """Name the quantity in the paper's notation."""
        first, last = self.terms[0].label(), self.terms[-1].label()
        return first if len(self.terms) == 1 else f"the total from {first} to {last}"


@define
class Verdicts:
    """Claims, sorted by what became of them."""

    right: list[Claim] = Factory(list)
    wrong: list[Finding] = Factory(list)
    imprecise: list[Finding] = Factory(list)
    unchecked: list[Skipped] = Factory(list)


def compare(claims: list[Claim], max_degree: int | None, progress: Progress) -> Verdicts:
    """Compute everything that the claims need in one batch, and judge each."""
    verdicts = Verdicts()
    queries = (query for claim in claims for terms in claim.sums for query in terms)
    outcomes = attempt_all(queries, max_degree=max_degree, progress=progress)
    counts = {query: value for query, value in outcomes.items() if isinstance(value, int)}
    for claim in claims:
        if reason := _obstacle(claim, outcomes):
            verdicts.unchecked.append(Skipped(claim.place, reason, claim.number.text))
            continue
        findings = [Finding(claim, terms, sum(counts[q] for q in terms)) for terms in claim.sums]
        if wrong := [f for f in findings if not _near(claim.number, f.actual)]:
            verdicts.wrong.append(wrong[0])
        elif claim.number.unit > 1 or any(f.actual != claim.number.value for f in findings):
            verdicts.imprecise.append(findings[0])
        else:
            verdicts.right.append(claim)
    return _without_the_unprinted(verdicts)


def _without_the_unprinted(verdicts: Verdicts) -> Verdicts:
    """A wrong value in one branch of an undecided conditional accuses nobody, unless the other
    branch has it too."""
    printed_if: dict[object, set[Conditions]] = defaultdict(set)
    for finding in verdicts.wrong:
        printed_if[finding.terms, finding.claim.number].add(finding.claim.conditions)
    wrong = []
    for finding in verdicts.wrong:
        claim = finding.claim
        if not claim.conditions or _cover_every_way(printed_if[finding.terms, claim.number]):
            wrong.append(finding)
        else:
            reason = (
                f"{finding.label} is {to_digits(finding.actual)}, but whether this is printed "
                "depends on a conditional that the source does not decide"
            )
            verdicts.unchecked.append(Skipped(claim.place, reason, claim.number.text))
    return evolve(verdicts, wrong=wrong)


def _cover_every_way(branches: set[Conditions]) -> bool:
    alone = {condition for branch in branches if len(branch) == 1 for condition in branch}
    return any((number, 1) in alone for number, side in alone if side == 0)


def _obstacle(claim: Claim, outcomes: Outcomes) -> str | None:
    for query in (query for terms in claim.sums for query in terms):
        if not isinstance(outcomes[query], int):
            return str(outcomes[query])
        if (
            query.quantity.disputed_at_zero
            and query.n == claim.number.value == 0 != outcomes[query]
        ):
            return "for n = 0 this is a matter of convention: the paper's definition gives 1"
    return None


def _near(number: Number, actual: int) -> bool:
    """Decide whether the claim is the true value, or could be it after rounding."""
    error = abs(number.value - actual)
    if error == 0 or number.unit > 1:
        return error < number.unit
    # A spreadsheet that exports a long number in full writes zeros after the digits it kept.
    lost = len(number.text) - SPREADSHEET_DIGITS
    return lost > 0 and number.text.endswith("0" * lost) and error < 10**lost
