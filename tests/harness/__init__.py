"""Drives the real bot through the Bot API stand-in. docs/testing.md shows how."""
