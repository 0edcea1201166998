"""diagram-monoids prove"""

from pathlib import Path

import click

from .output import json_option, progress_bar, show, show_json


@click.command("prove")
@click.option("--claim", "names", multiple=True, help="Prove only this claim, such as theorem-5.")
@click.option("--degree", type=int, help="Take each claim to this degree.")
@click.option(
    "--timeout", type=float, default=60.0, show_default=True, help="Seconds for each query."
)
@click.option(
    "--export",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Write each obligation as SMT-LIB 2.",
)
@json_option
def command(
    names: tuple[str, ...], degree: int | None, timeout: float, export: Path | None, as_json: bool
) -> None:
    """Prove the characterisations with z3, and refute broken forms of them as controls.

    \b
    Example:
      diagram-monoids prove --claim theorem-5 --degree 4
    """
    from ..proofs.runner import exit_status, prove_claims, refute_controls, refute_general_controls

    with progress_bar() as progress:
        claims = list(
            prove_claims(names, degree=degree, timeout=timeout, export=export, progress=progress)
        )
        controls = list(refute_controls(timeout))
        general = list(refute_general_controls(timeout))
    if as_json:
        parts = {"claims": claims, "controls": controls, "controls_for_any_set": general}
        show_json({key: [proof.as_json() for proof in proofs] for key, proofs in parts.items()})
    else:
        for title, proofs in (
            ("Claims", claims),
            ("Broken theorems, which must be refuted", controls + general),
        ):
            show([title])
            for proof in proofs:
                verdict = proof.verdict
                found = [f"{name} = {d.to_blocks()}" for name, d in verdict.counterexample.items()]
                note = verdict.reason if verdict.result == "unknown" else ", ".join(found)
                line = (
                    f"  {proof.name:<30} {proof.scope:<10} "
                    f"{verdict.result:<8} {verdict.seconds:6.2f} s"
                )
                show([f"{line}  {note or ''}".rstrip()])
    raise SystemExit(exit_status(claims, controls + general))
