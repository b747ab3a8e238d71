"""Text files: their encoding, and YAML or JSON with positions."""
