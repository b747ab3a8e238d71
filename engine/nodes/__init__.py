"""Checked expressions, ready to run."""
