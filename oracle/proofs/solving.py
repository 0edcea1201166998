"""Put one obligation to z3, and say no more than the answer allows."""

from collections.abc import Iterable, Sequence
from time import perf_counter
from typing import Any, Literal

import z3
from attrs import Factory, field, frozen

from ...spec import Diagram
from .finite import on_two_points
from .symbolic import Formula, SymbolicDiagram

DEFAULT_TIMEOUT = 60.0
_GLANCE = 0.5  # seconds


@frozen(eq=False)
class Obligation:
    """The hypotheses imply the conclusion. With no `unknowns`, the formulas are first-order."""

    name: str
    hypotheses: Sequence[Formula]
    conclusion: Formula
    unknowns: Sequence[SymbolicDiagram] = ()

    def premises(self) -> list[Formula]:
        """The hypotheses, and that each unknown is a diagram."""
        return [*(unknown.is_equivalence() for unknown in self.unknowns), *self.hypotheses]

    def smtlib(self) -> str:
        """Write the negation as an SMT-LIB 2 script, which is unsat if the obligation holds."""
        solver = z3.Solver()
        solver.add(*self.premises(), z3.Not(self.conclusion))
        script = solver.to_smt2().partition("(set-info :status unknown)\n")[2]
        logic = "QF_UF" if self.unknowns else "UFDT" if "declare-datatypes" in script else "UF"
        return f"; {self.name}\n(set-logic {logic})\n{script}"


@frozen
class Verdict:
    """What z3 found. A refutation of a fixed degree comes with a diagram for each unknown."""

    result: Literal["proved", "refuted", "unknown"]
    counterexample: dict[str, Diagram] = Factory(dict)
    reason: str | None = None
    seconds: float = field(default=0.0, eq=False)


def _check(formulas: list[Formula], timeout: float, *, propositional: bool) -> tuple[Any, Any]:
    solver = (
        z3.SolverFor("QF_FD")
        if propositional
        else z3.Solver(ctx=next((formula.ctx for formula in formulas), None))
    )
    solver.set(timeout=min(max(round(timeout * 1000), 1), 2**32 - 2))
    solver.add(*formulas)
    answer = solver.check()
    if answer == z3.unknown and "interrupted" in solver.reason_unknown():
        raise KeyboardInterrupt  # z3 takes the signal for itself
    return answer, solver


def _can_hold(premises: list[Formula], timeout: float, *, propositional: bool) -> Any:
    """Look for a model. With quantifiers, some versions of z3 search for ever for a tiny one."""
    if not propositional:
        answer = _check(premises, min(timeout, _GLANCE), propositional=False)[0]
        if answer == z3.unknown:
            found = _check(on_two_points(premises), timeout, propositional=False)[0]
            answer = found if found == z3.sat else answer
        if answer != z3.unknown:
            return answer
    return _check(premises, timeout, propositional=propositional)[0]


def discharge(obligation: Obligation, timeout: float, *, propositional: bool) -> Verdict:
    """Prove or refute. An implication whose hypotheses cannot be shown to hold is not proved."""
    if not 0 < timeout < float("inf"):
        raise ValueError(f"the timeout must be a positive number of seconds, not {timeout}")
    start, formulas = perf_counter(), [*obligation.premises(), z3.Not(obligation.conclusion)]
    if not propositional:  # with quantifiers, z3's time depends wildly on what it has seen before
        context = z3.Context()
        formulas = [formula.translate(context) for formula in formulas]
    premises = formulas[:-1]
    answer, solver = _check(formulas, timeout, propositional=propositional)
    if answer == z3.sat:
        found = {unknown.name: unknown.value(solver.model()) for unknown in obligation.unknowns}
        return Verdict("refuted", found, obligation.name, perf_counter() - start)
    reason = None
    if answer == z3.unknown:
        reason = f"{obligation.name}: z3 gave no answer ({solver.reason_unknown()})"
    elif (possible := _can_hold(premises, timeout, propositional=propositional)) != z3.sat:
        doubt = (
            "contradict each other" if possible == z3.unsat else "were not shown to be satisfiable"
        )
        reason = f"{obligation.name}: the hypotheses {doubt}"
    return Verdict("unknown" if reason else "proved", {}, reason, perf_counter() - start)


def prove(
    conclusion: Formula,
    *unknowns: SymbolicDiagram,
    given: Iterable[Formula] = (),
    timeout: float = DEFAULT_TIMEOUT,
) -> Verdict:
    """Decide whether the conclusion holds for all values of the unknowns that meet `given`.

    >>> a = SymbolicDiagram.unknown("a", 3)
    >>> prove(a * a.star() * a == a, a).result
    'proved'
    """
    hypotheses = list(given)
    if not all(z3.is_bool(formula) for formula in (conclusion, *hypotheses)):
        raise TypeError("the conclusion and the hypotheses must be z3 formulas, such as a * a == a")
    declared = {entry.get_id() for unknown in unknowns for row in unknown.same for entry in row}
    if strays := _variables([conclusion, *hypotheses], declared):
        raise ValueError(
            f"the variable {strays[0]} belongs to none of the unknowns that were passed"
        )
    return discharge(
        Obligation("the conjecture", hypotheses, conclusion, unknowns), timeout, propositional=True
    )


def _variables(formulas: list[Formula], seen: set[int]) -> list[Formula]:
    """Find the variables not yet seen. Without its axioms, an unknown would be no diagram."""
    found = []
    while formulas:
        formula = formulas.pop()
        if formula.get_id() not in seen:
            seen.add(formula.get_id())
            formulas += formula.children()
            if z3.is_const(formula) and formula.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                found.append(formula)
    return found
