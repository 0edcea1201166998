"""Decimal text for integers of any length.

Python refuses more than 4,300 digits unless a process-wide limit is lifted, and that limit
belongs to the host program. FLINT has none.
"""

_SHORT = 600  # below the least limit that Python can be set to


def to_digits(value: int) -> str:
    """Write an integer in decimal."""
    if value.bit_length() < 3 * _SHORT:
        return str(value)
    from flint import fmpz

    return str(fmpz(value))


def from_digits(text: str) -> int:
    """Read ASCII digits, after an optional minus sign."""
    if len(text) < _SHORT:
        return int(text)
    from flint import fmpz

    return int(fmpz(text))
