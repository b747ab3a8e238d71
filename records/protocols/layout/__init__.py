"""From pages to protocols, and from a protocol's rows to entries with their labels."""
