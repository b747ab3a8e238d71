"""Methods, records and results as plain data."""
