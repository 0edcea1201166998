"""Find the formulas of running text, of tables and of the OEIS's entries."""
