"""Claims in running text.

`sentences.py` cuts a passage up, with the tokens and the grammar of labels. `equations.py` and
`verbs.py` find statements in a sentence, from the parts in `clauses.py`. `statements.py` says what
each asserts, and `reading.py` hands that to the resolver and the ledger that tables use.
"""
