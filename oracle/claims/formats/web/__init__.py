"""Web pages: `shown.py` gives the tree that a reader sees, with the text of each formula from
`formulas.py`. `document.py` finds its parts, and `tables.py` cuts a table into cells."""
