"""Run the package's own claims and controls."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from attrs import evolve, frozen

from ..support.files import write_text
from ..support.progress import Progress, silent
from . import fixed, general
from .solving import DEFAULT_TIMEOUT, Obligation, Verdict, discharge

DEGREE_LIMIT = 16
NAMES = list(dict.fromkeys([*(claim.name for claim in fixed.CLAIMS), *general.CLAIMS]))


@frozen
class Proof:
    """The verdict on one claim in one scope: `degree 4`, or `any set`."""

    name: str
    scope: str
    verdict: Verdict
    obligations: int

    def as_json(self) -> dict[str, object]:
        """Give this entry of `prove --json`."""
        found = {name: diagram.to_blocks() for name, diagram in self.verdict.counterexample.items()}
        return {
            "name": self.name,
            "scope": self.scope,
            "result": self.verdict.result,
            "obligations": self.obligations,
            "seconds": round(self.verdict.seconds, 3),
            "reason": self.verdict.reason,
            "counterexample": found or None,
        }


def _settle(
    name: str, scope: str, due: Iterable[Obligation], timeout: float, export: Path | None
) -> Proof:
    obligations, verdict, seconds = list(due), Verdict("proved"), 0.0
    for obligation in obligations:
        if export:
            stem = re.sub(r"[^A-Za-z0-9]+", "-", f"{name} {scope} {obligation.name}").strip("-")
            write_text(export / f"{stem}.smt2", obligation.smtlib())
        if verdict.result == "proved":
            verdict = discharge(obligation, timeout, propositional=bool(obligation.unknowns))
            seconds += verdict.seconds
    return Proof(name, scope, evolve(verdict, seconds=seconds), len(obligations))


def prove_claims(
    names: Iterable[str] = (),
    *,
    degree: int | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    export: Path | None = None,
    progress: Progress = silent,
) -> Iterator[Proof]:
    """Prove the named claims, or all: in each degree from 1 to `degree`, and for any set.

    The timeout is for each query. With `export`, each obligation is written there as SMT-LIB 2.

    >>> [(proof.scope, proof.verdict.result) for proof in prove_claims(["lemma-4"], degree=1)]
    [('degree 1', 'proved')]
    """
    chosen = list(names) or NAMES
    if strangers := [name for name in chosen if name not in NAMES]:
        raise ValueError(f"unknown claim {strangers[0]!r}: choose from {', '.join(NAMES)}")
    if degree is not None and not 1 <= degree <= DEGREE_LIMIT:
        raise ValueError(f"the degree must be from 1 to the limit of {DEGREE_LIMIT}, not {degree}")
    if export:
        export.mkdir(parents=True, exist_ok=True)
    claims = [claim for claim in fixed.CLAIMS if claim.name in chosen]
    for done, claim in enumerate(claims):
        stuck = None
        for n in range(1, (degree or claim.degree) + 1):
            progress(f"{claim.name}, degree {n}", done, len(claims) + 1)
            if stuck and not export:
                yield Proof(claim.name, f"degree {n}", stuck, 0)
                continue
            proof = _settle(claim.name, f"degree {n}", claim.obligations(n), timeout, export)
            if proof.verdict.result == "unknown":
                stuck = Verdict("unknown", reason=f"not tried, since degree {n} gave no answer")
            yield proof
    yield from _for_any_set(chosen, timeout, export, progress)


def _for_any_set(
    chosen: list[str], timeout: float, export: Path | None, progress: Progress
) -> Iterator[Proof]:
    asked = [name for name in chosen if name in general.CLAIMS]
    due = {*asked, *(earlier for name in asked for earlier in general.CLAIMS[name].rests_on)}
    gaps: list[str] = []
    for done, (name, claim) in enumerate(general.CLAIMS.items()):
        if name in due:
            progress(f"{name}, any set", done, len(general.CLAIMS))
            proof = _settle(name, "any set", claim.obligations(), timeout, export)
            if gap := next((earlier for earlier in claim.rests_on if earlier in gaps), None):
                reason = f"it rests on {gap}, which is not proved"
                proof = evolve(proof, verdict=Verdict("unknown", reason=reason))
            if proof.verdict.result != "proved":
                gaps.append(name)
            yield proof


def refute_general_controls(timeout: float = DEFAULT_TIMEOUT) -> Iterator[Proof]:
    """Find a countermodel to some step of each false claim about any set."""
    for name, obligations in general.CONTROLS.items():
        yield _settle(name, "any set", obligations(), timeout, None)


def refute_controls(timeout: float = DEFAULT_TIMEOUT) -> Iterator[Proof]:
    """Refute each broken theorem in the least degree, and confirm that with the specification."""
    for control in fixed.CONTROLS:
        for n in range(1, 4):
            proof = _settle(control.name, f"degree {n}", [control.obligation(n)], timeout, None)
            if proof.verdict.result != "proved":
                break
        found = proof.verdict.counterexample
        if found and not control.is_refuted_by(found["a"]):
            reason = "the specification does not confirm z3's counterexample"
            proof = evolve(proof, verdict=Verdict("unknown", found, reason))
        yield proof


def exit_status(claims: list[Proof], controls: list[Proof]) -> int:
    """Give 1 if a claim fell or a broken theorem stood; otherwise 2 if anything is unknown."""
    held, broken = ({proof.verdict.result for proof in proofs} for proofs in (claims, controls))
    return 1 if "refuted" in held or "proved" in broken else 2 if "unknown" in held | broken else 0
