"""Small helpers that the rest of oracle/ shares. None knows about diagrams."""
