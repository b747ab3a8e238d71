"""A syntax tree to a method: resolves names, and checks types and dimensions. loading.py is the way in."""
