"""Holds what a protocol printed against what its data gives."""
