"""Put it all into words: the text, the JSON and the tests of a report."""
