"""The requests that each check sends."""
