"""A method and a record to a result."""
