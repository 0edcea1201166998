"""Look at what a strategy draws."""

from hypothesis import Phase, given, seed, settings


def sample(strategy, count):
    """Draw with a fixed seed, and with every health check on."""
    drawn = []

    @seed(1)
    @settings(max_examples=count, suppress_health_check=[], phases=[Phase.generate])
    @given(strategy)
    def collect(value):
        drawn.append(value)

    collect()
    return drawn
