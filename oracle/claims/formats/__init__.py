"""Bytes to grids, passages, sequences and transcripts. The readers know no mathematics.

`documents.py` chooses the reader. Each puts what it cannot read into a note, and goes on.
"""
