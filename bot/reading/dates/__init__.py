"""Dates and period labels."""
