"""What can be known of a formula with no record. `lint`, `diff` and `test` share it."""
