"""A `Document` and a method's vocabulary to a record's plain data, and what was left unread."""
