"""Reasoning about formulas without a record, shared by lint, diff and the rule tests."""
