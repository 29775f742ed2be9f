"""The commands that show a page or change what is stored."""
