"""Tables with a row or a column for each point, as most instruments' protocols have."""
