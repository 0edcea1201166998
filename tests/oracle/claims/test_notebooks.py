import json

import pytest
from damage import damaged
from hypothesis import given, settings


def code(count, source, *outputs):
    return {"cell_type": "code", "execution_count": count, "source": source, "outputs": outputs}


def result(text):
    return {"output_type": "execute_result", "data": {"text/plain": [text]}}


def notebook(*cells, kernel="sagemath"):
    return json.dumps({"nbformat": 4, "metadata": {"kernelspec": {"name": kernel}}, "cells": cells})


TEXT = {"cell_type": "markdown", "source": ["Some counts.\n", "We have $e(B_4) = 41$."]}
BOTH = notebook(TEXT, code(1, "D = BrauerDiagrams(3)\nD.cardinality()", result("16")))


def test_each_finding_has_its_cell(check):
    found = {(x["cell"], x["line"], x["claimed"]) for x in check(BOTH, "a.ipynb")["wrong"]}
    assert found == {("cell 1", 2, "41"), ("cell 2, output 1", 1, "16")}


@pytest.mark.parametrize(("kernel", "magic"), [("gap-4", ""), ("sagemath", "%%gap\n")])
def test_cells_of_gap(verdict, kernel, magic):
    cell = code(1, f"{magic}Size(BrauerMonoid(3));", result("16"))
    assert verdict(notebook(cell, kernel=kernel), "a.ipynb") == (1, 1, "16>15")


def test_cells_count_in_the_order_in_which_they_were_run(verdict):
    small, large = (f"D = BrauerDiagrams({n})" for n in (3, 4))
    cells = code(1, small), code(3, "D.cardinality()", result("105")), code(2, large)
    assert verdict(notebook(*cells), "a.ipynb") == (0, 1, "")


def test_a_cell_that_is_no_longer_shown_may_have_changed_a_variable(tally):
    cells = code(1, "D = BrauerDiagrams(3)"), code(5, "D.cardinality()", result("105"))
    assert tally(notebook(*cells), "a.ipynb") == (0, 0, 1)


def test_a_count_with_no_stored_answer_is_a_possible_claim(check):
    error = {"output_type": "error", "traceback": ["line 16"]}
    for outputs in [], [error]:
        cell = code(1, "BrauerDiagrams(3).cardinality()", *outputs)
        report = check(notebook(cell), "a.ipynb")
        assert (report["checked"], report["passed_over"]) == (0, 1)


def test_a_damaged_cell_costs_no_other(tally):
    assert tally(notebook({"source": 7}, TEXT), "a.ipynb") == (1, 1, 1)


@settings(max_examples=100)
@given(damaged(BOTH.encode()))
def test_a_damaged_notebook_gives_a_report(survives, content):
    survives(content, "ipynb")
