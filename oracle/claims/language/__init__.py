"""Work out what a label, a caption or a sentence says.

`tokens.py` cuts the text up. The words are in `words.py`, but for the names of families and
quantities, which `names.py` takes from their registries. `labels.lark` has the syntax, and
`notation.py`, `mentions.py` and `facts.py` say what it means; `phrases.py` gathers the results.
What a symbol stands for is left to `definitions.py` and `symbols.py`.
"""
