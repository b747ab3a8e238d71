"""What every protocol says: its number, date and method, the instrument, and the standards."""
