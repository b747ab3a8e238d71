"""One entry for each operation of the language. entry.py says what an entry holds."""
