"""From entries to facts: each figure with its labels, unit, role and item."""
