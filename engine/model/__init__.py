"""Values, types, the parts of a method, records and verdicts, as plain data."""
