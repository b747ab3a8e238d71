"""What records of one archive have in common."""
