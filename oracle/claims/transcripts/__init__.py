"""Transcripts of GAP and Sage to assertions. Nothing is run.

`syntax.py` parses an input, `dialects.py` says what each system's names mean, and `sessions.py`
follows the variables.
"""
