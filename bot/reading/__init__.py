"""Text and files to values: numbers, dates, tables and arguments."""
