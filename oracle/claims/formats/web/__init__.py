"""Web pages: `inline.py` gives the text of an element, and `document.py` its part in the page."""
