"""Read a whole LaTeX document, without running anything.

`macros.py` expands its tokens, with `definitions.py`, `conditionals.py` and `inputs.py`.
`structure.py` finds the tables and paragraphs, and `grids.py` cuts a table into cells.
"""
