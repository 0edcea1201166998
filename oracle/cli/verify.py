"""diagram-monoids verify"""

from collections import Counter

import click

from ..support.workers import default_jobs
from .output import jobs_option, json_option, progress_bar, show, show_json
from .randomness import seed_option


@click.command("verify")
@click.argument("chosen", metavar="[NUMBER]...", type=int, nargs=-1)
@click.option("--statement", "named", type=int, multiple=True, help="The same as a NUMBER.")
@seed_option
@click.option("--examples", type=click.IntRange(1), default=100, help="Random cases for each test.")
@jobs_option
@json_option
def command(
    chosen: tuple[int, ...],
    named: tuple[int, ...],
    seed: int,
    examples: int,
    jobs: int | None,
    as_json: bool,
) -> None:
    """Test the paper's statements, or those with the given printed numbers.

    \b
    Example:
      diagram-monoids verify 5 33 --seed 1
    """
    with progress_bar() as progress:
        from ..verification.verify import exit_status, run_statements

        results = run_statements(seed, examples, chosen + named, progress, jobs or default_jobs())
    if as_json:
        show_json(
            {
                "seed": seed,
                "statements": [result.as_json() for result in results if result.statement.number],
                "unnumbered": [
                    result.as_json() for result in results if not result.statement.number
                ],
            }
        )
    else:
        tally = Counter(result.status for result in results)
        summary = ", ".join(f"{count} {status}" for status, count in tally.most_common())
        show([*(line for result in results for line in result.lines()), f"{summary} (seed {seed})"])
    raise SystemExit(exit_status(results))
