"""An archive repeats its labels, so the reader keeps what it has worked out for a text."""

TEXTS_KEPT = 20_000  # by each cache
