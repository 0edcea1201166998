"""PDF files, which hold only glyphs and their positions.

`extraction.py` gets those, `pieces.py` and `lines.py` set them, `grids.py` finds the columns of a
table, and `regions.py` tells tables from captions, code and text.
"""
