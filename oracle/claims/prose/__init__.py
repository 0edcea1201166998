"""Running text to assertions.

`lexing.py` gives the tokens of a sentence. `statements.lark` has the syntax of what it may state,
and `statements.py` builds that. `values.py` pairs each number with its conditions, and `finder.py`
decides what is asserted, and how surely.
"""
