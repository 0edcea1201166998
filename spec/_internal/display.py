"""Pictures in notebooks. The painter is found as a plug-in, so spec depends on no drawing code."""


def picture(value: object) -> str | None:
    """Give SVG from the installed painter, or None to let the notebook show text."""
    from importlib.metadata import entry_points

    for painter in entry_points(group="diagram_monoids.display", name="svg"):
        svg: str | None = painter.load()(value)
        return svg
    return None
