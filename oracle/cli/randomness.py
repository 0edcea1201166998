"""The option of the commands that draw random cases."""

from random import SystemRandom

import click

seed_option = click.option(
    "--seed",
    type=int,
    default=lambda: SystemRandom().randrange(10**6),
    help="Repeat a run. The default is a new seed, which is printed.",
)
