"""What the commands that use Hypothesis share."""

from collections.abc import Iterator
from contextlib import contextmanager
from random import SystemRandom
from tempfile import TemporaryDirectory

import click

seed_option = click.option(
    "--seed",
    type=int,
    default=lambda: SystemRandom().randrange(10**6),
    help="Repeat a run. The default is a new seed, which is printed.",
)


@contextmanager
def tidy_hypothesis() -> Iterator[None]:
    """Keep Hypothesis's caches out of the user's folder."""
    from hypothesis.configuration import set_hypothesis_home_dir

    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        yield
