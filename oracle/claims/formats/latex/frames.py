"""Floats and boxes, which decide the caption and the comments that belong to each table."""

from attrs import Factory, define

from ...model.documents import Cell, Directive, Table


@define
class Caption:
    """A caption, with the name that it gives its tables, if it is numbered."""

    name: str
    cell: Cell


@define
class Frame:
    """A float or box, with its captions and its groups of tables in order."""

    name: str
    items: list[Caption | list[Table]] = Factory(list)
    directives: list[Directive] = Factory(list)

    @property
    def tables(self) -> list[Table]:
        """Every table inside it."""
        return [table for item in self.items if isinstance(item, list) for table in item]

    @property
    def captions(self) -> list[str]:
        """The text of its own captions."""
        return [item.cell.text for item in self.items if isinstance(item, Caption)]

    def close_into(self, outer: "Frame") -> None:
        """Give each table its caption: the one before it if the frame starts with one."""
        captions_lead = bool(self.items) and isinstance(self.items[0], Caption)
        caption: Caption | None = None
        for item in self.items if captions_lead else reversed(self.items):
            if isinstance(item, Caption):
                caption = item
            elif caption:
                for table in item:
                    table.name = table.name or caption.name
                    table.captions.append(caption.cell.text)
                    table.branches |= caption.cell.branches
        tables = self.tables
        for table in tables:
            table.directives += self.directives
        outer.items.extend([tables] if tables else self.items)
