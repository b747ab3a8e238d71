"""Results and blank records for programs to read."""
