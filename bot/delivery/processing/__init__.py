"""From the inbox through a handler to its commit."""
