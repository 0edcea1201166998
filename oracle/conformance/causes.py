"""What a failure is shown to come from: a wrong answer beneath it, or its least form."""

from collections.abc import Iterable, Sequence

from attrs import evolve

from ...spec import Diagram, Family, Morphism
from .cases.plan import Case
from .operations import expected_result
from .probing import Failure, Prober
from .programs import on_fresh_objects
from .protocol import Request
from .shrinking import shrink
from .values import diagrams_in

_MOST_TRACED = 40  # failures with one symptom


def fault_beneath(failure: Failure, prober: Prober) -> str | None:
    """Name the simpler operation that gives the same wrong answer, if one does."""
    request = failure.case.request
    if failure.kind == "hang":
        return None
    if request["op"] == "evaluate":
        step = failure.objection.step
        plain = on_fresh_objects(request["steps"], -1 if step is None else step)
        found = _failure_of(plain, failure.case, prober) if plain else None
        return found.request["op"] if found and found.symptom == failure.symptom else None
    if request["op"] in ("is_idempotent", "is_twisted_idempotent") and failure.kind == "result":
        square = _failure_of(
            {"op": "multiply", "factors": [request["a"]] * 2}, failure.case, prober
        )
        if square and failure.actual is _is_same(square.actual, square.request["factors"][0]):
            return "multiply"
    return None


def _is_same(blocks: object, other: list[list[int]]) -> bool:
    try:
        return Diagram.from_blocks(blocks) == Diagram.from_blocks(other)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return False


def _failure_of(request: Request, like: Case, prober: Prober) -> Failure | None:
    if request["op"] not in prober.greeting.ops | {like.request["op"]}:
        return None
    outcome = prober.probe(Case(like.name, like.reason, request, like.scrambled))
    return outcome if isinstance(outcome, Failure) else None


def one_of_each_symptom(failures: Iterable[Failure], prober: Prober) -> list[Failure]:
    """Choose the first of each symptom, but prefer one that has no fault beneath it."""
    alike: dict[str, list[Failure]] = {}
    for failure in failures:
        alike.setdefault(failure.symptom, []).append(failure)
    return [
        next((each for each in same[:_MOST_TRACED] if not fault_beneath(each, prober)), same[0])
        for same in alike.values()
    ]


def asked_again(failure: Failure, prober: Prober) -> Failure:
    """Note if the request now gets another answer: then the fault lies in what it remembers."""
    if failure.is_breach:  # the adapter has been started again, and asked again
        return failure
    again = prober.probe(failure.case)
    if isinstance(again, Failure) and again.symptom == failure.symptom:
        return failure
    problem = f"{failure.problem}; asked again later, it answered otherwise"
    return evolve(failure, objection=failure.objection._replace(problem=problem), recurs=False)


def least_form(failure: Failure, prober: Prober, family: Family | None, seconds: float) -> Failure:
    """Shrink a failure, keeping its symptom: within one family, or else all that are listed."""
    least, greeting = failure, prober.greeting
    if failure.kind == "hang":  # each try would cost a whole timeout
        return failure
    beneath = fault_beneath(failure, prober)

    def may_be_sent(diagram: Morphism) -> bool:
        if not isinstance(diagram, Diagram) and not greeting.unequal_rows:
            return False
        return (evolve(greeting, families=(family,)) if family else greeting).takes(diagram)

    def still_fails(request: Request) -> bool:
        nonlocal least
        if not all(map(may_be_sent, diagrams_in(request))):
            return False
        if not _is_sound(request, failure.case, prober):
            return False
        found = _failure_of(request, failure.case, prober)
        if found and found.symptom == failure.symptom and fault_beneath(found, prober) == beneath:
            least = found
        return least is found

    shrink(failure.case.request, still_fails, seconds)
    return least


def _is_sound(request: Request, like: Case, prober: Prober) -> bool:
    """A smaller request may have rows that do not fit, or a result that cannot be held."""
    greeting = prober.greeting
    try:
        questions = prober.questions(Case(like.name, like.reason, request))
        results = [expected_result(question.request, greeting) for question in questions]
    except ValueError:
        return False
    return request["op"] == "star" or all(map(greeting.takes, diagrams_in(results)))


def are_among(failures: Iterable[Failure], others: Sequence[Failure]) -> bool:
    """Decide whether each failure is one of the others: the same request, as wrongly answered."""
    known = [(other.request, other.actual) for other in others]
    return all((failure.request, failure.actual) in known for failure in failures)
