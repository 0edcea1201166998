import csv
import io
import json

import openpyxl
import pytest
import reference
from diagram_monoids.oracle import check_claims
from hypothesis import given, settings
from hypothesis import strategies as st

SYMBOLS = dict(zip(reference.FAMILIES, ["P", "B", "PB", "T", "I", "I*"], strict=False))


@st.composite
def tables(draw):
    """Give a caption, a grid, and the (n, rank) that each value cell stands for."""
    family, order = draw(st.sampled_from(list(SYMBOLS))), draw(st.integers(0, 4))
    degrees = sorted(draw(st.sets(st.integers(0, 11), min_size=1, max_size=5)))
    shape = draw(st.sampled_from(["records", "sequence", "triangle"]))
    e, monoid = "e" if order == 1 else "e^ξ", f"{SYMBOLS[family]}_n"
    caption = "" if order == 1 else f"M = {order}"
    if shape == "records":
        cells = [(n, draw(st.none() | st.integers(0, 12))) for n in degrees]
        grid = [["family", "n", "rank", "order", "value"]]
        grid += [[family, n, "" if r is None else r, order, (n, r)] for n, r in cells]
    elif shape == "sequence":
        grid = [["n", f"{e}({monoid})"], *([n, (n, None)] for n in degrees)]
    else:
        ranks, blank = range(degrees[-1] + 1), draw(st.sampled_from(["", "-", "…"]))
        grid = [["n/r", *ranks, "total"]]
        grid += [[n, *((n, r) if r <= n else blank for r in ranks), (n, None)] for n in degrees]
        caption = f"{e}(D_r({monoid})) {caption}"
    if shape != "records" and draw(st.booleans()):
        grid = [list(column) for column in zip(*grid, strict=True)]
        grid[0][0] = grid[0][0][::-1]
    forms = ["csv", "tsv", "md", "tex", "xlsx"] + ["json", "jsonl"] * (shape == "records")
    return family, order, caption, grid, draw(st.sampled_from(forms))


def saved(form, caption, rows):
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in [[caption], *rows]:
            book.active.append(row)
        book.save(stream := io.BytesIO())
        return stream.getvalue()
    records = [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if form == "tsv" else ",").writerows([[caption], *rows])
    piped = [f"| {' | '.join(row)} |" for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]]]
    body = " \\\\\n".join(map(" & ".join, rows))
    return {
        "json": json.dumps(records),
        "jsonl": "\n".join(map(json.dumps, records)),
        "md": "\n".join([f"## {caption}", "", *piped]),
        "tex": (
            rf"\begin{{table}}\caption{{{caption}}}\begin{{tabular}}{{r}}"
            rf"{body}\end{{tabular}}\end{{table}}"
        ),
    }.get(form, text.getvalue()).encode()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("generated")


@pytest.mark.slow
@settings(max_examples=250)
@given(tables(), st.data())
def test_a_table_reads_back_and_a_corrupt_cell_is_the_one_reported(folder, table, data):
    family, order, caption, grid, form = table
    cells = [cell for row in grid for cell in row if isinstance(cell, tuple)]
    victim = data.draw(st.none() | st.sampled_from(cells))

    def text(cell):
        if not isinstance(cell, tuple):
            return str(cell)
        return str(reference.count_idempotents(family, *cell, order) + (cell == victim))

    path = folder / f"table.{form}"
    path.write_bytes(saved(form, caption, [list(map(text, row)) for row in grid]))
    report = check_claims(path).as_json()
    assert (report["checked"], report["unchecked"]) == (len(cells), [])
    found = [
        (entry["family"], entry["order"], (entry["n"], entry["rank"])) for entry in report["wrong"]
    ]
    assert found == ([(family, order, victim)] if victim else [])


PIECES = r"""
    n , ; | & \\ { } [ ] $ # " : 1 40 -3 1.5 e(B_n) e(D_r(P_n)) n\r total value family B rank M=2
    --- ² \begin{tabular}{r} \end{tabular} \begin{table} \end{table} \caption \def \a \let
    \multicolumn \multirow \newcommand \csname \iffalse \fi \expandafter \input \section %S A227545
    %O quantity shape r=1 x
""".split()
SOUP = st.lists(st.sampled_from([*PIECES, "\n", "\n", "\n", " ", ",", ","]), max_size=40).map(
    "".join
)


@pytest.mark.slow
@settings(max_examples=1500)
@given(st.binary() | SOUP.map(str.encode), st.sampled_from(["csv", "tex", "md", "json", "xlsx"]))
def test_arbitrary_bytes_never_give_a_traceback(folder, content, suffix):
    path = folder / f"noise.{suffix}"
    path.write_bytes(content)
    report = check_claims(path)
    assert report.status == 2 or report.checked
    assert list(report.lines())
