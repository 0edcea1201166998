"""Damage for the fuzz tests of the readers."""

from hypothesis import strategies as st


@st.composite
def damaged(draw, content):
    """Cut out, overwrite, repeat or insert a few stretches of some bytes."""
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        end = start + draw(st.sampled_from([0, 1, 2, 8, 40, len(content)]))
        source = draw(st.integers(0, len(content)))
        filling = draw(st.binary(max_size=3) | st.just(content[source : source + 30]))
        content = content[:start] + filling + content[end:]
    return content
