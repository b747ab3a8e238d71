"""The language's operations, one entry each."""
