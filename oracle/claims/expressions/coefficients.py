"""Take one coefficient from a function: of a series in it, or of a polynomial in it."""

from collections.abc import Callable
from functools import cache

from flint import fmpq, fmpq_poly

from ..model.reasons import Obstacle, Why
from .arithmetic import Value, rational, tidy
from .series import Series

_PRECISIONS = (6, 12, 20, 28, 36, 60, 100)
_MOST_POINTS = 60

_variable = cache(Series.variable)  # the same object each time, so that a series is remembered


def of_series(function: Callable[[Series], Value], power: int) -> Value:
    """Expand it to more and more terms, until that one is known."""
    for terms in [each for each in _PRECISIONS if each > power][:3]:
        series = function(_variable(terms))
        if not isinstance(series, Series):
            return rational(series) if power == 0 else 0
        if series.end > power:
            return tidy(fmpq(series.coefficient(power)))
    raise Obstacle(Why.NO_MORE_TERMS())


def of_polynomial(function: Callable[[int], Value], power: int) -> Value:
    """Interpolate, by Newton's method, until two more points change nothing."""
    polynomial, basis, unchanged = fmpq_poly(), fmpq_poly([1]), 0
    for point in range(2, _MOST_POINTS):
        step = (rational(function(point)) - polynomial(point)) / basis(point)
        polynomial, basis = polynomial + basis * step, basis * fmpq_poly([-point, 1])
        unchanged = 0 if step else unchanged + 1
        if unchanged == 2:
            return tidy(polynomial[power]) if power >= 0 else 0
    raise Obstacle(Why.BEYOND_LIMIT("for the degree of a polynomial", _MOST_POINTS))
