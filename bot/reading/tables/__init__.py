"""Rows of cells to series."""
