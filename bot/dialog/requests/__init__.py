"""Starting a request, adding answers to it, and loading its data."""
