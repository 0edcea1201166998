"""Check claimed values: a format yields grids, grids yield claims, and claims are compared."""
