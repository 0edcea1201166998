"""What the user says of one table, in a comment such as `% diagram-monoids: e(J_n)`."""

from collections.abc import Iterable

from attrs import Factory, define

from ..language.definitions import Definition, read_setting
from ..language.meanings import NUMERIC_VARIABLES
from ..language.phrases import read_label
from ..model.documents import Directive
from ..model.reasons import Note, Obstacle, Why

IGNORE = "ignore"


@define
class Instructions:
    """`labels` has one label for the whole table, or one for each column or row of values."""

    labels: list[str] = Factory(list)
    symbols: list[Definition] = Factory(list)
    across: str | None = None
    faults: list[Note] = Factory(list)

    @property
    def ignores(self) -> bool:
        """Whether the whole table is to be passed over."""
        return set(self.labels) == {IGNORE}

    @property
    def sole_label(self) -> str | None:
        """The label for the whole table, if there is one."""
        return self.labels[0] if len(self.labels) == 1 and not self.ignores else None


def require_quantity(text: str) -> None:
    """Raise an Obstacle unless the text names one quantity, and nothing else."""
    label = read_label(text)
    whole = label.whole
    if len(whole.chains) != 1 or not label.understood or whole.unsure or whole.qualified:
        raise Obstacle(Why.NO_QUANTITY_LABEL(text))


def read_directives(directives: Iterable[Directive]) -> Instructions:
    """Read the comments, whose parts are separated by semicolons."""
    result = Instructions()
    for directive in directives:
        for part in filter(None, map(str.strip, directive.text.split(";"))):
            try:
                _take(result, part)
            except Obstacle as obstacle:
                result.faults.append(Note(directive.place, Why.BAD_COMMENT(obstacle.reason), part))
    return result


def _take(result: Instructions, part: str) -> None:
    name, equals, value = (piece.strip() for piece in part.partition("="))
    if part.lower() == IGNORE:
        result.labels.append(IGNORE)
    elif name.lower() == "across" and value in NUMERIC_VARIABLES:
        result.across = value
    elif (
        equals
        and name.lstrip("\\").removesuffix("_n").rstrip("*").isalpha()
        and value[:1].isalpha()
    ):
        result.symbols.append(read_setting(part))
    else:
        require_quantity(part)
        result.labels.append(part)
