"""The data files that a record names with `file:`."""
