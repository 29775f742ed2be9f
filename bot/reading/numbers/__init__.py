"""Numbers in any script, with any decimal mark."""
