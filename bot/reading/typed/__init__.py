"""Typed or pasted text to series."""
