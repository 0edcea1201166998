"""diagram-monoids identify"""

import re
from collections.abc import Iterator

import click

from ..claims.identification import Match, identify, status_of
from ..claims.language.numbers import is_grouped, read_number
from ..claims.report.wording import as_value_error
from ..claims.text import read_text
from ..support.text import excerpt, plural
from .output import json_option, show, show_json


@click.command("identify", context_settings={"ignore_unknown_options": True})
@click.argument("terms", metavar="TERM...", nargs=-1, required=True)
@json_option
def command(terms: tuple[str, ...], as_json: bool) -> None:
    """Say which quantity some consecutive terms are, and at which n they start.

    Terms are parted by spaces or commas; - reads them from standard input. The exit status is 0
    for an exact match, 1 if a term strays from the best match, and 2 otherwise.

    \b
    Example:
      diagram-monoids identify 10 40 296 1963
    """
    text = read_text("-") if terms == ("-",) else " ".join(terms)
    matches = identify([_term(word) for word in _words(text)])
    if as_json:
        show_json({"matches": [match.as_json() for match in matches]})
    else:
        show(line for match in matches for line in _described(match))
    if not matches:
        show(["No quantity that is quick to compute has these terms."], error=as_json)
    elif status_of(matches) == 2:
        show(["Error: not every term was computed; `check --quantity` goes further"], error=True)
    raise SystemExit(status_of(matches))


def _words(text: str) -> Iterator[str]:
    """Where spaces part the terms, a comma within one may group its digits."""
    words = [word.strip(",;") for word in re.sub(r"[\[\]{}()]|\.\.\.|…", " ", text).split()]
    is_spaced = not any("," in word and not is_grouped(word) for word in words) and words[1:]
    for word in words:
        yield from filter(None, [word.removesuffix(".")] if is_spaced else re.split("[,;]", word))


def _term(word: str) -> int:
    with as_value_error():
        number = read_number(word)
    if number.value < 0 or number.unit > 1:
        raise ValueError(f"a term is an exact count, which {excerpt(word, 40)} is not")
    return number.value


def _described(match: Match) -> Iterator[str]:
    letter = "r" if match.known.over_ranks else "n"
    yield f"{match.known.label} from {letter} = {match.offset}"
    for index in match.differs:
        claimed, actual = match.values(index)
        yield f"  but for {letter} = {index} it is {actual}, not {claimed}"
    if match.unchecked:
        terms = plural(len(match.unchecked), "term")
        yield f"  {terms} not computed, from n = {match.unchecked[0]}"
