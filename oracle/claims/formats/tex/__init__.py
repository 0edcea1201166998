"""The TeX that stands in any format: its tokens, and the text that they print."""
