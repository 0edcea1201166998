"""What the rooms hand to one another: places, documents, assertions, accounts and reasons."""
