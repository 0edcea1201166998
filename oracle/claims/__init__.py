"""Check the claims of documents. Start at pipeline.py, which is the whole way through."""
