"""The paper's statements under test, and the exhaustive sweep."""
