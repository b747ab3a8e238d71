"""Amendments change a method's syntax tree before it is checked. Each makes a new edition."""
