"""Resolves names and proves types and dimensions."""
