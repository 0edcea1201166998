"""What a name counts, given the words around it. Every finder asks here."""
