"""A formula once it is compiled: a tree of typed nodes, each of which computes its own value for a record."""
