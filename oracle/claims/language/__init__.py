"""Work out what a label, a caption or a sentence says.

`tokens.py` cuts the text up, `vocabulary.py` finds the families and quantities in it, `notation.py`
parses the formulas, and `phrases.py` gathers all these into phrases. What a symbol stands for is
left open until `symbols.py` has read the whole document.
"""
