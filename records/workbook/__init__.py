"""Workbooks as grids of text cells."""
