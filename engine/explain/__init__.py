"""A result to the steps of its reasoning."""
