"""From facts to a record's fields: matching, series, single values, limits, and what is left unread."""
